import { expect, it } from "vitest";
import { readNumberColumns } from "./series";

const read = (text) => readNumberColumns(new TextEncoder().encode(text));

it.each([
  "0.5\n0.75\n1\n",
  "0,5\r\n0,75\r\n1\r\n",
  "\uFEFFLoad\n50%\n75 %\n100%\n\n",
  "0.5\t0.75\t1",
  "Site 4\nTime;Load (%)\n00:00;50\n01:00;75,0\n02:00;100",
  "Date,Load\n2026-01-01,0.5\n2026-01-02,0.75\n2026-01-03,1",
  "Time,Load\n00:00,0.5\n01:00,0.75\n02:00,1\nTotal,2.25",
  "1,0.5\n2,0.75\n3,1",
])("reads the same profile from %j", (text) => {
  expect(read(text).at(-1).values).toEqual([0.5, 0.75, 1]);
});

it("tells a count of the rows from the whole part of a number", () => {
  expect(read("1,80\n2,75\n3,90").map(({ values }) => values)).toEqual([
    [1, 2, 3],
    [80, 75, 90],
  ]);
  expect(read("61,80\n62,75\n60,90").map(({ values }) => values)).toEqual([[61.8, 62.75, 60.9]]);
});

it.each([
  ["Time;Load\n00:00;\n01:00;5\n02:00;7", "Row 2 is empty."],
  ["#N/A\n5\n7", "Row 1"],
  ["Load\n5\nn/a\n7", 'Row 3: "n/a" is not a number.'],
  ["Hour\tLoad\n1\t5\n2\t\n3\t7", "Row 3 is empty."],
  ["Hour\tLoad\n1\t1,250\n2\t1,300", "may be thousands or decimals"],
])("names the row that spoils %j", (text, problem) => {
  expect(read(text).at(-1).problem).toContain(problem);
});
