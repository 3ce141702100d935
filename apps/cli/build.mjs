import { rmSync } from "node:fs";
import { build } from "esbuild";
import { bundleOptions } from "../../scripts/bundle.mjs";

rmSync("dist", { recursive: true, force: true });
await build({
  ...bundleOptions,
  entryPoints: {
    main: "src/main.ts",
    library: "src/library.ts",
    "block-thread": "src/block-thread.ts",
    "server-thread": "src/server-thread.ts",
  },
  outdir: "dist",
  splitting: true,
  // Less text to read at each start. Names are kept, so that stack traces stay legible.
  minifyWhitespace: true,
  lineLimit: 200,
});
