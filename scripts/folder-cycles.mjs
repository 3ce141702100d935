/**
 * Fails if folders that stand side by side import each other, directly or by way of other folders or files beside them.
 * Imports of types count, since a reader must follow those too. Tests and their helpers may import anything.
 */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

const isSource = (file) => /\/src\/.*\.tsx?$/.test(file) && !/\.test\.tsx?$|\/testing[/.]/.test(file);

const listed = execFileSync("git", ["ls-files", "--cached", "--others", "--exclude-standard", "apps", "packages"]);
const files = new Set(String(listed).split("\n").filter(isSource).filter(existsSync));

function resolveImport(file, specifier) {
  const sources = file.slice(0, file.indexOf("/src/") + "/src/".length);
  let path;
  if (specifier.startsWith(".")) path = posix.join(posix.dirname(file), specifier);
  else if (specifier.startsWith("@/")) path = sources + specifier.slice(2);
  else return undefined;
  return ["", ".ts", ".tsx", "/index.ts", "/index.tsx"].map((ending) => path + ending).find((each) => files.has(each));
}

/** What holds `file` at the level where its path parts from `other`'s: a folder, which ends in a slash, or itself. */
function sideOf(file, other) {
  const names = file.split("/");
  const parting = names.findIndex((name, index) => name !== other.split("/")[index]);
  return names.slice(0, parting + 1).join("/") + (parting < names.length - 1 ? "/" : "");
}

/** From each side, the sides that it imports, each with one import as the evidence. */
const imports = new Map();
for (const file of files) {
  for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
    const target = resolveImport(file, fileName);
    if (!target) continue;
    const from = sideOf(file, target);
    if (!imports.has(from)) imports.set(from, new Map());
    imports.get(from).set(sideOf(target, file), `${file} imports ${fileName}`);
  }
}

/** The imports along a shortest way between two sides, by breadth-first search. */
function wayBetween(start, end) {
  const ways = new Map([[start, []]]);
  for (const [side, way] of ways) {
    for (const [next, evidence] of imports.get(side) ?? []) if (!ways.has(next)) ways.set(next, [...way, evidence]);
  }
  return ways.get(end);
}

const folders = [...imports.keys()].filter((side) => side.endsWith("/"));
for (const [index, one] of folders.entries()) {
  for (const other of folders.slice(index + 1)) {
    const there = wayBetween(one, other);
    const back = there && wayBetween(other, one);
    if (!back) continue;
    console.error([`${one} and ${other} import each other:`, ...there, ...back].join("\n  "));
    process.exitCode = 1;
    break;
  }
}
