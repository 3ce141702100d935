import { expect, test } from "vitest";
import { simulate } from "../../testing/work";

// Fixed times give one history, which can be worked out on paper.
const spells = (work, id) =>
  work.sampleHistory.items.find((lane) => lane.id === id).spells.map(({ state, from, to }) => `${state} ${from}-${to}`);
const cost = (work, id) => work.explanation.costs.find((entry) => entry.id === id).cost.value;

test.each([
  ["a", "b"],
  ["b", "a"],
])("in a group, %s has the higher priority and gets the one part and the crew before %s", (urgent, other) => {
  const work = simulate({
    horizon: 190,
    crews: [{ id: "c", size: 1 }],
    stores: [{ id: "s", stock: 1, leadTime: 30 }],
    groups: [{ id: "g", items: ["a", "b"] }],
    items: [
      { id: urgent, life: 500, repair: 10, crew: "c", spare: "s", priority: 1 },
      { id: other, life: 100, repair: 5, crew: "c", spare: "s" },
    ],
  });
  expect(spells(work, urgent)).toEqual(["repair 100-135"]);
  expect(spells(work, other)).toEqual(["waitingForPart 100-130", "repair 130-135"]);
});
