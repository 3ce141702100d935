import { resolveStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { tripModel } from "../testing";
import { injectFaults } from "./inject";

const modes = [
  { id: "du", effect: "dangerous", detected: 0.9 },
  { id: "dd", effect: "dangerous", detected: true },
  { id: "su", effect: "safe" },
  { id: "paint", effect: "none" },
];
const items = [{ id: "rack" }, { id: "card", parent: "rack" }, { id: "chip", parent: "card", modes }, { id: "pump" }];
const inject = (voting, faults) => {
  const model = { items, structure: { parallel: ["card", "pump"] }, ...tripModel([{ voting, item: "card" }]) };
  return injectFaults(resolveStudy({ format: 1, model }).options[0].model, faults);
};

test.each([
  ["2oo3", ["du"], "degraded", true],
  ["2oo3", ["du", "dd"], "lost", true],
  ["2oo3", ["dd", "dd"], "lost", false],
  ["2oo3", ["su"], "degraded", false],
  ["2oo3", ["su", "du", "su"], "tripped", true],
  ["1oo1", ["paint"], "working", false],
  ["1oo1", ["paint", "du"], "lost", true],
  ["1oo2D", ["dd"], "degraded", false],
  ["1oo2D", ["dd", "dd"], "tripped", false],
  ["1oo2D", ["dd", "du"], "lost", true],
])("%s with %j in its channels is %s", (voting, perChannel, state, hidden) => {
  const faults = perChannel.map((mode, index) => ({ item: "chip", mode, channel: index + 1 }));
  expect(inject(voting, faults).safetyFunctions[0]).toMatchObject({ state, hidden });
});

test("a failed assembly takes its parts with it, in every channel and in the diagram", () => {
  expect(inject("1oo3", [{ item: "rack" }])).toMatchObject({ safetyFunctions: [{ state: "lost" }], systemWorks: true });
  expect(inject("1oo3", [{ item: "chip", mode: "su" }, { item: "pump" }]).systemWorks).toBe(false);
  expect(() => inject("1oo1", [{ item: "chip", mode: "melts" }])).toThrow('no mode "melts"');
});
