// A chunk of its own, so that the XML code loads only when it is needed, and without the other formats.
export { readOpenPsa, writeOpenPsa } from "@meantime/formats";
