import { type GraphQLInputType, type GraphQLResolveInfo, getNamedType, isInputObjectType } from "graphql";
import { invalid, isStorable } from "../common/refusal";

function check(name: string, value: unknown, inputType: GraphQLInputType): void {
  const type = getNamedType(inputType);
  if (value === null || value === undefined || type.name === "JSON") return;
  if (Array.isArray(value)) {
    for (const entry of value) check(name, entry, type);
  } else if (isInputObjectType(type)) {
    for (const field of Object.values(type.getFields())) check(field.name, Reflect.get(value, field.name), field.type);
  } else if (typeof value === "string" && !isStorable(value)) {
    throw invalid(name, `The ${name} contains a NUL or a broken Unicode character, which cannot be stored.`);
  }
}

/** Refuses text that Postgres cannot hold, in any argument. JSON is stored escaped, so it may hold anything. */
export function checkText(args: object, info: GraphQLResolveInfo): void {
  for (const { name, type } of info.parentType.getFields()[info.fieldName]?.args ?? []) {
    check(name, Reflect.get(args, name), type);
  }
}
