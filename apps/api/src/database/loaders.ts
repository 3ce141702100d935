import DataLoader from "dataloader";
import { canMove, moveToThread } from "../common/heavy-work";
import { isDatabase, type ModelName, type Row, type Transaction, table } from "./client";
import { keepIfImmutable, keptRow } from "./immutable-rows";
import { readShared, SHARED_MODELS } from "./shared-reads";

/** Reading, parsing and sending this much JSON takes about a tenth of a second. */
const HEAVY_BYTES = 3_000_000;

/** Postgres knows a text's length without reading it. */
export async function weighDocuments(db: Transaction, ids: readonly string[]): Promise<void> {
  if (!canMove()) return;
  const [{ bytes }] = await db.$queryRaw<{ bytes: number }[]>`
    SELECT coalesce(sum(octet_length(text)), 0)::float8 AS bytes FROM "Document" WHERE id = ANY(${ids})`;
  if (bytes > HEAVY_BYTES) moveToThread();
}

/**
 * Gathers the look-ups of one tick into one query for each table, so that no list makes a query for each row.
 * Access is not checked here.
 */
export class Loaders {
  private readonly loaders = new Map<string, DataLoader<string, unknown[]>>();
  private remembered?: Map<string, Promise<unknown[]>>;

  constructor(private readonly db: Transaction) {}

  /** For a query, which may read each row once. A mutation or a subscription must never see an old one. */
  remember(): void {
    this.remembered = new Map();
  }

  /** The rows whose `column` has this value, oldest first. */
  all<Model extends ModelName>(model: Model, column: keyof Row<Model> & string, value: string): Promise<Row<Model>[]> {
    const known = column === "id" && keptRow(model, value);
    if (known) return Promise.resolve([known]);
    const key = `${model} ${column} ${value}`;
    const rows = this.remembered?.get(key) ?? this.read(model, column, value);
    this.remembered?.set(key, rows);
    return rows as Promise<Row<Model>[]>;
  }

  private read(model: ModelName, column: string, value: string): Promise<unknown[]> {
    const { db } = this;
    const shared = SHARED_MODELS.find((name) => name === model);
    if (shared && isDatabase(db))
      return readShared(db, shared, column as "id", value).then((rows) =>
        rows.map((row) => keepIfImmutable(shared, row, true)),
      );
    const key = `${model}.${column}`;
    const batch = async (values: readonly string[]): Promise<unknown[][]> => {
      if (model === "Document") await weighDocuments(db, values);
      const groups = new Map<unknown, unknown[]>(values.map((each) => [each, []]));
      const query = { where: { [column]: { in: [...groups.keys()] } }, orderBy: { id: "asc" } };
      for (const row of await table(db, model).findMany(query))
        groups.get(Reflect.get(row, column))?.push(keepIfImmutable(model, row));
      return values.map((each) => groups.get(each) ?? []);
    };
    const loader = this.loaders.get(key) ?? new DataLoader(batch, { cache: false, maxBatchSize: 10_000 });
    this.loaders.set(key, loader);
    return loader.load(value);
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

export function loadersOf(source: Loaders | Transaction): Loaders {
  return source instanceof Loaders ? source : new Loaders(source);
}
