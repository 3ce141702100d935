import { type Block, compareText, formatPath, HOURS, itemsIn, type Model, StudyError } from "@meantime/model";
import { log1p } from "../../math/elementary";
import { Assemblies, byId, seriesOf } from "./assemblies";
import { gatesIn, type Node, type System, unitsIn } from "./system";

/** Whether the model asks for expected work. */
export function hasWork({ horizon, structure, items }: Model): boolean {
  const timed = items.some(({ life, repair, modes }) => life || repair || modes.some((mode) => mode.life));
  return horizon !== undefined && (structure !== undefined || timed);
}

/** Whether the model plainly asks for expected work, but gives no period for it. */
export function lacksHorizon({ horizon, structure, items }: Model): boolean {
  return horizon === undefined && (structure !== undefined || items.some(({ repair }) => repair));
}

function signature(block: Block): string {
  return `${itemsIn(block).sort(compareText).join("\n")}\n${block.type}${block.type === "item" ? "" : block.need}`;
}

function nodeOf(block: Block, copiesOf: Map<string, Node[]>): Node {
  if (block.type === "item") {
    const copies = copiesOf.get(block.id) ?? [];
    return copies.length === 1 ? copies[0] : seriesOf(copies);
  }
  if (block.type === "standby")
    return { ...block, of: block.of.map((member) => nodeOf(member, copiesOf)), capacity: 1 };
  const of = block.of
    .map((part) => ({ part, order: signature(part) }))
    .sort((a, b) => compareText(a.order, b.order))
    .map(({ part }) => nodeOf(part, copiesOf));
  return { ...seriesOf(of), type: block.type === "series" ? "series" : "vote", need: block.need };
}

export function buildSystem(model: Model): System {
  const assemblies = new Assemblies(model);
  const { items, causes, units, copiesOf, mistakes, warnings } = assemblies;
  const unitsOf = (ids: string[]): number[] =>
    [...new Set(ids.flatMap((id) => copiesOf.get(id) ?? []).flatMap(unitsIn))].sort((a, b) => a - b);
  const top = model.structure
    ? nodeOf(model.structure, copiesOf)
    : seriesOf(assemblies.topLevel.flatMap(({ id }) => copiesOf.get(id) ?? []));
  const root = typeof top === "number" ? seriesOf([top]) : top;

  const groups = byId(model.groups).map(({ id, items: ids }) => ({ id, units: unitsOf(ids) }));
  const grouped = new Set<number>();
  for (const group of groups) {
    const twice = group.units.find((unit) => grouped.has(unit));
    if (twice !== undefined) {
      const message = `"${units[twice].item.id}" is in another group too, through its assembly.`;
      mistakes.push({
        path: formatPath(["model", "groups", group.id]),
        message,
        fix: "Keep it in one group, or join the two.",
      });
    }
    for (const unit of group.units) grouped.add(unit);
  }
  if (mistakes.length > 0) throw new StudyError(mistakes);

  const shocks = byId(model.shocks).map((shock) => ({ ...shock, units: unitsOf(shock.items) }));
  for (const unit of shocks.flatMap((shock) => shock.units))
    units[unit].shock = assemblies.causeOf(units[unit].item, "shock");
  for (const unit of gatesIn(root)
    .filter(({ startFailure }) => startFailure > 0)
    .flatMap(unitsIn)) {
    units[unit].start = assemblies.causeOf(units[unit].item, "start");
  }

  const inStructure = new Set(unitsIn(root));
  const outside = units.filter((_, unit) => !inStructure.has(unit) && !grouped.has(unit));
  if (outside.length > 0) {
    const others = outside.length > 1 ? ` and ${outside.length - 1} more are` : " is";
    warnings.push(
      `"${outside[0].key}"${others} not in the structure, so never stop${outside.length > 1 ? "" : "s"} the system.`,
    );
  }
  const unseen = units.find(({ item }) => item.hidden && !item.inspection);
  if (unseen)
    warnings.push(`The failure of "${unseen.item.id}" is hidden and nothing inspects it, so it is never found.`);

  const { discountRate, inflation } = model.economics;
  const discount = (log1p(discountRate) - log1p(inflation)) / HOURS.year;
  return { model, horizon: model.horizon ?? 0, items, causes, units, root, groups, shocks, discount, warnings };
}
