import type { Part, Section } from "../content/parts";
import { Reading } from "../content/reading";
import { type ReportSource, type SearchSource, searchSections, sectionsOf } from "../content/sections";
import { goalSentence, summaryParts } from "../content/summary";
import { barChart, barChartHeight, LINE_CHART_HEIGHT, lineChart } from "./charts";
import { blockDiagram } from "./diagram";
import { fittedTable, tableRoom } from "./fitted-table";
import { MUTED, Report, RULE } from "./writer";

const ON_PAPER = { everything: false, rows: 20, nestedRows: 10 };
const MOST_INPUTS = 150;
const LONGEST_DESCRIPTION = 600;
const SIGNATURES = 54;
const CONTENTS_ROW = 12.5;

/** What a decision adds to the report of its run. */
interface Decided {
  title: string;
  /** Stands first on the summary page, under this heading. */
  statement: { heading: string; text: string };
  /** These follow the summary, and those end the report. */
  opening: Section[];
  closing: Section[];
}

/** What must fit on a page for a part to start on it. */
function roomFor(part: Part | undefined): number {
  if (part?.kind === "table") return tableRoom(part);
  if (part?.kind === "bars") return barChartHeight(part.bars);
  return part?.kind === "lines" ? LINE_CHART_HEIGHT : part?.kind === "diagram" ? 340 : 40;
}

function drawParts(report: Report, { title, parts }: Section): void {
  for (const [place, part] of parts.entries()) {
    if (part.kind === "table")
      fittedTable(
        report,
        part,
        (place > 0 && parts[place - 1].kind !== "text") || part.title !== title || part.about.length > 0,
      );
    else if (part.kind === "bars") barChart(report, part);
    else if (part.kind === "lines") lineChart(report, part);
    else if (part.kind === "diagram") blockDiagram(report, part);
    else if (part.tone === "bullet") report.bullet(part.text);
    else if (part.tone === "muted") report.paragraph(part.text, { size: 8, colour: MUTED });
    else if (part.tone === "strong") {
      report.makeRoom(20 + roomFor(parts[place + 1]));
      report.paragraph(part.text, { bold: true });
    } else report.paragraph(part.text, { size: 9 });
  }
}

/** Draws the sections, and gives the page on which each starts. */
function drawSections(report: Report, sections: Section[]): { title: string; page: number }[] {
  return sections.map((section, index) => {
    const title = `${index + 1}  ${section.title}`;
    report.heading(title, 30 + roomFor(section.parts[0]));
    const page = report.pdf.bufferedPageRange().count;
    drawParts(report, section);
    return { title, page };
  });
}

/** In two columns below the summary, if there is room. */
function contents(report: Report, top: number, entries: { title: string; page: number }[]): void {
  const { pdf, left, width } = report;
  const rows = Math.ceil(entries.length / 2);
  const columnWidth = width / 2 - 15;
  pdf.switchToPage(0);
  if (top + 30 + rows * CONTENTS_ROW + SIGNATURES > pdf.page.maxY()) return;
  report.style(9.5, { bold: true }).text("Contents", left, top + 10);
  for (const [place, { title, page }] of entries.entries()) {
    const x = place < rows ? left : left + width - columnWidth;
    const y = top + 27 + (place % rows) * CONTENTS_ROW;
    report.style(8.5).text(title, x, y, { width: columnWidth - 20, height: CONTENTS_ROW, ellipsis: true });
    report.style(8.5, { colour: MUTED }).text(String(page), x, y, { width: columnWidth, align: "right" });
  }
}

/** Lines to sign on, at the foot of the summary. */
function signatures(report: Report): void {
  const { pdf, left, width } = report;
  if (pdf.y + SIGNATURES > pdf.page.maxY()) return;
  const y = pdf.page.maxY() - 14;
  for (const [place, role] of ["Prepared by", "Checked by", "Date"].entries()) {
    const x = left + (place * (width + 20)) / 3;
    pdf
      .moveTo(x, y)
      .lineTo(x + (width - 40) / 3, y)
      .lineWidth(0.7)
      .stroke(RULE);
    report.style(7.5, { colour: MUTED }).text(role, x, y + 3, { lineBreak: false });
  }
}

/** A run's report: a summary on one page, and then whatever the study uses. */
export function runReport(source: ReportSource, decided?: Decided): Promise<Buffer> {
  const { result, study, origin } = source;
  const reading = new Reading(result, study, ON_PAPER, source.optionId);
  const report = new Report(decided?.title ?? result.name, [result.name, ...origin].join(" · "));
  report.paragraph(origin.join(" · "), { size: 9, colour: MUTED });
  const description = typeof study.description === "string" ? study.description.replace(/\s+/g, " ") : "";
  if (description !== "")
    report.paragraph(
      description.length > LONGEST_DESCRIPTION ? `${description.slice(0, LONGEST_DESCRIPTION)}…` : description,
      { size: 9 },
    );
  report.pdf.y += 4;
  if (decided) report.callOut(decided.statement.heading, decided.statement.text);
  report.callOut(result.options.length > 1 ? "Recommendation" : "Result", result.comparison.verdict);
  for (const sentence of goalSentence(reading)) report.paragraph(sentence, { size: 8, colour: MUTED });
  report.pdf.y += 4;
  drawParts(report, { title: "Summary", parts: summaryParts(reading, source) });
  const summaryEnd = report.pdf.bufferedPageRange().count === 1 ? report.pdf.y : Infinity;
  if (!decided) signatures(report);
  report.pdf.addPage();
  const sections = [
    ...(decided?.opening ?? []),
    ...sectionsOf(reading, source, MOST_INPUTS),
    ...(decided?.closing ?? []),
  ];
  contents(report, summaryEnd, drawSections(report, sections));
  return report.finish();
}

export function searchReport(source: SearchSource): Promise<Buffer> {
  const { search, origin } = source;
  const report = new Report(search.name, [search.name, ...origin].join(" · "));
  report.paragraph(origin.join(" · "), { size: 9, colour: MUTED });
  drawSections(report, searchSections(source, MOST_INPUTS));
  return report.finish();
}
