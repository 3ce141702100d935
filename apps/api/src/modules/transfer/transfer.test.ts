import { beforeAll, expect, test } from "vitest";
import { addDraft, addProject, propose, REPAIR, review, save, solved, uploadInParts } from "../../testing/projects";
import { addTeam, type Team, useServer } from "../../testing/server";

const server = useServer();
const LIFE = "/parameters/life/value";
let [from, to]: Team[] = [];
let [projectId, resultHash, file] = ["", "", undefined];

beforeAll(async () => {
  [from, to] = [await addTeam(server), await addTeam(server)];
  const { editor, owner, approver, viewer } = from;
  projectId = (await addProject(editor, from.workspaceId)).id;
  const draft = async (title: string) =>
    (await editor.mutate("createDraft", { projectId, title }, "draft { id }")).draft.id;
  const [merged, synced] = [await draft("Merged"), await draft("Synced"), await draft("Untouched")];
  await save(editor, projectId, { [REPAIR]: "1 d", "/description": "Second" }, merged);
  await save(editor, projectId, { "/parameters/spare/value": 2 }, synced);
  await owner.mutate("mergeDraft", { id: merged });
  await editor.mutate("syncDraft", { id: synced });
  await editor.mutate("createTag", {
    revisionId: (await save(owner, projectId, { [LIFE]: "9 h" })).id,
    name: "Issued",
  });
  const run = await solved(editor, projectId);
  resultHash = run.resultHash;
  const decision = await propose(editor, run.id);
  await review(approver, decision, "APPROVE", "Worth its price.");
  await editor.mutate("startThread", { input: { projectId, path: LIFE, draftId: synced, body: "From which record?" } });
  await owner.mutate("startThread", { input: { projectId, decisionId: decision.id, body: "Order it." } });
  file = await (await viewer.fetch((await viewer.get("project", projectId, "historyUrl")).historyUrl)).json();
});

const bring = (history: unknown) =>
  to.editor.attempt("importProject", { workspaceId: to.workspaceId, history }, "project { id }");

test("a damaged file names its fault, and leaves nothing behind", async () => {
  expect((await bring({ ...file, format: "other" })).error.field).toBe("history");
  const broken = JSON.parse(JSON.stringify(file).replace('"9 h"', '"9 parsecs"'));
  expect((await bring(broken)).error.message).toMatch(/^Revision 3/);
  expect((await bring({ ...file, drafts: [{ ...file.drafts[0], base: 4 }] })).error.message).toMatch(/drafts\/0.*4/);
  expect(await server.services.db.project.count({ where: { workspaceId: to.workspaceId } })).toBe(0);
});

test("a whole project moves to another workspace, where its run gives the same bits", async () => {
  const { id } = (await bring(file)).project;
  const same = `name revisions { nodes { number study tags { name } model { number hash } parameters { number hash } } }
    drafts { nodes { number title status behind changes { path } head { number study } mergedRevision { number } } }`;
  expect(await to.viewer.get("project", id, same)).toEqual(await from.viewer.get("project", projectId, same));

  const { head, threads, runs, decisions } = await to.viewer.get(
    "project",
    id,
    "head { message } runs { totalCount } decisions { totalCount } threads { nodes { path draft { title } comments { body } } }",
  );
  expect(head.message).toContain(from.owner.user.email);
  expect([runs, decisions]).toEqual([{ totalCount: 0 }, { totalCount: 0 }]);
  const said = (...parts: string[]) => parts.map((part) => ({ body: expect.stringContaining(part) }));
  expect(threads.nodes.toReversed()).toEqual([
    { path: LIFE, draft: { title: "Synced" }, comments: said("From which record?") },
    { path: "", draft: null, comments: said("decision 1:\nOrder it.") },
    {
      path: "",
      draft: null,
      comments: said('"Adopt faster": approved', `its price. (imported; saved by ${from.approver.user.email}`),
    },
    { path: "", draft: null, comments: said(resultHash) },
  ]);
  expect((await solved(to.editor, id)).resultHash).toBe(resultHash);
});

test("an export comes in parts however it was saved, and a broken one is refused", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const { id } = await addProject(editor, workspaceId);
  await addDraft(editor, id, { [REPAIR]: "2 h" });
  const { study } = await save(editor, id, { "/model/items/pump/name": "Pompe à eau 水" });
  const text = await (await editor.fetch(`/download/projects/${id}/history.json`)).text();
  const sorted = (_, value) =>
    value?.constructor === Object && !value.model && !value.id
      ? Object.fromEntries(Object.entries(value).sort())
      : value;
  const imported = async (file: string | Buffer, name: string) => {
    const upload = await uploadInParts(editor, workspaceId, Buffer.from(file), 499);
    return editor.attempt(
      "importProject",
      { workspaceId, upload, name },
      "project { head { study } drafts { nodes { changes { text } } } }",
    );
  };
  for (const [name, file] of Object.entries({
    plain: text,
    wide: Buffer.from(`\uFEFF${text}`, "utf16le"),
    resaved: `\uFEFF${JSON.stringify(JSON.parse(text), sorted, 1).replaceAll("\n", "\r\n")}`,
  })) {
    const { project, error } = await imported(file, name);
    expect([error, project.head.study], name).toEqual([null, { ...study, name }]);
    expect(project.drafts.nodes[0].changes).toEqual([{ text: expect.stringContaining("→ 2 h") }]);
  }
  for (const file of [text.slice(0, -9), text + text, "a,b", " ", Buffer.from(text, "latin1")]) {
    expect((await imported(file, "Broken")).error.message).toMatch(/not an exported project/);
  }
  const { error } = await editor.attempt("importProject", { workspaceId, upload: { key: "absent", parts: 1 } });
  expect(error.message).toMatch(/Part 0 has not arrived/);
});
