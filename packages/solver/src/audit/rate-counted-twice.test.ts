import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("fires when modes have rates beside the item's, unless a share divides that", () => {
  const found = (...modes) => findings("rate-counted-twice", { items: [{ id: "a", rate: 1e-6, modes }] });
  expect(found({ id: "m", rate: 1e-6 })).toMatchObject([{ path: "/model/items/a/rate" }]);
  expect(found({ id: "m", rate: 1e-6 }, { id: "n", share: 1 })).toEqual([]);
});
