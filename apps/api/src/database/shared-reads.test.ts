import { expect, test, vi } from "vitest";
import { addProject, solved } from "../testing/projects";
import { addTeam, useServer } from "../testing/server";
import { table } from "./client";
import { readShared, SHARED_MODELS } from "./shared-reads";

const server = useServer();

test("look-ups in every shared table take one statement, and give the rows that Prisma gives", async () => {
  const { owner, workspaceId } = await addTeam(server);
  const project = await addProject(owner, workspaceId);
  await solved(owner, project.id);
  await owner.mutate("createTag", { revisionId: project.head.id, name: 'Issued \\ "é"' });
  await owner.mutate("createApiToken", { input: { name: "Test", scopes: ["READ", "RUN"], expiresInDays: 1 } });
  const { db } = server.services;
  const rows = await Promise.all(SHARED_MODELS.map(async (model) => (await table(db, model).findMany({}))[0]));
  const statements = vi.spyOn(db, "$queryRawUnsafe");
  const found = await Promise.all([
    ...SHARED_MODELS.map((model, index) => readShared(db, model, "id", rows[index].id)),
    ...["absent", "\0", "'; --"].map((id) => readShared(db, "User", "id", id)),
  ]);
  expect(found).toEqual([...rows.map((row) => [row]), [], [], []]);
  expect(statements).toHaveBeenCalledOnce();
});
