import { isConstraint, type JsonObject, LIMITS, type Mistake, parsePath, StudyError } from "@meantime/model";
import { decodeText } from "../text";
import { checkedMissionTime, type TreeFile, type TreeImport } from "../tree-exchange";
import { elementsOf, type GalileoEvent, type GalileoGate } from "./elements";
import { refuse, statementsOf } from "./statements";

const STATED_TIME = /^\/\/ Mission time: (.+?)\s*$/m;
const MEANT_DORMANCY = new Map(Object.entries({ csp: 0, hsp: 1 }));

/** A gate as the study has it. Files hang gates without an output under others, where they count for nothing. */
function gateOf({ id, line, type, inputs, min, probability }: GalileoGate, silent: Set<string>): JsonObject {
  const kept = inputs.filter((input) => !silent.has(input));
  if (kept.length === 0) refuse(line, `No input of "${id}" has an output.`, "Give it a gate or an event.");
  if (kept.length < inputs.length && type !== "and" && type !== "or")
    refuse(
      line,
      `An input of "${id}" is an fdep, pdep, seq or mutex, which has no output.`,
      "Take it out of the inputs.",
    );
  const passesOn = kept.length === 1 && (type === "priorityAnd" || type === "priorityOr");
  return {
    id,
    type: passesOn ? "or" : type,
    ...(min !== undefined && { min }),
    inputs: kept,
    ...(probability !== undefined && { probability }),
  };
}

/** Storm lets `dorm` alone say how a spare ages, so a gate's name may promise something else. */
function dormancyNotes(gates: GalileoGate[], events: GalileoEvent[]): string[] {
  const byId = new Map(events.map((event) => [event.id, event.keys]));
  return gates.flatMap(({ id, line, keyword, inputs }) => {
    const meant = MEANT_DORMANCY.get(keyword);
    const spare = inputs
      .slice(1)
      .find((input) => byId.get(input)?.rate && (byId.get(input)?.dormantAgeing ?? 1) !== meant);
    if (meant === undefined || spare === undefined) return [];
    const dormancy = byId.get(spare)?.dormantAgeing;
    const has = dormancy === undefined ? "no dorm, which means 1" : `dorm=${dormancy}`;
    return `Line ${line}: "${id}" is a ${keyword}, but its spare "${spare}" has ${has}. As in Storm, the event's dorm counts. Write dorm=${meant} if the gate is right.`;
  });
}

/**
 * Reads a file in the Galileo format as a study with one fault tree. Rates are per hour. Throws a `StudyError` for what
 * it cannot take whole. The mission time's default is the one that an export of ours states, or 8760 h.
 */
export function readGalileo({ name, bytes }: TreeFile, { missionTime }: { missionTime?: string } = {}): TreeImport {
  if (bytes.length > LIMITS.characters)
    throw new StudyError([
      { path: "", message: `The file is larger than the limit of ${LIMITS.characters / 1e6} MB.` },
    ]);
  const text = decodeText(bytes);
  const { top, gates, events } = elementsOf(statementsOf(text));
  const silent = new Set(gates.filter(({ type }) => isConstraint(type)).map(({ id }) => id));
  const notes = dormancyNotes(gates, events);
  const lines = new Map([...gates, ...events].map(({ id, line }) => [id, line]));
  const tree = {
    id: top.id,
    top: top.id,
    gates: gates.map((gate) => gateOf(gate, silent)),
    events: events.map(({ id, keys }) => ({
      id,
      ...Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)),
    })),
  };
  const locate = (mistake: Mistake): Mistake => {
    const [, , , key, id] = parsePath(mistake.path);
    return { ...mistake, line: key === "top" ? top.line : lines.get(id) };
  };
  return {
    document: {
      format: 1,
      name: name.replace(/^.*[/\\]|\.[^.]*$/g, "") || top.id,
      ...(notes.length > 0 && { description: notes.join("\n") }),
      model: {
        horizon: checkedMissionTime(missionTime ?? STATED_TIME.exec(text)?.[1] ?? "8760 h"),
        faultTrees: [tree],
      },
    },
    notes,
    locate: (mistakes) => mistakes.map(locate),
  };
}
