import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { solved } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";
import { DATA, GALILEO, LOGIC } from "./testing/access-samples";

const server = useServer();
const main = (href) => ({ name: "pump.xml", text: `<opsa-mef>${LOGIC}\n<xi:include href="${href}"/></opsa-mef>` });
const data = `<opsa-mef>${DATA}</opsa-mef>`;

test("files are imported as a project, which runs and is exported again", async () => {
  const { owner, workspaceId } = await addTeam(server);
  const files = [
    main("data.xml"),
    { name: "data.xml", base64: Buffer.from(`\uFEFF${data}`, "utf16le").toString("base64") },
  ];
  const selection =
    'project { id head { openPsa { xml notes } other: openPsa(optionId: "none") { xml mistakes { message } } } }';
  const { project } = await owner.mutate(
    "importOpenPsa",
    { workspaceId, name: "Pump", files, missionTime: "5 y" },
    selection,
  );
  const run = await solved(owner, project.id);
  expect(run.result.options[0].faultTrees[0].probability).toBeCloseTo(0.19, 12);
  expect(project.head.openPsa).toEqual({
    xml: expect.stringContaining('<define-gate name="top">'),
    notes: [expect.stringContaining("43800 h")],
  });
  expect(project.head.other).toEqual({ xml: null, mistakes: [{ message: 'There is no option "none".' }] });
});

test("the server opens no file that an upload names", async () => {
  const { owner, workspaceId } = await addTeam(server);
  const folder = mkdtempSync(join(tmpdir(), "open-psa-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "data.xml");
  writeFileSync(path, data);
  for (const href of [path, relative(process.cwd(), path), `file://${path}`]) {
    const { error } = await owner.attempt("importOpenPsa", { workspaceId, name: "Pump", files: [main(href)] });
    expect(error).toMatchObject({ code: "INVALID_STUDY", message: expect.stringMatching(/line 2: The include/) });
  }
});

test("a Galileo file is imported as a project, which runs and is exported again", async () => {
  const { owner, workspaceId } = await addTeam(server);
  const { project } = await owner.mutate(
    "importGalileo",
    { workspaceId, name: "Standby", text: GALILEO, missionTime: "1 h" },
    "project { id head { galileo { text } openPsa { mistakes { message } } } }",
  );
  const [tree] = (await solved(owner, project.id)).result.options[0].faultTrees;
  expect(tree).toMatchObject({ probability: expect.closeTo(1 - 2 / Math.E, 12), meanTimeToFailure: 2 });
  expect(project.head.galileo.text).toContain('"top" wsp "a" "b";');
  expect(project.head.openPsa.mistakes).toEqual([{ message: expect.stringContaining("no dynamic gates") }]);
  const { error } = await owner.attempt("importGalileo", { workspaceId, name: "Bad", text: "toplevel t;\nt rdep a;" });
  expect(error.message).toMatch(/line 2: The gate "rdep" is not supported/);
});
