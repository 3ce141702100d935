import type { JsonObject } from "@meantime/model";
import { type Definition, type Definitions, heading } from "./definitions";
import { type Formula, isPlain, isTime, type Values } from "./values";
import { attribute, booleanOf, type Element, misplaced, onlyChild, refuse } from "./xml";

const GROUP_MODELS = new Map([
  ["beta-factor", "beta"],
  ["MGL", "mgl"],
  ["alpha-factor", "alpha"],
  ["phi-factor", "phi"],
]);

/** The event's own keys where one of them says the same, so that it has a failure frequency; else the formula. */
function lawOf(formula: Formula): JsonObject {
  if (isPlain(formula)) return { probability: formula };
  const { op, of = [] } = formula;
  const given = of.slice(0, -1);
  if (!isTime(of.at(-1)) || !given.every(isPlain)) return { formula };
  const [a, b, c, d] = given;
  const repair = (rate: number): JsonObject => (rate > 0 ? { repairTime: 1 / rate } : {});
  if (op === "exponential") return { rate: a };
  if (op === "Weibull") return { life: { type: "weibull", scale: a, shape: b, location: c } };
  if (op === "GLM" && a === 0 && typeof c === "number" && c >= 0) return { rate: b, ...repair(c) };
  if (op === "periodic-test" && d === undefined) return { rate: a, testInterval: b, firstTest: c };
  if (op === "periodic-test" && typeof b === "number" && b > 0)
    return { rate: a, ...repair(b), testInterval: c, firstTest: d };
  return { formula };
}

function partOf(group: Definition, tag: string): Element {
  return (
    group.element.children.find((child) => child.tag === tag) ??
    refuse(group.element, `The group "${group.id}" has no <${tag}>.`)
  );
}

export function readEvent(definition: Definition, values: Values): JsonObject {
  const { id, kind, element, scope, group } = definition;
  const undeveloped = element.facts?.get("flavor") === "undeveloped";
  const head = undeveloped ? { ...heading(definition, "flavor"), undeveloped } : heading(definition);
  if (kind === "house-event") return { ...head, house: element.children.length > 0 && booleanOf(onlyChild(element)) };
  if (group)
    return { ...head, ...lawOf(values.formula(onlyChild(partOf(group, "distribution")), group.scope, group.id)) };
  if (element.children.length === 0) return { ...head, unquantified: true };
  return Object.assign(head, lawOf(values.formula(onlyChild(element), scope, id)));
}

export function readGroup(group: Definition, { events }: Definitions, values: Values): JsonObject {
  const { id, element, scope } = group;
  const written = attribute(element, "model");
  const model = GROUP_MODELS.get(written) ?? refuse(element, `The common-cause model "${written}" is not supported.`);
  const members = partOf(group, "members").children.map((member) => events.find(member, scope, "basic-event").id);
  const lowest = model === "beta" ? members.length : model === "mgl" ? 2 : 1;
  const byLevel = new Map<number, number | string>();
  let level = lowest - 1;
  const listed = element.children.filter(({ tag }) => tag !== "members" && tag !== "distribution");
  for (const factor of listed.flatMap((child) => (child.tag === "factors" ? child.children : [child]))) {
    if (factor.tag !== "factor") misplaced(factor);
    level = factor.attributes.level === undefined ? level + 1 : Number(factor.attributes.level);
    // Programs give the one beta factor as level 2 or as the size of the group.
    if (model === "beta" && level === 2) level = lowest;
    if (!Number.isInteger(level) || level < lowest || level > members.length || byLevel.has(level))
      refuse(
        factor,
        `The level ${level} is impossible or repeated in the group "${id}".`,
        `Give each of ${lowest} to ${members.length} once.`,
      );
    const formula = values.formula(onlyChild(factor), scope, id);
    byLevel.set(level, isPlain(formula) ? formula : values.constant(onlyChild(factor), scope));
  }
  const factors = Array.from(
    { length: Math.max(1, byLevel.size) },
    (_, index) =>
      byLevel.get(lowest + index) ?? refuse(element, `The group "${id}" has no factor for level ${lowest + index}.`),
  );
  return { ...heading(group), model, members, ...(model === "beta" ? { beta: factors[0] } : { factors }) };
}
