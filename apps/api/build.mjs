import { copyFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { runThreadOptions } from "../../scripts/bundle.mjs";

await build(runThreadOptions);

// The tests that run from the sources need only the thread.
if (!process.argv.includes("--thread-only")) {
  const file = (specifier) => fileURLToPath(import.meta.resolve(specifier));
  await build({
    entryPoints: {
      main: "graphiql/main.js",
      "editor.worker": file("monaco-editor/editor/editor.worker.js"),
      "json.worker": file("monaco-editor/languages/features/json/json.worker.js"),
      "graphql.worker": file("monaco-graphql/esm/graphql.worker.js"),
    },
    outdir: "dist/graphiql",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    loader: { ".ttf": "file" },
    logLevel: "error",
  });
  copyFileSync("graphiql/index.html", "dist/graphiql/index.html");
}
