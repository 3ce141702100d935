const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/**
 * Most models solve in less time than the program takes to load, so `solve` is one script with its bytecode cached:
 * "solve", or "solve-trees" for Open-PSA files. Another version of Node rejects the cache and compiles as usual.
 */
module.exports = function loadSolve(name) {
  const filename = join(__dirname, `../dist/${name}.cjs`);
  const cacheFile = `${filename}.cache`;
  const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const loaded = {};
  script.runInThisContext()(loaded, require, filename);
  return { ...loaded.exports, script, cacheFile };
};
