// Pins the hashes of some results to SOLVER_VERSION. `--unreleased` says that nobody has a run of this version yet.
import { writeFileSync } from "node:fs";
import { SOLVER_VERSION } from "@meantime/solver";
import { hashResults } from "./hashes";
import { PINS, readPins, readStudies } from "./pins";

const pinned = readPins();
const hashes = hashResults(readStudies());
const changed = Object.entries(hashes)
  .filter(([name, { input, result }]) => pinned.hashes[name]?.input === input && pinned.hashes[name].result !== result)
  .map(([name]) => name);
if (changed.length > 0 && pinned.solverVersion === SOLVER_VERSION && !process.argv.includes("--unreleased")) {
  console.error(`These give other results for the same input: ${changed.join(", ")}. Change SOLVER_VERSION first.`);
  process.exit(1);
}
writeFileSync(PINS, `${JSON.stringify({ solverVersion: SOLVER_VERSION, hashes }, null, 2)}\n`);
console.log(`Pinned ${Object.keys(hashes).length} results to solver ${SOLVER_VERSION}.`);
