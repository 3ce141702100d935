import { randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { readStudy } from "@meantime/model";
import { assets } from "../../common/assets";
import { inWorkspace } from "../../core/change";
import type { Change, Services } from "../../core/services";
import type { Row } from "../../database/client";
import { asActor } from "../../graphql/context";
import { readRunSettings, startRun } from "../runs/lifecycle";
import { createProject } from "../versions/projects";

async function addExamples(change: Change): Promise<void> {
  const files = (await readdir(assets.examples)).filter((name) => name.endsWith(".yaml")).sort();
  const revisionIds: string[] = [];
  // Projects are listed newest first.
  for (const file of files.reverse()) {
    const { document } = readStudy(await readFile(join(assets.examples, file), "utf8"));
    const { headRevisionId } = await createProject(change, document.name ?? file, document, "Add the example");
    revisionIds.unshift(headRevisionId);
  }
  // So that each opens on its answer, the first in the list soonest.
  for (const id of revisionIds) {
    const revision = await change.tx.revision.findUniqueOrThrow({ where: { id } });
    await startRun(change, revision, readRunSettings({ explain: true }), { unasked: true });
  }
}

export function createWorkspace(
  services: Services,
  owner: Row<"User">,
  name: string,
  { withExamples }: { withExamples: boolean },
): Promise<Row<"Workspace">> {
  const id = randomUUID();
  return inWorkspace(services, asActor(owner), id, async (change) => {
    const workspace = await change.tx.workspace.create({
      data: { id, name, members: { create: { userId: owner.id, role: "OWNER" } } },
    });
    change.audit({ action: "workspace.created", subjectId: id, summary: `Created the workspace ${name}` });
    if (withExamples) await addExamples(change);
    return workspace;
  });
}
