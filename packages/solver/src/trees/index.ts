import type { Analysis, AnalysisFolder } from "../analysis";
import { solvedBy } from "../description/terms";
import type { SafetyResults } from "../safety";
import { withTripRates } from "../safety/trip-items";
import { eventTreesDescription } from "./event-trees/description";
import type { EventTreeResult } from "./event-trees/result";
import { solveEventTree } from "./event-trees/solve";
import { faultTreesDescription } from "./fault-trees/description";
import type { FaultTreeResult } from "./fault-trees/result";
import { solveFaultTrees } from "./fault-trees/solve";
import { Effort, STAGES_OF_A_TREE } from "./forest/effort";
import { Forest } from "./forest/forest";
import { hazardsDescription } from "./hazards/description";
import type { HazardResult } from "./hazards/result";
import { solveHazards } from "./hazards/solve";
import { markovChainsDescription } from "./markov/description";
import type { MarkovChainResult } from "./markov/result";
import { solveChain } from "./markov/solve";

export type * from "./event-trees/result";
export type * from "./fault-trees/result";
export { demandsOn } from "./hazards/demands";
export type * from "./hazards/result";
export type * from "./markov/result";
export { selfContainedTrees } from "./self-contained";

interface TreeResults {
  faultTrees?: FaultTreeResult[];
  eventTrees?: EventTreeResult[];
  markovChains?: MarkovChainResult[];
  hazards?: HazardResult[];
}

const steps: Analysis<TreeResults & SafetyResults>[] = [
  ({ markovChains, horizon }) =>
    markovChains.length > 0 ? { markovChains: markovChains.map((chain) => solveChain(chain, horizon)) } : {},
  (model, settings, option, { safetyFunctions = [] }, onProgress) => {
    const planned = model.eventTrees.reduce(
      (total, { outcomes }) => total + outcomes.length,
      STAGES_OF_A_TREE * model.faultTrees.length,
    );
    const forest = new Forest(withTripRates(model), settings, new Effort(planned, onProgress));
    const faultTrees = solveFaultTrees(forest, settings, option, model.eventTrees.length > 0 ? 0.5 : 1);
    const eventTrees = model.eventTrees.map((tree) => solveEventTree(forest, tree, safetyFunctions));
    const hazards = solveHazards(forest, eventTrees, safetyFunctions);
    return Object.fromEntries(
      Object.entries({ faultTrees, eventTrees, hazards }).filter(([, { length }]) => length > 0),
    );
  },
];

export const trees: AnalysisFolder<TreeResults, SafetyResults> = {
  steps,
  fields: {
    faultTrees: solvedBy(
      "A tree is solved exactly, as a binary decision diagram, unless bounds are given. Parts in which the order of events matters are solved as a Markov chain, or simulated.",
      faultTreesDescription,
    ),
    eventTrees: solvedBy(
      "Each outcome is solved as one function of the basic events, so those that barriers share count once.",
      eventTreesDescription,
    ),
    markovChains: solvedBy("Each chain is followed numerically over the horizon.", markovChainsDescription),
    hazards: hazardsDescription,
  },
};
