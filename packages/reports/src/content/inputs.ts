import {
  capitalise,
  childSpec,
  concrete,
  describePlace,
  diff,
  formatPath,
  idOf,
  isObject,
  type Json,
  type JsonObject,
  labelOf,
  optionDocument,
  type Spec,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import { type OptionResult, ResultNode } from "@meantime/solver";
import { blocksTable } from "./blocks";
import { InputWriter, keyword } from "./input-text";
import { type Cell, type Diagram, type Subject, type Table, table, words } from "./parts";
import type { Reading } from "./reading";

/** What is drawn, or has a table of its own. */
const ELSEWHERE = new Set(["layout", "structure", "options", "require", "goal"]);
const MOST_LISTED = 24;
const MOST_CHANGES = 30;

function isCollection(value: Json | undefined): value is JsonObject[] {
  return Array.isArray(value) && value.length > 0 && value.every(isObject);
}

interface Entry {
  value: JsonObject;
  spec: Spec | undefined;
  /** The entry of the model's own list that it stands in, or is. */
  owner: JsonObject;
  within: Subject[];
  position: number;
}

/** A table of the entries, with a column for each key that some have, and then one for each list inside them. */
function entryTables(writer: InputWriter, title: string, entries: Entry[], most: number): Table[] {
  const shown = entries.slice(0, most);
  const specs = new Map<string, Spec | undefined>();
  for (const { value, spec } of shown)
    for (const key of Object.keys(value)) if (!specs.has(key)) specs.set(key, childSpec(spec, value, key));
  const first = shown[0].spec && concrete(shown[0].spec, shown[0].value);
  const order = ["type", ...Object.keys(first?.kind === "object" ? first.fields : {}).filter((key) => key !== "notes")];
  const place = (key: string): number => (order.includes(key) ? order.indexOf(key) : order.length);
  const keys = [...specs.keys()]
    .filter((key) => key !== "id" && key !== "name" && key !== "structure")
    .sort((a, b) => place(a) - place(b));
  const isList = (key: string): boolean => shown.some(({ value }) => isCollection(value[key]));
  const labelFor = (key: string): string => capitalise(labelOf(key, specs.get(key)));
  const nameOf = ({ value, position }: Entry): string => String(value.name || (value.id ?? position + 1));
  const own = keys.filter((key) => !isList(key));
  const rows = shown.map((entry) => [
    words([...entry.within.map(({ name }) => name), nameOf(entry)].join(": ")),
    ...own.map((key) => {
      const value = entry.value[key];
      const isKeyword = key === "type" && typeof value === "string";
      return isKeyword
        ? words(capitalise(keyword(value)))
        : writer.cell(value, childSpec(entry.spec, entry.value, key), key, entry.owner);
    }),
  ]);
  const columns = [{ title: "Name" }, ...own.map((key) => ({ title: labelFor(key) }))];
  const inner = keys.filter(isList).flatMap((key) => {
    const children = shown.flatMap((entry) => {
      const list = entry.value[key];
      const spec = childSpec(childSpec(entry.spec, entry.value, key), list, "0");
      const within = [...entry.within, { kind: title, name: nameOf(entry) }];
      return isCollection(list)
        ? list.map((value, position) => ({ value, position, spec, owner: entry.owner, within }))
        : [];
    });
    return entryTables(writer, `${title}: ${labelOf(key, specs.get(key))}`, children, most);
  });
  return [...table(title, columns, rows, { leftOut: entries.length - shown.length }), ...inner];
}

/** Everything that was entered, as tables of at most so many rows. Unless `whole`, long lists of values are cut. */
export function inputTables(study: StudyDocument, most: number, whole: boolean): Table[] {
  const writer = new InputWriter(study, whole ? Infinity : MOST_LISTED);
  const facts: Cell[][] = [];
  const lists: Table[] = [];
  const visit = (steps: string[], value: Json | undefined): void => {
    const key = steps[steps.length - 1];
    const spec = specAt(study, formatPath(steps));
    const label = capitalise(labelOf(key, spec));
    if (isCollection(value)) {
      const entries = value.map((entry, position) => ({
        value: entry,
        position,
        spec: childSpec(spec, value, "0"),
        owner: entry,
        within: [],
      }));
      lists.push(...entryTables(writer, label, entries, most));
    } else if (isObject(value) && steps.length < 3) {
      for (const [inner, child] of Object.entries(value)) if (!ELSEWHERE.has(inner)) visit([...steps, inner], child);
    } else if (value !== undefined && !(Array.isArray(value) && value.length === 0)) {
      const owner =
        steps.length > 2 && steps[1] !== "economics"
          ? `${capitalise(labelOf(steps[1]))}: ${labelOf(key, spec)}`
          : label;
      if (whole && Array.isArray(value) && value.length > MOST_LISTED) {
        const cellOf = (entry: Json): Cell => writer.cell(entry, childSpec(spec, value, "0"), "");
        const rows = value
          .slice(0, most)
          .map((entry, place) => [{ text: String(place + 1), value: place + 1 }, cellOf(entry)]);
        lists.push(
          ...table(owner, [{ title: "Step" }, { title: "Value" }], rows, { leftOut: value.length - rows.length }),
        );
      } else facts.push([words(owner), writer.cell(value, spec, key)]);
    }
  };
  for (const section of ["parameters", "model", "optionSet"] as const) visit([section], study[section]);
  return [
    ...table("General inputs", [{ title: "Input" }, { title: "Value" }], facts),
    ...blocksTable(study, writer, most),
    ...lists,
  ];
}

/** What an option changes against the baseline, a line for each change. */
function changesOf(from: StudyDocument, to: StudyDocument): string[] {
  const before = new InputWriter(from, MOST_LISTED);
  const after = new InputWriter(to, MOST_LISTED);
  const lines = diff(from, to).map((change) => {
    if (change.path.startsWith("/model/structure")) return "The block diagram changes";
    const study = change.kind === "removed" ? from : to;
    const place = describePlace(study, change.path).replace(/: value$/, "");
    const spec = specAt(study, change.path);
    if (change.kind === "changed")
      return `${place} ${before.text(change.before, spec)} → ${after.text(change.after, spec)}`;
    if (change.kind !== "added") return `${place} ${change.kind}`;
    if (!isObject(change.after) || idOf(change.after) === undefined)
      return `${place} set to ${after.text(change.after, spec)}`;
    // The tables of inputs have only the shared model, so a new entry's values stand here.
    const { id: _id, name: _name, ...values } = change.after;
    return [`${place} added`, after.text(values, spec)].filter(Boolean).join(": ");
  });
  return [...new Set(lines)];
}

export function optionsTable(reading: Reading, study: StudyDocument): Table[] {
  const { result, baseline, extent } = reading;
  if (result.options.length < 2) return [];
  const from = optionDocument(study, baseline.id);
  const entries = reading.root.names.entriesAt("/optionSet/options");
  const rows = result.options.map((option) => {
    const changes = option === baseline ? ["The baseline"] : changesOf(from, optionDocument(study, option.id));
    const shown = extent.everything ? changes : changes.slice(0, MOST_CHANGES);
    const more = changes.length > shown.length ? [`and ${changes.length - shown.length} more`] : [];
    return [
      words(option.name),
      result.options.some(({ investment }) => investment > 0)
        ? reading.cell(reading.node(option, "/investment"))
        : words(""),
      words(String(entries.get(option.id)?.notes ?? "")),
      words([...shown, ...more].join("\n")),
    ];
  });
  const investment = reading.column(reading.node(baseline, "/investment"));
  return table(
    "Options",
    [{ title: "Option" }, investment, { title: "Notes" }, { title: `Changes against ${baseline.name}` }],
    rows,
  );
}

/** An option's block diagram, and that of each phase that has its own. */
export function diagramsOf(study: StudyDocument, option: OptionResult): Diagram[] {
  const model = optionDocument(study, option.id).model ?? {};
  const { names } = ResultNode.ofOption(option, study);
  const nameOf = (id: string, list: string): string => names.find(`/model/${list}`, id).name;
  const inSeries = [...names.entriesAt("/model/items")]
    .filter(([, item]) => item.parent === undefined)
    .map(([id]) => id);
  const seasons = [...names.entriesAt("/model/seasons")];
  const phases = seasons.flatMap(([id, { structure }]): Diagram[] =>
    structure ? [{ kind: "diagram", title: `In the phase ${nameOf(id, "seasons")}`, structure, nameOf }] : [],
  );
  const whole: Diagram = {
    kind: "diagram",
    title: "The whole system",
    structure: model.structure ?? { series: inSeries },
    nameOf,
  };
  const functions = (option.safetyFunctions ?? []).map(({ name, subsystems }): Diagram => {
    const series = subsystems.map((_, place) => String(place));
    const label = (place: string): string =>
      `${subsystems[Number(place)].name}, ${subsystems[Number(place)].design.voting}`;
    return { kind: "diagram", title: `Safety function: ${name}`, structure: { series }, nameOf: label };
  });
  const isAllPhases = phases.length > 0 && phases.length === seasons.length;
  return [...(option.work && !isAllPhases ? [whole] : []), ...(option.work ? phases : []), ...functions];
}
