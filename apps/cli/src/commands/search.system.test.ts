import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { meantime, ROOT, scratchFolder } from "../testing/processes";

const folder = scratchFolder();
afterAll(folder.remove);
const [grouped, plant] = ["group-replacement", "plant"].map((name) => join(ROOT, "examples", `${name}.yaml`));

test("sweep prints each value and the edge of a SIL", async () => {
  const range = ["--from", "1 y", "--to", "2.5 y", "--points", "2", "--histories", "8"];
  const { stdout } = await meantime([
    "sweep",
    plant,
    "/parameters/proof-test",
    ...range,
    "--result",
    "/safetyFunctions/overpressure/pfd",
  ]);
  expect(stdout).toMatch(/Proof-test interval +Best +As is[\s\S]*\n1 y .* 0\.00485[\s\S]*\n30 mo .* \(0\.0121/);
});

test("tornado ranks the paths that it is given", async () => {
  const paths = ["/model/items/item-1/repair", "/model/horizon"];
  const { stdout } = await meantime(["tornado", grouped, "--swing", "10%", "--paths", ...paths]);
  expect(stdout).toMatch(/Model: horizon matters most[\s\S]*234 wk[\s\S]*Item 1: repair +× 0\.9/);
});

test("uncertainty gives the chance of each requirement, and follows the safety function", async () => {
  const { stdout } = await meantime(["uncertainty", plant, "--samples", "10", "--histories", "8"]);
  expect(stdout).toMatch(/Best +Feasible +The trip keeps SIL 2[\s\S]*Overpressure trip: PFDavg +As is/);
});

test("optimise saves its winner as an option, and overwrites no file", async () => {
  const file = join(folder.path, "optimised.yaml");
  const { winner } = JSON.parse((await meantime(["optimise", grouped, "--json", "--save", file])).stdout);
  const { options } = JSON.parse((await meantime(["solve", file, "--json"])).stdout);
  expect(options.at(-1)).toMatchObject({ id: "optimised", work: { positiveHours: winner.work } });

  const saved = readFileSync(file, "utf8");
  const again = await meantime(["optimise", grouped, "--save", file]);
  expect([again.status, readFileSync(file, "utf8")]).toEqual([2, saved]);
  expect(again.stderr).toContain("exists already");
});

test("a bad request exits with 2 and names the slip", async () => {
  const { status, stderr } = await meantime(["sweep", grouped, "/model/horizn", "--values", "1 y", "2 y"]);
  expect(status).toBe(2);
  expect(stderr).toContain('Did you mean "horizon"?');
});
