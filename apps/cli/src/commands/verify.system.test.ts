import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { meantime, ROOT, scratchFolder } from "../testing/processes";

const folder = scratchFolder();
afterAll(() => folder.remove());

/** These bundles were downloaded from a server of release 0.1.0. */
function verify(name: string, alter = (text: string) => text) {
  const file = join(folder.path, `${name}.json`);
  writeFileSync(
    file,
    alter(gunzipSync(readFileSync(join(ROOT, "fixtures", `bundle-0.1.0-${name}.json.gz`))).toString()),
  );
  return meantime(["verify", file]);
}

test("an earlier solver's simulation passes on figures that agree within their errors, and says so", async () => {
  const { status, stdout } = await verify("pump");
  expect(stdout).toMatch(/Solver 1\.0\.0 made the run.* All \d\d figures agree within their errors/);
  expect(status).toBe(0);
});

test("a figure that the earlier solver had wrong is named, and the bundle is not called altered", async () => {
  const { status, stdout, stderr } = await verify("rotor");
  expect(stdout).toMatch(/ok +Signature/);
  expect(stdout).toMatch(/Keep a rotor: Life-cycle cost was 42,474, and is now 182,47\d/);
  expect(stdout).toContain("The verdict is now:");
  expect(stderr).toContain("It is as it was signed");
  expect(status).toBe(1);
});

test("an earlier solver's bundle that was altered fails on its signature, however little was changed", async () => {
  const { status, stdout, stderr } = await verify("pump", (text) => text.replace('"Agreed."', '"Agreed!"'));
  expect(stdout).toMatch(/FAILED +Signature: The bundle was altered/);
  expect(stderr).not.toContain("as it was signed");
  expect(status).toBe(1);
});
