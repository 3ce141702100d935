// A 10,000-row FMECA with 200 safety functions, through the built command.
import type { JsonObject, StudyDocument } from "@meantime/model";
import { formatNumber } from "@meantime/solver";
import { measureSolve } from "./support/solve-command";

const [CARDS, PARTS, FUNCTIONS] = [100, 2500, 200];
const LIMIT_SECONDS = 1;
const VOTES = ["1oo1", "1oo2", "2oo3", "1oo2D", "2oo4"];
const HANDBOOK: JsonObject[] = [
  { family: "resistor-composition", resistance: 2200, stress: 0.3 },
  { family: "capacitor", style: "CK", capacitance: 0.1, stress: 0.4, ratedTemperature: 125 },
  { family: "diode", type: "switching", stress: 0.5, temperatureRise: 10 },
];

/** Four modes each. Half are handbook predictions, and every tenth has a row that the audit objects to. */
function part(index: number): JsonObject {
  const modes = ["safe", "dangerous", "dangerous", "none"].map((effect, mode) => ({
    id: `mode ${mode}`,
    share: [0.4, 0.3, 0.2, 0.1][mode],
    effect,
    detected: [true, 0.99, 0.6, false][mode],
    diagnostic: index % 10 === 0 ? "" : "Comparison",
    cause: "Overstress",
    endEffect: "Wrong output",
    severity: 1 + mode,
    ratings: { severity: 1 + (index % 10), occurrence: 2 + mode, detection: 3 },
  }));
  const rate = index % 2 ? { rate: `${1 + (index % 40)} FIT` } : { part: HANDBOOK[index % 3] };
  return { id: `part-${index}`, parent: `card-${index % CARDS}`, quantity: 1 + (index % 3), ...rate, modes };
}

/** Three subsystems on different schedules, one of them with imperfect tests. */
function safetyFunction(index: number): JsonObject {
  const subsystems = ["3 mo", "2 y", "1 y"].map((proofTestInterval, place) => ({
    id: `subsystem-${place}`,
    voting: VOTES[(index + place) % VOTES.length],
    item: `card-${(index + 7 * place) % CARDS}`,
    beta: 0.05,
    repairTime: `${8 + (index % 16)} h`,
    proofTestInterval,
    ...(place === 2 && { proofTestCoverage: 0.9, overhaulInterval: "10 y" }),
  }));
  return { id: `function-${index}`, target: 2, subsystems };
}

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));
const conditions = { temperature: 40, quality: "lower", environment: "GF" };
const study: StudyDocument = {
  format: 1,
  model: {
    horizon: "1 y",
    items: [...times(CARDS, (index) => ({ id: `card-${index}`, conditions })), ...times(PARTS, part)],
    safetyFunctions: times(FUNCTIONS, safetyFunction),
  },
};

const { seconds, result } = measureSolve(study, [], 5);
const { rates, safetyFunctions } = result.options[0];
const rows = rates?.items.reduce((count, { modes }) => count + modes.length, 0) ?? 0;
console.log(
  `${formatNumber(rows)} FMECA rows and ${safetyFunctions?.length} safety functions: ${formatNumber(seconds, 3)} s, with ${result.findings.length} findings`,
);
if (seconds >= LIMIT_SECONDS) process.exitCode = 1;
