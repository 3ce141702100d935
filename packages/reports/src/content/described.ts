// Tables that come from the description of results alone, so that a new analysis shows with no code here.
import type { Description, OptionResult, ResultNode } from "@meantime/solver";
import { type Cell, EMPTY, type Part, type Subject, table, text, words } from "./parts";
import type { CellStyle, Reading } from "./reading";

const MOST_IN_A_CELL = 12;
/** An option's own keys, and expected work, which have tables of their own. */
const ELSEWHERE = new Set(["requirements", "violations", "work"]);

const isSentences = (description: Description): boolean =>
  description.kind === "list" && description.of.kind === "text" && description.of.label === "" && !description.of.names;

/** Whether it fits in one cell. */
function isCell(description: Description): boolean {
  if (description.kind === "list") return description.of.kind !== "group" && !isSentences(description);
  return description.kind === "group" || description.kind === "opaque" ? description.write !== undefined : true;
}

function cellOf(reading: Reading, node: ResultNode | undefined, style: CellStyle): Cell {
  if (node?.value == null) return EMPTY;
  const { description } = node;
  if (description.kind === "figure") return reading.cell(node, style);
  if (description.kind === "text") return words(node.text);
  if (description.kind !== "list") return words(description.write?.(node.value as never) ?? "");
  const entries = node.children();
  const shown = reading.extent.everything ? entries : entries.slice(0, MOST_IN_A_CELL);
  const more = entries.length > shown.length ? [`and ${entries.length - shown.length} more`] : [];
  return words(
    [...shown.map((entry) => cellOf(reading, entry, style).text), ...more].join(description.joinedBy ?? "; ") || "none",
  );
}

function shownKeys(reading: Reading, node: ResultNode): ResultNode[] {
  return node
    .children()
    .filter(
      ({ step, description }) => step !== "id" && step !== "name" && (description.shown || reading.extent.everything),
    );
}

interface Rows {
  title: string;
  /** The heading over the names. */
  entry: string;
  nodes: ResultNode[];
  nameOf(node: ResultNode): string;
  about: Subject[];
  leftOut?: number;
}

/** A row for each group, and a column for each of its figures. */
function rowsTable(reading: Reading, { title, entry, nodes, nameOf, about, leftOut }: Rows, style: CellStyle): Part[] {
  if (nodes.length === 0) return [];
  const keys = shownKeys(reading, nodes[0]).filter(({ description }) => isCell(description));
  // Entries of different types share no columns, so each of their figures gets a row.
  if (nodes[0].child("type")) {
    const rows = nodes.flatMap((node) =>
      keys
        .filter(({ step }) => step !== "type" && node.child(step)?.value != null)
        .map(({ step, name }, index) => [
          words(index === 0 || reading.extent.everything ? nameOf(node) : ""),
          words(name),
          cellOf(reading, node.child(step), { ...style, withUnit: true }),
        ]),
    );
    return table(title, [{ title: entry }, { title: "Figure" }, { title: "Value", numeric: true }], rows, {
      about,
      leftOut,
    });
  }
  const isNamed = entry !== "";
  const rows = nodes.map((node) => [
    ...(isNamed ? [words(nameOf(node))] : []),
    ...keys.map(({ step }) => cellOf(reading, node.child(step), style)),
  ]);
  const columns = [...(isNamed ? [{ title: entry }] : []), ...keys.map((key) => reading.column(key))];
  return table(title, columns, rows, { about, leftOut });
}

function sentencesOf(node: ResultNode, prefix: string): Part[] {
  const { description } = node;
  const own = description.kind === "group" ? (description.sentences?.(node.value as never) ?? []) : [];
  const notes = node
    .children()
    .filter((child) => child.description.shown && isSentences(child.description))
    .flatMap((child) => child.children().map((sentence) => prefix + sentence.text));
  return [...own, ...notes].map((sentence) => text(sentence));
}

/** The groups and lists inside some groups. */
function innerParts(reading: Reading, { nodes, entry, nameOf, about }: Rows, style: CellStyle): Part[] {
  if (nodes.length === 0) return [];
  const inner = shownKeys(reading, nodes[0]).filter(({ description }) => !isCell(description));
  const groups = inner
    .filter(({ description }) => description.kind === "group")
    .flatMap(({ step, name }) => {
      const present = nodes.flatMap((node) => node.child(step) ?? []).filter((node) => node.applies);
      const rows = {
        title: name,
        entry,
        nodes: present,
        nameOf: (node: ResultNode) => nameOf(node.parent ?? node),
        about,
      };
      return rowsTable(reading, rows, style);
    });
  const lists = inner.filter(({ description }) => description.kind === "list" && !isSentences(description));
  const ofEach = nodes.flatMap((node) => {
    const within = entry === "" ? about : [...about, { kind: entry, name: nameOf(node) }];
    const most = entry === "" ? reading.extent.rows : reading.extent.nestedRows;
    return lists.flatMap(({ step }) => listParts(reading, node.child(step), within, style, most));
  });
  return [...groups, ...ofEach];
}

/** A list's table, what its entries say in sentences, and the tables inside them. */
export function listParts(
  reading: Reading,
  list: ResultNode | undefined,
  about: Subject[],
  style: CellStyle = {},
  most = reading.extent.rows,
): Part[] {
  if (!list?.applies || list.description.kind !== "list") return [];
  const { weight, entry = "", of } = list.description;
  if (of.kind !== "group") return [];
  const all = list.children();
  if (weight) all.sort((a, b) => weight(b.value as never) - weight(a.value as never));
  const nodes = all.slice(0, most);
  const rows = {
    title: list.name,
    entry,
    nodes,
    nameOf: ({ name }: ResultNode) => name,
    about,
    leftOut: all.length - nodes.length,
  };
  return [
    ...rowsTable(reading, rows, style),
    ...nodes.flatMap((node) => sentencesOf(node, `${node.name}: `)),
    ...innerParts(reading, rows, style),
  ];
}

function analysisParts(reading: Reading, analysis: ResultNode | undefined, about: Subject[]): Part[] {
  if (!analysis?.applies) return [];
  if (analysis.description.kind === "list") return listParts(reading, analysis, about);
  const rows = { title: analysis.name, entry: "", nodes: [analysis], nameOf: () => analysis.name, about };
  return [...rowsTable(reading, rows, {}), ...sentencesOf(analysis, ""), ...innerParts(reading, rows, {})];
}

/** How the analyses that these options use were computed. */
export function analysisMethods(reading: Reading, options: OptionResult[]): string[] {
  const used = options.flatMap((option) => reading.node(option)?.children() ?? []);
  const sentences = used.flatMap(({ applies, value, name, description: { method } }) =>
    applies && value != null && method ? [`${name}: ${method}`] : [],
  );
  return [...new Set(sentences)];
}

/** Each analysis besides expected work, with its tables. Options that have the same figures share them. */
export function analysisSections(reading: Reading, options: OptionResult[]): { title: string; parts: Part[] }[] {
  const analyses = (reading.node(reading.baseline)?.children() ?? []).filter(
    ({ step, description }) => !ELSEWHERE.has(step) && (description.kind === "list" || description.kind === "group"),
  );
  return analyses.map(({ step, name: title }) => {
    const partsOf = (option: OptionResult, about: Subject[]): Part[] =>
      analysisParts(reading, reading.node(option)?.child(step), about);
    if (reading.extent.everything)
      return { title, parts: options.flatMap((option) => partsOf(option, reading.about(option))) };
    const sharing = new Map<string, { parts: Part[]; names: string[] }>();
    for (const option of options) {
      const parts = partsOf(option, []);
      const key = JSON.stringify(parts, (name, value) => (name === "value" || name === "spread" ? undefined : value));
      const known = sharing.get(key) ?? { parts, names: [] };
      sharing.set(key, known);
      known.names.push(option.name);
    }
    const parts = [...sharing.values()].flatMap(({ parts: own, names }) =>
      own.length > 0 && sharing.size > 1 ? [text(`With ${names.join("; ")}:`, "strong"), ...own] : own,
    );
    return { title, parts };
  });
}
