// Speed and memory of expected work, through the built command.

import { readFileSync } from "node:fs";
import { readStudy, type StudyDocument } from "@meantime/model";
import { formatNumber } from "@meantime/solver";
import { plant } from "./support/plant";
import { type Measured, measureSolve } from "./support/solve-command";

const grouped = readStudy(readFileSync("examples/group-replacement.yaml", "utf8")).document;
const threeItems: StudyDocument = { format: 1, model: { ...grouped.model, ageWhileDown: false } };

function simulate(study: StudyDocument, histories: number, threads = 1, runs = 3): Measured {
  return measureSolve(study, ["--method", "simulation", "--histories", histories, "--threads", threads], runs);
}

function report(what: string, value: number, unit: string): void {
  console.log(`${what}: ${formatNumber(value, 3)} ${unit}`);
}

report("Group replacement study, exact", 1000 * measureSolve(grouped, ["--method", "exact"], 7).seconds, "ms");

const one = simulate(threeItems, 4e6);
report("Three items, one thread", 4 / one.seconds, "million histories/s");
report("Three items, two threads", 4 / simulate(threeItems, 4e6, 2).seconds, "million histories/s");
report(
  "Standard error of the work after 4 million histories",
  one.result.options[0].work?.positiveHours.error ?? Number.NaN,
  "h",
);
for (const histories of [1e6, 2e7])
  report(
    `Peak memory with ${formatNumber(histories)} histories`,
    simulate(threeItems, histories, 1, 1).megabytes,
    "MB",
  );

for (const size of [100, 1000, 10_000]) {
  const histories = 2e6 / size;
  const { result, seconds, megabytes } = simulate(plant(size), histories);
  const failures =
    histories * (result.options[0].work?.items.reduce((total, item) => total + item.failures.value, 0) ?? Number.NaN);
  report(
    `${formatNumber(size)} items with a crew and a store`,
    failures / seconds / 1e6,
    `million failures/s in ${Math.round(megabytes)} MB`,
  );
}
