import type { Choice } from "../../../ui";

export const STATIC_GATES: Choice[] = Object.entries({
  or: "OR: any input",
  and: "AND: all inputs",
  atLeast: "Vote: at least some",
  xor: "XOR: an odd number",
  not: "NOT",
  nand: "NAND: not all",
  nor: "NOR: none",
}).map(([value, label]) => ({ value, label }));

export const DYNAMIC_GATES: (Choice & { hint: string })[] = [
  {
    value: "priorityAnd",
    label: "Priority-AND: all, in order",
    hint: "It occurs if all its inputs do, from left to right.",
  },
  {
    value: "priorityOr",
    label: "Priority-OR: the first comes first",
    hint: "It occurs if its first input does before any of the others.",
  },
  {
    value: "spare",
    label: "Spare: a unit and its spares",
    hint: "The first input is in use, and the others take over in turn. It occurs when none is left. Gates may share a spare.",
  },
  {
    value: "dependency",
    label: "Dependency: one fails others",
    hint: "The first input is the trigger, and brings the others about. It has no output, and stands beside the tree.",
  },
  {
    value: "sequence",
    label: "Sequence: only in this order",
    hint: "No input can occur before those to its left. It has no output, and stands beside the tree.",
  },
  {
    value: "exclusive",
    label: "Exclusion: at most one",
    hint: "Once one input has occurred, the others cannot. It has no output, and stands beside the tree.",
  },
];

const ordinal = (place: number): string => ["1st", "2nd", "3rd"][place] ?? `no. ${place + 1}`;

/** What an input is to its gate, where that depends on its place. */
export function roleOf(type: string, place: number): string | undefined {
  if (type === "priorityAnd" || type === "sequence") return ordinal(place);
  if (type === "priorityOr") return place === 0 ? "first" : "not before";
  if (type === "spare") return place === 0 ? "in use" : "spare";
  if (type === "dependency") return place === 0 ? "trigger" : "follows";
  return undefined;
}
