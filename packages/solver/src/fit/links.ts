import {
  type Distribution,
  type FitProvenance,
  formatPath,
  type Item,
  type Mode,
  type Option,
  parameterUses,
} from "@meantime/model";
import { checkFailures, type FailureCheck } from "./drift";
import { historyOf } from "./history";
import { type FieldRecords, HOUR_MS, type Selection } from "./records";

/** A distribution in a study, and the field data that can confirm or contradict it. */
export interface Link {
  /** Of the item's or the mode's life, rate or repair. */
  path: string;
  item: string;
  of: "life" | "repair";
  distribution: Distribution;
  /** The parameters that it is made of. */
  parameters: string[];
  selection: Selection;
  /** Set if it was fitted: only what came later can test it. */
  fit?: FitProvenance;
}

const timeOf = (text: string | undefined): number | undefined =>
  text === undefined || Number.isNaN(Date.parse(text)) ? undefined : Date.parse(text);

function ownSelection({ externalId, assetClass, recordedAs }: Item): Selection | undefined {
  if (externalId !== undefined) return { asset: externalId, mode: recordedAs };
  return assetClass === undefined ? undefined : { assetClass, mode: recordedAs };
}

/** The distributions that were fitted to field data, or whose items name an asset or a class. */
export function linksOf({ model, parameters, document }: Option): Link[] {
  const fits = new Map(parameters.map(({ id, fit }) => [id, fit]));
  const used = new Map<string, string[]>();
  for (const [id, paths] of parameterUses(document)) {
    for (const path of paths) {
      const owner = /^\/model\/items\/[^/]+(\/modes\/[^/]+)?\/(life|rate|repair)(?=\/|$)/.exec(path)?.[0];
      if (owner) used.set(owner, [...new Set([...(used.get(owner) ?? []), id])]);
    }
  }
  const link = (
    item: Item,
    steps: string[],
    distribution: Distribution | undefined,
    own: Selection | undefined,
  ): Link[] => {
    const path = formatPath(["model", "items", item.id, ...steps]);
    const ids = used.get(path) ?? [];
    const fit = ids.map((id) => fits.get(id)).find((one) => one && one.file === undefined);
    const { assetClass, asset, mode, preventiveRenews, repairRenewsAll } = fit ?? {};
    const selection = fit ? { assetClass, asset, mode, preventiveRenews, repairRenewsAll } : own;
    if (!distribution || !selection) return [];
    return [
      {
        path,
        item: item.id,
        of: steps.at(-1) === "repair" ? "repair" : "life",
        distribution,
        parameters: ids,
        selection,
        fit,
      },
    ];
  };
  const lifeLink = (item: Item, steps: string[], { life, rate }: Item | Mode, own: Selection | undefined): Link[] =>
    link(
      item,
      [...steps, life ? "life" : "rate"],
      life ?? (rate === undefined ? undefined : { type: "exponential", rate }),
      own,
    );
  return model.items.flatMap((item) => {
    const own = ownSelection(item);
    // A mode has no name in the work orders until a fit gives it one, and several copies fail more often than one.
    const ofModes = item.modes.flatMap((mode) => lifeLink(item, ["modes", mode.id], mode, undefined));
    return [
      ...lifeLink(item, [], item, item.quantity === 1 ? own : undefined),
      ...ofModes,
      ...link(item, ["repair"], item.repair, undefined),
    ];
  });
}

/** Tests a link against the records that came after its fit, and after `since`. A repair is a life that ends in a finish. */
export function checkLink(
  records: FieldRecords,
  { of, distribution, selection, fit }: Link,
  since = -Infinity,
): FailureCheck {
  const start = Math.max(since, timeOf(fit?.until) ?? -Infinity);
  const basis = fit?.failures || Infinity;
  if (of === "life") return checkFailures(distribution, historyOf(records, selection).runs, start, basis);
  const { repairHours } = historyOf(records, { ...selection, from: start === -Infinity ? undefined : start + 1 });
  const repairs = repairHours.map((hours) => ({
    from: 0,
    until: hours * HOUR_MS,
    end: "failure" as const,
    fromNew: true,
  }));
  return checkFailures(distribution, repairs, -Infinity, basis);
}
