export type { OpenPsaFile } from "./files";
export { type OpenPsaSettings, readOpenPsa } from "./read";
export { type OpenPsaExport, writeOpenPsa } from "./write";
