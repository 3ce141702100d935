import { type BasicEvent, compareText, type Distribution, type Item, type Mode, type Model } from "@meantime/model";
import { sum } from "../../math/sorted";
import { ownLife } from "../../safety/own-life";
import { classify } from "../../safety/rates/split";

export interface ItemRisk {
  life: Distribution;
  weight: number;
  age: number;
}

const byId = (a: { id: string }, b: { id: string }): number => compareText(a.id, b.id);

export function childrenByParent({ items }: Model): Map<string | undefined, Item[]> {
  const children = new Map<string | undefined, Item[]>();
  for (const item of items.toSorted(byId))
    if (!children.get(item.parent)?.push(item)) children.set(item.parent, [item]);
  return children;
}

function shareInClass(failures: BasicEvent["failures"], mode?: Mode): number {
  if (failures === undefined) return 1;
  const split = classify(1, mode?.effect, mode?.detected);
  if (failures === "safe") return split.safeDetected + split.safeUndetected;
  return failures === "dangerous" ? split.dangerousDetected + split.dangerousUndetected : split[failures];
}

/** The ways in which one copy of an item fails, its parts included, divided as in the roll-up of rates. */
export function itemRisks(
  item: Item,
  event: Pick<BasicEvent, "mode" | "failures">,
  model: Model,
  children: Map<string | undefined, Item[]>,
): ItemRisk[] {
  const { age } = item;
  const life = ownLife(item, model);
  const modes = item.modes.toSorted(byId);
  const shared = sum(modes.map(({ share }) => share ?? 0));
  const risks = modes.flatMap((mode): ItemRisk[] => {
    if (event.mode !== undefined && mode.id !== event.mode) return [];
    const weight = shareInClass(event.failures, mode);
    const own: Distribution | undefined =
      mode.rate === undefined ? mode.life : { type: "exponential", rate: mode.rate };
    if (own) return [{ life: own, weight, age }];
    return life && mode.share !== undefined ? [{ life, weight: (weight * mode.share) / Math.max(1, shared), age }] : [];
  });
  if (event.mode !== undefined) return risks;
  if (life && shared < 1 - 1e-12) risks.push({ life, weight: (1 - shared) * shareInClass(event.failures), age });
  return risks.concat(
    (children.get(item.id) ?? []).flatMap((child) =>
      itemRisks(child, event, model, children).map((risk) => ({
        ...risk,
        weight: risk.weight * child.quantity,
        age: risk.age || age,
      })),
    ),
  );
}
