/** Takes the manual's pictures that `e2e/pictures` lists: all of them, or those named. `--no-build` uses the last build. */
import { run, turbo } from "./set-up.mjs";

const given = process.argv.slice(2);
const names = given.filter((argument) => !argument.startsWith("--"));

if (!given.includes("--no-build")) turbo("build");
const only = names.length > 0 ? ["--grep", `picture:(${names.join("|")})$`] : [];
run("playwright", ["test", "--config", "e2e/pictures/playwright.config.ts", ...only]);
