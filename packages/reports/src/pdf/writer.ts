import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";

export const INK = "#1b1f24";
export const MUTED = "#59636e";
export const RULE = "#d1d9e0";
const MARGIN = 50;
export const ACCENT = "#0b5cad";
export const TINT = "#f1f5f9";
export const CELL_PADDING = 4;
export const TABLE_SIZE = 8;
/** Keeps any row within one page. */
const TALLEST_CELL = 520;

export interface Column {
  title: string;
  /** Its share of the width, against the other columns. */
  width: number;
  align?: "left" | "right";
}

/** The standard PDF fonts lack λ, → and most accents. */
function fontFile(name: string): string {
  return createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
}

/** Keeps a number on one line with its interval and its unit. */
export function unbroken(text: string): string {
  return text.replace(/(?<=\d) (?=±|[a-z]{1,2}\b|[A-Z]{3}\b)|(?<=±) /g, "\u00a0");
}

/** An A4 report, written from top to bottom. Text is only ever drawn, never interpreted. */
export class Report {
  readonly pdf: PDFKit.PDFDocument;
  readonly left = MARGIN;
  readonly width: number;
  // Fonts go by their files: under a second name, PDFKit would read the first font again at each use.
  private readonly plain = fontFile("DejaVuSansCondensed");
  private readonly bold = fontFile("DejaVuSansCondensed-Bold");

  constructor(
    title: string,
    private readonly footer: string,
  ) {
    this.pdf = new PDFDocument({
      size: "A4",
      margin: MARGIN,
      bufferPages: true,
      font: this.plain,
      info: { Title: title, Creator: "Meantime" },
    });
    this.width = this.pdf.page.width - 2 * MARGIN;
    this.style(18, { bold: true }).text(title).moveDown(0.2);
  }

  style(size: number, { bold = false, colour = INK }: { bold?: boolean; colour?: string } = {}): PDFKit.PDFDocument {
    return this.pdf
      .font(bold ? this.bold : this.plain)
      .fontSize(size)
      .fillColor(colour);
  }

  /** Starts a new page unless this much room is left, and says whether it did. */
  makeRoom(height: number): boolean {
    const full = this.pdf.y + height > this.pdf.page.maxY();
    if (full) this.pdf.addPage();
    return full;
  }

  /** `room` is what must fit on its page with it. */
  heading(text: string, room = 80): void {
    this.pdf.y += 12;
    this.makeRoom(room);
    this.pdf.outline.addItem(text);
    this.style(12.5, { bold: true, colour: ACCENT })
      .text(text, this.left, this.pdf.y, { width: this.width })
      .moveDown(0.35);
  }

  paragraph(text: string, { size = 9.5, ...look }: { size?: number; bold?: boolean; colour?: string } = {}): void {
    const plain = text.replaceAll("\r", "").replaceAll("\t", "    ");
    this.style(size, look).text(plain, this.left, this.pdf.y, { width: this.width, lineGap: 1.5 }).moveDown(0.45);
  }

  bullet(text: string, size = 9): void {
    this.makeRoom(2 * size + 6);
    const { y } = this.pdf;
    this.style(size).text("•", this.left + 2, y);
    this.pdf.text(text, this.left + 12, y, { width: this.width - 12, lineGap: 1.5 }).moveDown(0.3);
  }

  /** A paragraph that stands out, under a small heading. */
  callOut(heading: string, sentences: string): void {
    const text = unbroken(sentences);
    const { pdf, left, width } = this;
    const box = { width: width - 26, lineGap: 2.5 };
    const height = Math.min(300, this.style(11).heightOfString(text, box)) + 34;
    this.makeRoom(height);
    const top = pdf.y;
    pdf.rect(left, top, width, height).fill(TINT).rect(left, top, 3, height).fill(ACCENT);
    this.style(8.5, { bold: true, colour: ACCENT }).text(heading, left + 14, top + 9, box);
    this.style(11).text(text, left + 14, top + 25, { ...box, height: 310, ellipsis: true });
    pdf.y = top + height + 8;
  }

  /** The heading is repeated on each page, and left out if every title is empty. Past `limit` rows, it says how many are missing. */
  table(columns: Column[], rows: string[][], limit = 300, scale = 1): void {
    const { pdf } = this;
    const size = TABLE_SIZE * scale;
    const padding = CELL_PADDING * scale;
    const total = columns.reduce((sum, { width }) => sum + width, 0);
    const widths = columns.map(({ width }) => (width / total) * this.width);
    const boxes = columns.map(({ align }, index) => ({ width: widths[index] - 2 * padding, align }));
    const titled = columns.some(({ title }) => title);
    const draw = (cells: string[], isHeading: boolean): void => {
      const look = isHeading ? { bold: true, colour: MUTED } : {};
      const texts = cells.map((cell) =>
        cell.slice(0, 6000).replace(/\s+/g, (space) => (space.includes("\n") ? "\n" : " ")),
      );
      const heights = texts.map((text, index) => this.style(size, look).heightOfString(text || " ", boxes[index]));
      const height = Math.min(TALLEST_CELL, Math.max(...heights)) + 6;
      if (this.makeRoom(isHeading ? height + 30 : height) && titled && !isHeading) drawHeading();
      const top = pdf.y;
      if (isHeading) pdf.rect(this.left, top, this.width, height).fill(TINT);
      let x = this.left;
      for (const [index, text] of texts.entries()) {
        const cut = heights[index] > TALLEST_CELL ? { height: TALLEST_CELL, ellipsis: true } : {};
        // Headings stand on the line, just over their figures.
        const y = top + 3 + (isHeading ? height - 6 - heights[index] : 0);
        this.style(size, look).text(text, x + padding, y, { ...boxes[index], ...cut });
        x += widths[index];
      }
      pdf.y = top + height;
      pdf.moveTo(this.left, pdf.y).lineTo(x, pdf.y).lineWidth(0.5).stroke(RULE);
    };
    const drawHeading = (): void =>
      draw(
        columns.map(({ title }) => title),
        true,
      );
    if (titled) drawHeading();
    for (const row of rows.slice(0, limit)) draw(row, false);
    pdf.y += 8;
    if (rows.length > limit) this.paragraph(`And ${rows.length - limit} more rows.`, { colour: MUTED });
  }

  /** Names with their values. */
  facts(pairs: [name: string, value: string][]): void {
    this.table(
      [
        { title: "", width: 1 },
        { title: "", width: 3.6 },
      ],
      pairs,
    );
  }

  /** Numbers the pages and returns the file. */
  finish(): Promise<Buffer> {
    const { pdf } = this;
    const { count } = pdf.bufferedPageRange();
    for (let page = 0; page < count; page++) {
      pdf.switchToPage(page);
      // Text below the margin would start another page.
      pdf.page.margins.bottom = 0;
      const y = pdf.page.height - 34;
      this.style(7.5, { colour: MUTED }).text(this.footer, this.left, y, {
        width: this.width - 70,
        height: 10,
        ellipsis: true,
      });
      pdf.text(`Page ${page + 1} of ${count}`, this.left, y, { width: this.width, align: "right" });
    }
    pdf.end();
    return buffer(pdf);
  }
}
