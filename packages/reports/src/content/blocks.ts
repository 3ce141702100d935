import {
  capitalise,
  childSpec,
  describeValue,
  isObject,
  type Json,
  labelOf,
  type Spec,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import type { InputWriter } from "./input-text";
import { type Cell, EMPTY, type Table, table, words } from "./parts";

/** The keys that hold a block's members, and those that the words for its arrangement already give. */
const MEMBERS = ["series", "parallel", "standby", "of", "network"];
const SAID = new Set([...MEMBERS, "name", "atLeast", "buffer"]);

interface Row {
  cells: Cell[];
  rules: Map<string, Cell>;
}

/** Every block of the diagram with its rules, such as a failure to start, which no drawing shows. */
export function blocksTable(study: StudyDocument, writer: InputWriter, most: number): Table[] {
  const rows: Row[] = [];
  const spec: Spec | undefined = specAt(study, "/model/structure");
  const visit = (block: Json | undefined, phase: string): void => {
    if (!isObject(block) || block.buffer !== undefined) return;
    const { name, ...unnamed } = block;
    const rules = Object.entries(block)
      .filter(([key]) => !SAID.has(key))
      .map(([key, value]): [string, Cell] => {
        const field = childSpec(spec, block, key);
        return [capitalise(labelOf(key, field)), writer.cell(value, field, key)];
      });
    const arrangement = capitalise(describeValue(unnamed, spec, study));
    rows.push({ cells: [words(arrangement), words(String(name ?? "")), words(phase)], rules: new Map(rules) });
    for (const member of MEMBERS.flatMap((key) => block[key] ?? []))
      visit(isObject(member) && "through" in member ? member.through : member, phase);
  };
  visit(study.model?.structure, "");
  const seasons = study.model?.seasons;
  for (const season of Array.isArray(seasons) ? seasons.filter(isObject) : [])
    visit(season.structure, String(season.name ?? season.id));
  const shown = rows.slice(0, most);
  const rules = [...new Set(shown.flatMap((row) => [...row.rules.keys()]))];
  return table(
    "Blocks of the diagram",
    ["Block", "Name", "Phase", ...rules].map((title) => ({ title })),
    shown.map((row) => [...row.cells, ...rules.map((rule) => row.rules.get(rule) ?? EMPTY)]),
    { leftOut: rows.length - shown.length },
  );
}
