import { compareText } from "@meantime/model";
import { figure } from "../../estimate";
import { expm1 } from "../../math/elementary";
import type { DynamicModule } from "../dynamic/module";
import { type Patterns, stateOf } from "../dynamic/solution";
import type { Ordering } from "../dynamic/state-space";
import type { Forest } from "../forest/forest";
import type { Moment, Quantified } from "../forest/quantified";
import type { FaultTreeResult, Importance, ModuleResult } from "./result";

/** The top's probability at the horizon if some modules are in other states. It leaves the moment at the horizon. */
function probabilityWith(
  forest: Forest,
  top: Quantified,
  moment: Moment,
  changed: Map<DynamicModule, Patterns | undefined>,
): number {
  const { horizon } = forest.catalogue;
  moment.set((model, event) => {
    const { output } = forest.variables[event];
    const patterns = output && changed.get(output.module);
    return patterns ? stateOf(patterns, output.bit, output.mask, output.values) : model.at(horizon);
  });
  const { probability } = top.evaluate(moment);
  moment.at(horizon);
  return probability;
}

export function modulesOf({ modules }: Quantified): ModuleResult[] {
  return modules
    .map(({ machine, relevant, solution: { method, size }, obstacle }): ModuleResult => {
      const events = relevant.map((index) => machine.elements[index].node).filter(({ cause }) => cause);
      return {
        events: [...new Set(events.map(({ id }) => id))].sort(compareText),
        method,
        ...(method === "markov" ? { states: size } : { histories: size, reason: obstacle ?? "size" }),
      };
    })
    .sort((a, b) => compareText(a.events.join(), b.events.join()));
}

/** What there is to say if the result rests on the order of failures at one instant. */
export function simultaneousIn(forest: Forest, top: Quantified, moment: Moment): FaultTreeResult["simultaneous"] {
  const open = top.modules.filter(({ solution }) => solution.simultaneous.length > 0);
  if (open.length === 0) return undefined;
  const ids = open.flatMap(({ machine, solution }) =>
    solution.simultaneous.map((one) => machine.elements[one].node.id),
  );
  const events = [...new Set(ids)].sort(compareText);
  if (!top.diagram.exact || open.some(({ solution }) => solution.method === "simulation")) return { events };
  const under = (ordering: Ordering): number =>
    probabilityWith(forest, top, moment, new Map(open.map((module) => [module, module.withOrder(ordering)])));
  const reached = [under("best"), under("even"), under("worst")];
  return { events, range: { lower: Math.min(...reached), upper: Math.max(...reached) } };
}

/** For the events within modules: the top's probability if each occurred at the start, and if it could not occur. */
export function importanceInModules(forest: Forest, top: Quantified, moment: Moment, notes: string[]): Importance[] {
  const whatIfs = top.modules.map((module) => ({ module, ...module.whatIfs(top.modules.length) }));
  if (whatIfs.some(({ simulated }) => simulated))
    notes.push(
      "The importance of the events under dynamic gates is from a shorter simulation: it is good for ranking them.",
    );
  return whatIfs.flatMap(({ module, answers }) =>
    answers.map(({ element, plain, happens, never }): Importance => {
      const under = (patterns: Patterns): number => probabilityWith(forest, top, moment, new Map([[module, patterns]]));
      const { node, life, probability } = module.machine.elements[element];
      const whole = under(plain);
      const given = under(happens);
      const without = under(never);
      const commonCause = node.cause?.commonCause;
      // Two chains that agree differ by their rounding.
      const change = (from: number, to: number): number => (Math.abs(to - from) < 1e-12 * from ? 0 : to - from);
      return {
        id: node.id,
        probability: life ? -expm1(-life.hazardAt(forest.catalogue.horizon)) : probability,
        birnbaum: change(without, given),
        fussellVesely: figure(change(without, whole) / whole),
        raw: figure(given / whole),
        rrw: figure(whole / without),
        diagnosis: null,
        ...(commonCause && { commonCause }),
      };
    }),
  );
}
