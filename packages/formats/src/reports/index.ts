export { fmecaTable } from "./fmeca";
