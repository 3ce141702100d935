import { compareText } from "@meantime/model";
import type { DynamicModule } from "../dynamic/module";
import { sequenceProbability } from "../dynamic/sequence-probability";
import { stateOf } from "../dynamic/solution";
import type { Forest } from "../forest/forest";
import type { Moment, Quantified } from "../forest/quantified";
import { likeliestCutSets, minimalCutSets } from "../logic/cut-sets";
import { Diagram } from "../logic/diagram";
import type { CutSequence } from "./result";

const LISTED = 20;
/** How many of a module's sequences, and of the cut sets above, get their probability worked out. */
const CANDIDATES = 60;

const textOf = ({ runs }: CutSequence): string => JSON.stringify(runs);

function likeliest(sequences: CutSequence[], most: number): CutSequence[] {
  // Rounded, so that sequences which are alike come in order of their ids.
  const rounded = ({ probability }: CutSequence): number => Number(probability.toPrecision(10));
  return [...new Map(sequences.map((sequence) => [textOf(sequence), sequence])).values()]
    .filter(({ probability }) => probability > 0)
    .sort((a, b) => rounded(b) - rounded(a) || compareText(textOf(a), textOf(b)))
    .slice(0, most);
}

function sequencesOf(module: DynamicModule, target: number, horizon: number): CutSequence[] {
  const { machine } = module;
  const found = module.sequences(target).slice(0, CANDIDATES);
  return found.map(({ steps }) => ({
    runs: steps.length === 0 ? [] : [steps.map((step) => machine.elements[step].node.id)],
    probability: sequenceProbability(machine, steps, target, horizon),
  }));
}

/** Each with each, as parts that are independent. */
function together(some: CutSequence[], others: CutSequence[]): CutSequence[] {
  const pairs = some.flatMap((one) =>
    others.map((other) => ({
      runs: [...one.runs, ...other.runs].sort((a, b) => compareText(a.join(), b.join())),
      probability: one.probability * other.probability,
    })),
  );
  return likeliest(pairs, LISTED);
}

/** True if every run of `part` lies, in its order, within a run of `whole`. */
function holds(whole: CutSequence, part: CutSequence): boolean {
  return part.runs.every((events) =>
    whole.runs.some((run) => run.filter((event) => events.includes(event)).join("\n") === events.join("\n")),
  );
}

/**
 * The likeliest cut sets of the logic above the modules, with each module's outputs replaced by the sequences that bring
 * them about. Nothing if the cut sets need more than the budget.
 */
export function likeliestSequences(
  forest: Forest,
  top: Quantified,
  moment: Moment,
  coherent: boolean,
): CutSequence[] | undefined {
  const { circuit, variables, catalogue } = forest;
  const { root, outline, outputs } = top.split;
  const moduleOf = (event: number): DynamicModule | undefined => {
    const among = outputs.get(event)?.among;
    return among && forest.moduleOf(among);
  };
  const chances = new Float64Array(2 * variables.length);
  chances.set(moment.chances);
  for (const [event, { among, bit }] of outputs) {
    const { probability, complement } = stateOf(forest.moduleOf(among).solution.at(catalogue.horizon), bit, 0, 0);
    chances.set([probability, complement], 2 * event);
  }
  const diagram =
    outline === root
      ? top.diagram
      : forest.effort.one({
          message: "Finding the likeliest sequences",
          run: (budget) => new Diagram({ circuit, root: outline }, budget, () => chances),
        });
  const sets = diagram.exact
    ? forest.effort.forCutSets((budget) => minimalCutSets(diagram, coherent, budget))
    : undefined;
  if (!sets) return undefined;
  const known = new Map<DynamicModule, CutSequence[][]>();
  const found = likeliestCutSets(sets, chances, CANDIDATES).flatMap((set) => {
    const targets = new Map<DynamicModule, number>();
    const parts: CutSequence[][] = [];
    for (const event of set) {
      const module = moduleOf(event);
      if (module) targets.set(module, (targets.get(module) ?? 0) | (1 << (outputs.get(event)?.bit ?? 0)));
      else parts.push([{ runs: [[variables[event].id]], probability: chances[2 * event] }]);
    }
    for (const [module, target] of targets) {
      const byTarget = known.get(module) ?? [];
      byTarget[target] ??= likeliest(sequencesOf(module, target, catalogue.horizon), LISTED);
      known.set(module, byTarget);
      parts.push(byTarget[target]);
    }
    return parts.reduce(together, [{ runs: [], probability: 1 }]);
  });
  const ranked = likeliest(found, CANDIDATES);
  return ranked.filter((one) => !ranked.some((other) => other !== one && holds(one, other))).slice(0, LISTED);
}
