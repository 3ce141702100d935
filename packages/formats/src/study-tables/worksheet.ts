import { defined, formatPath } from "@meantime/model";
import { roundingOf } from "../tables/numbers";
import { type Addition, type Entry, withParents, writeRate } from "./addition";
import type { Figures, ModeRow, TotalRow, WorksheetRow } from "./worksheet-rows";

type Claims = NonNullable<Addition["claims"]>;

const isMode = (row: WorksheetRow): row is ModeRow => "keys" in row;
const sum = (values: (number | undefined)[]): number => values.reduce<number>((total, value = 0) => total + value, 0);
const words = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
const rateOf = ({ rate, share, itemRate }: ModeRow): number | undefined =>
  rate ?? (share === undefined || itemRate === undefined ? undefined : share * itemRate);

const quantityOf = (rows: ModeRow[]): number | undefined => rows.find((row) => row.quantity)?.quantity;

/** A row with no rate of its own has the sum of its tallies. */
function withRate(row: ModeRow): ModeRow {
  const tallies = Object.values(row.tallies);
  return rateOf(row) === undefined && tallies.length > 0 ? { ...row, rate: sum(tallies) } : row;
}

/** A row that gives only SD, SU, DD and DU is a safe and a dangerous mode, each partly detected. */
function fromTallies(row: ModeRow): ModeRow[] {
  const modes = (["safe", "dangerous"] as const).flatMap((effect) => {
    const found = row.tallies[`${effect}Detected`] ?? 0;
    const rate = found + (row.tallies[`${effect}Undetected`] ?? 0);
    return rate === 0 ? [] : [{ ...row, effect, rate, detected: found / rate }];
  });
  const rest = (rateOf(row) ?? 0) - sum(modes.map(({ rate }) => rate));
  // What the tallies leave over has no stated effect, and so counts as dangerous undetected.
  const all = rest > 0.001 * (rateOf(row) ?? 0) ? [...modes, { ...row, rate: rest }] : modes;
  if (all.length === 0) return [row];
  return all.map((mode) => ({
    ...mode,
    name: all.length > 1 ? `${row.name ?? "failure"}, ${mode.effect ?? "unclassified"}` : row.name,
  }));
}

function claimsOf(subject: string, place: string[], figures: Figures, source: string, copies = 1): Claims {
  return Object.entries(figures).map(([key, value]) => ({
    id: `${subject}: ${words(key)}`,
    result: formatPath(["rates", ...place, key]),
    ...(/Coverage|Fraction/.test(key)
      ? { value, tolerance: Number((roundingOf(100 * value) / (100 * value || 1)).toPrecision(3)) }
      : { value: writeRate(value / copies) }),
    source,
  }));
}

/** Tallies may be for one copy of an item or for all of them: whichever their sum is nearer to. */
function copiesIn(stated: number, one: number, quantity = 1): number {
  return Math.abs(stated - one * quantity) < Math.abs(stated - one) ? quantity : 1;
}

/** Whether the row's own effect and detection put some of its rate in that tally. A zero elsewhere claims nothing. */
function isClassOf({ effect = "dangerous", detected = false }: ModeRow, tally: string): boolean {
  return (
    (tally === `${effect}Detected` && Number(detected) > 0) || (tally === `${effect}Undetected` && Number(detected) < 1)
  );
}

function itemOf(id: string, all: ModeRow[], file: string): { item: Entry; claims: Claims } {
  // Beside named modes, a row with a rate and no mode is the item's own.
  const own = all.some((row) => row.id ?? row.name)
    ? all.find((row) => (row.id ?? row.name ?? row.effect) === undefined && row.rate !== undefined)
    : undefined;
  const rows = all.map((row) => (row === own ? { ...row, rate: undefined, tallies: {}, keys: {} } : row));
  const taken = new Set<string>();
  const unique = (wanted: string): string => {
    let free = wanted;
    for (let count = 2; taken.has(free); count++) free = `${wanted} (${count})`;
    taken.add(free);
    return free;
  };
  const classified = rows.some(({ effect }) => effect !== undefined);
  const described = rows
    .filter(
      (row) =>
        (row.id ?? row.name ?? row.effect ?? rateOf(row) ?? Object.keys({ ...row.tallies, ...row.keys })[0]) !==
        undefined,
    )
    .flatMap((row) => (classified ? [withRate(row)] : fromTallies(row)));
  const itemRates = new Set(described.map(({ itemRate }) => itemRate));
  const byShares =
    itemRates.size === 1 && described.every(({ rate, share }) => rate === undefined && share !== undefined);
  const claims: Claims = [];
  const quantity = quantityOf(rows);
  const modes = described.map((row) => {
    const mode = unique(row.id ?? row.name ?? row.effect ?? "failure");
    const result = formatPath(["rates", "items", id, "modes", mode, "rpn"]);
    if (row.rpn !== undefined)
      claims.push({ id: `${id}, ${mode}: RPN`, result, value: row.rpn, source: `${file}, row ${row.row}` });
    if (classified) {
      const stated = Object.entries(row.tallies).filter(([key, value]) => value > 0 || isClassOf(row, key));
      const copies = copiesIn(sum(Object.values(row.tallies)), rateOf(row) ?? 0, quantity);
      claims.push(
        ...claimsOf(
          `${id}, ${mode}`,
          ["items", id, "modes", mode],
          Object.fromEntries(stated),
          `${file}, row ${row.row}`,
          copies,
        ),
      );
    }
    const size = byShares ? { share: row.share } : { rate: writeRate(rateOf(row)) };
    return defined({
      id: mode,
      name: row.id && row.name,
      ...size,
      effect: row.effect,
      detected: row.detected,
      ...row.keys,
    });
  });
  const rateless = described.every((row) => rateOf(row) === undefined);
  if (own && !rateless)
    claims.push(...claimsOf(id, ["items", id], { total: own.rate, ...own.tallies }, `${file}, row ${own.row}`));
  const item = defined({
    id,
    function: [...new Set(rows.flatMap((row) => row.function ?? []))].join("; ") || undefined,
    parent: rows.find((row) => row.assembly !== undefined && row.assembly !== id)?.assembly,
    quantity,
    rate: byShares || rateless ? writeRate(own?.rate ?? rows.at(-1)?.itemRate) : undefined,
    modes,
  });
  return { item, claims };
}

/** Whose total a row is: that of the one item since the last total, or at the foot the whole worksheet's. */
function subjectOf(
  total: TotalRow,
  since: Set<string | undefined>,
  isFirstSoNamed: boolean,
  isAtFoot: boolean,
): TotalRow["of"] {
  if (total.of) return total.of;
  const partial = /sub|zwischen/i.test(total.label);
  if (isAtFoot && !partial && (isFirstSoNamed || since.size === 0)) return "system";
  return since.size === 1 ? { item: [...since][0] } : undefined;
}

/**
 * The items and modes of a worksheet, and its own tallies and totals as claims. With `assembly`, the items go under
 * one of that id, so that the totals still hold in a study that has other items.
 */
export function worksheetAddition(rows: WorksheetRow[], file: string, assembly?: string): Addition {
  const unnamed = assembly ?? "System";
  const byItem = new Map<string, ModeRow[]>();
  for (const row of rows.filter(isMode)) {
    const id = row.item ?? unnamed;
    if (!byItem.get(id)?.push(row)) byItem.set(id, [row]);
  }
  const made = [...byItem].map(([id, modes]) => itemOf(id, modes, file));
  const claims = made.flatMap((one) => one.claims);
  const named = rows.filter(isMode).filter((row) => row.id ?? row.name);
  const bare = named.filter((row) => rateOf(withRate(row)) === undefined).map(({ row }) => row);
  const notes =
    bare.length > 0 && bare.length < named.length
      ? [`Modes without a rate count for nothing: rows ${bare.slice(0, 20).join(", ")}.`]
      : [];
  const foot = rows.findLastIndex(isMode);
  const labels = new Set<string>();
  let since = new Set<string | undefined>();
  for (const [index, row] of rows.entries()) {
    if (isMode(row)) {
      since.add(row.item);
      continue;
    }
    const subject = subjectOf(row, since, !labels.has(row.label), index > foot);
    labels.add(row.label);
    const source = `${file}, row ${row.row}`;
    if (subject === "system") {
      const title = `${assembly ? `${assembly}, ` : ""}${row.label}`;
      claims.push(...claimsOf(title, assembly ? ["items", assembly] : ["system"], row.figures, source));
    } else if (subject) {
      const id = subject.item ?? unnamed;
      const own = byItem.get(id) ?? [];
      const copies = copiesIn(
        row.figures.total ?? sum(Object.values(row.figures)),
        sum(own.map(rateOf)),
        quantityOf(own),
      );
      claims.push(...claimsOf(`${id}, subtotal`, ["items", id], row.figures, source, copies));
    } else notes.push(`The subtotal in row ${row.row} covers several items, and was not made a claim.`);
    since = new Set();
  }
  const placed = withParents(made.map(({ item }) => item)).map((item) =>
    assembly && item.id !== assembly ? { parent: assembly, ...item } : item,
  );
  return { items: withParents(placed), claims, notes };
}
