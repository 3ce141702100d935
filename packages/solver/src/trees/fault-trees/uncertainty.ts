import {
  compareText,
  formatPath,
  getAt,
  type Json,
  type Model,
  type Option,
  parameterUses,
  parameterValues,
  parsePath,
  readValue,
  StudyError,
  specAt,
} from "@meantime/model";
import { timeDistribution } from "../../distributions";
import { pow, square } from "../../math/elementary";
import { randomSource } from "../../math/random";
import { sum } from "../../math/sorted";
import { Catalogue } from "../events/catalogue";
import type { Forest } from "../forest/forest";
import { Moment, type Quantified } from "../forest/quantified";
import { withGeneratedTrees } from "../generation/generate";
import type { TreeUncertainty } from "./result";

const MOST_SAMPLES = 1000;
const FEWEST_SAMPLES = 100;
const OPERATIONS = 1e9;
const KEYS = ["horizon", "items", "faultTrees", "commonCauseGroups", "markovChains", "safetyFunctions"];

/** A Latin hypercube's column: one value from each of `count` equally likely slices, shuffled. */
function slices(count: number, seed: string): number[] {
  const random = randomSource(seed);
  const values = Array.from({ length: count }, (_, slice) => ({ value: (slice + random()) / count, rank: random() }));
  return values.sort((a, b) => a.rank - b.rank).map(({ value }) => value);
}

/** A copy of `node` with `value` at `steps`. */
function replaced(node: unknown, [step, ...rest]: string[], value: unknown): unknown {
  if (step === undefined) return value;
  if (Array.isArray(node)) return node.map((entry) => (entry.id === step ? replaced(entry, rest, value) : entry));
  const fields = node as Record<string, unknown>;
  return { ...fields, [step]: replaced(fields[step], rest, value) };
}

/** The uncertain parameters, and the entries that read them, directly or through another parameter. */
function reachOf({ parameters, document }: Option): { uncertain: Option["parameters"]; entries: string[][] } {
  const uses = parameterUses(document);
  const entries = new Map<string, string[]>();
  const reaches = (id: string): boolean =>
    (uses.get(id) ?? [])
      .map((path) => {
        const [root, ...steps] = parsePath(path);
        if (root === "parameters") return steps[1] === "value" && reaches(steps[0]);
        if (root !== "model" || !KEYS.includes(steps[0])) return false;
        const entry = steps.slice(0, steps[0] === "faultTrees" ? 4 : 2);
        if (steps[2] === "gates") return false;
        entries.set(formatPath(entry), entry);
        return true;
      })
      .includes(true);
  const uncertain = parameters.filter(({ id, uncertainty }) => uncertainty && reaches(id));
  return { uncertain: uncertain.sort((a, b) => compareText(a.id, b.id)), entries: [...entries.values()] };
}

/** Samples the parameters once for all trees. A parameter that several events use moves them together. */
export function uncertainties(
  forest: Forest,
  option: Option,
  tops: Quantified[],
  seed: string,
): (TreeUncertainty | string | undefined)[] {
  if (!option.parameters.some(({ uncertainty }) => uncertainty)) return [];
  const { document, model } = option;
  const { uncertain, entries } = reachOf(option);
  if (uncertain.length === 0) return [];
  const size = sum(model.faultTrees.map(({ events }) => events.length)) + model.items.length;
  const cost =
    sum(tops.map(({ diagram }) => 4 * diagram.count)) + size * (1000 + entries.length) + 5000 * entries.length;
  // A chain is solved afresh for each draw.
  const chained = new Set(
    model.faultTrees.flatMap(({ events }) => events.flatMap(({ markovChain }) => markovChain ?? [])),
  );
  const ofChains = sum(
    model.markovChains.filter(({ id }) => chained.has(id)).map(({ states }) => 3e6 + 30 * pow(states.length, 3)),
  );
  const count = Math.min(MOST_SAMPLES, Math.floor(OPERATIONS / (cost + ofChains)));
  if (count < FEWEST_SAMPLES)
    return tops.map(() => "The parameters' uncertainty was left out: the trees are too large to sample.");

  const columns = uncertain.map(({ id, uncertainty, value }) => {
    const law = timeDistribution(uncertainty ?? { type: "fixed", value });
    return slices(count, `${seed}/${id}`).map((share) => law.quantile(share));
  });
  const columnOf = new Map(uncertain.map(({ id }, index) => [id, columns[index]]));
  const readers = entries.map((steps) => {
    const path = formatPath(["model", ...steps]);
    return { steps, spec: specAt(document, path), raw: getAt(document, path) };
  });
  const samples = tops.map((): number[] => []);
  for (let sample = 0; sample < count; sample++) {
    const parameters = document.parameters?.map((entry) => ({
      ...entry,
      value: columnOf.get(String(entry.id))?.[sample] ?? entry.value,
    }));
    const values = parameterValues({ parameters });
    const read = readers.map(({ spec, raw }) => spec && readValue(spec, raw as Json, values));
    if (read.includes(undefined)) continue;
    try {
      const varied = readers.reduce((whole, { steps }, index) => replaced(whole, steps, read[index]) as Model, model);
      const catalogue = new Catalogue(varied, withGeneratedTrees(varied));
      const moments = tops.map(({ events }) => new Moment(forest, events, catalogue).at(catalogue.horizon));
      for (const [index, top] of tops.entries()) samples[index].push(top.evaluate(moments[index]).probability);
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
    }
  }
  return samples.map((values) => {
    const { length } = values.sort((a, b) => a - b);
    if (length < count / 2) return "The parameters' uncertainty was left out: most draws give an impossible value.";
    if (values[0] === values[length - 1]) return undefined;
    const mean = sum(values) / length;
    const error = Math.sqrt(sum(values.map((value) => square(value - mean))) / (length - 1) / length);
    const [p05, p50, p95] = [0.05, 0.5, 0.95].map((share) => values[Math.floor(share * length)]);
    return {
      parameters: uncertain.map(({ id }) => id),
      samples: length,
      rejected: count - length,
      mean: { value: mean, error },
      p05,
      p50,
      p95,
    };
  });
}
