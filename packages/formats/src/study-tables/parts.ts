import { defined, isObject, type JsonObject } from "@meantime/model";
import { REPEAT } from "../field-records/repeats";
import { isNear } from "../tables/column";
import { LeftOut, type RowReader, type TableKind } from "../tables/kind";
import { Names } from "../tables/names";
import type { Row } from "../tables/row";
import { type Addition, type Entry, totalFit, underAssembly, writeRate } from "./addition";
import { handbookColumns } from "./handbook-parts";
import { lifeOf, repairOf } from "./item-lives";
import { Outline } from "./outline";
import { examineParts, FIGURES, partFields } from "./part-columns";
import { claimsOf, copiesIn, isTotalRow, type Printed, printed, TotalFinder, type TotalRow } from "./totals";

export interface PartRow {
  row: number;
  entry: Entry;
  /** Of one copy, without its parts. */
  rate?: number;
  /** Set for an assembly whose rate is the sum of its parts', and so a claim. */
  subtotal?: Printed;
}

export type PartsRow = PartRow | TotalRow;

class PartsReader implements RowReader<PartsRow> {
  private readonly names: Names;
  private readonly outline: Outline;
  private readonly totals: TotalFinder;
  private readonly parts = new Map<string, PartRow>();
  /** How far each part's rate may have been rounded. */
  private readonly printedRates = new Map<PartRow, number>();
  private readonly key: string;

  constructor(
    private readonly row: Row,
    names: ReadonlyMap<string, string>,
    private readonly handbook: ReturnType<typeof handbookColumns>,
  ) {
    this.key = row.has("id") ? "id" : "name";
    this.names = new Names(row, names);
    this.outline = new Outline(row, row.has("parent") ? [] : ["id", "name"]);
    this.totals = new TotalFinder(row, this.key);
  }

  private rateIn(field: string): Printed | undefined {
    const { row } = this;
    return printed(row, field, row.quantity(field, "rate", row.unitOf("rate") ?? row.unitOf("lineRate"), "rateUnit"));
  }

  /** How the row's item fails. An MTBF is a plain rate in a parts list, and a life beside repairs and shapes. */
  private failureOf(quantity: number): { keys: JsonObject; rate?: number } {
    const { row } = this;
    const line = this.rateIn("lineRate");
    const rate = this.rateIn("rate")?.value ?? (line && line.value / quantity);
    const found = lifeOf(row);
    if (rate !== undefined && found && !isNear(rate * found.mean, 1, 0.05))
      row.fail(row.has("mtbf") ? "mtbf" : "scale", "The mean life disagrees with the failure rate.");
    if (
      found &&
      (!found.isExponential || (rate === undefined && ["repair", "shape", "lifeType"].some((id) => row.has(id))))
    )
      return { keys: { life: found.life }, rate: 1 / found.mean };
    const constant = rate ?? (found && 1 / found.mean);
    return {
      keys: constant === undefined ? { part: this.handbook.partOf(row) } : { rate: writeRate(constant) },
      rate: constant,
    };
  }

  read(isTotal: boolean): PartsRow | LeftOut {
    const { row, names, parts } = this;
    const stated = this.rateIn("lineRate") ?? this.rateIn("rate");
    const label = this.totals.labelOf(stated, isTotal);
    if (label !== undefined)
      return stated ? { row: row.source.number, label, figures: { total: stated } } : new LeftOut("passed", "totals");
    const written = names.of(row.key(this.key) ?? row.key("name")) ?? row.fail("id", "The item has no id.");
    const parent = names.of(row.key("parent")) ?? this.outline.parent();
    // The same part may be fitted in two assemblies.
    const isOther = parts.has(written) && parent !== undefined && parts.get(written)?.entry.parent !== parent;
    const id = isOther ? `${written} (${parent})` : written;
    this.outline.enter(id);
    const quantity = row.whole("quantity", 1);
    const { keys, rate } = this.failureOf(quantity ?? 1);
    const name = this.key === "id" ? row.text("name") : undefined;
    const entry = defined({
      id,
      name,
      parent,
      quantity,
      ...keys,
      repair: repairOf(row),
      repairCost: row.number("repairCost"),
    });
    const earlier = parts.get(id);
    if (earlier && JSON.stringify(earlier.entry) === JSON.stringify(entry)) return REPEAT;
    if (earlier) row.fail(undefined, `Row ${earlier.row} has the id "${id}" too, with other values.`);
    const part = { row: row.source.number, entry, rate };
    parts.set(id, part);
    this.printedRates.set(part, stated?.tolerance ?? 0);
    this.totals.add(rate, quantity);
    return part;
  }

  /** An assembly's rate may be the sum of its parts', which must not count twice. */
  finish(): void {
    const below = new Map<string, number>();
    const assemblies: { part: PartRow; sum: number }[] = [];
    for (const part of this.fromTheLeaves()) {
      const { id, parent, quantity = 1 } = part.entry;
      const sum = below.get(id);
      // Only a constant rate can be a sum, so a life that ages is the assembly's own.
      const ages = isObject(part.entry.life) && part.entry.life.type !== "exponential";
      if (sum && part.rate !== undefined && !ages) assemblies.push({ part, sum });
      if (typeof parent === "string")
        below.set(parent, (below.get(parent) ?? 0) + (sum || part.rate || 0) * Number(quantity));
    }
    const copiesOf = ({ part, sum }: (typeof assemblies)[number]): number =>
      copiesIn(part.rate ?? 0, sum, Number(part.entry.quantity ?? 1));
    const odd = assemblies.find((one) => !isNear((one.part.rate ?? 0) / copiesOf(one), one.sum));
    if (odd) {
      const message = `"${odd.part.entry.id}" has parts, and a rate that is not the sum of theirs. What is an assembly's rate?`;
      const labels = { total: "The total of its parts, to be checked", own: "Its own, beside those of its parts" };
      if (this.row.answer("rate", "assemblies", message, labels) === "own") return;
    }
    for (const assembly of assemblies) {
      const { part } = assembly;
      const { rate: _rate, life: _life, ...entry } = part.entry;
      part.subtotal = { value: (part.rate ?? 0) / copiesOf(assembly), tolerance: this.printedRates.get(part) ?? 0 };
      part.entry = entry;
      part.rate = undefined;
      this.row.note("An assembly's rate was read as the total of its parts, which the audit checks.");
    }
  }

  private fromTheLeaves(): PartRow[] {
    const depthOf = (part: PartRow): number => {
      const line = new Set<PartRow>();
      for (
        let next: PartRow | undefined = part;
        next && !line.has(next);
        next = this.parts.get(String(next.entry.parent))
      )
        line.add(next);
      return line.size;
    };
    const depths = new Map([...this.parts.values()].map((part) => [part, depthOf(part)]));
    return [...depths].sort((a, b) => b[1] - a[1]).map(([part]) => part);
  }
}

let table: TableKind<PartsRow> | undefined;

/** Made when it is first needed, since its fields come from the study format. */
export function partsTable(): TableKind<PartsRow> {
  if (table) return table;
  const handbook = handbookColumns();
  table = {
    label: "Items or parts",
    fields: [...partFields, ...handbook.fields],
    needs: [
      ["id", "name"],
      [...FIGURES, "quantity", "repair", "repairCost", "level"],
    ],
    marks: [...FIGURES, "repair", "repairRate"],
    readsTotals: true,
    examine: examineParts,
    reader: (row, names) => new PartsReader(row, names, handbook),
  };
  return table;
}

/** The items of a list, and its totals as claims. With a total, they go under `assembly`, so that it holds beside other items. */
export function partsAddition(rows: PartsRow[], file: string, assembly?: string): Addition {
  const parts = rows.filter((row): row is PartRow => !isTotalRow(row));
  const totals = rows.filter(isTotalRow);
  const last = totals.at(-1);
  const isOfAll =
    last &&
    last.row > (parts.at(-1)?.row ?? 0) &&
    !/sub/i.test(last.label) &&
    totals.filter(({ label }) => label === last.label).length === 1;
  const whole = isOfAll ? last : undefined;
  const under = whole && assembly;
  const source = (row: number): string => `${file}, row ${row}`;
  const claims = [
    ...parts.flatMap(({ entry: { id }, subtotal, row }) =>
      subtotal ? claimsOf(id, ["items", id], { total: subtotal }, source(row)) : [],
    ),
    ...(whole
      ? claimsOf(
          under ? `${under}, ${whole.label}` : whole.label,
          under ? ["items", under] : ["system"],
          whole.figures,
          source(whole.row),
        )
      : []),
  ];
  const items = parts.map(({ entry }) => entry);
  const rates = new Map(parts.map(({ entry, rate }) => [entry.id, rate]));
  const fit = totalFit(items, (id) => rates.get(id) ?? 0);
  const isRate = items.every(({ life, part }) => life === undefined && part === undefined);
  return {
    items: underAssembly(items, under),
    claims,
    notes: totals
      .filter((total) => total !== whole)
      .map(({ row }) => `The subtotal in row ${row} was not made a claim.`),
    totals: { items: items.length, ...(fit > 0 && isRate && { "failure rate in FIT": fit }) },
  };
}
