import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { meantime, scratchFolder, started } from "../testing/processes";

const folder = scratchFolder();
afterAll(folder.remove);

function file(name: string, ...lines: string[]) {
  writeFileSync(join(folder.path, name), lines.join("\n"));
  return join(folder.path, name);
}

const machines = file("machines.csv", "machineID,model", "1,mill", "2,mill");
const failures = file("failures.csv", "datetime,machineID,failure", "2020-01-11,1,belt", "2020-01-31,2,belt");
const changes = file(
  "changes.csv",
  "datetime,machineID,comp",
  "2020-01-01,1,belt",
  "2020-01-11,1,belt",
  "2020-01-01,2,belt",
  "2020-02-10,1,belt",
);
const sheet = file("board.csv", "Part,Mode,Effect,FIT", "K1,welded,dangerous,10", "Total,,,11");
const REPLACEMENTS = ["--set", "defaults.kind=replacement"];

test("fit prints each distribution, and names a bad row", async () => {
  const { stdout } = await meantime(["fit", file("lives.csv", "Days;Status", "1,5;F", "2,5;F", "6;S"), "--json"]);
  expect(JSON.parse(stdout).fits.find(({ id }) => id === "exponential").mean).toBeCloseTo(120, 6);
  expect(await meantime(["fit", file("bad.csv", "time,failed", "1,1", "x,1")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('line 3: time: "x" is not a number'),
  });
});

test("import asks what a file leaves open, and then fits failures and replacements from separate files", async () => {
  expect(await meantime(["import", machines, failures, changes])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Add --set defaults.kind="),
  });
  const { kinds, series } = JSON.parse(
    (await meantime(["import", machines, failures, changes, ...REPLACEMENTS, "--fit", "--json"])).stdout,
  );
  expect(kinds).toMatchObject({ corrective: 2, replacement: 4 });
  const { life } = series.find(({ id }) => id === "mill, belt");
  expect(life).toMatchObject({ failures: 2, suspensions: 2, rate: { exposure: 80 * 24 } });
});

test("a worksheet solves as the study that import writes of it", async () => {
  const out = join(folder.path, "board.yaml");
  await meantime(["import", sheet, "--out", out]);
  const [direct, written] = await Promise.all(
    [sheet, out].map(async (one) => JSON.parse((await meantime(["solve", one, "--json"])).stdout)),
  );
  expect(direct.claims).toMatchObject([{ holds: false, computed: 1e-8 }]);
  expect(written.options).toEqual(direct.options);
});

test("into a server, a second import changes nothing, and a bad row is named", async () => {
  const data = join(folder.path, "data");
  const server = await started(["serve", "--data", data], { PORT: "0", LOG_LEVEL: "error" });
  onTestFinished(async () => void (await server.stop()));
  const env = {
    MEANTIME_URL: server.url,
    MEANTIME_TOKEN: (await meantime(["token", "--data", data, "--email", "owner@example.com"])).stdout.trim(),
  };
  const imported = async () =>
    (await meantime(["import", sheet, changes, ...REPLACEMENTS, "--json"], env)).stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  expect(await imported()).toMatchObject([{ project: "board", unchanged: false }, { created: 4 }]);
  expect(await imported()).toMatchObject([{ unchanged: true }, { created: 0, unchanged: 4 }]);
  expect(await meantime(["import", file("late.csv", "Asset,Type,Date", "1,CM,soon")], env)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("late.csv: line 2: Date"),
  });
});
