export { readGalileo } from "./read";
export { type GalileoExport, writeGalileo } from "./write";
