import { defineConfig } from "@playwright/test";
import tests from "../../playwright.config";

export default defineConfig(tests, {
  testDir: ".",
  testMatch: "*.pictures.ts",
  globalSetup: "../support/global-set-up.ts",
  outputDir: "../../test-results/pictures",
  workers: 1,
  retries: 0,
  use: { colorScheme: "light", contextOptions: { reducedMotion: "reduce" } },
});
