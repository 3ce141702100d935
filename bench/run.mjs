// Runs the named benchmarks, or all of them: `npm run bench -- work coverage`.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { run, turbo } from "../scripts/set-up.mjs";

const all = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -".ts".length));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark "${unknown[0]}". Choose from: ${all.join(", ")}.`);
  process.exit(2);
}

turbo("build");
console.log(`${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n== ${name}`);
  run("tsx", [`bench/${name}.ts`]);
}
