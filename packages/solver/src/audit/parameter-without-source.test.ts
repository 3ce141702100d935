import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("fires for the parameter that has none", () => {
  const parameters = [
    { id: "a", value: 1, source: "Data sheet" },
    { id: "b", value: 2 },
  ];
  expect(findings("parameter-without-source", {}, { parameters })).toMatchObject([{ path: "/parameters/b/source" }]);
});
