import { getNamedType, isLeafType, isObjectType, isRequiredArgument } from "graphql";
import type { Samples } from "./access";

/** Those of every subject. */
export const samples: Samples = Object.assign(
  {},
  ...Object.values(import.meta.glob("../**/testing/access-samples.ts", { eager: true, import: "samples" })),
);

/** Every field that needs no arguments and has no rule of its own, so that each resolver is tried too. */
export function everything(type, depth: number): string {
  const named = getNamedType(type);
  if (!isObjectType(named)) return isLeafType(named) ? "" : "__typename";
  const fields = Object.values(named.getFields()).flatMap((field) => {
    if (field.extensions.access || field.args.some(isRequiredArgument) || field.name === "edges") return [];
    if (isLeafType(getNamedType(field.type))) return [field.name];
    const left = field.name === "nodes" ? depth : depth - 1;
    return left < 0 ? [] : [`${field.name} { ${everything(field.type, left)} }`];
  });
  return fields.join(" ") || "__typename";
}
