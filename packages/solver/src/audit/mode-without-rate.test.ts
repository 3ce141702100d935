import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("a share of nothing is an error, and a worksheet with no rates only a note", () => {
  const found = (item, mode) =>
    findings("mode-without-rate", { items: [{ id: "a", ...item, modes: [{ id: "m", ...mode }] }] }).map(
      ({ severity }) => severity,
    );
  expect([
    found({}, { share: 1 }),
    found({ rate: 1e-6 }, {}),
    found({}, {}),
    found({ rate: 1e-6 }, { share: 1 }),
  ]).toEqual([["error"], ["warning"], ["note"], []]);
});
