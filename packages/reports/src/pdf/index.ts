// An entry of its own, since the PDF library is slow to load and reads its fonts from files.
export { runReport, searchReport } from "./run-report";
export { Report } from "./writer";
