import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const { dependencies } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/**
 * esbuild's options for Node. The root package's dependencies stay outside, because they read files of their own or start threads;
 * every other library is inlined, so an installed Meantime needs only those few.
 */
export const bundleOptions = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Writes constants in place, which the simulator would otherwise read from variables.
  minifySyntax: true,
  external: Object.keys(dependencies),
  // Otherwise graphql makes its development checks on every value.
  define: { "process.env.NODE_ENV": '"production"', "globalThis.process.env.NODE_ENV": '"production"' },
  // Bundled CommonJS libraries require Node's own modules.
  banner: {
    js: 'import { createRequire as bundleRequire } from "node:module"; const require = bundleRequire(import.meta.url);',
  },
};

/** The solver's thread. As CommonJS its names are local to a function, where V8 simulates about a tenth faster than in a module. */
export const runThreadOptions = {
  ...bundleOptions,
  entryPoints: ["apps/api/src/modules/runs/thread/main.ts"],
  outfile: "apps/api/dist/run-thread.cjs",
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  format: "cjs",
  banner: {},
};
