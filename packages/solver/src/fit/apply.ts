import {
  type FitProvenance,
  formatPath,
  getAt,
  isObject,
  type Json,
  type JsonObject,
  parameterUses,
  parsePath,
  removeAt,
  type StudyDocument,
  StudyError,
  setAt,
} from "@meantime/model";
import type { Fit, ParameterInterval } from "./likelihood";

const TARGET = /^\/model\/items\/[^/]+((\/modes\/[^/]+)?\/(life|rate)|\/repair)$/;
const UNITS: Record<string, string> = { rate: " /h", scale: " h", median: " h", mean: " h", sd: " h" };

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

function written({ id, value }: ParameterInterval): string | number {
  return UNITS[id] ? `${rounded(value, 6)}${UNITS[id]}` : rounded(value, 6);
}

/** What a fit was made from, in words. */
export function seriesName({
  assetClass,
  asset,
  mode,
}: {
  assetClass?: string | null;
  asset?: string | null;
  mode?: string | null;
}): string {
  return [asset ?? assetClass ?? "all assets", mode].filter((part) => part != null).join(", ");
}

function parametersOf(
  fit: Pick<Fit, "type" | "parameters" | "correlation">,
  provenance: FitProvenance,
  source: string,
): (JsonObject & { id: string })[] {
  const series = provenance.file?.replace(/\.\w+$/, "") ?? seriesName(provenance);
  const stem = `${series} ${provenance.of}`.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-/, "");
  const tied = Math.abs(fit.correlation ?? 0) > 0.5;
  return fit.parameters.map((parameter) => ({
    id: `${stem}-${parameter.id}`,
    name: `${series}: ${fit.type} ${provenance.of}, ${parameter.id}`,
    value: written(parameter),
    source,
    ...(parameter.logError && {
      uncertainty: { type: "lognormal", median: written(parameter), sigma: rounded(parameter.logError, 3) },
    }),
    ...(tied && {
      notes: `The two parameters' errors are correlated (${fit.correlation?.toFixed(2)}), which their separate uncertainties leave out.`,
    }),
    fit: Object.fromEntries(Object.entries(provenance).filter(([, value]) => value != null && value !== false)),
  }));
}

/** Two series whose names differ only in their signs must not overwrite each other. */
function freeId(document: StudyDocument, id: string, provenance: FitProvenance): string {
  const there = getAt(document, formatPath(["parameters", id]));
  const fit = isObject(there) && isObject(there.fit) ? there.fit : undefined;
  const same = (["of", "file", "assetClass", "asset", "mode"] as const).every(
    (key) => fit?.[key] === (provenance[key] ?? undefined),
  );
  return there === undefined || same ? id : freeId(document, `${id}-2`, provenance);
}

/**
 * A copy of the study in which each path, an item's life or repair or a mode's life, is the fit. Its values become
 * parameters, with their provenance and uncertainty. Those of an earlier fit go once nothing uses them.
 */
export function applyFit(
  study: StudyDocument,
  paths: readonly string[],
  fit: Pick<Fit, "type" | "parameters" | "correlation">,
  provenance: FitProvenance,
  source: string,
): StudyDocument {
  let document = study;
  const distribution: Record<string, Json> = { type: fit.type };
  for (const [index, parameter] of parametersOf(fit, provenance, source).entries()) {
    const id = freeId(document, parameter.id, provenance);
    document = setAt(document, formatPath(["parameters", id]), { ...parameter, id });
    distribution[fit.parameters[index].id] = `$${id}`;
  }
  for (const path of paths) {
    const owner = TARGET.test(path) ? formatPath(parsePath(path).slice(0, -1)) : undefined;
    if (
      owner === undefined ||
      path.endsWith("/repair") !== (provenance.of === "repair") ||
      getAt(document, owner) === undefined
    )
      throw new StudyError([{ path, message: `This is not the ${provenance.of} of an item in the study.` }]);
    // What was a constant rate stays one, since safety analyses and options may name it.
    const asRate =
      fit.type === "exponential" && provenance.of === "life" && getAt(document, `${owner}/rate`) !== undefined;
    const key = asRate ? "rate" : provenance.of;
    for (const rival of provenance.of === "life" ? ["life", "rate", "part", "share"] : []) {
      if (rival !== key && getAt(document, `${owner}/${rival}`) !== undefined)
        document = removeAt(document, `${owner}/${rival}`);
    }
    document = setAt(document, `${owner}/${key}`, asRate ? distribution.rate : distribution);
  }
  const before = parameterUses(study);
  const after = parameterUses(document);
  const named = JSON.stringify(document.optionSet ?? {});
  const isSpent = ({ id, fit: earlier }: JsonObject): boolean =>
    earlier !== undefined &&
    before.has(String(id)) &&
    !after.has(String(id)) &&
    !named.includes(formatPath(["parameters", String(id)]));
  return { ...document, parameters: document.parameters?.filter((parameter) => !isSpent(parameter)) };
}
