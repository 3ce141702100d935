import type { FieldRef } from "@pothos/core";
import type { Access, Target } from "../access/rules";
import type { ModelName, OwnedModel, Row } from "../database/client";
import type { Permission } from "../generated/enums";
import { builder, type Types } from "./builder";

type Fields<Parent> = PothosSchemaTypes.ObjectFieldBuilder<Types, Parent>;
type KeyOf<Parent, Value> = { [Key in keyof Parent]: Parent[Key] extends Value ? Key : never }[keyof Parent];

/** The row that one of the parent's columns points to. */
export function related<Parent>(
  t: Fields<Parent>,
  model: ModelName,
  column: KeyOf<Parent, string>,
  description: string,
): FieldRef<Types> {
  return t.field({ type: model, description, resolve: (row, _, { load }) => load.one(model, row[column] as string) });
}

export function optionalRelated<Parent>(
  t: Fields<Parent>,
  model: ModelName,
  column: KeyOf<Parent, string | null>,
  description: string,
): FieldRef<Types> {
  return t.field({
    type: model,
    nullable: true,
    description,
    resolve: (row, _, { load }) => load.optional(model, row[column] as string | null),
  });
}

/** The rows that point to the parent, oldest first. For lists that stay short; others are connections. */
export function children<Parent extends { id: string }, Model extends ModelName>(
  t: Fields<Parent>,
  model: Model,
  column: keyof Row<Model> & string,
  description: string,
): FieldRef<Types> {
  return t.field({
    type: [model as ModelName],
    description,
    resolve: (row, _, { load }): Promise<Row<ModelName>[]> => load.all(model, column, row.id),
  });
}

/** `id` and `createdAt`. */
export function identity<Parent extends { id: string; createdAt: Date }>(
  t: Fields<Parent>,
): Record<"id" | "createdAt", FieldRef<Types>> {
  return {
    id: t.id({ description: "Its id, which never changes.", resolve: (row) => row.id }),
    createdAt: t.field({ type: "DateTime", description: "When it was made.", resolve: (row) => row.createdAt }),
  };
}

export const idArgs = builder.args((t) => ({ id: t.id({ required: true, description: "Its id." }) }));

/** The query for one row by its id, open to those who can read its workspace. */
export function queryById(name: string, model: OwnedModel | "Workspace", description: string): void {
  builder.queryField(name, (t) =>
    t.field({
      type: model,
      nullable: true,
      description,
      args: idArgs,
      access: onRow("READ", model),
      resolve: (_, { id }, { load }) => load.one(model, id),
    }),
  );
}

/** The commonest access rule: a permission in the workspace of the row that the `id` argument names. */
export function onRow(needs: Permission, model: Target[0]): Access<{ id: string }, unknown> {
  return { needs, on: ({ id }) => [model, id] };
}
