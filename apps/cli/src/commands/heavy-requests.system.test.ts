// How long other requests wait is measured in bench/large-study.ts. Here, they must end while the heavy one goes on.
import { afterAll, beforeAll, expect, test } from "vitest";
import { withConnection } from "../../../api/src/database/migrate";
import { HEAVY_RECORDS } from "../../../api/src/modules/field-data/records";
import { createDatabase } from "../../../api/src/testing/infrastructure";
import { addProject, edited, save, uploadInParts } from "../../../api/src/testing/projects";
import { operatorUser } from "../testing/platform";
import { started } from "../testing/processes";

let server: Awaited<ReturnType<typeof started>>;
let user: Awaited<ReturnType<typeof operatorUser>>;
let DATABASE_URL: string;
beforeAll(async () => {
  DATABASE_URL = await createDatabase();
  server = await started(["serve", "--no-worker"], { DATABASE_URL, PORT: "0" });
  user = await operatorUser(server.url, [], { DATABASE_URL });
});
afterAll(async () => expect((await server.stop()).stderr).toBe(""));

const item = (index: number) => ({ id: `i${index}`, life: { type: "exponential", mean: "1000 h" }, repair: "24 h" });
const largeStudy = (name: string) => ({
  format: 1,
  name,
  model: { horizon: "1 y", items: Array.from({ length: 3000 }, (_, index) => item(index)) },
});

/** A lock on the table of documents stops the saves at the end of their long work, until `meanwhile` is done. */
const whileHeld = (start, meanwhile) =>
  withConnection(DATABASE_URL, async (holder) => {
    await holder.query('BEGIN; LOCK TABLE "Document" IN SHARE MODE');
    const saves = start();
    const waiting = `SELECT count(*)::int FROM pg_locks WHERE NOT granted AND relation = '"Document"'::regclass`;
    await expect.poll(async () => (await holder.query(waiting)).rows[0].count).toBe(saves.length);
    await meanwhile();
    await holder.query("COMMIT");
    return Promise.all(saves);
  });

test("a large save holds neither the server nor its workspace, and starts again if it is overtaken", async () => {
  const { client, workspaceId } = user;
  const { id: projectId, head } = await addProject(client, workspaceId, largeStudy("Large"));
  const small = await addProject(client, workspaceId);
  const saving = (edits) =>
    client.mutate(
      "saveStudy",
      { input: { projectId, baseRevisionId: head.id, study: edited(head.study, edits) } },
      "revision { number }",
    );

  const saves = await whileHeld(
    () => [saving({ "/model/items/i1/repair": "1 h" }), saving({ "/model/items/i2/repair": "2 h" })],
    async () => {
      await client.mutate("startThread", { input: { projectId, body: "Meanwhile" } });
      await save(client, small.id, { "/description": "Meanwhile" });
    },
  );
  expect(saves.map(({ revision }) => revision.number).sort()).toEqual([2, 3]);
  const { study } = (await client.get("project", projectId, "head { study }")).head;
  expect(study.model.items.slice(0, 3).map(({ repair }) => repair)).toEqual(["24 h", "1 h", "2 h"]);
  expect((await client.get("workspace", workspaceId, "auditCheck { intact }")).auditCheck.intact).toBe(true);
});

test("a fit to many lives goes into a new draft of a large study without holding the workspace", async () => {
  const { client, workspaceId } = user;
  const { id: projectId } = await addProject(client, workspaceId, largeStudy("Fitted"));
  const rows = Array.from({ length: HEAVY_RECORDS }, (_, n) => ({
    lower: 100 + 200 * (n % 2),
    upper: 100 + 200 * (n % 2),
  }));
  const input = {
    projectId,
    paths: ["/model/items/i1/life"],
    distribution: "exponential",
    lives: { file: "lives.csv", rows },
  };
  const [{ draft }] = await whileHeld(
    () => [client.mutate("draftFit", { input }, "draft { number head { study } }")],
    () => client.mutate("createDraft", { projectId, title: "Meanwhile" }),
  );
  expect([draft.number, Number.parseFloat(draft.head.study.parameters[0].value)]).toEqual([2, 1 / 200]);
  expect((await client.get("project", projectId, "drafts { totalCount }")).drafts.totalCount).toBe(2);
});

test("a request that turns out heavy does nothing twice", async () => {
  const { client, workspaceId } = user;
  const { id, head } = await addProject(client, workspaceId, largeStudy("Twice"));
  await save(client, id, { "/model/horizon": "2 y" });
  const light = `createDraft(projectId: "${id}", title: "Once") { draft { head { study } } }`;
  const heavy = `restoreRevision(id: "${head.id}", baseRevisionId: "${head.id}") { error { message } }`;
  await client.query(`mutation { ${light} ${heavy} }`);
  await client.query(`mutation { ${heavy} ${light} }`);
  expect((await client.get("project", id, "drafts { totalCount }")).drafts.totalCount).toBe(2);
  const invalid = await client.attempt("createProject", {
    workspaceId,
    name: "Wrong",
    study: edited(largeStudy("Wrong"), { "/model/horizon": "soon" }),
  });
  expect(invalid.error.mistakes).toMatchObject([{ path: "/model/horizon" }]);
});

test("an export that is larger than any request imports", async () => {
  const { client, workspaceId } = user;
  const { id } = await addProject(client, workspaceId, { ...largeStudy("Long"), description: "Long" });
  for (const years of [2, 3]) await save(client, id, { "/model/horizon": `${years} y` });
  const text = await (await client.fetch(`/download/projects/${id}/history.json`)).text();
  // White space makes it so at little cost.
  const file = Buffer.from(text.replace('"drafts":[', `"drafts":${" ".repeat(68e6)}[`));
  const upload = await uploadInParts(client, workspaceId, file);
  const { project } = await client.mutate(
    "importProject",
    { workspaceId, upload, name: "Copy" },
    "project { head { number model { hash } } }",
  );
  expect([file.length > 64 * 2 ** 20, project]).toEqual([
    true,
    await client.get("project", id, "head { number model { hash } }"),
  ]);
});
