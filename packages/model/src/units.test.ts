import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseQuantity } from "./units";

describe("parseQuantity", () => {
  test.each([
    ["90 min", 1.5],
    ["24 h", 24],
    ["7 d", 168],
    ["60 wk", 10080],
    ["6 mo", 4380],
    ["1 y", 8760],
    ["6 months", 4380],
    ["2,5 h", 2.5],
    ["1,234.5 Hours", 1234.5],
    ["1.234,5 h", 1234.5],
    ["0,125 h", 0.125],
    [" 8\u00a0h ", 8],
    ["8h", 8],
  ])("reads %s as a duration", (text, value) => {
    expect(parseQuantity(text)).toEqual({ value, dimension: "duration" });
  });

  test.each([
    ["1e-6 /h", 1e-6],
    ["1.2E-6/hr", 1.2e-6],
    ["0.1 /y", 0.1 / 8760],
    ["2 per year", 2 / 8760],
    ["2.1 FPMH", 2.1e-6],
    ["125 FIT", 1.25e-7],
    ["3 per million hours", 3e-6],
    ["3 /1e6 h", 3e-6],
  ])("reads %s as a rate", (text, value) => {
    expect(parseQuantity(text)).toEqual({ value: expect.closeTo(value, 20), dimension: "rate" });
  });

  test("a bare number has no dimension, and a percentage is a plain number", () => {
    expect(parseQuantity("12")).toEqual({ value: 12 });
    expect(parseQuantity("5%")).toEqual({ value: 0.05, dimension: "number" });
  });

  test.each([
    ["1,000 h", /thousands or decimals/],
    ["5 m", /minutes or months/],
    ["3 weaks", /"weaks" is not known/],
    ["1.2.3 h", /not a number/],
    ["", /not a number/],
    ["1e999", /too large/],
    ["1 000 h", /not known/],
  ])("refuses %j", (text, message) => {
    expect(parseQuantity(text)).toMatchObject({ message: expect.stringMatching(message) });
  });

  test("any text gives a finite number or a message", () => {
    const piece = fc.constantFrom(..."0 1 9 . , e E - + / % per h y m FIT 10^ million".split(" "), " ");
    const text = fc.oneof(
      fc.string(),
      fc.array(piece).map((pieces) => pieces.join("")),
    );
    fc.assert(
      fc.property(text, (input) => {
        const read = parseQuantity(input);
        return "value" in read ? Number.isFinite(read.value) : read.message.length > 0;
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});
