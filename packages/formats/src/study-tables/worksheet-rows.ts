import { defined, type JsonObject } from "@meantime/model";
import { LeftOut, type RowReader, type TableKind } from "../tables/kind";
import { Names } from "../tables/names";
import { readNumeral, roundingOf } from "../tables/numbers";
import type { Row } from "../tables/row";
import { classOf, keysOf, plain, sensesOf } from "./mode-cells";
import { Outline } from "./outline";
import { classNamedBy, type Figures, printed, TotalFinder, type TotalRow } from "./totals";
import { addsUpTo, examineWorksheet } from "./worksheet-columns";
import { worksheetFields } from "./worksheet-fields";
import { TALLIES } from "./worksheet-words";

export interface ModeRow {
  row: number;
  item?: string;
  assembly?: string;
  function?: string;
  quantity?: number;
  id?: string;
  name?: string;
  rate?: number;
  itemRate?: number;
  share?: number;
  /** Set if it gives a further cause of the mode above. */
  isFurtherCause?: boolean;
  effect?: string;
  detected?: boolean | number;
  rpn?: number;
  tallies: Figures;
  /** The other keys of the mode, as a study spells them. */
  keys: JsonObject;
}

export type WorksheetRow = ModeRow | TotalRow;

const RATIOS: [RegExp, string][] = [
  [/^(sff|safe failure fraction)\b/i, "safeFailureFraction"],
  [/^(safe coverage|dc ?s|c_?s)\W*$/i, "safeCoverage"],
  [/^((diagnostic|dangerous) coverage\b|(dc ?d?|c_d)\W*$)/i, "dangerousCoverage"],
];
const ITEM_RATE = /^(part|item|component|base) |^λp$/i;
const DITTO = /^("|''|〃|ditto|idem|as above|same)$/i;

/** A rate in a merged cell is counted once. A bare one without a unit of its own is in that of the main rate. */
function rateOf(row: Row, id: string): number | undefined {
  if (row.continues(id) && id !== "rate") return undefined;
  const usual =
    row.unitOf("rate", "rateUnit") ?? row.unitOf("modeRate") ?? TALLIES.map((tally) => row.unitOf(tally)).find(Boolean);
  return row.quantity(
    id,
    "rate",
    usual ?? (id === "rate" ? undefined : row.figure("rate")?.unit || undefined),
    "rateUnit",
  );
}

function talliesOf(row: Row): Figures {
  return Object.fromEntries(
    TALLIES.flatMap((id) => {
      const tally = printed(row, id, rateOf(row, id));
      return tally ? [[id, tally]] : [];
    }),
  );
}

/** A figure such as "SFF 99%" under the table. */
function ratioOf({ source }: Row): TotalRow | undefined {
  const [label = "", ...rest] = source.cells.map(String).filter(Boolean);
  const ratio = RATIOS.find(([pattern]) => pattern.test(label))?.[1];
  const stated = rest.length === 1 ? readNumeral(rest[0]) : undefined;
  if (!ratio || !stated) return undefined;
  const number = Math.min(...[stated.point, stated.comma].filter(Number.isFinite));
  const value = stated.unit === "%" || number > 1 ? number / 100 : number;
  return { row: source.number, label, of: "system", figures: { [ratio]: { value, tolerance: roundingOf(rest[0]) } } };
}

/** What a further cause takes from its mode where its own cells are blank. */
function asFurtherCause(row: ModeRow, mode: ModeRow): ModeRow {
  const { severity, lossProbability, localEffect, endEffect } = mode.keys;
  const rated = (mode.keys.ratings as JsonObject | undefined)?.severity;
  const own = row.keys.ratings as JsonObject | undefined;
  const ratings = own && defined({ severity: rated, ...own });
  return {
    ...row,
    isFurtherCause: true,
    id: row.id ?? mode.id,
    name: mode.name,
    effect: row.effect ?? mode.effect,
    detected: row.detected ?? (row.effect === undefined ? mode.detected : undefined),
    keys: defined({ severity, lossProbability, localEffect, endEffect, ...row.keys, ratings }),
  };
}

class WorksheetReader implements RowReader<WorksheetRow> {
  private readonly senses;
  private readonly names: Names;
  private readonly outline: Outline;
  private readonly totals: TotalFinder;
  private readonly shareUnit?: string;
  private readonly seen = new Map<string | undefined, { assembly?: string; quantity?: number; hasRate?: boolean }>();
  private item?: string;
  private itemRate?: number;
  private mode?: ModeRow;

  constructor(
    private readonly row: Row,
    names: ReadonlyMap<string, string>,
  ) {
    this.senses = sensesOf(row);
    this.names = new Names(row, names);
    this.outline = new Outline(row, row.has("assembly") ? [] : ["item"]);
    this.totals = new TotalFinder(row, ["mode", "modeId", "item"].find((id) => row.has(id)) ?? "item");
    const shares = row.mapping.get("share");
    if (shares && addsUpTo(100, row.mapping, shares)) this.shareUnit = "%";
  }

  read(isTotal: boolean): WorksheetRow | LeftOut {
    return ratioOf(this.row) ?? this.readTotal(isTotal) ?? this.readMode();
  }

  private readTotal(isTotal: boolean): TotalRow | LeftOut | undefined {
    const { row } = this;
    const field = row.text("modeRate") === undefined ? "rate" : "modeRate";
    const stated =
      row.continues(field) || !readNumeral(row.text(field) ?? "") ? undefined : printed(row, field, rateOf(row, field));
    const written = plain(row, "item")?.toLowerCase();
    const item = this.item?.toLowerCase();
    // The item's name alone heads its own row, which is a claim too.
    if (
      !isTotal &&
      written !== undefined &&
      written === item &&
      !row.continues("item") &&
      plain(row, "mode") === undefined
    )
      return undefined;
    const label = this.totals.labelOf(stated, isTotal);
    if (label === undefined) return undefined;
    const namesItem = item !== undefined && ` ${label.toLowerCase().replace(/[:,]/g, " ")} `.includes(` ${item} `);
    const key = classNamedBy(namesItem ? label.toLowerCase().replace(item, "") : label);
    const figures = { ...(stated && key && { [key]: stated }), ...talliesOf(row) };
    if (Object.keys(figures).length === 0) return new LeftOut("passed", "totals that no result can check");
    const of = namesItem ? { item: this.item } : /grand|system|overall/i.test(label) ? "system" : undefined;
    return { row: row.source.number, label, of, figures };
  }

  private enterItem(): { assembly?: string; quantity?: number } {
    const { row, names, seen } = this;
    const written = names.of(plain(row, "item"));
    const isNamed = written !== undefined && !DITTO.test(written);
    const assembly = names.of(plain(row, "assembly")) ?? (isNamed ? this.outline.parent() : undefined);
    const quantity = row.whole("quantity", 1);
    if (isNamed) {
      // Two boards may each have an R1.
      const isOther = assembly !== undefined && (seen.get(written)?.assembly ?? assembly) !== assembly;
      const named = isOther ? `${written} (${assembly})` : written;
      if (named !== this.item) {
        this.item = named;
        this.itemRate = undefined;
        this.mode = undefined;
      }
      this.outline.enter(named);
    }
    if (this.item === undefined && row.has("item")) row.fail("item", "The first row names no item.");
    const before = seen.get(this.item);
    if (quantity !== undefined && quantity !== (before?.quantity ?? quantity))
      row.fail("quantity", `An earlier row gives this item a quantity of ${before?.quantity}.`);
    seen.set(this.item, { ...before, assembly: before?.assembly ?? assembly, quantity: before?.quantity ?? quantity });
    return { assembly, quantity };
  }

  /** With shares, or the modes' rates beside it, the rate is the item's. Otherwise it is the mode's. */
  private readRates(isFurtherCause: boolean): Pick<ModeRow, "rate" | "itemRate" | "share"> {
    const { row } = this;
    const rate = rateOf(row, "rate");
    const share = row.continues("share") ? undefined : row.share("share", this.shareUnit);
    const modeRate = rateOf(row, "modeRate");
    // Cells that are merged across a mode's causes count once.
    if (
      isFurtherCause &&
      share === undefined &&
      modeRate === undefined &&
      (rate === undefined || row.continues("rate") || row.has("share"))
    )
      return { itemRate: this.itemRate };
    const isItems = share !== undefined || row.has("modeRate");
    const item = this.seen.get(this.item) ?? {};
    const coversSeveral = row.continues("rate") || (!row.has("share") && ITEM_RATE.test(row.heading("rate").name));
    if (!isItems && item.hasRate && coversSeveral)
      row.fail("rate", "One rate covers several modes of the item, and no column gives their shares.");
    item.hasRate = true;
    if (isItems || (row.has("share") && plain(row, "mode") === undefined)) this.itemRate = rate ?? this.itemRate;
    else if (row.has("share") && rate !== undefined) row.fail("share", "The mode has no share of its item's rate.");
    return { rate: modeRate ?? (isItems || row.has("share") ? undefined : rate), itemRate: this.itemRate, share };
  }

  private readMode(): ModeRow {
    const { row, senses } = this;
    const place = this.enterItem();
    const name = plain(row, "mode");
    const keys = keysOf(row, senses);
    const isBlank = name === undefined || DITTO.test(name);
    const above = this.mode;
    const hasOwnCause =
      keys.cause !== undefined ? keys.cause !== above?.keys.cause : isBlank && keys.ratings !== undefined;
    const isFurtherCause = above?.name !== undefined && (isBlank || name === above.name) && hasOwnCause;
    const read: ModeRow = {
      row: row.source.number,
      item: this.item,
      ...place,
      function: plain(row, "function"),
      id: plain(row, "modeId"),
      name,
      ...this.readRates(isFurtherCause),
      ...classOf(row, senses),
      rpn: row.number("rpn"),
      tallies: talliesOf(row),
      keys,
    };
    this.mode = isFurtherCause ? asFurtherCause(read, above) : read;
    if (row.has("mode") && this.mode.name === undefined && read.effect === undefined) this.totals.addHeading();
    else this.totals.add(modeRateOf(read), this.seen.get(this.item)?.quantity);
    return this.mode;
  }
}

export const modeRateOf = ({ rate, share, itemRate }: ModeRow): number | undefined =>
  rate ?? (share === undefined || itemRate === undefined ? undefined : share * itemRate);

export const worksheetTable: TableKind<WorksheetRow> = {
  label: "FMECA worksheets",
  fields: worksheetFields,
  needs: [["mode", "modeId", "effectClass", "criticality", "effect", "dangerousUndetected"]],
  marks: ["mode", "modeId", "effect", "dangerousUndetected"],
  readsTotals: true,
  examine: examineWorksheet,
  reader: (row, names) => new WorksheetReader(row, names),
};
