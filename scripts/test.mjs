import { run, turbo } from "./set-up.mjs";

turbo("build");
run("vitest", ["run"]);
run("playwright", ["test"]);
