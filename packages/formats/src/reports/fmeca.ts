import type { Item, Mode } from "@meantime/model";
import type { ExportCell } from "../tables/write";

const CLASSES = ["safeDetected", "safeUndetected", "dangerousDetected", "dangerousUndetected"] as const;
type Split = Record<"total" | (typeof CLASSES)[number], number>;

/** What the table needs of a result's `rates`. */
interface SolvedRates {
  system: Split;
  items: {
    id: string;
    copies: number;
    unassigned: number;
    modes: (Split & { criticality: number | null; rpn: number | null })[];
  }[];
}

// Fourteen digits drop the noise that the change of unit adds.
const fit = (rate: number): number => Number((rate * 1e9).toPrecision(14));

// biome-ignore format: grouped as the columns are
const HEADINGS = [
  "Assembly", "Item", "Description", "Quantity", "Function", "Mode", "Cause", "Local effect", "End effect",
  "Effect class", "Failure rate (FIT)", "Detected", "Diagnostic", "SD (FIT)", "SU (FIT)", "DD (FIT)", "DU (FIT)",
  "Severity class", "Loss probability", "Criticality", "S", "O", "D", "RPN", "Actions", "Injection tests", "Notes",
];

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

/**
 * The FMECA as rows under their headings: one for each mode, one for any rate that no mode accounts for, and the total.
 * Rates are for one copy, and the quantity is the number of copies in the whole system.
 */
export function fmecaTable(items: Item[], rates: SolvedRates | undefined): ExportCell[][] {
  const solved = new Map(rates?.items.map((item) => [item.id, item]));
  const byHeading = (cells: Record<string, ExportCell>): ExportCell[] =>
    HEADINGS.map((heading) => (cells[heading] === "" ? null : cells[heading]));
  const classes = (split: Split): Record<string, number> => ({
    "Failure rate (FIT)": fit(split.total),
    ...Object.fromEntries(["SD", "SU", "DD", "DU"].map((name, index) => [`${name} (FIT)`, fit(split[CLASSES[index]])])),
  });
  const rows = items.flatMap((item) => {
    const { copies, modes = [], unassigned = 0 } = solved.get(item.id) ?? {};
    const owner = {
      Assembly: item.parent,
      Item: item.id,
      Description: item.name,
      Quantity: copies,
      Function: item.function,
    };
    const listed = item.modes.map((mode, index) => ({
      ...owner,
      Mode: mode.name ?? mode.id,
      Cause: mode.cause,
      "Local effect": mode.localEffect,
      "End effect": mode.endEffect,
      "Effect class": mode.effect,
      Detected:
        mode.detected === 1 ? "yes" : mode.detected === 0 ? "no" : `${Number((100 * mode.detected).toPrecision(14))}%`,
      Diagnostic: mode.diagnostic,
      ...(modes[index] && (mode.rate !== undefined || modes[index].total > 0) && classes(modes[index])),
      "Severity class": mode.severity,
      "Loss probability": mode.lossProbability,
      Criticality: modes[index]?.criticality,
      S: mode.ratings?.severity,
      O: mode.ratings?.occurrence,
      D: mode.ratings?.detection,
      RPN: modes[index]?.rpn,
      Actions: actionsOf(mode),
      "Injection tests": testsOf(mode),
      Notes: mode.notes,
    }));
    const rest = classes({
      total: unassigned,
      safeDetected: 0,
      safeUndetected: 0,
      dangerousDetected: 0,
      dangerousUndetected: unassigned,
    });
    return unassigned > 0 ? [...listed, { ...owner, Mode: "Not divided into modes", Detected: "no", ...rest }] : listed;
  });
  const total = rates ? [{ Item: "Total", ...classes(rates.system), Notes: "Each row times its quantity" }] : [];
  return [HEADINGS, ...[...rows, ...total].map(byHeading)];
}
