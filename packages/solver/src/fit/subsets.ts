import { compareText } from "@meantime/model";
import type { FitWarning } from "./fit";
import type { Life } from "./sample";

/** A row of a table that may hold several groups of units, or several failure modes. */
interface LabelledLife extends Life {
  group?: string;
  mode?: string;
}

/** The lives of one group, one mode, or one mode within a group. */
interface Subset {
  id: string;
  group: string | null;
  mode: string | null;
  lives: Life[];
}

const MOST_SUBSETS = 200;

const namesIn = (rows: readonly LabelledLife[], key: "group" | "mode"): string[] =>
  [...new Set(rows.flatMap((row) => row[key] ?? []))].sort(compareText);

/** Competing risks: a unit that failed in another way had survived this mode for as long as it is known to have worked. */
const forMode = (rows: readonly LabelledLife[], mode: string): Life[] =>
  rows.map((row) => (row.mode === mode ? row : { ...row, lower: Math.max(row.lower, row.entry ?? 0), upper: null }));

/**
 * What a table can be fitted by, besides as a whole. Each mode has the others' failures as suspensions. Each group has
 * its own units only, since those of another were never at risk in it.
 */
export function subsetsOf(rows: readonly LabelledLife[]): { subsets: Subset[]; warnings: FitWarning[] } {
  const several = (names: string[]): string[] => (names.length > 1 ? names : []);
  const groups = several(namesIn(rows, "group"));
  const unnamed = rows.some(({ upper, mode }) => upper !== null && mode === undefined);
  const modes = unnamed ? namesIn(rows, "mode") : several(namesIn(rows, "mode"));
  if ((groups.length + 1) * (modes.length + 1) > MOST_SUBSETS) {
    const message = `${groups.length} groups and ${modes.length} failure modes make more than ${MOST_SUBSETS} fits, so only the whole table was fitted.`;
    return { subsets: [], warnings: [{ id: "too-many-subsets", message }] };
  }
  const subsets = [null, ...groups].flatMap((group) => {
    const own = rows.filter((row) => group === null || row.group === group);
    const present = modes.filter((mode) => own.some((row) => row.mode === mode));
    return [...(group === null ? [] : [null]), ...present].map((mode) => ({
      id: [group, mode].filter((name) => name !== null).join(", "),
      group,
      mode,
      lives: mode === null ? own : forMode(own, mode),
    }));
  });
  return { subsets, warnings: [] };
}
