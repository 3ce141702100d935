import { existsSync } from "node:fs";
import { join } from "node:path";
import { dataFolderPath, FolderInUse, keptSecret, readNote } from "./data-folder";
import { startPostgres } from "./postgres";

export interface Installation {
  DATABASE_URL: string;
  PUBLIC_URL?: string;
  MEANTIME_SECRET_KEY?: string;
}

/**
 * For the operator's commands: `--data` if it holds a database, else DATABASE_URL, else the usual data folder. If no server
 * is using that folder, its Postgres runs for as long as `work` does.
 */
export async function withDatabase<Result>(
  { data, create = false, anyMajor = false }: { data?: string; create?: boolean; anyMajor?: boolean },
  work: (installation: Installation) => Promise<Result>,
): Promise<Result> {
  const folder = dataFolderPath(data);
  const embedded = existsSync(join(folder, "postgres"));
  const PUBLIC_URL = process.env.PUBLIC_URL || readNote(folder).origin;
  const external = process.env.DATABASE_URL;
  if (external && !(data && embedded)) return work({ DATABASE_URL: external, PUBLIC_URL });
  if (!embedded && !create) {
    throw new Error(`There is no database in ${folder}. Give the server's --data folder, or its DATABASE_URL.`);
  }
  const own = await startPostgres(folder, [], { anyMajor }).catch((error: unknown) => {
    if (error instanceof FolderInUse && readNote(folder).databaseUrl) return undefined;
    throw error;
  });
  try {
    const keyFile = join(folder, "secret.key");
    const MEANTIME_SECRET_KEY =
      process.env.MEANTIME_SECRET_KEY || (existsSync(keyFile) ? keptSecret(folder, "secret.key") : undefined);
    return await work({ DATABASE_URL: readNote(folder).databaseUrl as string, PUBLIC_URL, MEANTIME_SECRET_KEY });
  } finally {
    await own?.stop();
  }
}
