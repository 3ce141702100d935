// Loading these two on demand, and not the whole package, leaves its readers out of the download.
export { writeCsv, writeXlsx } from "@meantime/formats";
