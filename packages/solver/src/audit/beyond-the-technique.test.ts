import { expect, test } from "vitest";
import { findings, tripModel } from "../safety/testing";

const subjects = (model) => findings("beyond-the-technique", model).map(({ id }) => id.split(":")[1]);
const items = [
  { id: "a", modes: [{ id: "m", rate: 1e-6, effect: "dangerous" }] },
  { id: "b", rate: 1e-6 },
];

test("names what the FMECA, the block diagram and the equations each leave out", () => {
  expect(subjects({ items })).toEqual(["fmeca/alone"]);
  expect(subjects({ items, horizon: 100, structure: { parallel: ["a", "b"] } })).toEqual([
    "diagram/a",
    "fmeca/redundancy",
  ]);
  expect(subjects({ items, ...tripModel([{ item: "a" }]) })).toEqual(["equations/trip"]);
  expect(subjects({ items, ...tripModel([{ item: "a", systematicCapability: 3 }]) })).toEqual([]);
});
