import { turbo } from "./set-up.mjs";

console.error("Building whatever has changed. The first time, this takes a minute or two.");
turbo("build");

// In this process, so that signals reach the server itself.
process.argv.splice(2, 0, "serve");
await import("../apps/cli/bin/meantime.js");
