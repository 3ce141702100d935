export { readOpenPsa } from "./read";
export { type OpenPsaExport, writeOpenPsa } from "./write";
