// `meantime solve` as one script that starts quickly. See bin/load-solve.js.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { bundleOptions } from "../../scripts/bundle.mjs";

/** Libraries that are slow to load and that many runs never call. */
const SLOW = /^(@stdlib\/math-base-special-.*|seedrandom|yaml)$/;

const onFirstUse = {
  name: "on-first-use",
  setup(builder) {
    builder.onResolve({ filter: SLOW }, ({ path, kind, resolveDir }) =>
      kind === "import-statement" ? { path, namespace: "on-first-use", pluginData: resolveDir } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "on-first-use" }, ({ path, pluginData: resolveDir }) => {
      const library = createRequire(`${resolveDir}/`)(path);
      const forward = (member) =>
        `function (...given) { const f = (library ??= require("${path}"))${member}; return new.target ? new f(...given) : f(...given); }`;
      const named = Object.keys(library).filter((name) => typeof library[name] === "function");
      const lines =
        typeof library === "function"
          ? [`export default ${forward("")}`]
          : named.map((name) => `export const ${name} = ${forward(`.${name}`)};`);
      return { contents: ["let library;", ...lines].join("\n"), resolveDir };
    });
  },
};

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

const { outputFiles } = await build({
  ...bundleOptions,
  entryPoints: ["src/solve-only.ts"],
  write: false,
  format: "cjs",
  minify: true,
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "scriptUrl" },
  banner: {
    js: '(function (module, require, scriptFile) { "use strict"; const scriptUrl = require("node:url").pathToFileURL(scriptFile).href;',
  },
  footer: { js: "})" },
  plugins: [onFirstUse, withoutEntropy, withoutWorksheets],
});
// V8 matches a cache to its script only by length, so an old one must never outlive it.
rmSync("dist/solve.cjs.cache", { force: true });
// ASCII needs no decoding. Only regular expressions still hold anything else.
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync("dist/solve.cjs", outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped));

// The cache holds the functions that have run, so run some first.
const warmUp = `
  const { run, script, cacheFile } = require("./bin/load-solve.js")();
  run(["node", "meantime", "solve", "warm-up.xml", "--json"])
    .then(() => run(["node", "meantime", "solve", "warm-up.json", "--json"]))
    .then(() => require("node:fs").writeFileSync(cacheFile, script.createCachedData()));`;
execFileSync(process.execPath, ["-e", warmUp], { stdio: ["ignore", "ignore", "inherit"] });
