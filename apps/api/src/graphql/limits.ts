import { maxDepthRule } from "@escape.tech/graphql-armor-max-depth";
import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  getOperationAST,
  getVariableValues,
  isListType,
  Kind,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  type ValidationRule,
  validate,
} from "graphql";
import { type ComplexityEstimator, getComplexity } from "graphql-query-complexity/cjs";
import { AccessError, notSignedIn } from "../access/rules";
import { DEFAULT_PAGE } from "./connection";

export const TOKEN_LIMIT = 5000;
const DEPTH_LIMIT = 20;
const COST_LIMIT = 100_000;
/** What a list that is not paged is assumed to hold. */
const LIST_LENGTH = 10;
/** A JSON field may be a whole study or result. */
const JSON_COST = 20;
const INTROSPECTION = [SchemaMetaFieldDef.name, TypeMetaFieldDef.name];

interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

function tooLarge(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: "QUERY_TOO_LARGE", http: { status: 400 } } });
}

/** About one for each value that a field could return. */
const valuesReturned: ComplexityEstimator = ({ type, field, args, childComplexity }) => {
  if (INTROSPECTION.includes(field.name)) return 1;
  let rows = 1;
  if (field.args.some(({ name }) => name === "first")) rows = Math.max(1, args.first ?? DEFAULT_PAGE);
  else if (isListType(getNullableType(field.type)) && !type.name.endsWith("Connection")) rows = LIST_LENGTH;
  return (getNamedType(field.type).name.endsWith("JSON") ? JSON_COST : 1) + rows * childComplexity;
};

const refuseIntrospection: ComplexityEstimator = ({ field }) => {
  if (INTROSPECTION.includes(field.name)) throw notSignedIn();
};

const depthRule = maxDepthRule({
  n: DEPTH_LIMIT,
  flattenFragments: true,
  ignoreIntrospection: false,
  onReject: [
    () => {
      throw tooLarge(`The query is more than ${DEPTH_LIMIT} levels deep, which is the limit.`);
    },
  ],
}) as ValidationRule;

/** A client sends the same few documents again and again, and Apollo keeps them parsed. */
const shallow = new WeakSet<DocumentNode>();

/** Refuses a valid operation that is too deep or too costly, and introspection by a stranger. */
export function checkOperation({ schema, document, operationName, variables }: Operation, signedIn: boolean): void {
  const operation = getOperationAST(document, operationName);
  if (!operation) return;
  if (!shallow.has(document)) validate(schema, document, [depthRule]);
  shallow.add(document);
  const fragments = document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  let cost = 0;
  try {
    cost = getComplexity({
      schema,
      query: { ...document, definitions: [operation, ...fragments] },
      variables: variables ?? {},
      estimators: signedIn ? [valuesReturned] : [refuseIntrospection, valuesReturned],
    });
  } catch (error) {
    // The execution refuses wrong variables, with the code that clients know.
    if (getVariableValues(schema, operation.variableDefinitions ?? [], variables ?? {}).errors) return;
    if (error instanceof AccessError || (error instanceof GraphQLError && error.nodes)) throw error;
    // The library gives up on fragments that multiply.
    throw tooLarge("The query could return too many values, since its fragments spread to over 10,000 fields.");
  }
  if (cost > COST_LIMIT) {
    throw tooLarge(
      `The query could return ${cost} values; the limit is ${COST_LIMIT}. Ask for smaller pages with \`first\`.`,
    );
  }
}
