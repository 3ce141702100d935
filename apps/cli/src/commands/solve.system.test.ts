import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { meantime, ROOT, scratchFolder } from "../testing/processes";

const folder = scratchFolder();
afterAll(folder.remove);
const example = (name) => join(ROOT, "examples", name);
const file = (name, content) => {
  writeFileSync(join(folder.path, name), content);
  return join(folder.path, name);
};
const solved = async (...args) => {
  const { status, stdout, stderr } = await meantime(["solve", ...args, "--json"]);
  expect(status, stderr).toBe(0);
  const { timing, ...result } = JSON.parse(stdout);
  expect(timing.solveSeconds).toBeGreaterThan(0);
  return result;
};

test("prints the answer in a sentence, then the table, the method and the failed claim", async () => {
  const { stdout } = await meantime(["solve", example("four-options.yaml")]);
  expect(stdout).toMatch(
    /Faster repair is best: .* The runner-up is Longer life, 182 h behind\.[\s\S]*8,133\.5[\s\S]*closed form[\s\S]*states 351 h/,
  );
});

test.each(readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".yaml")))(
  "solves the example %s",
  async (name) => {
    expect((await solved(example(name), "--histories", "200")).comparison.best).not.toBeNull();
  },
);

test("any number of threads gives the same bits", async () => {
  const args = [example("group-replacement.yaml"), "--method", "simulation", "--histories", "400001", "--seed", "x"];
  expect(await solved(...args, "--threads", "3")).toEqual(await solved(...args, "--threads", "1"));
});

test("an Open-PSA model gives the same result through the trees' own script as through the whole solver", async () => {
  const source = file(
    "brake.yaml",
    `format: 1
parameters: [{ id: l, value: 1e-5 /h, uncertainty: { type: uniform, min: 5e-6 /h, max: 1.5e-5 /h } }]
model:
  horizon: 1 y
  faultTrees:
    - id: brake
      top: top
      gates: [{ id: top, type: atLeast, min: 2, inputs: [a, b, c, d] }]
      events:
        [{ id: a, rate: $l }, { id: b, rate: $l }, { id: d, rate: $l }, { id: c, life: { type: weibull, scale: 9 y, shape: 2 } }]
  commonCauseGroups: [{ id: alike, members: [a, b, d], model: mgl, factors: [0.1, 0.3] }]
  eventTrees:
    - { id: overrun, frequency: 2 /y, barriers: [{ id: stop, faultTree: brake }], outcomes: [{ id: hit, failed: [stop] }] }`,
  );
  const xml = file("brake.xml", (await meantime(["open-psa", "export", source])).stdout);
  expect((await solved(xml)).options[0].faultTrees[0].uncertainty.p95).toBeGreaterThan(0);
  for (const flags of [[], ["--no-cut-sets"]])
    expect(await solved(xml, ...flags)).toEqual(await solved(xml, ...flags, "--method", "auto"));
  const study = file("back.yaml", (await meantime(["open-psa", "import", xml])).stdout);
  expect((await solved(study)).options).toEqual((await solved(xml)).options);
});

test("a study saved as UTF-16 gives the same result", async () => {
  const text = readFileSync(example("four-options.yaml"), "utf8");
  expect(await solved(file("wide.yaml", Buffer.from(`\uFEFF${text}`, "utf16le")))).toEqual(
    await solved(example("four-options.yaml")),
  );
});

test("bad input exits with 2 and names the file, the line and the cause", async () => {
  const endless =
    "format: 1\nmodel:\n  horizon: 1 y\n  items:\n    - { id: a, life: { type: uniform, min: 1, max: 2 }, repair: 0, restoration: 0 }";
  const cases = [
    [[file("slip.yaml", "format: 1\nmodel:\n  horizn: 1 y")], /slip\.yaml: line 3, \/model\/horizn: .*"horizon"/],
    [[file("latin.yaml", Buffer.from("format: 1\nname: Pompe \xe0 eau", "latin1"))], /line 2.*UTF-8/],
    [
      [file("named.yaml", "format: 1\nmodel:\n  items:\n    - { id: p, name: Pump P-101, repair: soon }")],
      /line 4, Pump P-101 \(\/model\/items\/p\/repair\): "soon"/,
    ],
    [[join(folder.path, "absent.yaml")], /no such file/],
    [[example("four-options.yaml"), "--histories", "many"], /whole number/],
    [[file("endless.yaml", endless), "--threads", "2"], /line 5, \/model\/items\/a: .*no time passes/],
  ];
  for (const [args, message] of cases) {
    expect(await meantime(["solve", ...args])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }
});

test("report writes both files with no server, and refuses a bad name before it solves", async () => {
  const out = ["pdf", "xlsx"].map((ending) => join(folder.path, `report.${ending}`));
  const study = example("four-options.yaml");
  const done = await meantime([
    "report",
    study,
    "--out",
    out[0],
    "--out",
    out[1],
    "--sensitivity",
    "--histories",
    "64",
  ]);
  expect(done).toMatchObject({ status: 0, stdout: expect.stringContaining("Faster repair is best") });
  expect(out.map((name) => readFileSync(name, "latin1").slice(0, 2))).toEqual(["%P", "PK"]);
  const sheet = file("sheet.xlsx", "mine");
  const refusals = [
    [study, join(folder.path, "report.doc"), /neither a PDF nor a workbook/],
    [study, join(folder.path, "absent", "report.pdf"), /folder does not exist/],
    [sheet, sheet, /the file that is to be solved/],
  ];
  for (const [input, target, message] of refusals)
    expect(await meantime(["report", input, "--out", target])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  expect(readFileSync(sheet, "utf8")).toBe("mine");
});

test("a name cannot drive the terminal", async () => {
  const { stdout } = await meantime(["solve", file("escape.yaml", 'format: 1\nname: "a\\e[2Jb"\nmodel: {}')]);
  expect(stdout).toContain("a [2Jb");
});
