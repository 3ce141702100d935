import DataLoader from "dataloader";
import { type ModelName, type Row, type Transaction, table } from "../database/client";

/**
 * Gathers the look-ups of one tick into one query for each table, so that no list makes a query for each row.
 * Nothing is cached, so a mutation or a subscription never sees an old row. Access is not checked here.
 */
export class Loaders {
  private readonly loaders = new Map<string, DataLoader<string, unknown[]>>();

  constructor(private readonly db: Transaction) {}

  /** The rows whose `column` has this value, oldest first. */
  all<Model extends ModelName>(model: Model, column: keyof Row<Model> & string, value: string): Promise<Row<Model>[]> {
    const key = `${model}.${column}`;
    const batch = async (values: readonly string[]): Promise<unknown[][]> => {
      const groups = new Map<unknown, unknown[]>(values.map((each) => [each, []]));
      const query = { where: { [column]: { in: [...groups.keys()] } }, orderBy: { id: "asc" } };
      for (const row of await table(this.db, model).findMany(query)) groups.get(row[column])?.push(row);
      return values.map((each) => groups.get(each) ?? []);
    };
    const loader = this.loaders.get(key) ?? new DataLoader(batch, { cache: false, maxBatchSize: 10_000 });
    this.loaders.set(key, loader);
    return loader.load(value) as Promise<Row<Model>[]>;
  }

  async one<Model extends ModelName>(model: Model, id: string): Promise<Row<Model>> {
    const [row] = await this.all(model, "id" as keyof Row<Model> & string, id);
    if (!row) throw new Error(`${model} ${id} is missing.`);
    return row;
  }

  async optional<Model extends ModelName>(model: Model, id: string | null): Promise<Row<Model> | null> {
    return id === null ? null : this.one(model, id);
  }

  async document<Content>(id: string): Promise<Content> {
    return JSON.parse((await this.one("Document", id)).text) as Content;
  }
}
