// `meantime solve` as one script that starts quickly. See bin/load-solve.js.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { bundleOptions } from "../../scripts/bundle.mjs";

/** Libraries that are slow to load and that many runs never call. */
const SLOW = /^(@stdlib\/math-base-special-.*|@noble\/hashes\/.*|seedrandom|yaml)$/;
const SLOW_IN_NODE = /^node:child_process$/;

/** Puts a forwarder in the place of each such library. `source` gives the expression that loads it. */
const onFirstUse = (source) => ({
  name: "on-first-use",
  setup(builder) {
    for (const filter of [SLOW, SLOW_IN_NODE])
      builder.onResolve({ filter }, ({ path, namespace, resolveDir }) =>
        namespace === "file" && !/@noble|@stdlib|seedrandom/.test(resolveDir)
          ? { path, namespace: "on-first-use", pluginData: resolveDir }
          : undefined,
      );
    builder.onLoad({ filter: /./, namespace: "on-first-use" }, ({ path, pluginData: resolveDir }) => {
      const library = createRequire(`${resolveDir}/`)(path);
      const load = SLOW.test(path) ? source(path, resolveDir) : `require("${path}")`;
      const forward = (member) =>
        `function (...given) { const f = (library ??= ${load})${member}; return new.target ? new f(...given) : f(...given); }`;
      const named = Object.keys(library).filter((name) => typeof library[name] === "function");
      const lines =
        typeof library === "function"
          ? [`export default ${forward("")}`]
          : named.map((name) => `export const ${name} = ${forward(`.${name}`)};`);
      return { contents: ["let library;", ...lines].join("\n"), resolveDir };
    });
  },
});

/** seedrandom loads Node's crypto only to invent a seed, and the solver always gives one. */
const withoutEntropy = {
  name: "without-entropy",
  setup(builder) {
    builder.onResolve({ filter: /^crypto$/ }, ({ importer }) =>
      importer.includes("seedrandom") ? { path: "crypto", namespace: "empty" } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** Worksheets go through the whole program, so their libraries stay out. */
const withoutWorksheets = {
  name: "without-worksheets",
  setup(builder) {
    builder.onResolve({ filter: /field-data\/worksheet$/ }, () => ({ external: true }));
    builder.onLoad({ filter: /formats.src.index\.ts$/ }, () => ({
      contents: 'export * from "./open-psa"; export * from "./text";',
    }));
  },
};

/** What a study read from Open-PSA never has: items, safety functions, calculations, Markov chains and choices. */
const BEYOND_TREES = new RegExp(
  `(${[
    "schema.(item|safety.(calculation|mode|part|safety-function)|search.choices|trees.markov-chain)",
    "src.safety.(own-life|rates.rates|sil.design)",
    "trees.markov.(journey|solve)",
  ].join("|")})\\.ts$`,
);

/** Each export of those modules becomes something that throws, whether it is called or read as a schema. */
const onlyTrees = {
  name: "only-trees",
  setup(builder) {
    builder.onLoad({ filter: BEYOND_TREES }, ({ path }) => {
      const names = readFileSync(path, "utf8").matchAll(/^export (?:const|function|class) (\w+)/gm);
      const absent = `function absent() { throw new Error("This script solves only trees."); }
        Object.assign(absent, { kind: "lazy", get: absent });`;
      return { contents: `${absent} export { ${[...names].map(([, name]) => `absent as ${name}`)} };` };
    });
  },
};

const PREAMBLE = `(function (module, require, scriptFile) { "use strict";
  const scriptUrl = require("node:url").pathToFileURL(scriptFile).href;
  const millisecondsUp = () => 1000 * process.uptime();`;

async function buildScript(name, plugins, warmUpArguments) {
  const { outputFiles } = await build({
    ...bundleOptions,
    entryPoints: [`src/${name}.ts`],
    external: [...bundleOptions.external, "../dist/*"],
    write: false,
    format: "cjs",
    minify: true,
    supported: { "dynamic-import": false },
    // The first use of `performance` loads a dozen of Node's modules.
    define: { ...bundleOptions.define, "import.meta.url": "scriptUrl", "performance.now": "millisecondsUp" },
    banner: { js: PREAMBLE },
    footer: { js: "})" },
    plugins: [...plugins, withoutEntropy, withoutWorksheets],
  });
  // V8 matches a cache to its script only by length, so an old one must never outlive it.
  rmSync(`dist/${name}.cjs.cache`, { force: true });
  // ASCII needs no decoding. Only regular expressions still hold anything else.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(`dist/${name}.cjs`, outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped));

  // The cache holds the functions that have run, so run some first.
  const warmUp = `
    const { run, script, cacheFile } = require("./bin/load-solve.js")("${name}");
    run("node meantime solve ${warmUpArguments} --json".split(" "))
      .then(() => require("node:fs").writeFileSync(cacheFile, script.createCachedData()));`;
  execFileSync(process.execPath, ["-e", warmUp], { stdio: ["ignore", "ignore", "inherit"] });
}

await buildScript(
  "solve",
  [onFirstUse((path) => `require("${path}")`)],
  "warm-up.json --explain --histories 99 --threads 1",
);

// Few trees need the slow libraries, so for them these stay in a file that is not even read.
const apart = new Map();
const fromApart = (path, folder) => {
  apart.set(path, createRequire(`${folder}/`).resolve(path));
  return `require("../dist/libraries.cjs")["${path}"]()`;
};
await buildScript("solve-trees", [onFirstUse(fromApart), onlyTrees], "warm-up.xml");
const loaders = [...apart].sort().map(([path, file]) => `exports["${path}"] = () => require(${JSON.stringify(file)});`);
await build({
  ...bundleOptions,
  stdin: { contents: loaders.join("\n"), resolveDir: "." },
  outfile: "dist/libraries.cjs",
  format: "cjs",
  banner: {},
  minify: true,
  plugins: [withoutEntropy],
});
