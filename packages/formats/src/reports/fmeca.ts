import { freeId, type Item, type Mode } from "@meantime/model";
import type { Formula, SheetCell } from "../tables/write";

const CLASSES = {
  "SD (FIT)": "safeDetected",
  "SU (FIT)": "safeUndetected",
  "DD (FIT)": "dangerousDetected",
  "DU (FIT)": "dangerousUndetected",
} as const;
const RATE = "Failure rate (FIT)";
const SUMMED = Object.entries({ [RATE]: "total", ...CLASSES } as const);

type Split = Record<"total" | (typeof CLASSES)[keyof typeof CLASSES], number>;
type Summary = Split & Record<"dangerousCoverage" | "safeFailureFraction", number | null>;
type Cells = Record<string, SheetCell>;

/** What the workbook needs of a result's `rates`. */
interface SolvedRates {
  system: Summary;
  items: (Summary & {
    id: string;
    copies: number;
    unassigned: number;
    modes: (Split & { criticality: number | null; rpn: number | null })[];
  })[];
}

// Fourteen digits drop the noise that the change of unit adds.
const fit = (rate: number): number => Number((rate * 1e9).toPrecision(14));

// biome-ignore format: grouped as the columns are
const HEADINGS = [
  "Assembly", "Item", "Quantity", "Function", "Mode", "Cause", "Local effect", "End effect",
  "Effect class", RATE, "Detected", "Diagnostic", ...Object.keys(CLASSES),
  "Severity class", "Loss probability", "Criticality", "S", "O", "D", "RPN", "Actions", "Injection tests", "Notes",
];
const SUBTOTAL_HEADINGS = [
  "One copy of",
  "Within",
  "Copies",
  RATE,
  ...Object.keys(CLASSES),
  "Diagnostic coverage",
  "Safe failure fraction",
  "Source",
];

/** Neither sheet has more than 26 columns. */
const letter = (heading: string, headings = HEADINGS): string => String.fromCharCode(65 + headings.indexOf(heading));

function actionsOf({ actions = [] }: Mode): string {
  return actions
    .map(
      ({ id, name = id, owner, due, done }) =>
        `${name} (${[owner, due, done ? "done" : "open"].filter(Boolean).join(", ")})`,
    )
    .join("; ");
}

function testsOf({ injectionTests = [] }: Mode): string {
  return injectionTests
    .map(({ id, name = id, effect, detected, date, by }) => {
      const found = detected === undefined ? undefined : detected ? "detected" : "not detected";
      return `${name} (${[effect, found, date, by].filter(Boolean).join(", ")})`;
    })
    .join("; ");
}

/** Each item's name, with a number where another has it too, so that a reader of the sheet can tell them apart. */
function namesOf(items: Item[]): Map<string | undefined, string> {
  const taken = new Set<string>();
  return new Map(
    items.map(({ id, name = id }) => {
      const free = freeId(name, (wanted) => taken.has(wanted), " ");
      taken.add(free);
      return [id, free];
    }),
  );
}

/** The four classes follow from the row's rate, effect and detection. With no effect, all is dangerous undetected. */
function classCells(split: Split, row: number): Cells {
  const [effect, rate, detected, found] = ["Effect class", RATE, "Detected", "DD (FIT)"].map(
    (heading) => letter(heading) + row,
  );
  const formulas: Record<string, string> = {
    "SD (FIT)": `IF(${effect}="safe",${rate}*${detected},0)`,
    "SU (FIT)": `IF(${effect}="safe",${rate}*(1-${detected}),0)`,
    "DD (FIT)": `IF(${effect}="dangerous",${rate}*${detected},0)`,
    "DU (FIT)": `IF(OR(${effect}="safe",${effect}="none"),0,${rate}-${found})`,
  };
  const classes = Object.entries(CLASSES).map(([heading, key]) => [
    heading,
    { formula: formulas[heading], value: fit(split[key]) },
  ]);
  return { [RATE]: fit(split.total), ...Object.fromEntries(classes) };
}

function modeCells(mode: Mode, solved: SolvedRates["items"][number]["modes"][number] | undefined, row: number): Cells {
  return {
    Mode: mode.name ?? mode.id,
    Cause: mode.cause,
    "Local effect": mode.localEffect,
    "End effect": mode.endEffect,
    "Effect class": mode.effect,
    Detected: mode.detected,
    Diagnostic: mode.diagnostic,
    ...(solved && (mode.rate !== undefined || solved.total > 0) && classCells(solved, row)),
    "Severity class": mode.severity,
    "Loss probability": mode.lossProbability,
    Criticality: solved?.criticality,
    S: mode.ratings?.severity,
    O: mode.ratings?.occurrence,
    D: mode.ratings?.detection,
    RPN:
      solved?.rpn == null
        ? null
        : { formula: ["S", "O", "D"].map((key) => letter(key) + row).join("*"), value: solved.rpn },
    Actions: actionsOf(mode),
    "Injection tests": testsOf(mode),
    Notes: mode.notes,
  };
}

/** Each of the rates over some rows of the worksheet, every row times its quantity. `finish` completes the formula. */
function sumCells(summary: Split, first: number, last: number, sheet = "", finish = ""): Cells {
  const range = (heading: string): string => `${sheet}${letter(heading)}${first}:${letter(heading)}${last}`;
  return Object.fromEntries(
    SUMMED.map(([heading, key]): [string, Formula] => [
      heading,
      {
        formula: `SUMPRODUCT(${range("Quantity")},${range(heading)})${finish}`,
        value: fit(summary[key]),
        bold: !finish,
      },
    ]),
  );
}

function fractionCells({ dangerousCoverage, safeFailureFraction }: Summary, row: number): Cells {
  const [sd, su, dd, du] = Object.keys(CLASSES).map((heading) => letter(heading, SUBTOTAL_HEADINGS) + row);
  // Rounded down, so that a fraction just short of a threshold never reads as meeting it.
  const share = (part: string, value: number | null): Formula => ({
    formula: `IF(${part}+${du}>0,ROUNDDOWN((${part})/(${part}+${du})+0.000000000001,4),"")`,
    value: value === null ? "" : Math.floor(value * 1e4 + 1e-8) / 1e4,
    format: "0.00%",
  });
  return {
    "Diagnostic coverage": share(dd, dangerousCoverage),
    "Safe failure fraction": share(`${sd}+${su}+${dd}`, safeFailureFraction),
  };
}

/**
 * The FMECA as sheets. The first has a row for each mode, one for any rate that no mode accounts for, and the total;
 * its rates are for one copy, and its quantity is the number of copies in the whole system. An assembly's parts follow
 * it, so each subtotal in the second is a formula over one range. The third says which study this is.
 */
export function fmecaSheets(
  items: Item[],
  rates: SolvedRates | undefined,
  record: [label: string, value: string][],
): { name: string; rows: SheetCell[][] }[] {
  const solved = new Map(rates?.items.map((item) => [item.id, item]));
  const names = namesOf(items);
  const children = new Map<string | undefined, Item[]>();
  for (const item of items) if (!children.get(item.parent)?.push(item)) children.set(item.parent, [item]);
  const rows: Cells[] = [];
  const subtotals: Cells[] = [];
  // Rows count from 1, and the headings are the first.
  const next = (list: Cells[]): number => list.length + 2;

  function addItem(item: Item): void {
    const own = solved.get(item.id);
    const owner = {
      Assembly: names.get(item.parent),
      Item: names.get(item.id),
      Quantity: own?.copies,
      Function: item.function,
    };
    const first = next(rows);
    for (const [index, mode] of item.modes.entries())
      rows.push({ ...owner, ...modeCells(mode, own?.modes[index], next(rows)) });
    if (own?.unassigned) {
      const none = { safeDetected: 0, safeUndetected: 0, dangerousDetected: 0 };
      const rest = classCells({ ...none, total: own.unassigned, dangerousUndetected: own.unassigned }, next(rows));
      rows.push({ ...owner, Mode: "Not divided into modes", Detected: 0, ...rest });
    }
    const place = next(subtotals);
    const subtotal: Cells = {
      "One copy of": owner.Item,
      Within: owner.Assembly,
      Copies: own?.copies,
      Source: item.source,
    };
    subtotals.push(subtotal);
    for (const child of children.get(item.id) ?? []) addItem(child);
    if (!own || next(rows) === first) subtotals.length = place - 2;
    else {
      const sums = sumCells(own, first, next(rows) - 1, "FMECA!", `/${letter("Copies", SUBTOTAL_HEADINGS)}${place}`);
      Object.assign(subtotal, sums, fractionCells(own, place));
    }
  }

  for (const item of children.get(undefined) ?? []) addItem(item);
  if (rates && rows.length > 0) {
    const { system } = rates;
    const last = next(rows) - 1;
    subtotals.push({
      "One copy of": "The whole system",
      ...sumCells(system, 2, last, "FMECA!"),
      ...fractionCells(system, next(subtotals)),
    });
    rows.push({ Item: "Total", ...sumCells(system, 2, last), Notes: "Each row times its quantity" });
  }
  const laidOut = (headings: string[], list: Cells[]): SheetCell[][] => [
    headings,
    ...list.map((cells) => headings.map((heading) => (cells[heading] === "" ? null : cells[heading]))),
  ];
  return [
    { name: "FMECA", rows: laidOut(HEADINGS, rows) },
    { name: "Subtotals", rows: laidOut(SUBTOTAL_HEADINGS, subtotals) },
    { name: "Study", rows: record },
  ];
}
