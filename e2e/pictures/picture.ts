import { fileURLToPath } from "node:url";
import type { Locator, Page } from "@playwright/test";
import sharp from "sharp";
import { type Account, expect, test } from "../support";
import { example, projectOf } from "../workbench";

interface Scene {
  page: Page;
  account: Account;
  project: Awaited<ReturnType<typeof projectOf>>;
}

interface Picture {
  /** The picture is written to `docs/images/NAME.png`. */
  name: string;
  /** A file in `examples/`, or a study. Without one, the project is empty. */
  study?: string | { name: string };
  /** Runs the study first, with these settings. */
  run?: object;
  /** The project's view to open. Without one it is the run, if there is one, or else the overview. */
  view?: string;
  /** Clicks and waits until the page shows what it should. */
  prepare?(scene: Scene): Promise<unknown>;
  /** The part of the page to show. Without one it is the whole window. */
  part?(page: Page): Locator;
  /** The window's height in pixels. */
  height?: number;
}

const WIDTH = 1280;
/** Charts draw themselves in for this long. */
const ANIMATION_MS = 1200;
/** Enough for text and charts, and a third of the size of full colour. */
const COLOURS = 128;

async function finishedRun(account: Account, projectId: string, settings: object): Promise<string> {
  const { startRun } = await account.graphql(
    "mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } error { message } } }",
    { input: { projectId, settings } },
  );
  const { id } = startRun.run;
  const run = async () =>
    (await account.graphql("query ($id: ID!) { run(id: $id) { finishedAt failure } }", { id })).run;
  await expect.poll(async () => (await run()).finishedAt, { timeout: 150_000 }).not.toBeNull();
  expect((await run()).failure).toBeNull();
  return id;
}

const settled = (page: Page): Promise<unknown> =>
  page.waitForFunction(() => document.querySelector("h1") && !document.querySelector(".state[aria-busy]"));

/** Lists pictures for `npm run pictures`. Each is taken in a workspace of its own. */
export function pictures(list: Picture[]): void {
  for (const { name, study = { name: "New project" }, run, view, prepare, part, height = 760 } of list) {
    test(`picture:${name}`, async ({ page, account }) => {
      const document = typeof study === "string" ? example(study) : { format: 1, model: {}, ...study };
      const project = await projectOf(account, document, document.name);
      const runId = run && (await finishedRun(account, project.id, run));
      await page.setViewportSize({ width: WIDTH, height });
      await page.goto(runId && !view ? `/run?id=${runId}` : project.url(view));
      await settled(page);
      await prepare?.({ page, account, project });
      await settled(page);
      await page.mouse.move(0, 0);
      await page.waitForTimeout(ANIMATION_MS);
      await sharp(await (part?.(page) ?? page).screenshot())
        .png({ palette: true, colours: COLOURS, dither: 0 })
        .toFile(fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url)));
    });
  }
}
