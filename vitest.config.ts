import { createRequire } from "node:module";
import { defineConfig } from "vitest/config";

const SYSTEM = "apps/*/src/**/*.system.test.ts";
const API = "apps/api/src/**/*.test.ts";

export default defineConfig({
  // graphql ships two builds, and the schema must be made with the one that Apollo loads.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }] },
  test: {
    // Generous, because a limit is there to end a hang; speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // More than the two cores of a small machine, since the tests with real processes mostly wait.
    maxWorkers: 3,
    expect: { poll: { timeout: 60_000, interval: 50 } },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          isolate: false,
          include: ["{packages,apps}/*/src/**/*.test.ts", "scripts/**/*.test.ts"],
          exclude: [API, SYSTEM],
        },
      },
      {
        extends: true,
        test: { name: "api", isolate: false, include: [API], exclude: [SYSTEM], globalSetup: "scripts/test-set-up.ts" },
      },
      { extends: true, test: { name: "system", include: [SYSTEM], globalSetup: "scripts/test-set-up.ts" } },
    ],
  },
});
