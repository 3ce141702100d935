export { fmecaSheets } from "./fmeca";
