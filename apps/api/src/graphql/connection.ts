import type { ObjectRef } from "@pothos/core";
import { invalid, isStorable, wholeNumber } from "../common/refusal";
import { type ModelName, type Row, type Transaction, table, type Where } from "../database/client";
import { builder, type Types } from "./builder";

export const DEFAULT_PAGE = 50;
const LARGEST_PAGE = 500;

export interface PageArgs {
  first?: number | null;
  after?: string | null;
}

interface Edge<Node> {
  cursor: string;
  node: Node;
}

export interface Page<Node> {
  edges: Edge<Node>[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
  count(): Promise<number>;
}

const PageInfo = builder.objectRef<Page<unknown>>("PageInfo").implement({
  description: "Where a page stands in its list.",
  fields: (t) => ({
    hasNextPage: t.exposeBoolean("hasNextPage", { description: "Whether more follow." }),
    hasPreviousPage: t.exposeBoolean("hasPreviousPage", { description: "Whether it was asked for with `after`." }),
    startCursor: t.string({
      nullable: true,
      description: "The first cursor.",
      resolve: (page) => page.edges[0]?.cursor,
    }),
    endCursor: t.string({
      nullable: true,
      description: "The last cursor: pass it as `after` for the next page.",
      resolve: (page) => page.edges.at(-1)?.cursor,
    }),
  }),
});

/** The Relay connection type of a model. Call it once for each. */
export function connectionOf<Model extends ModelName>(model: Model): ObjectRef<Types, Page<Row<Model>>> {
  const type: ModelName = model;
  const edge = builder.objectRef<Edge<Row<ModelName>>>(`${model}Edge`).implement({
    description: "An entry of a list, with its place.",
    fields: (t) => ({
      cursor: t.exposeString("cursor", { description: "Its place, for `after`." }),
      node: t.field({ type, description: "The entry.", resolve: ({ node }) => node }),
    }),
  });
  const connection = builder.objectRef<Page<Row<Model>>>(`${model}Connection`);
  connection.implement({
    description: "One page of a list.",
    fields: (t) => ({
      edges: t.field({
        type: [edge],
        description: "The entries with their cursors.",
        resolve: (page): Edge<Row<ModelName>>[] => page.edges,
      }),
      nodes: t.field({
        type: [type],
        description: "The entries.",
        resolve: (page) => page.edges.map(({ node }): Row<ModelName> => node),
      }),
      pageInfo: t.field({ type: PageInfo, description: "Where this page stands.", resolve: (page) => page }),
      totalCount: t.int({ description: "The length of the whole list.", resolve: (page) => page.count() }),
    }),
  });
  return connection;
}

export const pageArgs = builder.args((t) => ({
  first: t.int({ description: `How many to return: ${DEFAULT_PAGE} by default, ${LARGEST_PAGE} at most.` }),
  after: t.string({ description: "The cursor after which to start." }),
}));

function readCursor(cursor: string, column: string): [value: string | number, id: string] {
  try {
    const text = Buffer.from(cursor, "base64url").toString();
    const [name, value, id] = JSON.parse(text) as [string, string | number, string];
    if (name === column && typeof value !== "object" && isStorable(value + id.trim())) return [value, id];
  } catch {
    // Reported below.
  }
  throw invalid("after", "`after` is not a cursor of this list.");
}

export type Order<Model extends ModelName> = [column: keyof Row<Model> & string, direction: "asc" | "desc"];

export function pageSize({ first }: PageArgs): number {
  return wholeNumber("first", first ?? DEFAULT_PAGE, 0, LARGEST_PAGE);
}

export function pageOf<Model extends ModelName>(
  rows: Row<Model>[],
  model: Model,
  column: Order<Model>[0],
  place: Omit<Page<Row<Model>>, "edges">,
): Page<Row<Model>> {
  const cursorOf = (row: Row<Model>): string =>
    Buffer.from(JSON.stringify([`${model}.${column}`, row[column], Reflect.get(row, "id")])).toString("base64url");
  return { edges: rows.map((node) => ({ node, cursor: cursorOf(node) })), ...place };
}

/** Pages by a column that is never null, so that rows added meanwhile neither repeat nor hide others. */
export async function paginate<Model extends ModelName>(
  db: Transaction,
  model: Model,
  where: Where<Model>,
  [column, direction]: Order<Model>,
  args: PageArgs,
): Promise<Page<Row<Model>>> {
  const first = pageSize(args);
  const conditions: object[] = [where];
  if (args.after) {
    const [value, id] = readCursor(args.after, `${model}.${column}`);
    const beyond = direction === "asc" ? "gt" : "lt";
    conditions.push({
      OR: [{ [column]: { [beyond]: value } }, { AND: [{ [column]: value }, { id: { [beyond]: id } }] }],
    });
  }
  const rows = await table(db, model).findMany({
    where: { AND: conditions },
    orderBy: [{ [column]: direction }, { id: direction }],
    take: first + 1,
  });
  return pageOf(rows.slice(0, first), model, column, {
    hasNextPage: rows.length > first,
    hasPreviousPage: Boolean(args.after),
    count: () => table(db, model).count({ where }),
  });
}
