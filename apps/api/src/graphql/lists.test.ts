import { getNamedType, isLeafType, isRequiredArgument } from "graphql";
import pg from "pg";
import { expect, test, vi } from "vitest";
import { schema } from "../schema";
import { addProject, propose, REPAIR, review, save, solved } from "../testing/projects";
import { addTeam, startTestServer, useServer } from "../testing/server";

const server = useServer();
const ROWS = 6;

const isPaged = (field) => getNamedType(field.type).name.endsWith("Connection");
const fieldsOf = (type) => Object.values(type.getFields()).filter(({ args }) => !args.some(isRequiredArgument));
/** It is a download in all but name. */
const SINGLE = ["Decision.bundle"];

/** All that a row tells of itself, and the first of what it points to. */
function wholeRow(type): string {
  const inner = (field) =>
    isPaged(field)
      ? "(first: 1) { totalCount nodes { id } }"
      : isLeafType(getNamedType(field.type))
        ? ""
        : "{ __typename }";
  return fieldsOf(type)
    .filter(({ name }) => !SINGLE.includes(`${type.name}.${name}`))
    .map((field) => `${field.name} ${inner(field)}`)
    .join(" ");
}

test("no list makes a query for each row", async () => {
  const { owner, editor, approver, workspaceId } = await addTeam(server);
  const { id: projectId } = await addProject(editor, workspaceId);
  for (let row = 0; row < ROWS; row++) {
    await addProject(editor, workspaceId);
    await save(editor, projectId, { [REPAIR]: `${row + 1} d` });
    await editor.mutate("createDraft", { projectId, title: "Draft" });
    await editor.mutate("startThread", { input: { projectId, body: "@owner" } });
    const decision = await propose(editor, (await solved(editor, projectId)).id);
    await review(approver, decision);
    await editor.mutate("addFollowUp", { decisionId: decision.id, title: "Order it", itemId: "pump" });
  }
  const reader = await startTestServer(
    { DATABASE_URL: `${server.services.settings.DATABASE_URL}?application_name=counted` },
    { jobs: false },
  );
  const spy = vi.spyOn(pg.Client.prototype, "query");
  const roots = {
    Viewer: "viewer",
    Workspace: `workspace(id: "${workspaceId}")`,
    Project: `project(id: "${projectId}")`,
  };
  const growth: Record<string, number> = {};
  for (const [type, root] of Object.entries(roots)) {
    for (const field of fieldsOf(schema.getType(type)).filter(isPaged)) {
      const row = getNamedType(getNamedType(field.type).getFields().nodes.type);
      const read = async (first: number) => {
        spy.mockClear();
        const query = `{ root: ${root} { list: ${field.name}(first: ${first}) { nodes { ${wholeRow(row)} } } } }`;
        const { length } = (await owner.at(reader.url).query(query)).root.list.nodes;
        return [
          length,
          spy.mock.contexts.filter((client) => client.connectionParameters.application_name === "counted").length,
        ];
      };
      const [[, few], [length, many]] = [await read(1), await read(ROWS)];
      if (length === ROWS) growth[`${type}.${field.name}`] = many - few;
      expect(few).toBeGreaterThan(0);
    }
  }
  spy.mockRestore();
  const runs = "runs(first: 2) { totalCount pageInfo { hasNextPage endCursor } nodes { number } }";
  const { projects } = await owner.get("workspace", workspaceId, `projects { nodes { id ${runs} } }`);
  for (const project of projects.nodes) expect(project).toEqual(await owner.get("project", project.id, `id ${runs}`));
  await reader.stop();
  expect(Object.keys(growth).length).toBeGreaterThanOrEqual(10);
  // Other rows may point to a table that the first does not.
  expect(Object.entries(growth).filter(([, more]) => more >= ROWS - 2)).toEqual([]);
});
