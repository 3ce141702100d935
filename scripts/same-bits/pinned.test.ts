import { SOLVER_VERSION } from "@meantime/solver";
import { expect, test } from "vitest";
import { hashResults } from "./hashes";
import { readPins, readStudies } from "./pins";

test("results and SOLVER_VERSION change only together", { timeout: 300_000 }, () => {
  expect(
    { solverVersion: SOLVER_VERSION, hashes: hashResults(readStudies()) },
    'If the same input gives another result, change SOLVER_VERSION. Then run "npm run pin-results".',
  ).toEqual(readPins());
});
