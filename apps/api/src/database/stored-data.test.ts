import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { checkStudy, readStudy } from "@meantime/model";
import { getNamedType } from "graphql";
import { beforeAll, expect, test } from "vitest";
import { operatorToken } from "../modules/administration/operator";
import { checkRecord } from "../modules/decisions/bundle";
import { schema } from "../schema";
import { addWorld } from "../testing/access";
import { Client, operation } from "../testing/client";
import { createDatabase } from "../testing/infrastructure";
import { endOf } from "../testing/projects";
import { everything, samples } from "../testing/samples";
import { addAdministrator, addUser, startTestServer } from "../testing/server";
import { backUpDatabase, restoreDatabase } from "./backup";
import { table } from "./client";

const FOLDER = fileURLToPath(new URL("../../../../fixtures", import.meta.url));
const stored = (ending: string) => readdirSync(FOLDER).filter((name) => name.endsWith(ending));

/** At a release, with MEANTIME_NEW_FIXTURE=VERSION: makes every mutation once, so that each subject leaves its rows. */
async function writeFixture(version: string) {
  const server = await startTestServer();
  const world = await addWorld(server);
  for (const name of Object.keys(schema.getMutationType().getFields())) {
    const { who, args, after } = samples[name];
    const stranger = who === "administrator" ? addAdministrator : addUser;
    const caller = typeof who === "string" ? await stranger(server) : world[who[0]];
    await caller.attempt(name, (await args?.(world, caller)) ?? {});
    await after?.(world, caller, who[0]);
  }
  for (const { id } of await server.services.db.run.findMany()) await endOf(world.owner, id);
  await server.stop();
  await backUpDatabase(server.services.settings.DATABASE_URL, join(FOLDER, `${version}.backup.gz`));
}

beforeAll(() => process.env.MEANTIME_NEW_FIXTURE && writeFixture(process.env.MEANTIME_NEW_FIXTURE), 600_000);

test("every released version's study files are still valid", () => {
  expect(stored(".yaml")).not.toEqual([]);
  for (const name of stored(".yaml"))
    expect(checkStudy(readStudy(readFileSync(join(FOLDER, name), "utf8")).document), name).toEqual([]);
});

test("every released version's database opens whole", { timeout: 600_000 }, async () => {
  expect(stored(".backup.gz")).not.toEqual([]);
  for (const name of stored(".backup.gz")) {
    const DATABASE_URL = await createDatabase();
    await restoreDatabase(DATABASE_URL, join(FOLDER, name));
    const server = await startTestServer({ DATABASE_URL }, { jobs: false });
    const { db } = server.services;

    // No migration has lost a row.
    for (const section of gunzipSync(readFileSync(join(FOLDER, name)))
      .toString()
      .split('\n["table","')
      .slice(1)) {
      const [model, rows] = [section.slice(0, section.indexOf('"')), section.split("\n{").length - 1];
      const [{ count }] = await db.$queryRawUnsafe(`SELECT count(*)::int FROM "${model}"`);
      expect(count, model).toBeGreaterThanOrEqual(rows);
    }

    // Everything that can be asked for by its id can be read in full.
    const { workspaceId, actorLabel } = await db.auditEntry.findFirstOrThrow({ orderBy: { id: "asc" } });
    const owner = new Client(server.url, {
      authorization: `Bearer ${await operatorToken(server.services, actorLabel, { name: "Test" })}`,
    });
    let read = 0;
    for (const field of Object.values(schema.getQueryType().getFields())) {
      const rows = table(db, getNamedType(field.type).name);
      if (field.args.map((arg) => arg.name).join() !== "id" || !rows?.fields?.workspaceId) continue;
      for (const { id } of await rows.findMany({ where: { workspaceId } })) {
        const found = (await owner.query(operation("query", field.name, { id }, everything(field.type, 0)), { id }))[
          field.name
        ];
        if (field.name === "decision") expect(checkRecord(found.bundle).filter(({ problem }) => problem)).toEqual([]);
        if (field.name === "run" && found.status === "SUCCEEDED") {
          const typed = await owner.get("run", id, "options { id work { positiveHours { value error } } }");
          expect(typed.options?.map(({ work }) => work?.positiveHours)).toEqual(
            found.result.options?.map(({ work }) => work?.positiveHours),
          );
          for (const file of ["report.pdf", "workbook.xlsx"])
            expect((await owner.fetch(`/download/runs/${id}/${file}`)).status, file).toBe(200);
        }
        read += 1;
      }
    }
    expect(read).toBeGreaterThan(50);
    expect((await owner.get("workspace", workspaceId, "auditCheck { intact }")).auditCheck.intact).toBe(true);
    await server.stop();
  }
});
