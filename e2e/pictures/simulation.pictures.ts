import { button } from "../workbench";
import { pictures } from "./picture";

const START = "mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } } }";

pictures([
  {
    name: "run-so-far",
    study: "plant.yaml",
    async prepare({ page, account, project }) {
      const input = { projectId: project.id, settings: { precision: 0.002 } };
      await page.goto(`/run?id=${(await account.graphql(START, { input })).startRun.run.id}`);
      await button(page, "Stop and keep").waitFor();
    },
    part: (page) => page.getByRole("main").locator(".card").first(),
  },
  {
    name: "tornado",
    study: "four-options.yaml",
    height: 1100,
    async prepare({ page, account, project }) {
      const input = { projectId: project.id, search: { type: "tornado" } };
      await page.goto(`/run?id=${(await account.graphql(START, { input })).startRun.run.id}`);
      await page.getByRole("img", { name: /What moves/ }).waitFor();
    },
    part: (page) => page.getByRole("main"),
  },
]);
