import { checkStudy, getAt } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { describe, expect, test } from "vitest";
import { addToStudy } from "../study-tables/addition";
import { openSheets } from "../tables";
import { detectKind, readAddition, readRecords, studyOfTable } from "./kinds";

const file = (...lines: string[]) => Buffer.from(lines.join("\n"));
const study = (...lines: string[]) => studyOfTable(file(...lines), "board.csv").study;
const fit = (result, path: string) => Number((getAt(result, `/options/base/rates/${path}`) * 1e9).toPrecision(9));
const broken = (result) => result.claims.filter(({ holds }) => !holds).map(({ id }) => id);

describe("worksheets", () => {
  const FMEDA = [
    "Part,Mode,Effect,λ (FIT),Detected,SD,SU,DD,DU",
    "K1,welded,dangerous,10,yes,0,0,10,0",
    ",open,safe,30,no,30,0,0,0",
    "K1 total,,,40,,,,,",
    "F1,blown,Safe,5,90%,4.5,0.5,0,0",
    ",slow,no effect,2,,,,,",
    "Total,,,48,,,,,",
    "SFF,,,100%,,,,,",
  ];

  test("effect and detection decide the class, and tallies and totals that disagree are found", () => {
    const result = solveSync(study(...FMEDA));
    expect(
      ["total", "safeDetected", "safeUndetected", "dangerousDetected"].map((key) => fit(result, `system/${key}`)),
    ).toEqual([47, 4.5, 30.5, 10]);
    expect(broken(result)).toEqual(["K1, open: safe detected", "K1, open: safe undetected", "Total: total"]);
    expect(result.claims.map(({ id }) => id)).toEqual(
      expect.arrayContaining(["K1, subtotal: total", "SFF: safe failure fraction"]),
    );
  });

  test("into a study with other items and options, twice, it adds the same once and its totals still refer to itself", () => {
    const { addition } = readAddition(file(...FMEDA.with(6, "Total,,,47,,,,,")), "worksheet", "board.csv", {
      assembly: "board",
    });
    const once = addToStudy(
      { format: 1, model: { items: [{ id: "psu", rate: "9 FIT" }] }, optionSet: { options: [{ id: "a/b" }] } },
      addition,
    );
    expect(addToStudy(once, addition)).toEqual(once);
    expect(broken(solveSync(once))).toEqual(["K1, open: safe detected", "K1, open: safe undetected"]);
  });

  test("shares of a part's rate, with quantities and tallies for all copies", () => {
    const result = solveSync(
      study(
        "Component;Qty;Failure rate (FPMH);Failure mode;Distribution (%);Class;DU",
        "R;4;0,01;open;60;DU;0,024",
        ";;;short;40;SD;0",
        "Total;;0,04;;;;0,024",
      ),
    );
    expect(fit(result, "system/dangerousUndetected")).toBe(24);
    expect(result.claims.map(({ holds }) => holds)).toEqual([true, true, true]);
  });

  test("an item's own row is a claim and not a mode, and two boards may each have an R1", () => {
    const result = solveSync(study("Assembly,Part,Mode,FIT", "A,R1,,10", ",,open,4", ",,short,6", "B,R1,open,1"));
    expect(["system", "items/A", "items/R1 (B)"].map((place) => fit(result, `${place}/total`))).toEqual([11, 10, 1]);
    expect(result.claims).toMatchObject([{ id: "R1: total", holds: true }]);
  });

  test("tallies alone, under a heading that spans them", () => {
    const result = solveSync(study("Item,Mode,Rates (FIT),,,", ",,SD,SU,DD,DU", "U1,stuck,1,2,3,4"));
    expect(
      ["safeDetected", "safeUndetected", "dangerousDetected", "dangerousUndetected"].map((key) =>
        fit(result, `system/${key}`),
      ),
    ).toEqual([1, 2, 3, 4]);
  });

  test("ratings in columns or in one cell, with a wrong RPN", () => {
    expect(
      broken(
        solveSync(
          study(
            "Item,Failure mode,Effect,Severity,Occurrence,Detection,RPN",
            "Fan,stops,Overheats,5,8,7,280",
            ",stops,Noise,2,2,2,9",
          ),
        ),
      ),
    ).toEqual(["Fan, stops (2): RPN"]);
    expect(
      getAt(study("FM ID,Failure mode,Class,S/O/D", "A1,Stuck,**Dang-Undet**,5/2/4"), "/model/items/System/modes/A1"),
    ).toEqual({
      id: "A1",
      name: "Stuck",
      effect: "dangerous",
      detected: false,
      ratings: { severity: 5, occurrence: 2, detection: 4 },
    });
  });

  test.each([
    [["Part,Mode,Failure rate", "R1,open,0.5"], /What is its unit/],
    [["Part,Mode,Effect,FIT", "R1,open,safe,1", ",short,dangerus,1"], /line 3: What does "dangerus"/],
    [["Part,Mode,Part failure rate (FIT)", "R1,open,5", "R1,short,5"], /no column gives their shares/],
    [["Part,Mode,S,O,D", "R1,open,A,2,3"], /What does "A"/],
    [["Part,Mode,Class,Detected", "R1,open,DU,yes"], /disagrees/],
  ])("%j is not guessed at", (lines, message) => expect(() => study(...lines)).toThrow(message));
});

describe("life data", () => {
  const lives = (...lines: string[]) =>
    readRecords(file(...lines), "lives").records.map(({ lower, upper, count }) => [lower, upper, count]);
  const USUAL = [
    [48, 48, 1],
    [72, null, 3],
  ];

  test.each([
    [["time,failed,count", "48,1,1", "72,0,3"]],
    [["Qty;State;Time (days)", "1;F;2", "3;S;3"]],
    [["hours\tcensored\tn", "48\t0\t1", "72\t1\t3"]],
    [["48,F,1", "72,S,3"]],
  ])("%j", (lines) => expect(lives(...lines)).toEqual(USUAL));

  test("intervals, and a measure of use", () => {
    expect(lives("from (h),to (h)", "10,20", ",5", "30,")).toEqual([
      [10, 20, 1],
      [0, 5, 1],
      [30, null, 1],
    ]);
    expect(readRecords(file("Distance (km)", "5000"), "lives").records[0].unit).toBe("km");
  });

  test.each([
    [["time,broke", "5,0"], /If "broke" does/],
    [["time,censor", "5,0"], /What does "0"/],
    [["time,failed", "5,"], /does not say whether/],
    [["time,failed", "0,1"], /dead on arrival/],
  ])("%j is not guessed at", (lines, message) => expect(() => lives(...lines)).toThrow(message));
});

test("a parts list gives rates, or handbook parts", () => {
  const parts = study(
    "RefDes,Assembly,Qty,MTBF (h),Family,Resistance,Stress (%),Temperature (°C),Quality,Environment",
    "U1,Board,2,500000,,,,,,",
    "R1,Board,1,,resistor-composition,2.2k,10,45,lower,GF",
  );
  expect(checkStudy(parts)).toEqual([]);
  expect(parts.model.items).toEqual([
    { id: "Board" },
    { id: "U1", parent: "Board", quantity: 2, rate: "2000 FIT" },
    {
      id: "R1",
      parent: "Board",
      quantity: 1,
      part: {
        family: "resistor-composition",
        resistance: 2200,
        stress: 0.1,
        temperature: 45,
        quality: "lower",
        environment: "GF",
      },
    },
  ]);
});

test("parameters keep their units, and update those that exist", () => {
  const { addition } = readAddition(
    file("Parameter;Value;Unit", "beta;5;%", "mttr;2,5;days", "rate;3;1/h"),
    "parameters",
    "p.csv",
  );
  expect(addToStudy({ parameters: [{ id: "beta", value: 0.1, source: "Site" }] }, addition).parameters).toEqual([
    { id: "beta", value: "5 %", source: "Site" },
    { id: "mttr", value: "2.5 days" },
    { id: "rate", value: "3 /h" },
  ]);
});

test.each([
  ["machineID,model,age", "assets"],
  ["datetime,machineID,comp", "work-orders"],
  ["Equipment,Description,Superord.Equip.,Start-up date", "assets"],
  ["Component,Failure mode,Local effect", "worksheet"],
  ["Part,Quantity,FIT", "parts"],
  ["Name,Value,Unit", "parameters"],
  ["Unit id,Hours,Status", "lives"],
  ["colour,size", undefined],
])("%s is told to be %s", (headings, kind) => expect(detectKind(openSheets(file(headings, "1,2")))).toBe(kind));
