import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { launch, meantime, ROOT, scratchFolder } from "../testing/processes";

const folder = scratchFolder();
afterAll(folder.remove);
const SOLVE = ["solve", join(ROOT, "examples/four-options.yaml"), "--json", "--method", "simulation"];
const resultOf = ({ stdout }) => ({ ...JSON.parse(stdout), timing: undefined });

test.each(["1", "2"])(
  "a run on %s threads shows its estimates, and Ctrl-C keeps what --stop-at repeats",
  async (threads) => {
    const endless = [...SOLVE, "--precision", "0.01%", "--threads", threads];
    const running = launch(endless);
    await expect.poll(() => running.output.stderr).toMatch(/ left\n[\s\S]*Faster repair \(leads\) +[\d,.]+ ± /);
    const ended = await running.stop("SIGINT");
    const kept = resultOf(ended);
    expect([ended.status, kept.simulation.ending]).toEqual([130, "stopped"]);
    expect(ended.stderr).toContain(`--stop-at ${kept.simulation.histories} `);
    expect(resultOf(await meantime([...endless, "--stop-at", String(kept.simulation.histories)]))).toEqual(kept);
  },
);

test("a closer precision carries on from a store, even one with a damaged file", async () => {
  const store = join(folder.path, "blocks");
  await meantime([...SOLVE, "--store", store]);
  const [job] = readdirSync(store);
  const before = readdirSync(join(store, job)).length;
  writeFileSync(join(store, job, "3"), "damaged");
  const closer = [...SOLVE, "--precision", "0.002"];
  expect(resultOf(await meantime([...closer, "--store", store]))).toEqual(resultOf(await meantime(closer)));
  expect(readdirSync(store)).toEqual([job]);
  expect(readdirSync(join(store, job)).length).toBeGreaterThan(before);
});

test("a precision that is no share is refused", async () => {
  expect(await meantime([...SOLVE, "--precision", "5"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("For 1%, give 0.01"),
  });
});
