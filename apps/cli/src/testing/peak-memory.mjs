// Loaded into a measured process, to report its largest resident size as it ends.
import { isMainThread } from "node:worker_threads";

if (isMainThread) process.on("exit", () => process.stderr.write(`\npeak kB ${process.resourceUsage().maxRSS}\n`));
