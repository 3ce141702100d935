import { invalid, Refusal } from "../../common/refusal";
import { DAY_MS, fromNow } from "../../common/secrets";
import type { Change } from "../../core/services";
import { builder } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { idArgs, onRow } from "../../graphql/fields";
import { notify } from "../comments/notifications";
import { ProjectPayload } from "../versions/mutations";
import { announce } from "../versions/projects";
import { WorkspacePayload } from "../workspaces/types";

interface Deletable {
  id: string;
  name: string;
  deleteAfter: Date | null;
}

type Kind = "project" | "workspace";

const DELETE_AFTER = {
  type: "DateTime",
  nullable: true,
  description: "When it will be erased, if it has been deleted.",
} as const;

/** Tells everyone who would lose it, and returns the end of the period of grace. */
async function giveNotice(
  change: Change,
  kind: Kind,
  { id, name, deleteAfter }: Deletable,
  typed: string,
): Promise<Date> {
  if (typed.trim() !== name) throw invalid("name", `To delete the ${kind}, give its name exactly: ${name}`);
  if (deleteAfter) throw new Refusal("WRONG_STATE", `${name} is already about to be deleted.`);
  const end = fromNow(change.services.settings.MEANTIME_GRACE_DAYS * DAY_MS);
  const summary = `Deleted the ${kind} ${name}; an owner can keep it until ${end.toISOString().slice(0, 10)}`;
  const projectId = kind === "project" ? id : undefined;
  change.audit({ action: `${kind}.deletion-scheduled`, subjectId: id, projectId, summary });
  await notify(change, "READ", { kind: "deletion", text: summary, projectId });
  return end;
}

function callOff(change: Change, kind: Kind, { id, name, deleteAfter }: Deletable): void {
  if (!deleteAfter) throw new Refusal("WRONG_STATE", `${name} is not about to be deleted.`);
  const projectId = kind === "project" ? id : undefined;
  change.audit({ action: `${kind}.deletion-cancelled`, subjectId: id, projectId, summary: `Kept the ${kind} ${name}` });
}

builder.objectField("Project", "deleteAfter", (t) => t.expose("deleteAfter", DELETE_AFTER));
builder.objectField("Workspace", "deleteAfter", (t) => t.expose("deleteAfter", DELETE_AFTER));

const deleteArgs = builder.args((t) => ({
  ...idArgs,
  name: t.string({ required: true, description: "Its name, as a guard against a slip." }),
}));

builder.mutationFields((t) => ({
  deleteProject: t.field({
    type: ProjectPayload,
    description: "Archives a project now, and erases it after the period of grace. An API token cannot do this.",
    args: deleteArgs,
    access: { needs: "MANAGE", session: true, on: ({ id }) => ["Project", id] },
    resolve: (_, { id, name }, context) =>
      mutate(context, async (change) => {
        const { project } = change.tx;
        const deleteAfter = await giveNotice(
          change,
          "project",
          await project.findUniqueOrThrow({ where: { id } }),
          name,
        );
        await announce(change, id, "PROJECT", id);
        return { project: await project.update({ where: { id }, data: { deleteAfter, archived: true } }) };
      }),
  }),

  keepProject: t.field({
    type: ProjectPayload,
    description: "Calls off a project's deletion, and brings it back.",
    args: idArgs,
    access: onRow("MANAGE", "Project"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        const { project } = change.tx;
        callOff(change, "project", await project.findUniqueOrThrow({ where: { id } }));
        await announce(change, id, "PROJECT", id);
        return { project: await project.update({ where: { id }, data: { deleteAfter: null, archived: false } }) };
      }),
  }),

  deleteWorkspace: t.field({
    type: WorkspacePayload,
    description: "Erases a workspace, but for its audit log, after the period of grace. An API token cannot do this.",
    args: deleteArgs,
    access: { needs: "MANAGE", session: true, on: ({ id }) => ["Workspace", id] },
    resolve: (_, { id, name }, context) =>
      mutate(context, async (change) => {
        const { workspace } = change.tx;
        const deleteAfter = await giveNotice(
          change,
          "workspace",
          await workspace.findUniqueOrThrow({ where: { id } }),
          name,
        );
        return { workspace: await workspace.update({ where: { id }, data: { deleteAfter } }) };
      }),
  }),

  keepWorkspace: t.field({
    type: WorkspacePayload,
    description: "Calls off a workspace's deletion.",
    args: idArgs,
    access: onRow("MANAGE", "Workspace"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        const { workspace } = change.tx;
        callOff(change, "workspace", await workspace.findUniqueOrThrow({ where: { id } }));
        return { workspace: await workspace.update({ where: { id }, data: { deleteAfter: null } }) };
      }),
  }),
}));
