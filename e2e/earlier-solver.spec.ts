import { addReleasedRun, releasedBundle } from "../apps/api/src/testing/released-run";
import { expect, test } from "./support";
import { projectOf } from "./workbench";

test("a decision on an earlier solver's run says so, and one click shows that it was wrong", async ({
  page,
  account,
  server,
}) => {
  const bundle = releasedBundle("rotor");
  const project = await projectOf(account, bundle.study);
  const runId = await addReleasedRun(server.databaseUrl, project.id, account.id, bundle);
  const { proposeDecision } = await account.graphql(
    "mutation ($input: ProposeDecisionInput!) { proposeDecision(input: $input) { decision { id } error { message } } }",
    { input: { runId, optionId: "rotor", title: "Keep a spare rotor", rationale: "It costs least." } },
  );
  await page.goto(`/decision?id=${proposeDecision.decision.id}`);
  const notice = page.getByRole("region", { name: "Earlier solver" });
  await expect(notice).toContainText("rests on a run of solver 1.0.0");
  await notice.getByRole("button", { name: "Check with the present solver" }).click();
  await expect(notice).toContainText("The choice no longer stands.", { timeout: 120_000 });
  await expect(notice.getByRole("row", { name: /Keep a rotor: Life-cycle cost/ })).toContainText("42,474");
});
