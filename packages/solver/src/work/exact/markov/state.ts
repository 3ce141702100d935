/** Where a unit is between its failure and its return. */
export const PHASE = {
  up: 0,
  /** Failed unseen, or with no repair. */
  stuck: 1,
  delay: 2,
  waitingForPart: 3,
  waitingForCrew: 4,
  callOut: 5,
  repair: 6,
  waitingForGroup: 7,
} as const;

/** What a member of a standby block is doing. */
export const DUTY = { running: 0, spare: 1, out: 2 } as const;

/** Everything that the future of a memoryless system depends on. */
export interface State {
  /** By unit. */
  phases: number[];
  /** By unit: the remedy under way, and for one that is up the places of the failures with which it runs degraded. */
  remedies: number[];
  degraded: (readonly number[])[];
  /** By member of a standby block. */
  duties: number[];
  /** By crew and by store: the units that wait, in the order in which they will be served. */
  crewQueues: number[][];
  partQueues: number[][];
  /** By store. */
  shelves: number[];
  orders: number[];
}

export function copyOf({ phases, remedies, degraded, duties, crewQueues, partQueues, shelves, orders }: State): State {
  return {
    phases: phases.slice(),
    remedies: remedies.slice(),
    degraded: degraded.slice(),
    duties: duties.slice(),
    crewQueues: crewQueues.map((queue) => queue.slice()),
    partQueues: partQueues.map((queue) => queue.slice()),
    shelves: shelves.slice(),
    orders: orders.slice(),
  };
}

export function keyOf({ phases, remedies, degraded, duties, crewQueues, partQueues, shelves, orders }: State): string {
  return `${phases.join("")}${duties.join("")}|${remedies}|${degraded.join(";")}|${crewQueues.join(";")}|${partQueues.join(";")}|${shelves}|${orders}`;
}
