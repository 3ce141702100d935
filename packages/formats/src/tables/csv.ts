import Papa from "papaparse";
import { type Sheet, type SheetRow, tidy } from "./sheet";

const SEPARATORS = ["\t", ";", ",", "|"];
const CHUNK = 1 << 16;
const SAMPLE_ROWS = 100;

function parse(text: string, delimiter: string, more: boolean): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, more);
}

/** The separator that cuts the most rows into the same number of cells. */
function likeliestSeparator(text: string): string {
  const sample = text.slice(0, CHUNK);
  const scores = SEPARATORS.map((separator) => {
    const { data, errors } = parse(sample, separator, false);
    const rows = data.slice(0, SAMPLE_ROWS).filter((cells) => cells.length > 1);
    const tally = new Map<number, number>();
    for (const { length } of rows) tally.set(length, (tally.get(length) ?? 0) + 1);
    // A single column of decimal commas has no comma in its heading.
    const onlyDecimals =
      separator === "," && data[0]?.length === 1 && rows.every((cells) => /^\d+,\d+$/.test(cells.join()));
    const misquoted = errors.filter(({ code, row = 0 }) => code === "InvalidQuotes" && row < SAMPLE_ROWS).length;
    return onlyDecimals ? 0 : Math.max(0, ...tally.values()) / (1 + Math.min(1, misquoted));
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Undoes what keeps a spreadsheet from changing text: ="007", and an apostrophe before a formula's first sign. */
function unguard(cell: string): string {
  if (cell[0] === "'" && /^'+[=+\-@]/.test(cell)) return cell.slice(1);
  return cell[0] === "=" ? cell.replace(/^="([^"]*)"$/, "$1") : cell;
}

export function csvSheet(source: string, chosen?: string): Sheet {
  const lines = source.includes("\r")
    ? source.replace(/\r+\n?/g, (end) => (end.endsWith("\n") ? "\n" : "\n".repeat(end.length)))
    : source;
  const declared = /^"?sep=(.)"?\n/i.exec(lines);
  // DOS ends a file with Ctrl-Z.
  const text = lines.slice(declared?.[0].length ?? 0, lines.endsWith("\x1a") ? -1 : undefined);
  const separator = chosen ?? declared?.[1] ?? likeliestSeparator(text);
  // A quote opens a cell only at its very start, but people type a space after the separator.
  const spaced = separator !== "\t" && text.slice(0, CHUNK).includes(`${separator} "`);
  const body = spaced
    ? text.replace(new RegExp(`(^|[\\${separator}]) *("(?:[^"]|"")*") *(?=[\\${separator}]|$)`, "gm"), "$1$2")
    : text;

  function* rows(): Generator<SheetRow> {
    let number = 0;
    for (let at = 0, size = CHUNK; at < body.length; ) {
      const more = at + size < body.length;
      const { data, errors, meta } = parse(body.slice(at, at + size), separator, more);
      const damaged = new Set(errors.map(({ row }) => row));
      for (const [index, cells] of data.entries()) {
        yield {
          number: ++number,
          cells: cells.map((cell) => unguard(tidy(cell))),
          damage: damaged.has(index)
            ? "A quotation mark is not closed, or is not doubled inside a quoted cell."
            : undefined,
          progress: at / body.length,
        };
      }
      if (!more) return;
      at += meta.cursor;
      size = meta.cursor === 0 ? 2 * size : CHUNK;
    }
  }
  return { rows, names: [], separator, notes: [] };
}
