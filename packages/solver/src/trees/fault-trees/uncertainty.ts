import {
  compareText,
  formatPath,
  getAt,
  isWithin,
  type Json,
  type Model,
  type Option,
  OptionDraws,
  parameterUses,
  parameterValues,
  parsePath,
  readValue,
  type StudyDocument,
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

/**
 * The parameters that are uncertain at some stage of the option's changes, and the entries that read them then,
 * directly or through another parameter. A change that scales such an entry leaves no name in it.
 */
function reachOf(documents: StudyDocument[]): { reaching: Set<string>; entries: string[][] } {
  const entries = new Map<string, string[]>();
  const reaching = new Set<string>();
  const uses = documents.map(parameterUses);
  const visited = new Map<string, boolean>();
  const reaches = (id: string): boolean => {
    const known = visited.get(id);
    if (known !== undefined) return known;
    visited.set(id, false);
    const found = uses
      .flatMap((paths) => paths.get(id) ?? [])
      .map((path) => {
        const [root, ...steps] = parsePath(path);
        if (root === "parameters") return steps[1] === "value" && reaches(steps[0]);
        if (root !== "model" || !KEYS.includes(steps[0])) return false;
        const entry = steps.slice(0, steps[0] === "faultTrees" ? 4 : 2);
        entries.set(formatPath(entry), entry);
        return true;
      })
      .includes(true);
    visited.set(id, found);
    return found;
  };
  for (const { id, uncertainty } of documents.flatMap(({ parameters = [] }) => parameters))
    if (uncertainty !== undefined && reaches(String(id))) reaching.add(String(id));
  return { reaching, entries: [...entries.values()] };
}

function spreadOf(values: number[], parameters: string[], drawn: number): TreeUncertainty | string {
  const { length } = values.sort((a, b) => a - b);
  if (length < drawn / 2) return "The parameters' uncertainty was left out: most draws give an impossible value.";
  const mean = values[0] === values[length - 1] ? values[0] : sum(values) / length;
  const error = Math.sqrt(sum(values.map((value) => square(value - mean))) / (length - 1) / length);
  const percentile = (share: number): number => values[Math.floor(share * length)];
  return {
    parameters,
    samples: length,
    rejected: drawn - length,
    mean: { value: mean, error },
    p05: percentile(0.05),
    p50: percentile(0.5),
    p95: percentile(0.95),
  };
}

/**
 * Latin hypercube sampling (McKay, Beckman and Conover, 1979) of the parameters, once for all trees. A parameter that
 * several events use moves them together, and every option sees the same draws. A tree that no draw moves has a spread
 * of no width, so that a limit on a percentile can be judged in every option. A string says why there is no spread.
 */
export function uncertainties(
  forest: Forest,
  option: Option,
  tops: Quantified[],
  seed: string,
): (TreeUncertainty | string)[] {
  const { document, model, origin } = option;
  if (![document, origin.document].some(({ parameters }) => parameters?.some(({ uncertainty }) => uncertainty)))
    return [];
  const draws = new OptionDraws(option);
  const { reaching, entries: everReading } = reachOf(draws.documents);
  if (reaching.size === 0) return [];
  const entries = everReading.filter((steps) => getAt(document, formatPath(["model", ...steps])) !== undefined);
  const uncertain = option.parameters
    .filter(({ id, uncertainty }) => uncertainty && reaching.has(id))
    .sort((a, b) => compareText(a.id, b.id));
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
  const ofModules = sum([...new Set(tops.flatMap(({ modules }) => modules))].map(({ drawCost }) => drawCost));
  const count = Math.min(MOST_SAMPLES, Math.floor(OPERATIONS / (cost + ofChains + ofModules)));
  if (count < FEWEST_SAMPLES)
    return tops.map(() => "The parameters' uncertainty was left out: the trees are too large to sample.");

  const columns = uncertain.map(({ id, uncertainty, value }) => {
    const law = timeDistribution(uncertainty ?? { type: "fixed", value });
    return slices(count, `${seed}/${id}`).map((share) => law.quantile(share));
  });
  const readers = entries.map((steps) => {
    const path = formatPath(["model", ...steps]);
    return { steps, path, spec: specAt(document, path), raw: getAt(document, path) };
  });
  // Only an option that scales the model itself writes drawn values into its entries.
  const rewrites = origin.changes.some(({ scale }) => scale.some(([path]) => !isWithin(path, "/parameters")));
  const samples = tops.map((): number[] => []);
  for (let sample = 0; sample < count; sample++) {
    const drawn = draws.documentWith(new Map(uncertain.map(({ id }, index) => [id, columns[index][sample]])));
    const values = parameterValues(drawn);
    const read = readers.map(
      ({ path, spec, raw }) => spec && readValue(spec, (rewrites ? getAt(drawn, path) : raw) as Json, values),
    );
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
  const parameters = uncertain.map(({ id }) => id);
  return samples.map((values) => spreadOf(values, parameters, count));
}
