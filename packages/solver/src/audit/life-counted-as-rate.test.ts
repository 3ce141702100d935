import { expect, test } from "vitest";
import { findings, tripModel } from "../safety/testing";

test("warns where an ageing part decides a SIL", () => {
  const life = { type: "weibull", scale: "90 y", shape: 3 };
  const items = [{ id: "valve" }, { id: "seal", parent: "valve", life }, { id: "pump", life }];
  expect(findings("life-counted-as-rate", { items, ...tripModel([{ item: "valve" }]) })).toMatchObject([
    { severity: "warning", path: "/model/items/seal/life" },
  ]);
});
