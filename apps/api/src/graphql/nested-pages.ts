import DataLoader from "dataloader";
import { type ModelName, type Row, table, type Where } from "../database/client";
import { type Order, type Page, type PageArgs, pageOf, pageSize, paginate } from "./connection";
import type { Context } from "./context";

const batches = new WeakMap<Context, Map<string, DataLoader<string, unknown>>>();

/**
 * `paginate` for a list that belongs to a row which may itself be in a list, such as each project's runs.
 * The first pages of all those rows take two queries: one for the ids in order, and one for the rows that are shown.
 */
export function paginateUnder<Model extends ModelName>(
  context: Context,
  model: Model,
  [parent, parentId]: [column: keyof Row<Model> & string, id: string],
  where: Where<Model>,
  order: Order<Model>,
  args: PageArgs,
): Promise<Page<Row<Model>>> {
  const { db, load } = context;
  const alone = (id: string): Promise<Page<Row<Model>>> => paginate(db, model, { ...where, [parent]: id }, order, args);
  if (args.after) return alone(parentId);
  const first = pageSize(args);
  const [column, direction] = order;

  const together = async (parentIds: readonly string[]): Promise<Page<Row<Model>>[]> => {
    if (parentIds.length === 1) return [await alone(parentIds[0])];
    const lists = new Map<unknown, string[]>(parentIds.map((id) => [id, []]));
    const listed = await table(db, model).findMany({
      where: { ...where, [parent]: { in: [...lists.keys()] } },
      orderBy: [{ [column]: direction }, { id: direction }],
      select: { id: true, [parent]: true },
    });
    for (const row of listed) lists.get(row[parent])?.push(String(Reflect.get(row, "id")));
    const pages = parentIds.map(async (parentId) => {
      const ids = lists.get(parentId) ?? [];
      const rows = await Promise.all(ids.slice(0, first).map((id) => load.one(model, id)));
      const place = { hasNextPage: ids.length > first, hasPreviousPage: false, count: async () => ids.length };
      return pageOf(rows, model, column, place);
    });
    return Promise.all(pages);
  };

  const known = batches.get(context) ?? new Map<string, DataLoader<string, unknown>>();
  const key = JSON.stringify([model, parent, where, order, first]);
  const batch = known.get(key) ?? new DataLoader<string, unknown>(together, { cache: false });
  batches.set(context, known.set(key, batch));
  return batch.load(parentId) as Promise<Page<Row<Model>>>;
}
