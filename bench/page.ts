// How quickly the page answers: the preview after a keystroke, and a diagram of 1,000 blocks after a key.
import { chromium, type Locator, type Page } from "@playwright/test";
import { apiAs, PASSWORD } from "../e2e/support/accounts";
import { findBrowser } from "../e2e/support/browser";
import { startServer } from "../e2e/support/server";

const REPEATS = 15;

/** The median time from a key going down until the frame in which an element's content has changed. */
async function median(page: Page, watched: Locator, key: (turn: number) => string): Promise<string> {
  const times: number[] = [];
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  for (let turn = 0; turn < REPEATS; turn++) {
    await page.locator("[aria-busy=true]").waitFor({ state: "detached", timeout: 60_000 });
    const timing = await watched.evaluateHandle((element) => ({
      done: new Promise<number>((resolve) => {
        const before = element.innerHTML;
        addEventListener(
          "keydown",
          async ({ timeStamp }) => {
            while (element.innerHTML === before) await new Promise(requestAnimationFrame);
            setTimeout(() => resolve(performance.now() - timeStamp));
          },
          { once: true, capture: true },
        );
      }),
    }));
    await page.keyboard.press(key(turn));
    times.push(await timing.evaluate(({ done }) => done));
  }
  times.sort((a, b) => a - b);
  const { metrics } = await devtools.send("Performance.getMetrics");
  const busy = (1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN)) / REPEATS;
  await devtools.detach();
  return `median ${times[REPEATS >> 1].toFixed()} ms, slowest ${times[REPEATS - 1].toFixed()} ms of ${REPEATS}; ${busy.toFixed()} ms of the page's CPU for each`;
}

const server = await startServer();
const browser = await chromium.launch(await findBrowser());
try {
  const api = apiAs(server.url);
  const { setUp } = await api.graphql(
    "mutation ($input: SetUpInput!) { setUp(input: $input) { viewer { workspaces { id projects { nodes { id name } } } } } }",
    { input: { name: "Owner", email: "owner@example.com", password: PASSWORD } },
  );
  const [workspace] = setUp.viewer.workspaces;
  const page = await browser.newPage({
    baseURL: server.url,
    viewport: { width: 1440, height: 900 },
    reducedMotion: "reduce",
  });
  const [name, value] = api.cookie.split("=");
  await page.context().addCookies([{ name, value, url: server.url }]);

  // The examples' runs would take the processor from the page.
  const unsolved = async (): Promise<boolean> =>
    (
      await api.graphql("{ viewer { workspaces { projects { nodes { latestRun { id } } } } } }")
    ).viewer.workspaces[0].projects.nodes.some(({ latestRun }: { latestRun: unknown }) => latestRun === null);
  const start = performance.now();
  while (await unsolved()) await page.waitForTimeout(500);
  console.log(`The examples of a new workspace are solved in ${((performance.now() - start) / 1000).toFixed()} s`);

  for (const title of ["Longer life or faster repair", "Group or individual replacement"]) {
    const { id } = workspace.projects.nodes.find((project: { name: string }) => project.name === title);
    await page.goto(`/project?id=${id}&view=items`);
    await page.getByRole("group", { name: "Life" }).getByLabel("Mean", { exact: true }).fill("1200");
    const figure = page
      .getByRole("region", { name: "Preview" })
      .getByText("Availability", { exact: true })
      .locator("..");
    await figure.getByText("since saved").waitFor();
    console.log(`Preview of "${title}": ${await median(page, figure, (turn) => (turn % 2 ? "Backspace" : "5"))}`);
  }

  const items = Array.from({ length: 1000 }, (_, index) => ({
    id: `item-${index}`,
    life: { type: "exponential", mean: "2 y" },
    repair: { type: "exponential", mean: "2 d" },
  }));
  const structure = {
    series: Array.from({ length: 500 }, (_, pair) => ({ parallel: [`item-${2 * pair}`, `item-${2 * pair + 1}`] })),
  };
  const { createProject } = await api.graphql(
    'mutation ($id: ID!, $study: JSON) { createProject(workspaceId: $id, name: "Large", study: $study) { project { id } error { message } } }',
    { id: workspace.id, study: { format: 1, model: { horizon: "1 y", ageWhileDown: true, items, structure } } },
  );
  await page.goto(`/project?id=${createProject.project.id}&view=diagram`);
  const first = page.locator('[data-key="0"]');
  await first.click();
  await first.getByText("items · ").waitFor();
  console.log(
    `Diagram of 1,000 blocks, moving the selection: ${await median(page, first, (turn) => (turn % 2 ? "ArrowLeft" : "ArrowRight"))}`,
  );
  console.log(
    `Diagram of 1,000 blocks, reordering: ${await median(page, first, (turn) => (turn % 2 ? "Alt+ArrowRight" : "Alt+ArrowLeft"))}`,
  );
} finally {
  await browser.close();
  await server.stop();
}
