import { turbo } from "./set-up.mjs";

const parent = process.ppid;

console.error("Building whatever has changed. The first time, this takes a minute or two.");
turbo("build");

// If npm is killed outright, the server would otherwise live on and keep the port.
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, "SIGTERM");
}, 200).unref();

// In this process, so that signals reach the server itself.
process.argv.splice(2, 0, "serve");
await import("../apps/cli/bin/meantime.js");
