// An entry of its own, since the PDF library is slow to load and reads its fonts from files.
export { barChart, lineChart, MOST_LINES } from "./charts";
export { type Column, INK, MUTED, Report, RULE } from "./writer";
