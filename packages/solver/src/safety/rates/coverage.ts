/** Rounded down, so that a coverage just short of a threshold never reads as meeting it. */
export function formatCoverage(share: number | null): string {
  return share === null ? "–" : `${Math.floor(share * 1e4 + 1e-8) / 100}%`;
}
