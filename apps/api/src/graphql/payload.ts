import type { ObjectFieldsShape, ObjectRef } from "@pothos/core";
import { ERROR_CODES, type Refused, type StudyConflict, type StudyMistake } from "../common/refusal";
import type { ModelName, Row } from "../database/client";
import { builder, describedEnum, type Types } from "./builder";

const ErrorCode = describedEnum("ErrorCode", "The kinds of expected failure.", ERROR_CODES);

export const MistakeType = builder.objectRef<StudyMistake>("Mistake").implement({
  description: "Something wrong in a study.",
  fields: (t) => ({
    path: t.exposeString("path", { description: "Where it is, such as /model/items/pump/life." }),
    message: t.exposeString("message", { description: "What is wrong." }),
    fix: t.exposeString("fix", { nullable: true, description: "The likely fix." }),
  }),
});

export const ConflictType = builder.objectRef<StudyConflict>("Conflict").implement({
  description: "A field that two sides changed differently. A value is null on a side where the field is absent.",
  fields: (t) => ({
    path: t.exposeString("path", { description: "The field's path, by which a resolution names it." }),
    label: t.exposeString("label", { description: "The field in the model's own terms." }),
    base: t.expose("base", { type: "JSON", nullable: true, description: "The value that both sides started from." }),
    mine: t.expose("mine", { type: "JSON", nullable: true, description: "The value being brought in." }),
    theirs: t.expose("theirs", { type: "JSON", nullable: true, description: "The value that is there now." }),
  }),
});

const UserError = builder.objectRef<Refused>("UserError").implement({
  description: "Why a mutation changed nothing.",
  fields: (t) => ({
    code: t.expose("code", { type: ErrorCode, description: "The kind of failure." }),
    message: t.exposeString("message", { description: "The cause, for people." }),
    field: t.string({ nullable: true, description: "The argument at fault.", resolve: (error) => error.details.field }),
    mistakes: t.field({
      type: [MistakeType],
      description: "For INVALID_STUDY, every mistake.",
      resolve: (error) => error.details.mistakes ?? [],
    }),
    conflicts: t.field({
      type: [ConflictType],
      description: "For CONFLICT, the fields to settle.",
      resolve: (error) => error.details.conflicts ?? [],
    }),
    headRevisionId: t.id({
      nullable: true,
      description: "For CONFLICT, the revision that was merged against: send it back with the resolutions.",
      resolve: (error) => error.details.headRevisionId,
    }),
  }),
});

/** A mutation's result: the given fields, which must be nullable, and `error`. */
export function payload<Shape extends object>(
  name: string,
  fields: ObjectFieldsShape<Types, Partial<Shape>>,
): ObjectRef<Types, Partial<Shape>> {
  const type = builder.objectRef<Partial<Shape>>(`${name}Payload`);
  type.implement({ description: "A mutation's result, or its `error` and nothing else.", fields });
  builder.objectField(type, "error", (t) =>
    t.field({
      type: UserError,
      nullable: true,
      description: "Why nothing was changed; null on success.",
      resolve: (result) => (result as { error?: Refused }).error,
    }),
  );
  return type;
}

/** The payload that holds one row: `rowPayload("Project", "project")`. */
export function rowPayload<Model extends ModelName, Key extends string>(
  model: Model,
  key: Key,
): ObjectRef<Types, Partial<Record<Key, Row<Model>>>> {
  return payload<Record<Key, Row<Model>>>(model, (t) => ({
    [key]: t.field({
      type: model as ModelName,
      nullable: true,
      description: "It, as it is after the change.",
      resolve: (result) => result[key] as Row<ModelName> | undefined,
    }),
  }));
}

export const DONE = { done: true };

export const DonePayload = payload<typeof DONE>("Done", (t) => ({
  done: t.exposeBoolean("done", { nullable: true, description: "True on success." }),
}));
