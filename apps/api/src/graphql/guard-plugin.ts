import type { PothosOutputFieldConfig, SchemaTypes, TypeParam } from "@pothos/core";
import { BasePlugin, type FieldNullability, type InputFieldMap, type InputShapeFromFields } from "@pothos/core";
import { GraphQLError, type GraphQLFieldResolver, type GraphQLResolveInfo } from "graphql";
import { accessTopic, authenticate } from "../access/principal";
import { type Access, AccessError, authorize } from "../access/rules";
import { stayHere } from "../common/heavy-work";
import { Refusal } from "../common/refusal";
import { type Context, principalOf } from "./context";
import { checkText } from "./text-arguments";

declare global {
  export namespace PothosSchemaTypes {
    export interface Plugins<Types extends SchemaTypes> {
      guard: GuardPlugin<Types>;
    }
    export interface FieldOptions<
      Types extends SchemaTypes,
      ParentShape,
      Type extends TypeParam<Types>,
      Nullable extends FieldNullability<Type>,
      Args extends InputFieldMap,
      ResolveShape,
      ResolveReturnShape,
    > {
      /** A query, mutation or subscription without one is denied. Other fields are open to whoever reached their parent. */
      access?: Access<InputShapeFromFields<Args>, ParentShape>;
    }
  }
}

type AnyAccess = Access<object, unknown>;
type Resolver<Types extends SchemaTypes> = GraphQLFieldResolver<unknown, Types["Context"], object>;

function accessOf<Types extends SchemaTypes>(field: PothosOutputFieldConfig<Types>): AnyAccess | undefined {
  return (field.pothosOptions as { access?: AnyAccess }).access;
}

/** Outside a mutation there is no payload to carry a refusal. */
function asGraphQLError(error: unknown): unknown {
  return error instanceof Refusal ? new GraphQLError(error.message, { extensions: { code: error.code } }) : error;
}

/** Checks the credential and the rule again before every event, and as soon as the user's rights change. */
function whileAllowed(
  source: AsyncIterable<unknown>,
  context: Context,
  check: () => Promise<unknown>,
): AsyncIterable<unknown> {
  const { closing, services } = context;
  const recheck = async (): Promise<void> => {
    context.principal = await authenticate(services, context.request);
    await check();
  };
  const stop = services.bus.listen(accessTopic(principalOf(context).user.id), () => {
    recheck().catch(() => closing.abort());
  });
  if (closing.signal.aborted) stop();
  closing.signal.addEventListener("abort", stop);
  return (async function* (): AsyncGenerator<unknown> {
    try {
      for await (const event of source) {
        await recheck();
        yield event;
      }
    } catch (error) {
      if (!closing.signal.aborted && !(error instanceof AccessError)) throw error;
    }
  })();
}

/** Stands before every resolver: checks text arguments, enforces `access`, and turns a refusal into its typed result. */
export class GuardPlugin<Types extends SchemaTypes> extends BasePlugin<Types> {
  override onOutputFieldConfig(field: PothosOutputFieldConfig<Types>): PothosOutputFieldConfig<Types> {
    return { ...field, extensions: { ...field.extensions, access: accessOf(field) } };
  }

  override wrapResolve(resolve: Resolver<Types>, field: PothosOutputFieldConfig<Types>): Resolver<Types> {
    const access = accessOf(field);
    const guarded = access !== undefined || field.parentType === "Query" || field.parentType === "Mutation";
    if (field.parentType === "Subscription" || (!guarded && Object.keys(field.args).length === 0)) return resolve;
    return async (
      parent: unknown,
      args: object,
      given: Types["Context"],
      info: GraphQLResolveInfo,
    ): Promise<unknown> => {
      const context = given as Context;
      try {
        checkText(args, info);
        const workspaceId = guarded
          ? await authorize(context.load, context.principal, access, args, parent)
          : undefined;
        if (field.parentType !== "Mutation") return await resolve(parent, args, given, info);
        context.workspaceId = workspaceId;
        // Outside a workspace, a mutation writes without `mutate`, which would see to this.
        if (workspaceId === undefined) stayHere();
        return await resolve(parent, args, given, info);
      } catch (error) {
        if (error instanceof Refusal && field.parentType === "Mutation")
          return { error: { ...error, message: error.message } };
        throw asGraphQLError(error);
      }
    };
  }

  override wrapSubscribe(
    subscribe: Resolver<Types> | undefined,
    field: PothosOutputFieldConfig<Types>,
  ): Resolver<Types> | undefined {
    if (!subscribe) return undefined;
    return async (
      parent: unknown,
      args: object,
      given: Types["Context"],
      info: GraphQLResolveInfo,
    ): Promise<unknown> => {
      const context = given as Context;
      const check = (): Promise<unknown> => authorize(context.load, context.principal, accessOf(field), args, parent);
      try {
        checkText(args, info);
        await check();
        return whileAllowed((await subscribe(parent, args, given, info)) as AsyncIterable<unknown>, context, check);
      } catch (error) {
        throw asGraphQLError(error);
      }
    };
  }
}
