import { addReleasedRun, releasedBundle } from "../../apps/api/src/testing/released-run";
import { button } from "../workbench";
import { pictures } from "./picture";

const PROPOSE = "mutation ($input: ProposeDecisionInput!) { proposeDecision(input: $input) { decision { id } } }";
const bundle = releasedBundle("rotor");

pictures([
  {
    name: "earlier-solver",
    study: bundle.study,
    async prepare({ page, account, project }) {
      const { databaseUrl } = JSON.parse(process.env.E2E_SHARED);
      const runId = await addReleasedRun(databaseUrl, project.id, account.id, bundle);
      const input = { runId, optionId: "rotor", title: "Keep a spare rotor", rationale: "It costs least." };
      await page.goto(`/decision?id=${(await account.graphql(PROPOSE, { input })).proposeDecision.decision.id}`);
      await button(page, "Check with the present solver").click();
      await page.getByRole("table", { name: "Figures that differ" }).waitFor();
    },
    part: (page) => page.getByRole("region", { name: "Earlier solver" }),
  },
]);
