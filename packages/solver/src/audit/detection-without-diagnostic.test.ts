import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("any claimed detection needs a diagnostic", () => {
  const found = (mode) =>
    findings("detection-without-diagnostic", { items: [{ id: "a", modes: [{ id: "m", ...mode }] }] }).length;
  expect(
    [{ detected: 0.6, diagnostic: " " }, { detected: true, diagnostic: "Watchdog" }, { detected: false }].map(found),
  ).toEqual([1, 0, 0]);
});
