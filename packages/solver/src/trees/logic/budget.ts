/** What one tree may take. Steps stand in for time, so that a result is the same on every machine. */
export class Budget {
  constructor(
    /** Steps of the diagram algorithm that are left for an exact answer. */
    public steps = 150_000_000,
    /** Nodes that may be held at once. */
    readonly nodes = 32_000_000,
    /** Steps that are left for bounds, once there is no exact answer. */
    public boundSteps = 50_000_000,
  ) {}
}
