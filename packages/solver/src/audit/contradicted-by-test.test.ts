import { expect, test } from "vitest";
import { findings } from "../safety/testing";

const found = (mode, tests) =>
  findings("contradicted-by-test", {
    items: [
      {
        id: "a",
        modes: [{ id: "m", effect: "safe", ...mode, injectionTests: tests.map((one, id) => ({ id, ...one })) }],
      },
    ],
  }).map(({ path }) => path.split("/").at(-1));

test("one test can contradict an effect or a certain detection", () => {
  expect(found({ detected: true }, [{ effect: "dangerous", detected: false }])).toEqual(["detected", "effect"]);
  expect(found({ detected: true }, [{ effect: "safe", detected: true }, {}])).toEqual([]);
  expect(found({ detected: false }, [{ detected: true }])).toEqual([]);
});

test("a partial coverage is contradicted only by misses that chance does not explain", () => {
  expect(found({ detected: 0.9 }, [{ detected: false }])).toEqual([]);
  expect(found({ detected: 0.9 }, [{ detected: false }, { detected: false }])).toEqual(["detected"]);
});
