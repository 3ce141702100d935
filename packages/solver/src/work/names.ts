import type { CostKind, DownCause, WorkMethod } from "./result";

export const METHOD_NAMES: Record<WorkMethod, string> = {
  "closed-form": "Exact, in closed form",
  renewal: "Exact, by the renewal equations",
  markov: "Exact, as a Markov chain",
  simulation: "Monte Carlo simulation",
};

export const CAUSE_NAMES: Record<DownCause, string> = {
  repair: "Repair",
  preventive: "Preventive maintenance",
  inspection: "Inspection",
  delay: "Delay before repair",
  waitingForCrew: "Waiting for a crew",
  waitingForPart: "Waiting for a part",
  undetected: "Failed, not yet found",
  unrepaired: "Failed, never repaired",
  degraded: "Running degraded",
  shutdown: "Shutdown",
  rampUp: "Ramping up",
  capacity: "Too little capacity",
};

export const COST_NAMES: Record<CostKind, string> = {
  investment: "Investment",
  repairs: "Repairs",
  preventive: "Preventive maintenance",
  inspections: "Inspections",
  labour: "Labour",
  callOuts: "Call-outs",
  parts: "Parts",
  holding: "Holding stock",
  downtime: "Downtime",
  shutdowns: "Shutdowns",
};
