import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readStudy } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { expect, test } from "vitest";
import { silReport } from "./report";

const withText = test.skipIf(spawnSync("pdftotext", ["-v"]).error !== undefined);

async function textOf(file, change = (option) => option) {
  const study = readStudy(readFileSync(file, "utf8")).document;
  const result = solveSync(study, { histories: 64 });
  const report = await silReport({
    study,
    result,
    option: change(result.options[0]),
    record: [["Revision", "Version 7"]],
  });
  return spawnSync("pdftotext", ["-raw", "-", "-"], { input: report, encoding: "utf8" }).stdout.replace(/\s+/g, " ");
}

withText("the report has what an assessor checks, by name", async () => {
  const text = await textOf("examples/trip-function.yaml");
  // biome-ignore format: a list of phrases
  const wanted = [
    "Version 7", "Checked by", "Discharge drum ruptures", "Above 85 bar", "= 165, which calls for SIL 2", "PT-101 C",
    "Solenoid valve: Illustrative safety manual", "They are tested one at a time", "Route 2H", "IEC 61508-6:2010",
    "PSC × Tp", "Not assessed",
  ];
  expect(wanted.filter((words) => !text.includes(words))).toEqual([]);
  expect(text).not.toMatch(/NOT STATED|undefined|NaN|\/model\/|control-fails/);
});

withText("a result as release 0.1.0 stored it, with no devices or layers, has its report too", async () => {
  const later = [
    "devices",
    "method",
    "layers",
    "causes",
    "requiredSilBasis",
    "rateWithoutFunctions",
    "targetRiskReduction",
  ];
  const text = await textOf("fixtures/0.1.0-railway-signalling.yaml", (option) =>
    JSON.parse(JSON.stringify(option, (key, value) => (later.includes(key) ? undefined : value))),
  );
  expect(text).toContain("Function 2");
  expect(text).not.toMatch(/undefined|NaN/);
});
