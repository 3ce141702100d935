import { readFileSync } from "node:fs";
import { readStudy, setAt } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { expect, test } from "vitest";
import { describeResult } from "./result";

const solveExample = (name) =>
  solveSync(readStudy(readFileSync(new URL(`../../../../examples/${name}.yaml`, import.meta.url), "utf8")).document, {
    histories: 512,
  });

test("the railway example's audit flags the slides' slips, and no figure that holds", () => {
  const result = solveExample("railway-signalling");
  const flagged = result.findings
    .filter(({ rule }) => rule === "claim")
    .map(({ path }) => path.replace("/claims/", ""));
  expect(flagged).toEqual([
    "card-better",
    "input-sd",
    "input-dd",
    "year-at-30-fit",
    "central-needed",
    "sites-needed",
    "availability",
    "best-interval",
  ]);
  // The slides' rate of the button relay's safe failures, which recur.
  expect(result.options[0].hazards.find(({ id }) => id === "hand-signalling").rate).toBeCloseTo(1.1416e-5, 9);
  expect(describeResult(result)).toMatch(/all sites +24 \(60 by the normal approximation\)/);
});

test("in the trip example, the option that earns most loses its SIL and is infeasible", () => {
  const result = solveExample("trip-function");
  expect(result.options.map(({ feasible }) => feasible)).toEqual([true, false, true]);
  expect(result.options[1].work.profit.value).toBeGreaterThan(result.options[0].work.profit.value);
  expect(result.comparison.best).toBe("two-valves");
  expect(describeResult(result)).toMatch(
    /With One valve, tested every 4 years:[\s\S]*reaches SIL 1 and misses its target of SIL 2/,
  );
});

test("a study without options answers with its SILs, and a missed target comes first", () => {
  const { document } = readStudy(
    readFileSync(new URL("../../../../examples/railway-signalling.yaml", import.meta.url), "utf8"),
  );
  const verdictOf = (study) => solveSync(study, { cutSets: false }).comparison.verdict;
  expect(verdictOf(document)).toMatch(/^Hold the signal at danger reaches SIL 4\. Train stop reaches SIL 3\./);
  expect(verdictOf(setAt(document, "/model/safetyFunctions/train-stop/target", 4))).toMatch(
    /^Train stop reaches SIL 3, and misses its target\./,
  );
});
