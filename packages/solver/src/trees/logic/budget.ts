/** An exact answer needs more steps than a trial was given. */
export class NeedsMoreSteps extends Error {}

/** What one function may take. Steps stand in for time, so that a result is the same on every machine. */
export class Budget {
  /** In a trial, running out throws `NeedsMoreSteps` in place of going on to bounds. */
  isTrial = false;
  /** Called now and then while the steps are being spent. */
  onSpending?: () => void;

  constructor(
    /** Steps of the diagram algorithm that are left for an exact answer. */
    public steps = 150_000_000,
    /** Nodes that may be held at once. */
    readonly nodes = 32_000_000,
    /** Steps that are left for bounds, once there is no exact answer. */
    public boundSteps = 50_000_000,
  ) {}
}
