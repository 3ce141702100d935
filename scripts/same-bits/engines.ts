// Solves the same studies on several versions of Node and in a browser, and fails unless every bit is the same.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { build } from "esbuild";
import { findBrowser } from "../../e2e/support/browser";
import { type Hashes, hashResults } from "./hashes";
import { readStudies } from "./pins";

const NODE_VERSIONS = [20, 22, 24];
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const CACHE = join(ROOT, "node_modules", ".cache", "same-bits");

/** From the `node` package of npm, once. */
function nodeOf(version: number): string {
  const folder = join(CACHE, `node-${version}`);
  const program = join(folder, "node_modules", "node", "bin", process.platform === "win32" ? "node.exe" : "node");
  if (!existsSync(program)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), "{}");
    execSync(`npm install --prefix . --no-audit --no-fund --loglevel=error node@${version}`, { cwd: folder });
  }
  return program;
}

const studies = readStudies();
const expected = hashResults(studies);
const { outputFiles } = await build({
  stdin: {
    contents: `import { hashResults } from "./scripts/same-bits/hashes";
      globalThis.hashes = JSON.stringify(hashResults(${JSON.stringify(studies)}));`,
    resolveDir: ROOT,
  },
  bundle: true,
  write: false,
});
const script = outputFiles[0].text;

function report(engine: string, found: string): void {
  const hashes: Hashes = JSON.parse(found);
  const names = Object.keys(expected);
  const other = names.filter((name) => hashes[name].result !== expected[name].result);
  if (other.length > 0) process.exitCode = 1;
  const outcome =
    other.length > 0 ? `OTHER BITS in ${other.join(", ")}` : `the same bits in all ${names.length} results`;
  console.log(`${engine}: ${outcome}`);
}

console.log(`Against Node ${process.version}:`);
for (const version of NODE_VERSIONS) {
  const input = `${script}\nconsole.log(process.version); console.log(globalThis.hashes);`;
  const [name, found] = execFileSync(nodeOf(version), { input, encoding: "utf8" }).split("\n");
  report(`Node ${name}`, found);
}
const browser = await chromium.launch(await findBrowser());
try {
  const page = await browser.newPage();
  report(`Chromium ${browser.version()}`, await page.evaluate<string>(`${script}\nglobalThis.hashes`));
} finally {
  await browser.close();
}
