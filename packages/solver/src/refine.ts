import { Z95 } from "./estimate";
import type { StudyResult } from "./result";
import { DEFAULT_PRECISION, PRECISIONS, type Settings } from "./settings";

/** About six times the histories. */
const CLOSER = 2.5;

/**
 * The settings of the next, closer run: the rest of one that was stopped, or else intervals under half as wide as this
 * one reached, which is often well within what it was asked for. Undefined if there is nothing to gain.
 */
export function refinedSettings({ settings, options, comparison, simulation }: StudyResult): Settings | undefined {
  const { histories, stopAt, precision = DEFAULT_PRECISION, ...rest } = settings;
  if (simulation?.ending === "stopped") return { ...settings, stopAt: undefined };
  const simulated = options.filter(({ work }) => work?.method === "simulation");
  const { work } = simulated.find(({ id }) => id === comparison.best) ?? simulated[0] ?? {};
  const widths = [work?.negativeHours, work?.lostProduction, work?.cost].map((figure) =>
    figure && figure.error > 0 ? (Z95 * figure.error) / figure.value : 0,
  );
  const reached = Math.min(histories === undefined ? precision : PRECISIONS.most, Math.max(...widths));
  const closer = Number((reached / CLOSER).toPrecision(1));
  return closer >= PRECISIONS.least ? { ...rest, precision: closer } : undefined;
}
