import { checkStudy, getAt } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { expect, test } from "vitest";
import { solvable, targetFor, withCredit, withEntry, withFunction, withoutEntry } from "./edits";

const H = "/model/hazards/h";
const hazard = {
  id: "h",
  severity: "critical",
  tolerableRate: "1e-5 /y",
  frequency: "0.1 /y",
  barriers: [{ id: "relief", probability: 0.01 }],
};
const study = withEntry({ format: 1, model: { hazards: [hazard] } }, H, "causes", "Fire", { frequency: "0.001 /y" });
const uncredited = withCredit(study, H, getAt(study, `${H}/causes/fire`), "relief", false);

test("a single frequency becomes a cause, and removing a layer leaves no cause naming it", () => {
  expect(getAt(study, `${H}/causes`).map(({ frequency }) => frequency)).toEqual(["0.1 /y", "0.001 /y"]);
  const two = withEntry(uncredited, H, "barriers", "Alarm", { probability: 0.1 });
  const credited = withCredit(two, H, getAt(two, `${H}/causes/fire`), "alarm", true);
  expect(checkStudy(withoutEntry(credited, H, "barriers", "alarm"))).toEqual([]);
});

test("the need is known while the function that is to meet it is unfinished", () => {
  const whole = withFunction(
    { ...uncredited, model: { ...uncredited.model, safetyFunctions: [{ id: "f" }] } },
    H,
    "f",
    "Trip",
  );
  expect(getAt(whole, `${H}/causes/fire/barriers`)).toEqual(["trip"]);
  const { model, unfinished } = solvable(whole, getAt(whole, H), checkStudy(whole));
  expect([unfinished, solveSync({ format: 1, model }).options[0].hazards[0].requiredRiskReduction]).toEqual([
    ["f"],
    expect.closeTo(200),
  ]);
});

test("a target is never rounded down", () => {
  expect([169.2, 169.7, 200.00000000001, 999.4, 1.001].map(targetFor)).toEqual([170, 170, 200, 1000, 1.01]);
});
