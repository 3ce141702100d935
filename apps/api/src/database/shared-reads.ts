// A query costs the server far more than its rows do. So the small look-ups that every request makes, whatever their table
// and whoever asks, share one statement. Each is read after it was asked for, so none is out of date.
import DataLoader from "dataloader";
import type { Database, Row } from "./client";

/** Their rows are small, and but for instants of types that JSON carries. */
export const SHARED_MODELS = ["Session", "ApiToken", "User", "Member", "Workspace", "Project", "Run", "Tag"] as const;

type SharedModel = (typeof SHARED_MODELS)[number];
type Instants<Columns> = { [Name in keyof Columns as Date extends Columns[Name] ? Name : never]: true };

/** The columns that hold instants. The compiler holds this list to the Prisma schema. */
const INSTANTS: { [Model in SharedModel]: Instants<Row<Model>> } = {
  Session: { expiresAt: true },
  ApiToken: { createdAt: true, expiresAt: true, lastUsedAt: true },
  User: { createdAt: true, emailConfirmedAt: true, disabledAt: true, anonymisedAt: true },
  Member: { createdAt: true },
  Workspace: { createdAt: true, deleteAfter: true, deletedAt: true },
  Project: { deleteAfter: true, deletedAt: true, createdAt: true, updatedAt: true },
  Run: { seenAt: true, createdAt: true, startedAt: true, finishedAt: true },
  Tag: { createdAt: true },
};

type LookUp = [model: SharedModel, column: string, value: string];
type Found = Record<string, unknown>;

/** One stuck connection must not hold up every request. */
const PATIENCE_MS = 100;

const readers = new WeakMap<Database, DataLoader<LookUp, Found[]>>();

function withDates(model: SharedModel, row: Found): Found {
  for (const column in INSTANTS[model]) if (row[column] !== null) row[column] = new Date(String(row[column]));
  return row;
}

async function readTogether(db: Database, lookUps: readonly LookUp[]): Promise<Found[][]> {
  const groups = new Map<string, { model: SharedModel; column: string; rows: Map<unknown, Found[]> }>();
  const answers = lookUps.map(([model, column, value]) => {
    const group = groups.get(`${model} ${column}`) ?? { model, column, rows: new Map() };
    groups.set(`${model} ${column}`, group);
    return group.rows.get(value) ?? group.rows.set(value, []).get(value);
  });
  const wanted = [...groups.values()];
  // The names come from the code, and only the values from users.
  const lists = wanted.map(
    ({ model, column }, index) =>
      `(SELECT json_agg(t ORDER BY id) FROM "${model}" t WHERE "${column}" = ANY($${index + 1}))`,
  );
  const [{ text }] = await db.$queryRawUnsafe<{ text: string }[]>(
    `SELECT json_build_array(${lists.join(", ")})::text AS text`,
    ...wanted.map(({ rows }) => [...rows.keys()]),
  );
  (JSON.parse(text) as (Found[] | null)[]).forEach((list, index) => {
    const { model, column, rows } = wanted[index];
    for (const row of list ?? []) rows.get(row[column])?.push(withDates(model, row));
  });
  return answers;
}

/** While one statement is under way the next fills up, so the busier the server, the more each one carries. */
function readerOf(db: Database): DataLoader<LookUp, Found[]> {
  let last: Promise<void> = Promise.resolve();
  const read = (lookUps: readonly LookUp[]): Promise<Found[][]> => {
    const rows = readTogether(db, lookUps);
    last = new Promise((done) => {
      const patience = setTimeout(done, PATIENCE_MS);
      const end = (): void => done(clearTimeout(patience));
      rows.then(end, end);
    });
    return rows;
  };
  return new DataLoader(read, { cache: false, batchScheduleFn: (send) => last.then(() => setImmediate(send)) });
}

/** The committed rows whose column has this value, oldest first. */
export function readShared<Model extends SharedModel>(
  db: Database,
  model: Model,
  column: keyof Row<Model> & string,
  value: string,
): Promise<Row<Model>[]> {
  // Postgres would refuse it, and the others' look-ups with it.
  if (value.includes("\0")) return Promise.resolve([]);
  const reader = readers.get(db) ?? readerOf(db);
  readers.set(db, reader);
  return reader.load([model, column, value]) as Promise<Row<Model>[]>;
}
