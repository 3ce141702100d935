import { resolveStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { solveSync } from "../solve";
import { solveIndependent } from "../work/exact/independent";
import { solveMarkov } from "../work/exact/markov/markov";
import { buildSystem } from "../work/system/build";
import { differences, figuresIn, only, roomForLuck } from "./testing/figures";
import { randomPlants } from "./testing/plants";

const HISTORIES = 2048;
const SCALE = Number(process.env.MEANTIME_FUZZ ?? 1);

test.each([
  ["independent", 40, 30],
  ["memoryless", 40, 20],
  ["any", 30, 0],
])(
  "every method that accepts a plant gives the same figures: %s",
  (kind, count, leastSolved) => {
    const found: string[] = [];
    let solved = 0;
    for (const [name, study] of randomPlants(kind, count * SCALE)) {
      const { model } = resolveStudy(study).options[0];
      const system = buildSystem(model);
      const answers = [solveIndependent(system), solveMarkov(system)]
        .filter((figures) => typeof figures !== "string")
        .map((work) => figuresIn({ work }, true));
      if (answers.length === 0) continue;
      solved++;
      const [option] = solveSync(study, { method: "simulation", histories: HISTORIES }).options;
      const simulated = figuresIn(option, true);
      const note = (lines: string[]) => found.push(...lines.slice(0, 3).map((line) => `${name} ${line}`));
      for (const exact of answers) {
        const isGiven = (path: string) => path.startsWith("/work/levels") || exact.get(path)?.isEstimate;
        // A ratio to the few stops that a simulation may see has no fair error.
        const isFair = (path: string) =>
          !path.includes("meanTime") || option.work.explanation.systemFailures.value > 0.1;
        const shared = (path: string) => isGiven(path) && isFair(path);
        note(
          differences(
            only(exact, shared),
            only(simulated, shared),
            roomForLuck(HISTORIES, model.horizon, model.demand.peak),
          ),
        );
      }
      if (answers.length < 2) continue;
      const inBoth = (path: string) => answers.every((figures) => figures.has(path));
      note(
        differences(only(answers[0], inBoth), only(answers[1], inBoth), { errors: 3, share: 1e-6, unseen: () => 1e-9 }),
      );
    }
    expect(found).toEqual([]);
    expect(solved).toBeGreaterThanOrEqual(leastSolved);
  },
  120_000 * SCALE,
);
