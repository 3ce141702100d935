#!/usr/bin/env node
const [command, file = ""] = process.argv.slice(2);
if (command === "solve" && /^[^-].*\.(xml|ya?ml|json)$/i.test(file)) require("./load-solve.js")().run(process.argv);
else import("../dist/main.js");
