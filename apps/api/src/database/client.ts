import { PrismaPg } from "@prisma/adapter-pg";
import type { Logger } from "pino";
import { type Prisma, PrismaClient } from "../generated/client";
import { poolSettings } from "./connection";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

type Models = Prisma.TypeMap["model"];
export type ModelName = keyof Models;
export type Row<Model extends ModelName> = Models[Model]["payload"]["scalars"];
export type Where<Model extends ModelName> = NonNullable<Models[Model]["operations"]["findMany"]["args"]["where"]>;

/** The models whose rows belong to a workspace. */
export type OwnedModel = {
  [Model in ModelName]: Row<Model> extends { workspaceId: string } ? Model : never;
}[ModelName];

interface Table<Model extends ModelName> {
  findMany(query: object): Promise<Row<Model>[]>;
  count(query: object): Promise<number>;
}

/** A table by its model's name, for the helpers that serve every model. */
export function table<Model extends ModelName>(db: Transaction, model: Model): Table<Model> {
  return Reflect.get(db, model.charAt(0).toLowerCase() + model.slice(1)) as Table<Model>;
}

const opened = new WeakSet<Transaction>();

export function openDatabase(url: string, schema: string, log: Logger): Database {
  const lost = (error: Error): void => log.warn({ cause: error.message }, "lost a database connection");
  const adapter = new PrismaPg(
    { ...poolSettings(url, 12), connectionTimeoutMillis: 30_000 },
    { schema, onPoolError: lost, onConnectionError: lost },
  );
  const db = new PrismaClient({ adapter, transactionOptions: { maxWait: 30_000, timeout: 120_000 } });
  opened.add(db);
  return db;
}

/** False inside a transaction. */
export function isDatabase(db: Transaction): db is Database {
  return opened.has(db);
}

/** Makes user text match literally in `contains` and `startsWith`, which Prisma passes to LIKE as it is. */
export function literal(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

export function containing(text: string): { contains: string; mode: "insensitive" } {
  return { contains: literal(text), mode: "insensitive" };
}

/** The number after the highest so far. Safe inside a change, which holds the workspace's lock. */
export async function nextNumber<Model extends ModelName>(
  tx: Transaction,
  model: Model,
  where: Where<Model>,
): Promise<number> {
  const [last] = await table(tx, model).findMany({
    where,
    orderBy: { number: "desc" },
    take: 1,
    select: { number: true },
  });
  return ((last as { number: number } | undefined)?.number ?? 0) + 1;
}
