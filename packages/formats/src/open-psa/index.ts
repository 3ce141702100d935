export type { OpenPsaFile } from "./files";
export { type OpenPsaImport, type OpenPsaSettings, readOpenPsa } from "./read";
export { type OpenPsaExport, writeOpenPsa } from "./write";
