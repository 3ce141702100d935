import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("passes on a prediction's warning", () => {
  const found = (environment) =>
    findings("suspect-coefficient", {
      items: [{ id: "f", part: { family: "parts-count", type: "fuse", environment } }],
    });
  expect(found("GM")).toMatchObject([{ path: "/model/items/f/part", message: expect.stringContaining("0.08") }]);
  expect(found("GF")).toEqual([]);
});
