import { defined, formatPath, freeId } from "@meantime/model";
import { type Addition, type Claims, type Entry, totalFit, underAssembly, writeRate } from "./addition";
import { claimsOf, copiesIn, type Figures, isTotalRow, type TotalRow } from "./totals";
import { type ModeRow, modeRateOf as rateOf, type WorksheetRow } from "./worksheet-rows";

/** The item of a worksheet that names none. */
const UNNAMED = "System";

const isMode = (row: WorksheetRow): row is ModeRow => !isTotalRow(row);
const sum = (values: (number | undefined)[]): number => values.reduce<number>((total, value = 0) => total + value, 0);
const sumOf = (figures: Figures): number => sum(Object.values(figures).map(({ value }) => value));
const quantityOf = (rows: ModeRow[]): number | undefined => rows.find((row) => row.quantity)?.quantity;

/** A row with no rate of its own has the sum of its tallies. */
function withRate(row: ModeRow): ModeRow {
  return rateOf(row) === undefined && Object.keys(row.tallies).length > 0 ? { ...row, rate: sumOf(row.tallies) } : row;
}

/** A row that gives only SD, SU, DD and DU is a safe and a dangerous mode, each partly detected. */
function fromTallies(row: ModeRow): ModeRow[] {
  const modes = (["safe", "dangerous"] as const).flatMap((effect) => {
    const found = row.tallies[`${effect}Detected`]?.value ?? 0;
    const rate = found + (row.tallies[`${effect}Undetected`]?.value ?? 0);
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

/** Whether the row's own effect and detection put some of its rate in that tally. A zero elsewhere claims nothing. */
function isClassOf({ effect = "dangerous", detected = false }: ModeRow, tally: string): boolean {
  return (
    (tally === `${effect}Detected` && Number(detected) > 0) || (tally === `${effect}Undetected` && Number(detected) < 1)
  );
}

/** A mode's share that is written again beside each of its causes counts once, if the shares would otherwise pass 1. */
function withSharesOnce(rows: ModeRow[]): ModeRow[] {
  if (sum(rows.map(({ share }) => share)) < 1.02) return rows;
  return rows.map((row, at) =>
    row.isFurtherCause && row.share === rows[at - 1]?.share ? { ...row, share: undefined, rate: undefined } : row,
  );
}

function itemOf(id: string, given: ModeRow[], file: string): { item: Entry; claims: Claims; rate: number } {
  const all = withSharesOnce(given);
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
    itemRates.size === 1 &&
    described.every(({ rate, share, isFurtherCause }) => rate === undefined && (share !== undefined || isFurtherCause));
  const claims: Claims = [];
  const quantity = quantityOf(rows);
  const modes = described.map((row) => {
    const mode = unique(row.id ?? row.name ?? row.effect ?? "failure");
    const result = formatPath(["rates", "items", id, "modes", mode, "rpn"]);
    if (row.rpn !== undefined)
      claims.push({ id: `${id}, ${mode}: RPN`, result, value: row.rpn, source: `${file}, row ${row.row}` });
    if (classified) {
      const stated = Object.entries(row.tallies).filter(([key, { value }]) => value > 0 || isClassOf(row, key));
      const copies = copiesIn(sumOf(row.tallies), rateOf(row) ?? 0, quantity);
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
    claims.push(
      ...claimsOf(
        id,
        ["items", id],
        { total: { value: own.rate ?? 0, tolerance: 0 }, ...own.tallies },
        `${file}, row ${own.row}`,
      ),
    );
  const itemRate = byShares || rateless ? (own?.rate ?? rows.at(-1)?.itemRate) : undefined;
  const item = defined({
    id,
    function: [...new Set(rows.flatMap((row) => row.function ?? []))].join("; ") || undefined,
    parent: rows.find((row) => row.assembly !== undefined && row.assembly !== id)?.assembly,
    quantity,
    rate: writeRate(itemRate),
    modes,
  });
  return { item, claims, rate: itemRate ?? sum(described.map(rateOf)) };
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

function totalClaims(
  rows: WorksheetRow[],
  byItem: Map<string, ModeRow[]>,
  file: string,
  assembly?: string,
): Pick<Addition, "notes"> & { claims: Claims } {
  const claims: Claims = [];
  const notes: string[] = [];
  const foot = rows.findLastIndex(isMode);
  const labels = new Set<string>();
  let since = new Set<string | undefined>();
  let previous: TotalRow["of"];
  for (const [index, row] of rows.entries()) {
    if (isMode(row)) {
      since.add(row.item);
      continue;
    }
    // Totals of the classes, one under another, are all of the same thing.
    const continues = since.size === 0 && !row.of && !("total" in row.figures) && index > 0;
    const subject: TotalRow["of"] = continues ? previous : subjectOf(row, since, !labels.has(row.label), index > foot);
    const parents = new Set([...since].map((item) => byItem.get(item ?? "")?.find((one) => one.assembly)?.assembly));
    const id =
      typeof subject === "object"
        ? (subject.item ?? assembly ?? UNNAMED)
        : parents.size === 1
          ? [...parents][0]
          : undefined;
    const source = `${file}, row ${row.row}`;
    if (subject === "system") {
      const title = `${assembly ? `${assembly}, ` : ""}${row.label}`;
      claims.push(...claimsOf(title, assembly ? ["items", assembly] : ["system"], row.figures, source));
    } else if (id !== undefined) {
      const own = byItem.get(id) ?? [];
      const stated = row.figures.total?.value ?? sumOf(row.figures);
      const copies = copiesIn(stated, sum(own.map(rateOf)), quantityOf(own));
      claims.push(...claimsOf(`${id}, subtotal`, ["items", id], row.figures, source, copies));
    } else notes.push(`The subtotal in row ${row.row} covers several items, and was not made a claim.`);
    labels.add(row.label);
    previous = subject;
    since = new Set();
  }
  const ids = new Set<string>();
  for (const claim of claims) {
    claim.id = freeId(claim.id, (id) => ids.has(id), " ");
    ids.add(claim.id);
  }
  return { claims, notes };
}

function doubtsAbout(byItem: Map<string, ModeRow[]>): string[] {
  const named = [...byItem.values()].flat().filter((row) => (row.id ?? row.name) && !row.isFurtherCause);
  const bare = named.filter((row) => rateOf(withRate(row)) === undefined).map(({ row }) => row);
  const several = [...byItem.values()].filter((rows) => rows.length > 1);
  const alike = (rows: ModeRow[]): boolean => rows.every(({ rate }) => rate !== undefined && rate === rows[0].rate);
  return [
    ...(bare.length > 0 && bare.length < named.length
      ? [`Modes without a rate count for nothing: rows ${bare.slice(0, 20).join(", ")}.`]
      : []),
    ...(several.length > 0 && several.every(alike)
      ? [
          "All the modes of an item have the same rate, and these were added up. If it is the item's, add a column of shares.",
        ]
      : []),
  ];
}

/** The items and modes of a worksheet, and its own tallies and totals as claims. `assembly` gathers the items. */
export function worksheetAddition(rows: WorksheetRow[], file: string, assembly?: string): Addition {
  const byItem = new Map<string, ModeRow[]>();
  for (const row of rows.filter(isMode)) {
    const id = row.item ?? assembly ?? UNNAMED;
    if (!byItem.get(id)?.push(row)) byItem.set(id, [row]);
  }
  const made = new Map([...byItem].map(([id, modes]) => [id, itemOf(id, modes, file)]));
  const items = [...made.values()].map(({ item }) => item);
  const { claims, notes = [] } = totalClaims(rows, byItem, file, assembly);
  const fit = totalFit(items, (id) => made.get(id)?.rate ?? 0);
  return {
    items: underAssembly(items, assembly),
    claims: [...[...made.values()].flatMap((one) => one.claims), ...claims],
    notes: [...doubtsAbout(byItem), ...notes],
    totals: {
      items: items.length,
      "failure modes": sum(items.map(({ modes }) => (Array.isArray(modes) ? modes.length : 0))),
      ...(fit > 0 && { "failure rate in FIT": fit }),
    },
  };
}
