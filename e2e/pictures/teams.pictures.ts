import { meantime } from "../support";
import { type Account, invited } from "../support/accounts";
import { pictures } from "./picture";

const shared = () => JSON.parse(process.env.E2E_SHARED);
const operate = (...args: string[]) => meantime(["accounts", ...args, "--data", shared().data]);

function turnRulesOn(owner: Account, id: string) {
  const rules = {
    protectedMain: true,
    bindingDraftReviews: true,
    approvalsInPerson: true,
    staleNeedsReason: true,
    fixedTags: true,
  };
  return owner.graphql(
    "mutation ($id: ID!, $rules: ProjectRulesInput!) { setProjectRules(id: $id, rules: $rules) { error { message } } }",
    { id, rules },
  );
}

/** A draft that halves the repair time, to which an approver has objected. */
async function disputedDraft(owner: Account, projectId: string): Promise<string> {
  const { draft } = (
    await owner.graphql(
      `mutation { createDraft(projectId: "${projectId}", title: "Repairs with the new spares") { draft { id head { id study } } } }`,
    )
  ).createDraft;
  const { study } = draft.head;
  study.parameters.find(({ name }) => name === "Mean repair time").value = "84 h";
  const { saveStudy } = await owner.graphql(
    `mutation ($input: SaveStudyInput!) { saveStudy(input: $input) { revision { id } } requestDraftReview(id: "${draft.id}") { error { message } } }`,
    { input: { projectId, draftId: draft.id, baseRevisionId: draft.head.id, study } },
  );
  const approver = await invited(shared().url, owner, owner.workspaceId, "APPROVER");
  await operate("confirm", approver.email);
  await approver.graphql(`mutation { reviewDraft(id: "${draft.id}", headRevisionId: "${saveStudy.revision.id}", verdict: REQUEST_CHANGES,
    reason: "The work orders show 120 h, even with spares on site.") { error { message } } }`);
  return draft.id;
}

pictures([
  {
    name: "draft-review",
    study: "four-options.yaml",
    height: 900,
    async prepare({ page, account, project }) {
      await turnRulesOn(account, project.id);
      await page.goto(`${project.url("drafts")}&open=${await disputedDraft(account, project.id)}`);
      await page.getByRole("region", { name: "Effect on the results" }).getByRole("table").first().waitFor();
    },
  },
  {
    name: "project-rules",
    study: "four-options.yaml",
    view: "rules",
    height: 680,
    prepare: ({ account, project }) => turnRulesOn(account, project.id),
  },
  {
    name: "administration",
    async prepare({ page, account }) {
      const leaver = await invited(shared().url, account, account.workspaceId, "EDITOR");
      await operate("disable", leaver.email);
      await operate("grant-administrator", account.email);
      await page.goto("/?view=administration");
      await page.getByRole("table", { name: "Accounts" }).waitFor();
    },
  },
]);
