import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("leads to the first mode without a class", () => {
  const found = (effect) =>
    findings("mode-without-effect", {
      items: [
        {
          id: "a",
          modes: [
            { id: "m", effect: "none" },
            { id: "n", effect },
          ],
        },
      ],
    });
  expect(found()).toMatchObject([{ severity: "warning", path: "/model/items/a/modes/n/effect" }]);
  expect(found("safe")).toEqual([]);
});
