import { readFileSync } from "node:fs";
import { readStudy } from "@meantime/model";
import { checkSearch } from "@meantime/solver";
import { expect, test } from "vitest";
import { needsFactor, rangeAround, subjectsOf, valuesOf } from "./study-values";

const plant = readStudy(readFileSync(new URL("../../../../../examples/plant.yaml", import.meta.url), "utf8")).document;

test("the values that are offered, with the ranges that are suggested, can be swept", () => {
  const subjects = [
    "/parameters",
    "/model",
    "/model/items/rotor",
    "/model/stores/bearings",
    "/model/safetyFunctions/overpressure",
  ];
  expect(subjectsOf(plant, true).map(({ value }) => value)).toEqual(expect.arrayContaining(subjects));
  const requests = subjects
    .flatMap((subject) => valuesOf(plant, subject))
    .map(({ value: path }) => ({ type: "sweep", path, scale: needsFactor(plant, path), ...rangeAround(plant, path) }))
    .filter(({ from }) => from !== "");
  expect(requests.length).toBeGreaterThan(30);
  expect(requests.flatMap((request) => checkSearch(plant, request))).toEqual([]);
});

test("a range keeps the value's unit, and follows a parameter", () => {
  expect(rangeAround(plant, "/model/stores/rotors/leadTime")).toEqual({ from: "2 wk", to: "8 wk" });
  expect(rangeAround(plant, "/model/stores/rotors/stock")).toEqual({ from: "0", to: "2" });
  expect(rangeAround(plant, "no path")).toEqual({ from: "", to: "" });
});
