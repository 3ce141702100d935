import { capitalise, describePlace } from "@meantime/model";
import type { Finding, OptionResult } from "@meantime/solver";
import { type Cell, EMPTY, type Table, table, words } from "./parts";
import { figureCell, type Reading } from "./reading";

/** The place of a finding, by its name in the first option that it holds for. */
export function placeOf({ study }: Reading, { path, rule }: Finding): string {
  return study && path !== "" && rule !== "claim" ? describePlace(study, path) : "";
}

export function optionsOf({ result }: Reading, { options }: Finding): string {
  return result.options.flatMap(({ id, name }) => (options?.includes(id) ? [name] : [])).join("; ");
}

/** `waived` holds the ids of the findings that somebody has accepted. */
export function findingsTable(reading: Reading, findings: Finding[], waived: ReadonlySet<string>): Table[] {
  const rows = findings.map((finding) => [
    words(capitalise(finding.severity) + (waived.has(finding.id) ? " (waived)" : "")),
    words(finding.message),
    words(placeOf(reading, finding)),
    words(optionsOf(reading, finding)),
  ]);
  return table(
    "Findings",
    [{ title: "Severity" }, { title: "Finding" }, { title: "Place" }, { title: "Only with" }],
    rows,
  );
}

export function claimsTable(reading: Reading): Table[] {
  const rows = reading.result.claims.map(({ id, result, claimed, holds }) => {
    const node = reading.root.at(result);
    const look = node?.isFigure()
      ? { unit: node.description.unit, digits: 7 }
      : ({ unit: "number", digits: 7 } as const);
    const style = { withUnit: true };
    const { words: names = [] } = node ?? {};
    const figure = reading.result.options.length === 1 && result.startsWith("/options/") ? names.slice(1) : names;
    const claim = reading.root.child("claims")?.child(id);
    return [
      words(figure.join(": ") || (claim?.name ?? id)),
      figureCell(look, { value: claimed, error: 0 }, reading.units, style),
      figureCell(look, node?.estimate, reading.units, style),
      { text: holds ? "yes" : "no", value: holds },
    ];
  });
  const columns = [
    { title: "Figure" },
    { title: "Stated", numeric: true },
    { title: "Computed", numeric: true },
    { title: "Holds" },
  ];
  return table("Claims", columns, rows);
}

export function requirementsTable(reading: Reading): Table[] {
  const rowsOf = (option: OptionResult): Cell[][] =>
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
  return table("Requirements", columns, reading.result.options.flatMap(rowsOf));
}
