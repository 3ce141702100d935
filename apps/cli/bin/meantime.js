#!/usr/bin/env node
const [command, ...rest] = process.argv.slice(2);
if (command === "solve" && /^[^-].*\.(xml|ya?ml|json)$/i.test(rest[0] ?? "")) {
  const onlyTrees = rest.includes("--json") && rest.every((word) => /^(--json|--no-cut-sets|[^-].*\.xml)$/.test(word));
  require("./load-solve.js")(onlyTrees ? "solve-trees" : "solve")
    .run(process.argv)
    // With nothing left to write, there is no need to wait for the heap to be taken apart.
    .then(() => process.getActiveResourcesInfo().length === 0 && process.exit());
} else import("../dist/main.js");
