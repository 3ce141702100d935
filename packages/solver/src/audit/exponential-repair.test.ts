import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("notes an exponential repair and no other", () => {
  const items = [
    { id: "a", repair: { type: "exponential", mean: 8 } },
    { id: "b", repair: 8 },
  ];
  expect(findings("exponential-repair", { items })).toMatchObject([
    { path: "/model/items/a/repair", message: expect.stringContaining("excludes") },
  ]);
});
