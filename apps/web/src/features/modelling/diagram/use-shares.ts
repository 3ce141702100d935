import type { Explanation, SolveSettings } from "@meantime/solver";
import { useMemo } from "react";
import { usePreview } from "../../../preview";
import { useStudy } from "../../../study";
import type { Hierarchy } from "../items/hierarchy";

/** Only a simulation says which item the lost work is due to. */
const SETTINGS: SolveSettings = { method: "simulation", cutSets: false };

/** Each item's share of the lost production, with its parts, in the model that is shown. Undefined while that cannot be solved, and empty if nothing was lost. */
export function useShares(hierarchy: Hierarchy): ReadonlyMap<string, number> | undefined {
  const { format, parameters, model } = useStudy().document;
  const study = useMemo(() => ({ format, parameters, model }), [format, parameters, model]);
  const { result, problem } = usePreview(study, SETTINGS);
  const explanation = problem ? undefined : result?.options[0].work?.explanation;
  return useMemo(() => {
    if (!explanation) return undefined;
    const lossOf = (share: Pick<Explanation, "lostHours" | "lostProduction">): number =>
      (share.lostProduction ?? share.lostHours).value;
    const total = lossOf(explanation);
    const shares = new Map<string, number>();
    for (const item of total > 0 ? explanation.items : []) {
      for (const holder of hierarchy.lineage(item.id))
        shares.set(holder, (shares.get(holder) ?? 0) + lossOf(item) / total);
    }
    return shares;
  }, [explanation, hierarchy]);
}
