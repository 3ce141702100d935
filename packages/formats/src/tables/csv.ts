import Papa from "papaparse";
import type { Piece } from "./encoding";
import { indentOf, type Sheet, type SheetRow, tidy } from "./sheet";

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

/** Every line ends in a line feed alone, and no piece ends within a line. */
function* wholeLines(pieces: Iterable<Piece>): Generator<Piece> {
  const plain = (text: string): string => text.replaceAll("\r\r\n", "\n").replace(/\r\n?/g, "\n");
  let rest = "";
  for (const { text, progress } of pieces) {
    const end = 1 + (text.includes("\n") ? text.lastIndexOf("\n") : text.lastIndexOf("\r", text.length - 3));
    if (end > 0) yield { text: plain(rest + text.slice(0, end)), progress };
    rest = (end > 0 ? "" : rest) + text.slice(end);
  }
  // DOS ends a file with Ctrl-Z.
  yield { text: plain(rest.endsWith("\x1a") ? rest.slice(0, -1) : rest), progress: 1 };
}

export function csvSheet(pieces: () => Iterable<Piece>, chosen?: string): Sheet {
  const [first, second] = wholeLines(pieces());
  const declared = /^"?sep=(.)"?\n/i.exec(first.text);
  const start = (first.text + (second?.text ?? "")).slice(declared?.[0].length ?? 0);
  const separator = chosen ?? declared?.[1] ?? likeliestSeparator(start);
  // A quote opens a cell only at its very start, but people type a space after the separator.
  const spaced = separator !== "\t" && start.includes(`${separator} "`);
  const padded = new RegExp(`(^|[\\${separator}]) *("(?:[^"]|"")*") *(?=[\\${separator}]|$)`, "gm");

  function* rows(): Generator<SheetRow> {
    let number = 0;
    let pending = "";
    let unparsed = 0;
    let skip = declared?.[0].length ?? 0;
    function* take(more: boolean, progress: number): Generator<SheetRow> {
      const text = spaced ? pending.replace(padded, "$1$2") : pending;
      const { data, errors, meta } = parse(text, separator, more);
      const damaged = new Set(errors.map(({ row }) => row));
      for (const [index, cells] of data.entries()) {
        const damage = damaged.has(index)
          ? "A quotation mark is not closed, or is not doubled inside a quoted cell."
          : undefined;
        const indents = cells.some(indentOf) ? cells.map(indentOf) : undefined;
        yield { number: ++number, cells: cells.map((cell) => unguard(tidy(cell))), indents, damage, progress };
      }
      pending = text.slice(meta.cursor);
      unparsed = pending.length;
    }
    for (const { text, progress } of wholeLines(pieces())) {
      pending += text.slice(skip);
      skip = 0;
      // After a quote that never closes, trying again at every piece would take quadratic time.
      if (pending.length > 2 * unparsed) yield* take(true, progress);
    }
    yield* take(false, 1);
  }
  return { rows, names: [], separator, notes: [] };
}
