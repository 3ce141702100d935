import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("fires below and above 1, but not on rounded thirds", () => {
  const found = (...shares) =>
    findings("mode-shares", { items: [{ id: "a/b", rate: 1e-6, modes: shares.map((share, id) => ({ id, share })) }] });
  expect(found(0.333, 0.333, 0.333)).toEqual([]);
  expect(found(0.5, 0.4)).toMatchObject([{ severity: "warning", path: "/model/items/a~1b/modes/0/share" }]);
  expect(found(0.5, 0.6)).toMatchObject([{ severity: "error", message: expect.stringContaining("1.1") }]);
});
