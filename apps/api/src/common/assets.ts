import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The same search works from the sources, from the bundle and in an installed package. */
function findRoot(folder: string): string {
  if (existsSync(join(folder, "prisma", "migrations"))) return folder;
  if (dirname(folder) === folder) throw new Error("This installation is incomplete: prisma/migrations is missing.");
  return findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** Files that the server reads while it runs. */
export const assets = {
  migrations: join(root, "prisma", "migrations"),
  examples: join(root, "examples"),
  web: join(root, "apps", "web", "out"),
  graphiql: join(root, "apps", "api", "dist", "graphiql"),
  runThread: join(root, "apps", "api", "dist", "run-thread.cjs"),
};
