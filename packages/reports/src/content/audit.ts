import { capitalise, namedPlace } from "@meantime/model";
import type { Finding, OptionResult } from "@meantime/solver";
import { type Cell, EMPTY, type Table, table, words } from "./parts";
import { figureCell, type Reading } from "./reading";

/** A claim's finding names the claim itself. */
export function placeOf({ study }: Reading, { path, rule, options }: Finding): string {
  return study && path !== "" && rule !== "claim" ? namedPlace(study, path, options?.[0]) : "";
}

export function optionsOf({ result }: Reading, { options }: Finding): string {
  return result.options.flatMap(({ id, name }) => (options?.includes(id) ? [name] : [])).join("; ");
}

/** On paper, notes of one rule share a row, since they differ only in their subject. */
function rowsOf({ extent }: Reading, findings: Finding[]): Finding[][] {
  const rows = new Map<string, Finding[]>();
  for (const finding of findings) {
    const key = finding.severity === "note" && !extent.everything ? finding.rule : finding.id;
    rows.set(key, [...(rows.get(key) ?? []), finding]);
  }
  return [...rows.values()].flatMap((row) => (row.length > 2 ? [row] : row.map((finding) => [finding])));
}

/** `waived` holds the ids of the findings that somebody has accepted. */
export function findingsTable(reading: Reading, findings: Finding[], waived: ReadonlySet<string>): Table[] {
  const rows = rowsOf(reading, findings).map(([first, ...alike]) => {
    const others = alike.map((finding) => placeOf(reading, finding)).join("; ");
    const isWaived = [first, ...alike].every(({ id }) => waived.has(id));
    return [
      words(capitalise(first.severity) + (isWaived ? " (waived)" : "")),
      words(first.message + (others && ` Likewise at ${others}.`)),
      words(placeOf(reading, first)),
      words(optionsOf(reading, first)),
    ];
  });
  return table(
    "Findings",
    [{ title: "Severity" }, { title: "Finding" }, { title: "Place" }, { title: "Only with" }],
    rows,
  );
}

export function claimsTable(reading: Reading): Table[] {
  const rows = reading.result.claims.map(({ id, result, claimed, holds }) => {
    const node = reading.root.at(result);
    const unit = node?.isFigure() ? node.description.unit : "number";
    // Both in hours, so that they can be held against each other.
    const look = { unit: unit === "duration" ? "hours" : unit, digits: 7 } as const;
    const style = { withUnit: true };
    const { words: names = [] } = node ?? {};
    const figure = reading.result.options.length === 1 && result.startsWith("/options/") ? names.slice(1) : names;
    const claim = reading.root.child("claims")?.child(id);
    return [
      words(figure.join(": ") || (claim?.name ?? id)),
      figureCell(look, { value: claimed, error: 0 }, reading.units, style),
      figureCell(look, node?.estimate, reading.units, style),
      { text: holds ? "yes" : "no", value: holds },
      words(String(reading.root.names.entriesAt("/claims").get(id)?.source ?? "")),
    ];
  });
  const columns = [
    { title: "Figure" },
    { title: "Stated", numeric: true },
    { title: "Computed", numeric: true },
    { title: "Holds" },
    { title: "Source" },
  ];
  return table("Claims", columns, rows);
}

export function requirementsTable(reading: Reading): Table[] {
  const ownRows = (option: OptionResult): Cell[][] =>
    option.requirements.map(({ id, result, atLeast, atMost, met, marginal }) => {
      const node = reading.node(option, result);
      const look = node?.isFigure() ? node.description : ({ unit: "number" } as const);
      const limit = (value: number | undefined): Cell =>
        value === undefined ? EMPTY : figureCell(look, { value, error: 0 }, reading.units, { withUnit: true });
      return [
        words(reading.node(option, "/requirements")?.child(id)?.name ?? id),
        words(reading.about(option)[0]?.name ?? ""),
        limit(atLeast),
        limit(atMost),
        reading.cell(node, { withUnit: true }),
        { text: `${met ? "yes" : "no"}${marginal ? ", within the error" : ""}`, value: met },
      ];
    });
  const numbers = ["At least", "At most", "Result"].map((title) => ({ title, numeric: true }));
  const columns = [{ title: "Requirement" }, { title: "Option" }, ...numbers, { title: "Met" }];
  return table("Requirements", columns, reading.result.options.flatMap(ownRows));
}
