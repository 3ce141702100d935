import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { withConnection } from "../database/migrate";

/** A bundle that was downloaded from a server of release 0.1.0. */
export function releasedBundle(name: "pump" | "rotor") {
  const file = new URL(`../../../../fixtures/bundle-0.1.0-${name}.json.gz`, import.meta.url);
  return JSON.parse(gunzipSync(readFileSync(file)).toString());
}

/** Gives a new project of the bundle's study the bundle's run, as an upgraded server would hold it. Returns its id. */
export async function addReleasedRun(databaseUrl: string, projectId: string, userId: string, { run, result }) {
  const runId = randomUUID();
  await withConnection(databaseUrl, (connection) =>
    connection.query(
      `WITH project AS (SELECT * FROM "Project" WHERE id = $1),
        document AS (INSERT INTO "Document" (id, "workspaceId", text) SELECT $2, "workspaceId", $3 FROM project)
      INSERT INTO "Run" (id, "workspaceId", "projectId", number, "revisionId", "onMain", status, settings,
        "solverVersion", "solvedHash", "inputHash", "resultId", "resultHash", "startedById", "finishedAt")
      SELECT $2, "workspaceId", id, 1, "headRevisionId", true, 'SUCCEEDED', $4, $5, "solvedHash", $6, $2, $7, $8, now()
      FROM project`,
      [
        projectId,
        runId,
        JSON.stringify(result),
        JSON.stringify(run.settings),
        run.solverVersion,
        run.inputHash,
        run.resultHash,
        userId,
      ],
    ),
  );
  return runId;
}
