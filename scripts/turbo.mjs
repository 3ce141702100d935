import { turbo } from "./set-up.mjs";

turbo(...process.argv.slice(2));
