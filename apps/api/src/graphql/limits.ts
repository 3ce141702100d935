import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  getOperationAST,
  isListType,
  isObjectType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from "graphql";
import { notSignedIn } from "../access/rules";
import { DEFAULT_PAGE } from "./connection";

export const TOKEN_LIMIT = 5000;
const DEPTH_LIMIT = 20;
const COST_LIMIT = 100_000;
/** What a list that is not paged is assumed to hold. */
const LIST_LENGTH = 10;
/** A JSON field may be a whole study or result. */
const JSON_COST = 20;

interface Size {
  depth: number;
  cost: number;
  introspects: boolean;
}

export interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

function measure({ schema, document, operationName, variables }: Operation): Size {
  const operation = getOperationAST(document, operationName);
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of document.definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  const defaults = (operation?.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const values = { ...Object.fromEntries(defaults), ...variables };
  // Fragments that each spread the next twice would otherwise take exponential time.
  const measured = new Map<SelectionSetNode, Size>();

  function ofField(node: FieldNode, parent: GraphQLNamedType | null | undefined): Size {
    const field = isObjectType(parent) ? parent.getFields()[node.name.value] : undefined;
    const type = field && getNamedType(field.type);
    const inner = ofSet(node.selectionSet, type);
    let times = 1;
    if (field?.args.some(({ name }) => name === "first")) {
      const given = node.arguments?.find(({ name }) => name.value === "first");
      const first = given && valueFromASTUntyped(given.value, values);
      times = typeof first === "number" ? Math.max(1, first) : DEFAULT_PAGE;
    } else if (field && isListType(getNullableType(field.type)) && !parent?.name.endsWith("Connection")) {
      times = LIST_LENGTH;
    }
    return {
      depth: inner.depth + 1,
      cost: (type?.name === "JSON" ? JSON_COST : 1) + times * inner.cost,
      introspects: inner.introspects || ["__schema", "__type"].includes(node.name.value),
    };
  }

  function ofSelection(node: SelectionNode, parent: GraphQLNamedType | null | undefined): Size {
    if (node.kind === Kind.FIELD) return ofField(node, parent);
    const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
    const condition = fragment?.typeCondition?.name.value;
    return ofSet(fragment?.selectionSet, condition ? schema.getType(condition) : parent);
  }

  function ofSet(set: SelectionSetNode | undefined, parent: GraphQLNamedType | null | undefined): Size {
    const total = { depth: 0, cost: 0, introspects: false };
    if (!set) return total;
    const known = measured.get(set);
    if (known) return known;
    measured.set(set, total);
    for (const { depth, cost, introspects } of set.selections.map((node) => ofSelection(node, parent))) {
      total.depth = Math.max(total.depth, depth);
      total.cost += cost;
      total.introspects ||= introspects;
    }
    return total;
  }

  return ofSet(operation?.selectionSet, operation && schema.getRootType(operation.operation));
}

/** Refuses a valid operation that is too deep or too costly, and introspection by a stranger. */
export function checkOperation(operation: Operation, signedIn: boolean): void {
  const { depth, cost, introspects } = measure(operation);
  if (!signedIn && introspects) throw notSignedIn();
  const extensions = { code: "QUERY_TOO_LARGE", http: { status: 400 } };
  if (depth > DEPTH_LIMIT) {
    throw new GraphQLError(`The query is ${depth} levels deep; the limit is ${DEPTH_LIMIT}.`, { extensions });
  }
  if (cost > COST_LIMIT) {
    throw new GraphQLError(
      `The query could return ${cost} values; the limit is ${COST_LIMIT}. Ask for smaller pages with \`first\`.`,
      { extensions },
    );
  }
}
