import { expect, it } from "vitest";
import { readClipboard, writeClipboard } from "./clipboard";
import { place } from "./range";

it.each(["\n", "\r\n", "\r"])("reads cells as a spreadsheet copies them, with %j at the ends of lines", (end) => {
  expect(readClipboard(`Pump\t 2,5 h ${end}"Two${end}lines"\t${end}3" valve\t1${end}`)).toEqual([
    ["Pump", "2,5 h"],
    ["Two\nlines", ""],
    ['3" valve', "1"],
  ]);
});

it("reads a quote that closes nothing as text, and an empty cell as one", () => {
  expect(readClipboard('"Big" pump\t1\nValve\t2')).toEqual([
    ['"Big" pump', "1"],
    ["Valve", "2"],
  ]);
  expect(readClipboard("\r\n")).toEqual([[""]]);
});

it("copies text so that it is no formula in a spreadsheet, and comes back as it was", () => {
  const cells = [["=1+1", "-5", "-A1", "a\tb"]];
  expect(writeClipboard(cells)).toBe(`"'=1+1"\t-5\t"'-A1"\t"a\tb"`);
  expect(readClipboard(writeClipboard(cells))).toEqual(cells);
});

it("repeats pasted cells only over a selection that is a whole multiple of them", () => {
  const over = (rows) =>
    place([["a"], ["b"]], { active: { row: rows, column: 1 }, corner: { row: 1, column: 1 } }).map(
      ({ row, text }) => row + text,
    );
  expect([over(1), over(3), over(4)]).toEqual([
    ["1a", "2b"],
    ["1a", "2b"],
    ["1a", "2b", "3a", "4b"],
  ]);
});
