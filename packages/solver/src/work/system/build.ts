import { formatPath, HOURS, type Model, StudyError, structuresOf } from "@meantime/model";
import { log1p } from "../../math/elementary";
import { isSafetyDevice, withTripRates } from "../../safety/trip-items";
import { Assemblies, byId } from "./assemblies";
import { diagramOf } from "./diagram";
import { causeOf, gatesIn, type System, unitsIn } from "./system";

/** Whether the model asks for expected work. */
export function hasWork(model: Model): boolean {
  const hasLives = model.items.some(({ life, modes }) => life || modes.some((mode) => mode.life));
  return model.horizon !== undefined && (hasLives || isRun(model));
}

/** Whether the model says how its items are combined or maintained. */
function isRun(model: Model): boolean {
  const isMaintained = model.items.some(
    ({ repair, tasks, modes }) =>
      repair || tasks.length > 0 || modes.some((mode) => mode.repair || mode.derate !== undefined),
  );
  return isMaintained || model.shutdowns.length > 0 || structuresOf(model).length > 0;
}

/** Whether the model plainly asks for expected work, but gives no period for it. */
export function lacksHorizon(model: Model): boolean {
  return model.horizon === undefined && isRun(model);
}

export function buildSystem(given: Model): System {
  const model = withTripRates(given);
  const assemblies = new Assemblies(model);
  const { items, causes, units, copiesOf, mistakes, warnings } = assemblies;
  const unitsOf = (ids: string[]): number[] =>
    [...new Set(ids.flatMap((id) => copiesOf.get(id) ?? []).flatMap(unitsIn))].sort((a, b) => a - b);
  const { root, tanks, phaseOfSeason } = diagramOf(model, assemblies);

  const groups = byId(model.groups).map(({ id, items: ids }) => ({ id, units: unitsOf(ids) }));
  const grouped = new Set<number>();
  for (const group of groups) {
    const twice = group.units.find((unit) => grouped.has(unit));
    if (twice !== undefined) {
      const message = `"${units[twice].item.name ?? units[twice].item.id}" is in another group too, through its assembly.`;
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

  const shutdowns = byId(model.shutdowns).map((plan) => {
    const key = formatPath(["shutdowns", plan.id]);
    const cause = causeOf(causes.length, { kind: "shutdown", item: -1, key, modes: [], cost: plan.cost, plan });
    causes.push(cause);
    return { ...plan, units: unitsOf(plan.renews ?? []), cause };
  });

  const inStructure = new Set(unitsIn(root));
  const isDevice = isSafetyDevice(model);
  const outside = units.filter(({ item }, unit) => !inStructure.has(unit) && !grouped.has(unit) && !isDevice(item));
  if (outside.length > 0) {
    const others = outside.length > 1 ? ` and ${outside.length - 1} more are` : " is";
    warnings.push({
      code: "outside-the-structure",
      message: `"${outside[0].item.name ?? outside[0].key}"${others} not in the structure, so never stop${outside.length > 1 ? "" : "s"} the system.`,
    });
  }
  const unseen = units.find(({ item }) => item.hidden && !item.inspection);
  if (unseen)
    warnings.push({
      code: "never-found",
      message: `The failure of "${unseen.item.name ?? unseen.item.id}" is hidden and nothing inspects it, so it is never found.`,
    });

  const { discountRate, inflation } = model.economics;
  const discount = (log1p(discountRate) - log1p(inflation)) / HOURS.year;
  return {
    model,
    horizon: model.horizon ?? 0,
    items,
    causes,
    units,
    root,
    groups,
    shocks,
    shutdowns,
    tanks,
    phaseOfSeason,
    discount,
    warnings,
  };
}
