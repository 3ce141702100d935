/**
 * Keeps the outcome of each solve of a search, by its number. A search takes the same steps every time, so one that is
 * given the steps of an interrupted search of the same study and request carries on from there, to the same bits.
 */
export interface SearchSteps {
  recall(step: number): unknown;
  /** The value survives structured cloning, but not JSON. It need not be kept. */
  keep(step: number, value: unknown): void;
}
