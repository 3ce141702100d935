/** What an owner decides for a project: its rules, and who may see it. */
import { accessTopic } from "../../access/principal";
import { invalid } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { idArgs, onRow } from "../../graphql/fields";
import { ProjectPayload } from "./mutations";
import { activeProject, announce } from "./projects";
import { ProjectRulesInput, ProjectRulesType } from "./rule-types";
import { type ChosenRules, RULE_NAMES, RULES, ruleColumns } from "./rules";

async function setRules(change: Change, id: string, chosen: ChosenRules): Promise<Row<"Project">> {
  const before = await activeProject(change, id);
  const data = ruleColumns(chosen);
  const project = await change.tx.project.update({ where: { id }, data });
  for (const rule of RULE_NAMES.filter((name) => project[name] !== before[name])) {
    const summary = `Turned ${project[rule] ? "on" : "off"} ${RULES[rule].name} in ${project.name}`;
    const details = { rule, on: project[rule] };
    change.audit({ action: "project.rule-changed", subjectId: id, projectId: id, summary, details });
  }
  await announce(change, id, "PROJECT", id);
  return project;
}

/** With null, the project is open to the whole workspace again. */
async function restrict(change: Change, id: string, userIds: string[] | null): Promise<Row<"Project">> {
  const { tx, workspaceId } = change;
  const members = await tx.member.findMany({ where: { workspaceId }, include: { user: true } });
  const named = members.filter(({ userId }) => userIds?.includes(userId));
  if (named.length < new Set(userIds).size) throw invalid("userIds", "One of them is not a member of this workspace.");
  await tx.projectMember.deleteMany({ where: { projectId: id } });
  await tx.projectMember.createMany({ data: named.map(({ userId }) => ({ workspaceId, projectId: id, userId })) });
  const project = await tx.project.update({ where: { id }, data: { restricted: userIds !== null } });
  const audience = ["the owners", ...named.map(({ user }) => user.email)].join(", ");
  const summary = userIds ? `Restricted ${project.name} to ${audience}` : `Opened ${project.name} to all members`;
  change.audit({ action: "project.access-changed", subjectId: id, projectId: id, summary, details: { userIds } });
  for (const { userId } of members) await change.publish(accessTopic(userId));
  await announce(change, id, "PROJECT", id);
  return project;
}

builder.objectFields("Project", (t) => ({
  rules: t.field({ type: ProjectRulesType, description: "Its stricter rules.", resolve: (project) => project }),
  restrictedTo: t.field({
    type: ["User"],
    nullable: true,
    description: "Who can see it besides the workspace's owners; null if every member can.",
    resolve: async ({ id, restricted }, _, { load }) => {
      if (!restricted) return null;
      const named = await load.all("ProjectMember", "projectId", id);
      return Promise.all(named.map(({ userId }) => load.one("User", userId)));
    },
  }),
}));

builder.mutationFields((t) => ({
  setProjectRules: t.field({
    type: ProjectPayload,
    description: "Turns a project's rules on or off; what is left out stays. An API token cannot do this.",
    args: { ...idArgs, rules: t.arg({ type: ProjectRulesInput, required: true }) },
    access: { needs: "MANAGE", session: true, on: ({ id }) => ["Project", id] },
    resolve: async (_, { id, rules }, context) => ({
      project: await mutate(context, (change) => setRules(change, id, rules)),
    }),
  }),

  restrictProject: t.field({
    type: ProjectPayload,
    description: "Hides a project from all but the owners and the named members, who keep their roles.",
    args: { ...idArgs, userIds: t.arg.idList({ description: "Without it, every member can see the project again." }) },
    access: onRow("MANAGE", "Project"),
    resolve: async (_, { id, userIds }, context) => ({
      project: await mutate(context, (change) => restrict(change, id, userIds ?? null)),
    }),
  }),
}));
