import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { review } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";
import { addConnector, decisionOn, synced } from "./testing/helpers";
import { json, LOOPBACK, localServer } from "./testing/local-server";
import { MAXIMO_KEY, maximoFailure, startMaximo } from "./testing/maximo-server";
import { SAP_LOGIN, sapDate, startSap } from "./testing/sap-server";
import { WRITE_BACK_JOB } from "./write-back";

const server = useServer(LOOPBACK);
const DAY = 86_400_000;
const START = Date.parse("2020-01-01");
const ORDER = "externalId asset kind status component mode reportedAt finishedAt downtimeHours cost";

async function connected(system: "MAXIMO" | "SAP", options = {}, input: Record<string, unknown> = {}) {
  const [team, stranger] = [await addTeam(server), await localServer()];
  const remote = await (system === "MAXIMO" ? startMaximo : startSap)({ elsewhere: stranger.url, ...options });
  onTestFinished(() => {
    for (const one of [remote, stranger]) one.stop();
    expect(stranger.calls, "calls to the host that links name").toEqual([]);
  });
  const usual =
    system === "MAXIMO"
      ? { credentials: { apiKey: MAXIMO_KEY } }
      : { credentials: SAP_LOGIN, settings: { scope: "100" } };
  const id = await addConnector(team.owner, team.workspaceId, system, { url: remote.url, ...usual, ...input });
  const read = async (list: string, fields: string) =>
    (await team.viewer.get("workspace", team.workspaceId, `${list}(first: 500) { nodes { ${fields} } }`))[list].nodes;
  const writeBack = async ({ id }) =>
    (await team.viewer.get("decision", id, "actions { writeBack { id status externalId failure } }")).actions[0]
      .writeBack;
  const retryNow = async (decision) => {
    const { id } = await writeBack(decision);
    await server.services.db.writeBack.updateMany({
      where: { id, status: "PENDING" },
      data: { nextAttemptAt: new Date() },
    });
    await server.services.queue.add(WRITE_BACK_JOB, id);
  };
  const tested = async () => (await team.owner.mutate("testConnector", { id }, "message")).message;
  return {
    ...team,
    remote,
    id,
    read,
    writeBack,
    retryNow,
    tested,
    sync: () => synced(team.editor, team.workspaceId, id),
  };
}

describe("Maximo", () => {
  test("a sync reads sites, renamed statuses, offsets and missing fields, through small pages and a busy server", async () => {
    const { remote, sync, read } = await connected(
      "MAXIMO",
      { maxPageSize: 3 },
      { settings: { workTypes: { REN: "replacement" } } },
    );
    remote.assets.push(
      { assetnum: "P1", siteid: "NORTH", assettype: "Pump", parent: "L1", changedate: "2020-01-01T00:00:00Z" },
      {
        assetnum: "P1",
        siteid: "SOUTH",
        status: "DECOMMISSIONED",
        statusdate: "2021-01-01T00:00:00+01:00",
        changedate: "2021-01-01T00:00:00Z",
      },
    );
    const changes = [
      {
        faildate: "2019-12-31T22:57:56-04:00",
        actlabcost: 100,
        actmatcost: 50.5,
        failurereport: [
          { type: "CAUSE", failurecode: "WEAR" },
          { type: "PROBLEM", failurecode: "LEAK" },
        ],
      },
      { status: "STORNO" },
      { status: "FERTIG", worktype: "REN" },
      { status: "PLANT", worktype: "ZZ", actfinish: null },
      { istask: true },
      { assetnum: null },
    ];
    remote.orders.push(...changes.map((more, n) => maximoFailure(`W${n}`, "P1", START + n * DAY, more)));
    remote.mishaps.push(
      (_, response) => json(response, 503, {}, { "retry-after": "0" }),
      (_, response) => response.destroy(),
    );
    expect(await sync()).toMatchObject({
      lastFailure: null,
      lastReport: {
        orders: { created: 4 },
        unknownWorkTypes: ["ZZ"],
        problems: [{ id: "NORTH/W5", message: "It names no asset or location." }],
      },
    });
    expect(await read("assets", "externalId parent retiredAt")).toEqual([
      { externalId: "NORTH/P1", parent: "NORTH/L1", retiredAt: null },
      { externalId: "SOUTH/P1", parent: null, retiredAt: "2020-12-31T23:00:00.000Z" },
    ]);
    expect((await read("workOrders", ORDER)).reverse()).toMatchObject([
      {
        externalId: "NORTH/W0",
        asset: "NORTH/P1",
        kind: "CORRECTIVE",
        mode: "LEAK",
        reportedAt: "2020-01-01T02:57:56.000Z",
        cost: 150.5,
      },
      { status: "CANCELLED", reportedAt: "2020-01-02T00:00:00.000Z" },
      { status: "DONE", kind: "REPLACEMENT" },
      { status: "OPEN", kind: "OTHER", finishedAt: null },
    ]);
  });

  test("a later sync reads only what changed, and loses no order that changes between two pages", async () => {
    const { remote, sync, read } = await connected("MAXIMO", {}, { settings: { pageSize: 4 } });
    remote.orders.push(...Array.from({ length: 12 }, (_, n) => maximoFailure(`W${10 + n}`, "P1", START + n * DAY)));
    remote.mishaps.push(({ url }) => {
      if (url.searchParams.get("pageno") === "2")
        Object.assign(remote.orders[0], { status: "CAN", changedate: new Date(START + 99 * DAY).toISOString() });
    });
    expect((await sync()).lastReport.orders).toEqual({ created: 12, updated: 0, unchanged: 0 });
    expect((await sync()).lastReport.orders).toEqual({ created: 0, updated: 1, unchanged: 1 });
    expect((await read("workOrders", "status")).at(-1).status).toBe("CANCELLED");
  });

  test("a schedule syncs by itself, and waits longer after a failure", async () => {
    const { owner, workspaceId, remote, id, sync, read } = await connected("MAXIMO");
    remote.orders.push(maximoFailure("W1", "P1", START));
    await owner.mutate("updateConnector", { id, input: { syncEveryMinutes: 5 } });
    await expect.poll(() => read("workOrders", "externalId")).toHaveLength(1);
    await expect
      .poll(async () => (await owner.get("workspace", workspaceId, "connectors { syncing }")).connectors[0].syncing)
      .toBe(false);
    remote.mishaps.push((_, response) => json(response, 429, {}, { "retry-after": "3600" }));
    const { lastFailure, nextSyncAt } = await sync();
    expect(lastFailure).toMatch(/429/);
    expect(Date.parse(nextSyncAt) - Date.now()).toBeGreaterThan(3000_000);
  });

  test("the test names a sign-in page and a redirect, and credentials are neither kept in the clear nor moved", async () => {
    const { owner, remote, id, tested } = await connected("MAXIMO");
    expect(await tested()).toMatch(/^Connected/);
    remote.mishaps.push((_, response) => response.writeHead(302, { location: "/login" }).end());
    expect(await tested()).toMatch(/redirects are not followed/);
    const { db } = server.services;
    expect(JSON.stringify([await db.connector.findMany(), await db.auditEntry.findMany()])).not.toContain(MAXIMO_KEY);
    expect((await owner.attempt("updateConnector", { id, input: { url: `${remote.url}2` } })).error.field).toBe(
      "credentials",
    );
    expect(
      (await owner.attempt("updateConnector", { id, input: { settings: { orderFields: { asset: 'a" or 1' } } } })).error
        .field,
    ).toBe("settings");
    await owner.mutate("updateConnector", { id, input: { credentials: { apiKey: "wrong" } } });
    expect(await tested()).toMatch(/may be a sign-in page/);
  });

  test("approval makes one work order, although the reply is lost and Maximo forgets the transaction", async () => {
    const { editor, approver, workspaceId, remote, id, sync, writeBack, retryNow } = await connected(
      "MAXIMO",
      {},
      { sendsOnApproval: true },
    );
    remote.assets.push({ assetnum: "P/1", siteid: "NORTH" });
    await sync();
    const decision = await decisionOn(editor, workspaceId, "NORTH/P/1", "Fit the better seal ".repeat(8));
    const again = () => editor.attempt("sendAction", { actionId: decision.actionId, connectorId: id });
    expect((await again()).error.code).toBe("WRONG_STATE");
    remote.losesReplies = 1;
    await review(approver, decision);
    await expect.poll(() => remote.writtenBack()).toHaveLength(1);
    remote.transactions.clear();
    await Promise.all([again(), again()]);
    await expect
      .poll(async () => (await writeBack(decision)).failure ?? (await writeBack(decision)).externalId)
      .not.toBeNull();
    await retryNow(decision);
    await expect.poll(() => writeBack(decision)).toMatchObject({ status: "SENT", externalId: "NORTH/9000" });
    await again();
    expect(remote.writtenBack()).toMatchObject([
      { siteid: "NORTH", assetnum: "P/1", worktype: "PM", targcompdate: "2031-03-01T12:00:00+00:00" },
    ]);
    expect(remote.calls.filter(({ method }) => method === "POST")).toHaveLength(1);
  });

  test.each([
    ["was refused", 10, undefined],
    ["was cut short", 10, "MT01234567"],
    ["reached a widened field", 20, "MT0123456789ABCDEF01"],
  ])("a 20-character reference of release 0.1.0 that %s makes one order in all", async (_, externalrefid, kept) => {
    const { editor, approver, workspaceId, remote, id, writeBack } = await connected("MAXIMO", {
      siteAttributes: { externalrefid },
    });
    remote.assets.push({ assetnum: "P1", siteid: "NORTH" });
    if (kept) remote.orders.push(maximoFailure("9000", "P1", START, { externalrefid: kept }));
    const decision = await decisionOn(editor, workspaceId, "NORTH/P1");
    await review(approver, decision);
    const { actionId } = decision;
    await server.services.db.writeBack.create({
      data: {
        workspaceId,
        actionId,
        connectorId: id,
        decisionId: decision.id,
        asset: "NORTH/P1",
        reference: "MT0123456789ABCDEF01",
        status: "FAILED",
        nextAttemptAt: null,
      },
    });
    await editor.mutate("sendAction", { actionId, connectorId: id });
    await expect.poll(() => writeBack(decision)).toMatchObject({ status: "SENT", externalId: "NORTH/9000" });
    expect(remote.writtenBack()).toMatchObject([{ externalrefid: kept ?? "MT01234567" }]);
  });

  test("a site may name another field for the reference", async () => {
    const { editor, approver, workspaceId, remote, id, writeBack } = await connected(
      "MAXIMO",
      { siteAttributes: { ramref: 12 } },
      { settings: { referenceField: "ramref" } },
    );
    remote.assets.push({ assetnum: "P1", siteid: "NORTH" });
    const decision = await decisionOn(editor, workspaceId, "NORTH/P1");
    await review(approver, decision);
    await editor.mutate("sendAction", { actionId: decision.actionId, connectorId: id });
    await expect.poll(() => writeBack(decision)).toMatchObject({ status: "SENT" });
    expect(remote.orders.map(({ ramref, externalrefid }) => [ramref.length, externalrefid])).toEqual([[10, undefined]]);
  });

  test("an order that Maximo refuses fails with Maximo's words, and can be mended", async () => {
    const { editor, approver, workspaceId, remote, id, writeBack } = await connected("MAXIMO");
    remote.assets.push({ assetnum: "P1", siteid: "NORTH" });
    const decision = await decisionOn(editor, workspaceId, "WEST/P1");
    await review(approver, decision);
    await editor.mutate("sendAction", { actionId: decision.actionId, connectorId: id });
    await expect
      .poll(() => writeBack(decision))
      .toMatchObject({ status: "FAILED", failure: expect.stringContaining("BMXAA4153E") });
    await editor.mutate("sendAction", { actionId: decision.actionId, connectorId: id, asset: "NORTH/P1" });
    await expect.poll(() => writeBack(decision)).toMatchObject({ status: "SENT" });
  });
});

describe("SAP", () => {
  const equipment = (Equipment: string, more = {}) => ({
    Equipment,
    EquipmentName: "Pump",
    SuperordinateEquipment: "",
    ValidityEndDate: sapDate("9999-12-31"),
    OperationStartDate: null,
    LastChangeDateTime: null,
    ...more,
  });
  const notification = (number: number, more = {}) => ({
    MaintenanceNotification: String(10_000_000 + number),
    NotificationType: "M2",
    NotifProcessingPhase: "4",
    TechnicalObject: "000000000210100094",
    TechObjIsEquipOrFuncnlLoc: "EAMS_EQUI",
    MalfunctionStartDate: sapDate("2017-11-21"),
    MalfunctionStartTime: "PT11H43M53S",
    MalfunctionEndDate: null,
    LastChangeDateTime: sapDate(new Date(START + number * DAY).toISOString(), "+0000"),
    ...more,
  });

  test("a sync joins padded numbers, takes the current record, and computes downtime from the dates", async () => {
    const { remote, sync, read } = await connected(
      "SAP",
      { serverPage: 2 },
      { settings: { scope: "100", pageSize: 5, timeZone: "Europe/Berlin" } },
    );
    remote.equipment.push(
      equipment("210100094", { OperationStartDate: sapDate("1965-07-01") }),
      equipment("210100094", { EquipmentName: "Old name", ValidityEndDate: sapDate("2016-01-01") }),
    );
    const breakdown = {
      NotificationType: "M1",
      MaintenanceObjectIsDown: true,
      MalfunctionEndDate: sapDate("2017-11-23"),
      MalfunctionEndTime: "PT11H43M53S",
      MaintObjectDowntimeDuration: "1.728E5",
      MaintObjDowntimeDurationUnit: "H",
      to_Item: [
        { MaintNotificationDamageCode: "OLD", IsDeleted: true },
        { MaintNotificationDamageCode: "LEAK", MaintNotifObjPrtCode: "SEAL" },
      ],
    };
    remote.notifications.push(notification(0, breakdown), ...Array.from({ length: 11 }, (_, n) => notification(n + 1)));
    expect((await sync()).lastReport).toMatchObject({
      assets: { created: 1 },
      orders: { created: 12, unchanged: 0 },
      skipped: 0,
    });
    expect(await read("assets", "externalId name parent installedAt")).toEqual([
      { externalId: "210100094", name: "Pump", parent: null, installedAt: "1965-06-30T23:00:00.000Z" },
    ]);
    expect(await read("workOrders", ORDER)).toContainEqual(
      expect.objectContaining({
        asset: "210100094",
        kind: "CORRECTIVE",
        mode: "LEAK",
        component: "SEAL",
        reportedAt: "2017-11-21T10:43:53.000Z",
        downtimeHours: 48,
      }),
    );
    remote.notifications.push(notification(20, { LastChangeDateTime: null }), notification(21));
    expect((await sync()).lastReport.orders).toEqual({ created: 2, updated: 0, unchanged: 1 });
  });

  test("a code means nothing without its catalogue and group, and orders stored without them are mended in place", async () => {
    const { viewer, workspaceId, remote, id, sync } = await connected("SAP");
    const broken = { MaintNotifDamageCodeGroup: "MECH", MaintNotificationDamageCode: "ME00" };
    const shaft = { MaintNotifObjPrtCodeCatalog: "B", MaintNotifObjPrtCodeGroup: "MECH", MaintNotifObjPrtCode: "ME00" };
    const failure = (item, n: number) =>
      notification(n, { to_Item: [item], MalfunctionStartDate: sapDate(new Date(START + n * DAY).toISOString()) });
    remote.notifications.push(...[...Array(3).fill(broken), ...Array(5).fill(shaft)].map(failure));
    await sync();
    const { db } = server.services;
    for (const key of ["component", "mode"])
      await db.workOrder.updateMany({ where: { workspaceId, [key]: { not: null } }, data: { [key]: "ME00" } });
    await db.$executeRawUnsafe(readFileSync("prisma/migrations/20261220083500_sap_code_groups/migration.sql", "utf8"));
    expect(await db.connector.findUnique({ where: { id } })).toMatchObject({ ordersReadUntil: null });
    expect((await sync()).lastReport.orders).toEqual({ created: 0, updated: 8, unchanged: 0 });
    expect((await viewer.get("workspace", workspaceId, "failureSeries { mode failures }")).failureSeries).toEqual([
      { mode: null, failures: 8 },
      { mode: "B/MECH/ME00", failures: 5 },
      { mode: "C/MECH/ME00", failures: 3 },
    ]);
  });

  test("a refusal that quotes the credentials is shown without them", async () => {
    const { tested } = await connected("SAP", {}, { settings: { scope: "200" } });
    expect(await tested()).toBe("The credentials were refused (401). Logon failed for Basic [hidden]");
  });

  test("an action makes one notification, although the token expires and the reply is lost", async () => {
    const { editor, approver, workspaceId, remote, id, writeBack, retryNow } = await connected("SAP");
    const decision = await decisionOn(editor, workspaceId, "210100094", "Fit the better seal ".repeat(3));
    await review(approver, decision);
    Object.assign(remote, { expiresTokens: 1, losesReplies: 1 });
    await editor.mutate("sendAction", { actionId: decision.actionId, connectorId: id });
    await expect
      .poll(() => writeBack(decision))
      .toMatchObject({ status: "PENDING", failure: expect.stringContaining("No reply") });
    await retryNow(decision);
    await expect.poll(() => writeBack(decision)).toMatchObject({ status: "SENT", externalId: "20000000" });
    expect(remote.writtenBack()).toMatchObject([
      { TechnicalObject: "000000000210100094", TechObjIsEquipOrFuncnlLoc: "EAMS_EQUI", NotificationType: "M1" },
    ]);
  });
});
