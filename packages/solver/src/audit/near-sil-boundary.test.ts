import { expect, test } from "vitest";
import { findings, tripModel } from "../safety/testing";

test("fires within 20% on either side", () => {
  const found = (fit) =>
    findings("near-sil-boundary", tripModel([{ rates: { dangerousUndetected: `${fit} FIT` } }], { demand: "high" }))
      .length;
  expect([79, 80, 120, 121, 1].map(found)).toEqual([0, 1, 1, 0, 0]);
});
