// Layer-of-protection analysis (IEC 61511-3 Annex F), with the barriers' joint probability in place of a product:
// a hazard's rate is the sum over its causes of frequency × P(all its barriers fail) × the modifiers.
import { type Barrier, compareText, type EventTree, type Hazard, outcomePaths } from "@meantime/model";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import { byCause } from "../event-trees/causes";
import { exactly, functionOf, Initiator } from "../event-trees/initiator";
import type { EventTreeResult } from "../event-trees/result";
import { SharedDevices } from "../event-trees/shared-devices";
import { solveEventTree, total } from "../event-trees/solve";
import type { Forest } from "../forest/forest";
import type { CauseResult, LayerResult } from "./result";

type Rate = number | null;

interface HazardRates {
  /** With no barrier, with all, and with all but the safety functions. */
  before: Rate;
  after: Rate;
  withoutFunctions: Rate;
  causes: CauseResult[];
  layers: LayerResult[];
}

/** One cause on its way to the harm, before the modifiers. */
interface Scenario {
  frequency: Rate;
  rate: Rate;
  /** The ids of the functions that must fail on the way. */
  guards: string[];
  /** Its rate if these functions give no protection. */
  without(functions: string[]): Rate;
}

const times = (rate: Rate, factor: number): Rate => (rate === null ? null : rate * factor);

/** Gives the scenario of each of the hazard's causes. They differ mostly in constants, so each mean over time is kept. */
function throughBarriers(
  forest: Forest,
  { id, cause }: Hazard,
  functions: SafetyFunctionResult[],
): (source: Pick<Hazard, "frequency" | "barriers">) => Scenario {
  const means = new Map<string, Rate>();
  const named = (barrier: Barrier): string[] => [functionOf(forest.model, barrier) ?? []].flat();
  function breach(frequency: number | undefined, barriers: Barrier[]): Rate {
    const sorted = barriers.toSorted((a, b) => compareText(a.id, b.id));
    const modelled = sorted.filter(({ probability }) => probability === undefined);
    const ids = modelled.map((barrier) => barrier.id);
    const key = JSON.stringify(ids);
    if (!means.has(key)) {
      const source = { cause, barriers: modelled, ...(frequency !== undefined && { frequency: 1 }) };
      const initiator = new Initiator(forest, source, functions, ["hazards", id], "cycles");
      means.set(key, exactly(initiator.frequency(initiator.caseOf(ids))));
    }
    const constants = sorted.reduce((product, { probability = 1 }) => product * probability, frequency ?? 1);
    return times(means.get(key) ?? null, constants);
  }
  return ({ frequency, barriers }) => ({
    frequency: breach(frequency, []),
    rate: breach(frequency, barriers),
    guards: barriers.flatMap(named),
    without: (left) =>
      breach(
        frequency,
        barriers.filter((barrier) => !named(barrier).some((one) => left.includes(one))),
      ),
  });
}

function throughEventTree(
  forest: Forest,
  hazard: Hazard,
  tree: EventTree,
  solved: EventTreeResult,
  functions: SafetyFunctionResult[],
): Scenario {
  const harmful = ({ id }: { id: string }): boolean => hazard.outcomes?.includes(id) ?? false;
  const harm = ({ outcomes }: EventTreeResult): Rate => total(outcomes.filter(harmful).map((one) => one.frequency));
  const paths = tree.outcomes.filter(harmful).flatMap(outcomePaths);
  return {
    frequency: solved.frequency,
    rate: harm(solved),
    guards: tree.barriers
      .filter(({ id }) => paths.every(({ failed }) => failed.includes(id)))
      .flatMap((barrier) => functionOf(forest.model, barrier) ?? []),
    without(left) {
      const isLeft = (barrier: Barrier): boolean => left.some((id) => id === functionOf(forest.model, barrier));
      if (!tree.barriers.some(isLeft)) return harm(solved);
      const barriers = tree.barriers.map((one) => (isLeft(one) ? { id: one.id, probability: 1 } : one));
      return harm(solveEventTree(forest, { ...tree, barriers }, functions));
    },
  };
}

/**
 * Demand rate × PFDavg holds only while demands are rarer than tests. A frequent demand itself reveals the failure, so
 * the harm comes at most once for each time that the function fails. This scales the scenarios that it guards to that.
 */
function holdToFailureRate(guarded: Scenario[], { pfhExact, subsystems }: SafetyFunctionResult): boolean {
  const through = total(guarded.map(({ rate }) => rate));
  // Each bypass is one more occasion on which it cannot act, though nothing has failed.
  const bypasses = subsystems.map(({ design }) =>
    design.bypassTime && design.need === design.channels ? design.channels / design.proofTestInterval : 0,
  );
  const most = pfhExact + (total(bypasses) ?? 0);
  if (through === null || through <= most) return false;
  for (const scenario of guarded) scenario.rate = times(scenario.rate, most / through);
  return true;
}

export function hazardRates(
  hazard: Hazard,
  forest: Forest,
  trees: EventTreeResult[],
  functions: SafetyFunctionResult[],
): HazardRates {
  const modifier = hazard.modifiers
    .toSorted((a, b) => compareText(a.id, b.id))
    .reduce((product, { probability }) => product * probability, 1);
  const tree = forest.model.eventTrees.find(({ id }) => id === hazard.eventTree);
  const solved = trees.find(({ id }) => id === hazard.eventTree);
  const causes = tree ? byCause(tree) : byCause(hazard);
  const scenarioOf = throughBarriers(forest, hazard, functions);
  const scenarios: Scenario[] = [];
  if (tree?.causes) {
    for (const { alone } of byCause(tree))
      scenarios.push(throughEventTree(forest, hazard, alone, solveEventTree(forest, alone, functions), functions));
  } else if (tree && solved) scenarios.push(throughEventTree(forest, hazard, tree, solved, functions));
  else if (hazard.causes) scenarios.push(...byCause(hazard).map(({ alone }) => scenarioOf(alone)));
  else if (hazard.frequency !== undefined || hazard.cause !== undefined) scenarios.push(scenarioOf(hazard));
  else {
    const controls = functions.filter(({ id }) => hazard.safetyFunctions.includes(id));
    const known = hazard.likelihood === undefined && controls.length > 0;
    const after = known ? total(controls.map(({ demand, pfh }) => (demand === "high" ? pfh : null))) : null;
    return { before: null, after: times(after, modifier), withoutFunctions: null, causes: [], layers: [] };
  }

  const named = (tree ?? hazard).barriers.map((barrier) => functionOf(forest.model, barrier));
  const used = functions.filter(({ id }) => named.includes(id)).sort((a, b) => compareText(a.id, b.id));
  const shared = new SharedDevices(forest.model, used);
  const layers = used.map((whole): LayerResult => {
    const guarded = scenarios.filter(({ guards }) => guards.includes(whole.id));
    return {
      id: whole.id,
      demandRateIfFirst: total(guarded.map(({ frequency }) => frequency)),
      demandRateIfLast: total(guarded.map((scenario) => scenario.without([whole.id]))),
      limitsRate: holdToFailureRate(guarded, whole),
      sharedItems: [...new Set(whole.subsystems.flatMap((part) => shared.sharedIn(part)))].sort(compareText),
    };
  });
  const unguarded = scenarios.map((scenario) => times(scenario.without(used.map(({ id }) => id)), modifier));
  const lines = causes.map(({ cause }, index) => ({
    id: cause.id,
    name: cause.name ?? cause.id,
    frequency: cause.frequency,
    rate: times(scenarios[index].rate, modifier),
    rateWithoutFunctions: unguarded[index],
  }));
  return {
    before: times(total(scenarios.map(({ frequency }) => frequency)), modifier),
    after: times(total(scenarios.map(({ rate }) => rate)), modifier),
    withoutFunctions: total(unguarded),
    causes: ((tree ?? hazard).causes ?? []).flatMap(({ id }) => lines.filter((line) => line.id === id)),
    layers,
  };
}
