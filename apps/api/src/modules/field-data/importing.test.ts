import { expect, test } from "vitest";
import { addTeam, useServer } from "../../testing/server";
import { imported, uploaded } from "./testing/helpers";

const server = useServer();
const HEAD = "Work Order,Asset,Work Type,Reported Date,Duration (h)\n";
const rows = (count: number) =>
  Array.from({ length: count }, (_, n) => `W${n},P${n % 7},CM,2020-01-${10 + (n % 19)},2\n`).join("");
const stored = async (client, workspaceId) =>
  (await client.get("workspace", workspaceId, "workOrders { totalCount }")).workOrders.totalCount;

test("importing a file again duplicates nothing, and a changed row updates its order", async () => {
  const { editor, workspaceId } = await addTeam(server);
  expect(await imported(editor, workspaceId, HEAD + rows(2500))).toMatchObject({
    status: "SUCCEEDED",
    created: 2500,
    progress: 1,
  });
  const again = await imported(editor, workspaceId, HEAD + rows(2501).replace("W0,P0,CM", "W0,P0,PM"));
  expect(again).toMatchObject({ created: 1, updated: 1, unchanged: 2499 });
  const { assets, failureSeries } = await editor.get(
    "workspace",
    workspaceId,
    "assets { totalCount } failureSeries { assetClass mode assets failures }",
  );
  expect(assets.totalCount).toBe(7);
  expect(failureSeries).toEqual([{ assetClass: null, mode: null, assets: 7, failures: 2500 }]);
});

test("a bad row after thousands of good ones stops everything, unless bad rows are skipped", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const text = `${HEAD + rows(4500)}X1,P1,CM,soon,2\nX2,,CM,2020-01-01,2\n`;
  const refused = await imported(editor, workspaceId, text);
  expect(refused.status).toBe("FAILED");
  expect(refused.report.problems).toEqual([
    { row: 4502, message: 'Reported Date: "soon" is not a date.' },
    { row: 4503, message: "Asset: The order names no asset." },
  ]);
  expect(await stored(editor, workspaceId)).toBe(0);
  expect(await imported(editor, workspaceId, text, { skipBadRows: true })).toMatchObject({
    created: 4500,
    report: { bad: 2 },
  });
});

test("a question is never skipped as a bad row, and its answer settles it", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const text = `${HEAD}W1,P1,CM,03/04/2020,2\nW2,P1,CM,2020-01-01,2\n`;
  expect((await imported(editor, workspaceId, text, { skipBadRows: true })).report.questions).toMatchObject([
    { setting: ["dateOrder"] },
  ]);
  expect(await stored(editor, workspaceId)).toBe(0);
  await imported(editor, workspaceId, text, { settings: { dateOrder: "day-first" } });
  expect(
    (await editor.get("workspace", workspaceId, "workOrders(first: 1) { nodes { reportedAt } }")).workOrders.nodes,
  ).toEqual([{ reportedAt: "2020-04-03T00:00:00.000Z" }]);
});

test("a register that knows less keeps what an earlier one said, and odd ids are ids", async () => {
  const { editor, workspaceId } = await addTeam(server);
  await imported(editor, workspaceId, "Asset,Asset class\n__proto__,Pump\na/b'; --,Fan\n", { kind: "ASSETS" });
  await imported(editor, workspaceId, "Asset,Name\n__proto__,Feed pump\n", { kind: "ASSETS" });
  expect(
    (await editor.get("workspace", workspaceId, "assets { nodes { externalId name assetClass } }")).assets.nodes,
  ).toEqual([
    { externalId: "__proto__", name: "Feed pump", assetClass: "Pump" },
    { externalId: "a/b'; --", name: null, assetClass: "Fan" },
  ]);
});

test("a withdrawn import leaves the analyses, and comes back when it is imported again", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const failures = async () =>
    (await editor.get("workspace", workspaceId, "failureSeries { failures }")).failureSeries[0].failures;
  await editor.mutate("withdrawImport", { id: (await imported(editor, workspaceId, HEAD + rows(5))).id });
  expect(await failures()).toBe(0);
  await imported(editor, workspaceId, HEAD + rows(5));
  expect(await failures()).toBe(5);
});

test("a file with a part missing is not started, and one whose worker died is taken up again", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const id = await uploaded(editor, workspaceId, HEAD + rows(3));
  expect((await editor.attempt("startImport", { id, parts: 3 })).error.field).toBe("parts");
  await server.services.db.tableImport.update({ where: { id }, data: { status: "RUNNING", seenAt: new Date(0) } });
  await expect.poll(() => stored(editor, workspaceId)).toBe(3);
});

test("upserts give a result for each row, and the feed gives each change once, also under concurrent writers", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const order = (externalId, more = {}) => ({
    externalId,
    asset: "P1",
    kind: "CORRECTIVE",
    reportedAt: "2020-01-01T00:00:00Z",
    ...more,
  });
  const upsert = async (rows) =>
    (await editor.mutate("upsertWorkOrders", { workspaceId, rows }, "results { outcome message }")).results;
  let after: string | undefined;
  const follow = async () => {
    const seen = [];
    for (let more = true; more; ) {
      const query =
        "query ($workspaceId: ID!, $after: String) { changeFeed(workspaceId: $workspaceId, after: $after, limit: 3) { workOrders { externalId } cursor hasMore } }";
      const { changeFeed } = await editor.query(query, { workspaceId, after });
      seen.push(...changeFeed.workOrders.map(({ externalId }) => externalId));
      [after, more] = [changeFeed.cursor, changeFeed.hasMore];
    }
    return seen;
  };
  expect(await upsert([order("a"), order("b", { reportedAt: null }), order("a"), order("c")])).toEqual([
    { outcome: "CREATED", message: null },
    { outcome: "REJECTED", message: "The order has no date." },
    { outcome: "REJECTED", message: "An earlier row has this id." },
    { outcome: "CREATED", message: null },
  ]);
  expect(await follow()).toEqual(["a", "c"]);
  expect((await upsert([order("a"), order("c", { cost: 0.1 })])).map(({ outcome }) => outcome)).toEqual([
    "UNCHANGED",
    "UPDATED",
  ]);
  expect(await follow()).toEqual(["c"]);

  const ids = Array.from({ length: 16 }, (_, n) => `w${n}`);
  let writing = true;
  const writers = Promise.all(ids.map((id) => upsert([order(id)]))).finally(() => (writing = false));
  const seen = [];
  while (writing) seen.push(...(await follow()));
  await writers;
  expect([...seen, ...(await follow())].sort()).toEqual(ids.toSorted());
});
