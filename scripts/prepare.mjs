/** Builds the package when it is packed, or installed from git. A plain install in a checkout builds nothing. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { root, run, turbo } from "./set-up.mjs";

/** The declarations must resolve in any project: no workspace names, and every path with its extension. */
function writeTypes() {
  const types = join(root, "apps", "cli", "dist", "types");
  run("tsc", ["-p", "apps/cli/tsconfig.library.json"]);
  for (const name of readdirSync(types, { recursive: true }).filter((each) => each.endsWith(".d.ts"))) {
    const file = join(types, name);
    const text = readFileSync(file, "utf8").replace(
      /(from |import\(?\s?)"(\.[^"]*|@meantime\/\w+)"/g,
      (whole, lead, specifier) => {
        if (specifier.endsWith(".js")) return whole;
        const place = specifier.startsWith(".")
          ? join(dirname(file), specifier)
          : join(types, "packages", specifier.split("/")[1], "src");
        const target = existsSync(`${place}.d.ts`) ? place : join(place, "index");
        return `${lead}"./${relative(dirname(file), target).replaceAll("\\", "/")}.js"`;
      },
    );
    writeFileSync(file, text);
  }
}

// npm makes a git dependency in a temporary clone of this name.
const fromGit = /[\\/]git-clone[^\\/]*[\\/]?$/.test(root);
if (fromGit || ["pack", "publish"].includes(process.env.npm_command)) {
  turbo("build");
  writeTypes();
}
