import { expect, test } from "vitest";
import { describeResultPath } from "../parts/result-path";
import { displayOf, isHeadline } from "./figures";

const weeks = { symbol: "wk", name: "weeks", hours: 168 };

test.each([
  ["work/positiveHours", "wk", 1 / 168, true],
  ["work/effectiveness", "%", 100, true],
  ["work/profit", "EUR", 1, true],
  ["work/items/pump/failures", "", 1, false],
  ["rates/system/total", "/h", 1, true],
  ["rates/items/pump/dangerousUndetected", "/h", 1, false],
  ["safetyFunctions/trip/pfd", "", 1, true],
  ["safetyFunctions/trip/pfh", "/h", 1, true],
  ["safetyFunctions/trip/sil", "", 1, true],
  ["safetyFunctions/trip/subsystems/valve/design/proofTestInterval", "h", 1, false],
  ["faultTrees/top/probability", "", 1, true],
  ["faultTrees/top/importance/a/birnbaum", "", 1, false],
  ["eventTrees/overrun/outcomes/collision/frequency", "/h", 1, true],
  ["markovChains/voter/meanTimeToFailure", "h", 1, true],
])("%s is shown in '%s'", (figure, unit, scale, headline) => {
  const path = `/options/a/${figure}`;
  expect(displayOf(path, weeks, "EUR")).toEqual({ unit, scale });
  expect(isHeadline(path)).toBe(headline);
});

test("a figure goes by the model's names, whatever its ids look like", () => {
  const study = {
    model: { items: [{ id: "a/b", name: "Pump", modes: [{ id: "work" }] }] },
    optionSet: { options: [{ id: "pfd", name: "As is" }] },
  };
  expect(describeResultPath(study, "/options/pfd/rates/items/a~1b/modes/work/rpn").join(" › ")).toBe(
    "As is › Failure rates › Items › Pump › Modes › work › RPN",
  );
});
