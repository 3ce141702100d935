import { collection, labelled, preset } from "../../spec/spec";
import { eventTree } from "./event-tree";
import { commonCauseGroup, faultTree } from "./fault-tree";
import { DEFAULT_RISK_MATRIX, hazard, riskMatrix } from "./hazard";
import { markovChain } from "./markov-chain";

export { type Barrier, type Cause, type EventTree, type Outcome, type OutcomePath, outcomePaths } from "./event-tree";
export { dependsOnTime, type Expression, expressionValue, operatorArity } from "./expression";
export type { BasicEvent, CommonCauseGroup, FaultTree, Gate, Subject } from "./fault-tree";
export { isConstraint, isDynamicGate } from "./fault-tree";
export type { Hazard, RiskMatrix } from "./hazard";
export type { MarkovChain } from "./markov-chain";
export { readValue } from "./read-value";
export { repairedUnavailability, testedUnavailability } from "./unavailability";

export const treeKeys = {
  faultTrees: preset("How failures combine into an unwanted event.", collection(faultTree), []),
  commonCauseGroups: preset("Basic events that one cause can bring about together.", collection(commonCauseGroup), []),
  eventTrees: preset("What follows an initiating event, as barriers hold or fail.", collection(eventTree), []),
  markovChains: labelled(
    "Markov chains",
    preset("States, and the constant rates between them.", collection(markovChain), []),
  ),
  hazards: preset("The hazard log.", collection(hazard), []),
  riskMatrix: preset("Ranks hazards. Default: the example in EN 50126.", riskMatrix, DEFAULT_RISK_MATRIX),
};
