import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { POSTGRES_USER } from "../../../cli/src/embedded/binaries";
import { findProgram, makeCertificate, startProgram, testFolder } from "../../../cli/src/testing/programs";
import { healthOf } from "../core/health";
import { createDatabase, freePort } from "../testing/infrastructure";
import { addProject, solved } from "../testing/projects";
import { addTeam, startTestServer } from "../testing/server";
import { backUpDatabase, restoreDatabase } from "./backup";
import { applyMigrations, knownMigrations, migrate, withConnection } from "./migrate";

const pgbouncer = findProgram("pgbouncer", "a connection pooler");
const openssl = findProgram("openssl", "TLS to Postgres");

const rowsOf = async (url: string, sql: string) => (await withConnection(url, (client) => client.query(sql))).rows;

async function databaseInBerlin(): Promise<string> {
  const url = await createDatabase();
  const name = new URL(url).pathname.slice(1);
  await rowsOf(
    url,
    `ALTER DATABASE ${name} SET TimeZone = 'Europe/Berlin'; ALTER DATABASE ${name} SET DateStyle = 'German'`,
  );
  return url;
}

/** Does a job through the server, and checks its times against the clock, in Postgres and through the API. */
async function worksOn(DATABASE_URL: string) {
  const server = await startTestServer({ DATABASE_URL });
  try {
    const { owner, workspaceId } = await addTeam(server);
    const { id } = await addProject(owner, workspaceId);
    expect((await solved(owner, id)).status).toBe("SUCCEEDED");
    const [{ stored }] = await rowsOf(
      DATABASE_URL,
      `SELECT extract(epoch FROM max("createdAt")) * 1000 AS stored FROM "AuditEntry"`,
    );
    const { createdAt, runs } = await owner.get("project", id, "createdAt runs { nodes { finishedAt } }");
    for (const time of [Number(stored), Date.parse(createdAt), Date.parse(runs.nodes[0].finishedAt)]) {
      expect(Math.abs(time - Date.now())).toBeLessThan(10 * 60_000);
    }
    expect((await owner.get("workspace", workspaceId, "auditCheck { intact }")).auditCheck.intact).toBe(true);
    expect((await healthOf(server.services)).problems).toEqual([]);
  } finally {
    await server.stop();
  }
}

test("times are right on a server in Berlin, and the address's own options hold", async () => {
  const url = `${await databaseInBerlin()}?options=${encodeURIComponent("-c work_mem=7MB -c TimeZone=Asia/Tokyo")}`;
  await worksOn(url);
  expect(await rowsOf(url, "SHOW work_mem")).toEqual([{ work_mem: "7MB" }]);
});

test.skipIf(!pgbouncer)("it works through PgBouncer in session mode", async () => {
  const url = new URL(await databaseInBerlin());
  const folder = testFolder();
  const port = await freePort();
  writeFileSync(join(folder, "users"), `"${url.username}" "${url.password}"\n`);
  const pooler = `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = ${folder}/users\ndefault_pool_size = 40`;
  writeFileSync(
    join(folder, "pgbouncer.ini"),
    `[databases]\n* = host=127.0.0.1 port=${url.port}\n[pgbouncer]\n${pooler}\n`,
  );
  await startProgram(pgbouncer, [join(folder, "pgbouncer.ini")], port, POSTGRES_USER);
  url.port = String(port);
  await worksOn(url.href);
});

test("?schema= holds the tables, the jobs and a restored backup, and leaves the rest of the database alone", async () => {
  const url = await createDatabase();
  await worksOn(`${url}?schema=Plant%20A`);
  const backup = join(testFolder(), "backup.gz");
  const rows = await backUpDatabase(`${url}?schema=Plant%20A`, backup);
  expect([rows > 20, await restoreDatabase(`${url}?schema=copy`, backup)]).toEqual([true, rows]);
  const used = await rowsOf(
    url,
    "SELECT DISTINCT schemaname AS name FROM pg_tables WHERE schemaname !~ '^(pg_|information)' ORDER BY 1",
  );
  expect(used.map(({ name }) => name)).toEqual(["Plant A", "Plant A_jobs", "copy"]);
});

test("data that 0.1.0 put in public in spite of ?schema= are not silently left behind", async () => {
  const url = await createDatabase();
  await withConnection(url, (client) => applyMigrations(client, knownMigrations().slice(0, 3)));
  await expect(migrate(`${url}?schema=meantime`)).rejects.toThrow(/public holds the data of Meantime 0.1.0/);
  expect(await migrate(url)).toBe("public");
});

test.skipIf(!openssl)("sslmode means what it means to psql", async () => {
  const url = new URL(await createDatabase());
  const { cert, key, certFile } = makeCertificate(testFolder());
  const postgresPort = Number(url.port);
  // Answers the request for TLS as Postgres does, and passes the rest on to it.
  const front = createServer((socket) =>
    socket.once("data", () => {
      socket.write("S");
      const secure = new TLSSocket(socket, { isServer: true, cert, key });
      const postgres = connect(postgresPort, "127.0.0.1");
      secure
        .on("error", () => postgres.destroy())
        .pipe(postgres.on("error", () => secure.destroy()))
        .pipe(secure);
    }),
  ).listen(0, "127.0.0.1");
  onTestFinished(() => void front.close());
  await once(front, "listening");
  url.host = `localhost:${front.address().port}`;
  await worksOn(`${url}?sslmode=require`);
  await expect(migrate(`${url}?sslmode=verify-full`)).rejects.toThrow(/self-signed/);
  expect(await migrate(`${url}?sslmode=verify-full&sslrootcert=${certFile}`)).toBe("public");
});
