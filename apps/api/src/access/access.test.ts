import { randomUUID } from "node:crypto";
import { isObjectType } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { Loaders } from "../database/loaders";
import { subjects } from "../modules";
import { schema } from "../schema";
import { addWorld, MEMBERS, type World } from "../testing/access";
import { Client, operation } from "../testing/client";
import { propose, save } from "../testing/projects";
import { everything, samples } from "../testing/samples";
import { addAdministrator, addMember, addUser, useServer, withToken } from "../testing/server";
import { authorize } from "./rules";

const KINDS = ["query", "mutation", "subscription"] as const;
const roots = KINDS.map((kind) => schema.getRootType(kind));
const entries = [
  ...KINDS.flatMap((kind) =>
    Object.values(schema.getRootType(kind).getFields()).map((field) => ({ name: field.name, kind, field })),
  ),
  ...Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && !roots.includes(type))
    .flatMap((type) =>
      Object.values(type.getFields()).map((field) => ({ name: `${type.name}.${field.name}`, kind: "nested", field })),
    )
    .filter(({ field }) => field.extensions.access),
  ...subjects.flatMap(({ downloads = [] }) =>
    downloads.map(({ path }) => ({ name: path, kind: "download", field: undefined })),
  ),
];

/** `code` is "OK", or the code of the error or refusal. */
async function call({ name, kind, field }, caller: Client, args): Promise<{ code: string; text: string }> {
  if (kind === "download") {
    const response = await caller.fetch(`/download/${name.replace(":id", args.id)}`);
    const text = await response.text();
    return { code: response.ok ? "OK" : JSON.parse(text).errors[0].extensions.code, text };
  }
  if (kind === "subscription") {
    const body = JSON.stringify({ query: operation(kind, name, args, "__typename"), variables: args });
    const response = await caller.fetch("/graphql/stream", {
      method: "POST",
      body,
      headers: { "content-type": "application/json", accept: "text/event-stream" },
    });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    // A refusal follows the headers at once, whereas an open stream may stay silent.
    const timer = setTimeout(() => reader.cancel(), 500);
    let text = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) text += part.value;
    clearTimeout(timer);
    return { code: /"code":"(\w+)"/.exec(text)?.[1] ?? (text.includes('"errors"') ? text : "OK"), text };
  }
  const reply = await caller.request(
    samples[name].query ?? operation(kind, name, args, everything(field.type, 1)),
    args,
  );
  if (kind === "nested" && !reply.errors && reply.data.viewer === null) return { code: "UNAUTHENTICATED", text: "" };
  const code = reply.errors ? reply.errors[0].extensions.code : (reply.data[name]?.error?.code ?? "OK");
  return { code, text: JSON.stringify(reply) };
}

const IDS = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;
const withIds = (args, replace: (id: string, position: number) => string) => {
  let position = 0;
  return JSON.parse(
    JSON.stringify(args).replace(
      new RegExp(`"${IDS.source}"`, "g"),
      (id) => `"${replace(id.slice(1, -1), position++)}"`,
    ),
  );
};
const idsIn = (args) => {
  const ids = [];
  withIds(args, (id) => String(ids.push(id)));
  return ids;
};

const server = useServer();
let world: World;
let elsewhere: World;
let callers: Record<string, Client>;

beforeAll(async () => {
  [world, elsewhere] = [await addWorld(server), await addWorld(server)];
  const removed = await addMember(server, world.workspaceId, "OWNER", "removed");
  await world.owner.mutate("removeMember", { workspaceId: world.workspaceId, userId: removed.user.id });
  const { workspace } = await world.owner.mutate("createWorkspace", { name: "Second" }, "workspace { id }");
  callers = {
    nobody: new Client(server.url),
    removed,
    readToken: await withToken(world.owner, { scopes: ["READ"] }),
    fullToken: await withToken(world.owner, {}),
    otherToken: await withToken(world.owner, { workspaceId: workspace.id }),
  };
});

const IN_PROJECTS = [
  "Project",
  "Revision",
  "Version",
  "Tag",
  "Run",
  "Draft",
  "DraftReview",
  "Decision",
  "Review",
  "FollowUp",
  "WriteBack",
  "Thread",
  "Comment",
  "Waiver",
  "ParameterPin",
];

/** Runs `check` while every project is restricted to the owners, with the ids of all that is in them. */
async function whileRestricted(check: (hiddenIn: (text: string) => string[]) => Promise<void>) {
  const { db } = server.services;
  const where = { workspaceId: world.workspaceId };
  const lists = IN_PROJECTS.map((table) => `SELECT id FROM "${table}" WHERE "workspaceId" = $1`);
  const hidden = new Set((await db.$queryRawUnsafe(lists.join(" UNION ALL "), world.workspaceId)).map(({ id }) => id));
  await db.project.updateMany({ where, data: { restricted: true } });
  try {
    await check((text) => (text.match(IDS) ?? []).filter((id) => hidden.has(id)));
  } finally {
    await db.project.updateMany({ where, data: { restricted: false } });
  }
}

test("every field has a rule and a sample, and every sample a field", () => {
  expect(entries.filter(({ field }) => field && !field.extensions.access).map(({ name }) => name)).toEqual([]);
  expect(Object.keys(samples).sort()).toEqual(entries.map(({ name }) => name).sort());
});

test("a field without a rule is denied, even to an owner", async () => {
  await expect(
    authorize(new Loaders(server.services.db), { user: world.owner.user, sessionId: "any" }, undefined, {}, {}),
  ).rejects.toThrow(/no access rule/);
});

describe.each(entries.filter(({ name }) => samples[name]))("$name", (entry) => {
  const sample = samples[entry.name];
  const { who, refused = "OK" } = sample;
  const argsFor = async (caller: Client, place = world) => (await sample.args?.(place, caller)) ?? {};
  const codeFor = async (caller: Client, args?: object) =>
    (await call(entry, caller, args ?? (await argsFor(caller)))).code;
  const audited = () =>
    server.services.db.auditEntry.count({ where: { workspaceId: world.workspaceId, actorId: { not: null } } });

  if (who === "administrator") {
    test("is for administrators, in person", async () => {
      const administrator = await addAdministrator(server);
      const args = await argsFor(administrator);
      expect(await codeFor(callers.nobody, args)).toBe("UNAUTHENTICATED");
      expect(await codeFor(world.owner, args)).toBe("FORBIDDEN");
      expect(await codeFor(await withToken(administrator), args)).toBe("FORBIDDEN");
      expect(await codeFor(administrator, args)).toBe(refused);
    });
    return;
  }

  if (typeof who === "string") {
    test(`is for ${who}`, async () => {
      // A stranger for each try, since these may sign their caller in or out.
      const stranger = await addUser(server);
      expect(await codeFor(stranger)).toBe(refused);
      const args = await argsFor(await addUser(server));
      expect(await codeFor(callers.nobody.at(server.url), args)).toBe(who === "anyone" ? refused : "UNAUTHENTICATED");
      if (who !== "anyone")
        expect(await codeFor(callers.fullToken, args)).toBe(who === "session" ? "FORBIDDEN" : refused);
    });
    return;
  }

  test("is refused to everyone else, and tells outsiders nothing", async () => {
    const args = await argsFor(world.owner);
    const before = await audited();
    expect(await codeFor(callers.nobody, args)).toBe("UNAUTHENTICATED");
    for (const role of MEMBERS.filter((each) => !who.includes(each)))
      expect(await codeFor(world[role], args), role).toBe("FORBIDDEN");
    if (!who.includes("viewer") || sample.sessionOnly) expect(await codeFor(callers.readToken, args)).toBe("FORBIDDEN");
    for (const outsider of [elsewhere.owner, callers.removed, ...(sample.sessionOnly ? [] : [callers.otherToken])]) {
      const reply = await call(entry, outsider, args);
      expect(reply.code).toBe("NOT_FOUND");
      expect(reply).toEqual(
        await call(
          entry,
          outsider,
          withIds(args, () => randomUUID()),
        ),
      );
    }
    // To a member who is not named on a restricted project, nothing in it exists.
    await whileRestricted(async (hiddenIn) => {
      if (hiddenIn(JSON.stringify(args)).length === 0) return;
      const member = world[who.find((role) => role !== "owner") ?? "editor"];
      const reply = await call(entry, member, args);
      expect(reply.code, "restricted").toBe("NOT_FOUND");
      expect(reply).toEqual(
        await call(
          entry,
          member,
          withIds(args, (id) => (hiddenIn(id).length > 0 ? randomUUID() : id)),
        ),
      );
    });
    expect(await audited()).toBe(before);

    // An outsider's own valid request, with any one of its ids swapped for the same thing in this workspace.
    const theirs = idsIn(args);
    for (const swapped of theirs.length > 1 ? theirs.keys() : []) {
      const own = await argsFor(elsewhere.owner, elsewhere);
      const swap = (id: string) =>
        call(
          entry,
          elsewhere.owner,
          withIds(own, (kept, position) => (position === swapped ? id : kept)),
        );
      const reply = await swap(theirs[swapped]);
      expect(reply.code, `id ${swapped + 1}`).not.toMatch(/^(OK|INTERNAL_SERVER_ERROR)$/);
      expect(reply.code).toBe((await swap(randomUUID())).code);
    }
  });

  test(`works for ${who.join(", ")}`, async () => {
    for (const role of who) {
      const args = await argsFor(world[role]);
      const before = await audited();
      const { code, text } = await call(entry, world[role], args);
      expect(code, `${role}: ${text.slice(0, 400)}`).toBe(refused);
      expect(text).not.toContain(elsewhere.workspaceId);
      if (entry.kind === "mutation" && refused === "OK" && !sample.unaudited)
        expect(await audited(), "audit entries").toBeGreaterThan(before);
      await sample.after?.(world, world[role], role);
    }
  });
});

test("no list shows anything of a restricted project to a member who is not named on it", async () => {
  const { workspaceId, project, author } = world;
  const { parameterSet } = await author.mutate(
    "createParameterSet",
    { workspaceId, name: "Pinned", parameters: [] },
    "parameterSet { id latest { id } }",
  );
  await author.mutate("pinParameterSet", { projectId: project.id, versionId: parameterSet.latest.id });
  await author.mutate("startThread", { input: { projectId: project.id, body: "@owner @editor" } });
  const decision = await propose(author, world.run.id);
  await author.mutate("addFollowUp", { decisionId: decision.id, title: "Order it" });
  await save(author, (await world.newProject()).id, { "/model/items/pump/externalId": "Restricted" });
  const { name } = await author.get("project", project.id, "name");
  const inWorkspace = (selection: string) => `{ workspace(id: "${workspaceId}") { ${selection} } }`;
  const lists = [
    inWorkspace("projects(archived: null) { nodes { id } }"),
    inWorkspace(`projectByName(name: "${name}") { id }`),
    inWorkspace("decisions { nodes { id } }"),
    inWorkspace("followUps { nodes { id } }"),
    inWorkspace("auditLog(first: 500) { nodes { subjectId details } }"),
    `{ parameterSet(id: "${parameterSet.id}") { pins { id } } }`,
    `{ changeFeed(workspaceId: "${workspaceId}") { events { data } } }`,
    `{ assetReliability(workspaceId: "${workspaceId}", externalId: "Restricted") { projects { project { id } } } }`,
    "{ viewer { inbox { nodes { project { id } } } } }",
  ];
  // These find the lists that are added later.
  const whole = [
    inWorkspace(everything(schema.getType("Workspace"), 1)),
    `{ viewer { ${everything(schema.getType("Viewer"), 1)} } }`,
  ];
  await whileRestricted(async (hiddenIn) => {
    const seenBy = async (client: Client, query: string) => hiddenIn(JSON.stringify(await client.query(query)));
    for (const query of lists) expect(await seenBy(world.owner, query), query).not.toEqual([]);
    for (const query of [...lists, ...whole]) expect(await seenBy(world.editor, query), query).toEqual([]);
    expect((await world.editor.fetch(`/download/workspaces/${workspaceId}/audit-log.csv`)).status).toBe(403);
  });
});
