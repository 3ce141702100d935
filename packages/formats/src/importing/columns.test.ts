import { checkStudy, getAt } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { addToStudy } from "../study-tables/addition";
import { describeRows, openSheets, TableReading, withSetting } from "../tables";
import { hasHeadings, itemNames, likelyKinds, readAddition, readRecords, studyOfTable, tableKind } from "./kinds";

const file = (...lines: string[]) => Buffer.from(lines.join("\n"));
const study = (...lines: string[]) => studyOfTable(file(...lines), "board.csv").study;
const fit = (result, path = "system/total") =>
  Number((getAt(result, `/options/base/rates/${path}`) * 1e9).toPrecision(9));
const holds = (result) => result.claims.map((claim) => claim.holds);
const lives = (lines: string[], settings = {}) => readRecords(file(...lines), "lives", { settings }).records;
const spans = (...lines: string[]) => lives(lines).map(({ lower, upper, count }) => `${count}×${lower}-${upper ?? ""}`);

function report(kind, lines: string[], settings = {}) {
  const reading = new TableReading(file(...lines), tableKind(kind), settings);
  Array.from(reading.records());
  return reading.report();
}

describe("life data", () => {
  test.each([
    ["Broken down?", "Failed", "Still running"],
    ["Failed", "T", "F"],
    ["Has failed", "1.0", "0.0"],
    ["isCensored", "F", "T"],
    ["Censored", "F", "C"],
    ["failure_flag", "Y", "N"],
    ["Not failed", "no", "yes"],
    ["Code", "F", "S"],
    ["Still in service", "F", "T"],
    ["Remark", "Exact failure", "Right censored"],
    ["Failed", "x", ""],
    ["Failure mode", "Seal", "No failure"],
  ])("flags under %s: %s and %s", (heading, failed, suspended) =>
    expect(spans(`Hours,${heading}`, `5,${failed}`, `9,${suspended}`)).toEqual(["1×5-5", "1×9-"]),
  );

  test("a flag far down the file decides what the first ones mean", () => {
    const records = lives(["Hours,Status", ...Array(1500).fill("9,F"), "5,T"]);
    expect(records.filter(({ upper }) => upper !== null)).toHaveLength(1);
  });

  test.each([
    ["Odometer (×1000 miles)", 2000, "miles"],
    ["Tens of thousands of cycles", 20_000, "cycles"],
    ["kilocycles", 2000, "cycles"],
    ["Cycles/1000", 2000, "cycles"],
    ["Life (10^6 revolutions)", 2e6, "revolutions"],
    ["Mileage (000s)", 2000, "miles"],
    ["Weeks on test", 336, "h"],
    ["Time (1000 h)", 2000, "h"],
    ["Running hours (thousands)", 2000, "h"],
    ["Hours at 1000 rpm", 2, "h"],
    ["days_to_failure", 48, "h"],
    ["Time / d", 48, "h"],
  ])("2 under %s is %d %s", (heading, lower, unit) =>
    expect(lives([`${heading},Failed`, "2,1"])).toMatchObject([{ lower, unit }]),
  );

  test("open ends, units that stand first, and counts of each sort", () => {
    expect(spans("Lower days,Upper days,n", "*,1,3", "1,2,4", "2,*,5")).toEqual(["3×0-24", "4×24-48", "5×48-"]);
    expect(spans("Hours,Failures,Suspensions", "10,2,0", "20,1,7")).toEqual(["2×10-10", "1×20-20", "7×20-"]);
    expect(spans("Last OK (h),Found failed (h),Number of engines", "*,5,3", "5,*,9")).toEqual(["3×0-5", "9×5-"]);
    expect(spans("Hours", "10", "20+")).toEqual(["1×10-10", "1×20-"]);
  });

  test("late entry, modes and groups", () => {
    expect(
      lives(["Age at entry (d),Age (d),Cause,Supplier", "0,2,Wear,A", "1,3,wear,A", "1,4,,B", "0,5,Leak,B"]),
    ).toMatchObject([
      { upper: 48, mode: "Wear", group: "A" },
      { entry: 24, mode: "Wear" },
      { upper: null, group: "B" },
      { mode: "Leak" },
    ]);
  });

  test.each([
    [["Hours,Kaputt,Count", "5,0,40", "9,1,2"], "state", "Kaputt"],
    [["Hours,Failed,Stueck", "5,0,40", "9,1,1", "12,1,2"], "count", "Stueck"],
    [["Hours,Failed,Vorlauf", "500,0,0", "900,1,310", "1200,1,20"], "entry", "Vorlauf"],
    [["start,stop,event", "0,5,1", "3,9,0"], "entry", "start"],
    [["Hours,Miles,Failed", "5,700,1", "9,820,0"], "time", "Hours"],
    [["Serial,Pounds", "1,550", "2,750", "3,950"], "time", "Pounds"],
  ])("%j is asked about, with the likeliest column first and no default", (lines, field, heading) => {
    const { questions, read } = report("lives", lines);
    expect(read).toBe(0);
    expect(questions).toMatchObject([{ setting: ["columns", field] }]);
    expect(questions[0].choices[0].value).toBe(heading);
    expect(report("lives", lines, { columns: { [field]: heading } })).toMatchObject({ questions: [], bad: 0 });
  });

  test("1 is not taken for a failure beside 2, and right truncation is refused", () => {
    expect(report("lives", ["time,status", "5,1", "9,2"]).questions).toHaveLength(2);
    expect(() => lives(["Hours,Truncation hours,Truncation indicator", "5,9,Right"])).toThrow(/Right truncation/);
  });

  test("a history of repairs is not fitted as lives", () => {
    const lines = ["Engine,Days,Event", ..."12345".split("").map((day) => `A,${day},Failure`), "A,9,End"];
    expect(() => lives(lines)).toThrow(/--growth/);
    expect(likelyKinds(openSheets(file(...lines)))).toEqual(["growth"]);
    expect(readRecords(file(...lines), "growth").records.at(-1)).toMatchObject({
      system: "A",
      lower: 216,
      upper: null,
    });
  });

  test("times between failures are added up, and times that fall are asked about", () => {
    const times = (...lines) => readRecords(file(...lines), "growth").records.map(({ lower }) => lower);
    expect(times("Failure no,Time between failures (h)", "1,5", "2,3", "3,9")).toEqual([5, 8, 17]);
    expect(() => times("Hours,Why", "5,jam", "9,scheduled_service")).toThrow(/If "Why" does/);
    expect(() => times("Hours", "5", "3")).toThrow(/times between failures/);
  });
});

describe("work orders", () => {
  const orders = (lines: string[], settings = {}) => readRecords(file(...lines), "work-orders", { settings }).records;

  test.each(["Raised on,Closed on", "dateLogged,dateResolved", "Eingang,Erledigt", "Reported,Compelted"])(
    "the dates under %s",
    (headings) => {
      const lines = [`Machine no.,Job class,${headings}`, "M1,Breakdown,2024-01-08,2024-01-09"];
      expect(likelyKinds(openSheets(file(...lines)))).toEqual(["work-orders"]);
      expect(orders(lines)).toMatchObject([
        { asset: "M1", kind: "corrective", reportedAt: Date.UTC(2024, 0, 8), finishedAt: Date.UTC(2024, 0, 9) },
      ]);
    },
  );

  test("a row of units that has none is passed over", () =>
    expect(orders(["Asset,Type,Date,Cost", "-,,-,$", "P1,CM,2024-01-08,5"])).toHaveLength(1));

  test("a planned date is not taken for the work's", () =>
    expect(() => orders(["Asset,Type,Target date", "P1,CM,2024-01-08"])).toThrow(/Is it "Target date"/));

  test("every row is accounted for, and two jobs of one day keep their ids in any order", () => {
    const rows = ["P1,CM,2024-03-04,Hose,£1,200", "P1,CM,2024-03-04,Lamp,£30"].map((row) => row.replace(/£.*/, '"$&"'));
    const head = "Asset,Type,Date,Description,Cost";
    const lines = ["Site log", head, ...rows, rows[0], "p1,PM,2024-04-01,Oil,", "P1,CM,never,,", "*,,,,1230"];
    expect(describeRows(report("work-orders", lines))).toEqual([
      "7 rows: 3 read, 1 merged, 2 passed over, 1 refused.",
      "Merged as repeats of an earlier row: row 5.",
      "Passed over as standing above the headings: row 1.",
      "Passed over as totals: row 8.",
      "Totals: corrective orders 2; cost 1,230; preventive orders 1.",
    ]);
    expect(report("work-orders", lines).notes).toContain('"p1" and "P1" were read as one.');
    const ids = (given) => orders([head, ...given]).map(({ externalId }) => externalId);
    expect(ids(rows)).toEqual(["P1 2024-03-04T00:00:00 failure", "P1 2024-03-04T00:00:00 failure #2"]);
    expect(ids(rows.toReversed())).toEqual(ids(rows));
  });
});

describe("worksheets", () => {
  const HEAD = "Item,Failure mode,λ (FIT),Effect";
  const ROWS = ["K1,welded,12,Dangerous", ",open,30,Safe", "F1,slow,7,Dangerous"];

  test.each([
    [",,49,", true],
    [",,48,", false],
    ["Whole board,,49,", true],
    ["Steuerkarte,,49,", true],
    [",Sum of all modes,49,", true],
    ["Total,,4.9E+01,", true],
    ["Total,,5E+01,", true],
    ["Total,,49.02,", false],
    ["Dangerous total,,19,", true],
    ["Total,,30,Safe", true],
    ["Total safe,,19,", false],
    ["λDU,,19,", true],
    ["Board,,55,", false],
  ])("the row %s is a claim, which holds: %s", (row, expected) => {
    const result = solveSync(study(HEAD, ...ROWS, row));
    expect(fit(result)).toBe(49);
    expect(holds(result)).toEqual([expected]);
  });

  test("a mode is no total for its name or for a sum that happens to fit, and a doubtful row is asked about", () => {
    expect(fit(solveSync(study(HEAD, ...ROWS, ",Total loss of output,49,Safe")))).toBe(98);
    expect(() => study("Part,FIT", "A,12", "B,30", "C,7", "Karte,49")).toThrow(/Is the row a total/);
  });

  test.each([
    ["Weighting", "0.7", "0.3"],
    ["Split", "70", "30"],
    ["% of failures", "70", "30"],
  ])("shares under %s", (heading, first, second) => {
    const result = solveSync(
      study(`Part,Mode,FIT of part,${heading},Outcome`, `D1,short,50,${first},Dangerous`, `d1,open,50,${second},Safe`),
    );
    expect([fit(result), fit(result, "system/dangerousUndetected")]).toEqual([50, 35]);
  });

  test.each([
    [["Part,Mode,FIT,Gewicht", "D1,short,50,0.7", "D1,open,50,0.2"], "share"],
    [["Part,Mode,FIT,Effect,Seen", "D1,short,50,Safe,yes", "D1,open,5,Safe,no"], "detected"],
    [["Part,Mode,FIT,Outcome", "D1,short,50,Safe", "D1,open,5,Bad", "D1,drift,5,Bad"], "effectClass"],
    [["Part,Mode,FIT,Stk", "D1,short,50,4", "D2,open,5,2"], "quantity"],
    [["Part,Mode,Hazard", "D1,short,2E-8", "D2,open,5E-9"], "rate"],
  ])("%j is asked about", (lines, field) =>
    expect(report("worksheet", lines).questions).toMatchObject([{ setting: ["columns", field] }]),
  );

  test("ratings are known by their product, and further causes take their mode's severity", () => {
    const { model, claims } = study(
      "Item,Potential failure mode(s),Potential cause(s) of failure,Sevrity,Auftreten,How detected,Entdeckung,Risk,New RPN",
      "Fan,Stops,Bearing,7,4,Alarm,3,84,10",
      ",,Belt,7,2,Rounds,5,70,10",
      ",,Fuse,,1,Alarm,2,14,10",
    );
    expect(model.items[0].modes.map(({ id, cause, ratings }) => [id, cause, ...Object.values(ratings)])).toEqual([
      ["Stops", "Bearing", 7, 4, 3],
      ["Stops (2)", "Belt", 7, 2, 5],
      ["Stops (3)", "Fuse", 7, 1, 2],
    ]);
    expect(claims.map(({ value }) => value)).toEqual([84, 70, 14]);
  });

  test("a share that is repeated beside each cause counts once", () => {
    const lines = [
      "Item,Mode,Cause,FIT,Share,Class",
      "V,stuck,dirt,100,60%,DU",
      "V,stuck,rust,100,60%,DU",
      "V,leak,seal,100,40%,SU",
    ];
    expect(fit(solveSync(study(...lines)), "system/dangerousUndetected")).toBe(60);
  });
});

describe("lists of items", () => {
  test.each([
    [["Indenture,Part,Qty,FIT", "1,Card,4,", "2,R,10,2", "2,C,5,4", "1,Fan,1,500"]],
    [["Pos,Part,Qty,FIT", "1,Card,4,", "1.1,R,10,2", "1.2,C,5,4", "2,Fan,1,500"]],
    [["Lv,Part,Qty,FIT", ".1,Card,4,", "..2,R,10,2", "..2,C,5,4", ".1,Fan,1,500"]],
    [["Part,Qty,FIT", "Card,4,", "  R,10,2", "  C,5,4", "Fan,1,500"]],
    [["Level,Part,Qty,FIT", "1,Card,4,40", "2,R,10,2", "2,C,5,4", "1,Fan,1,500", ",,,660"]],
    [["Part,Qty,Total failure rate (FIT)", "R,40,80", "C,20,80", "Fan,1,500", "Total,61,660"]],
  ])("%j adds up to 660 FIT", (lines) => {
    const result = solveSync(study(...lines));
    expect(fit(result)).toBe(660);
    expect(holds(result)).not.toContain(false);
  });

  test("a workbook's indents are levels too", async () => {
    const rows = [
      ["Part", "Qty", "FIT"],
      ["Card", 4, null],
      ...["R", "C"].map((value) => [{ value, indent: 1, align: "left" }, 1, 5]),
    ];
    const bytes = new Uint8Array(await (await writeXlsxFile(rows).toBlob()).arrayBuffer());
    expect(fit(solveSync(studyOfTable(bytes, "a.xlsx").study))).toBe(40);
  });

  test("an assembly's rate that is not the sum of its parts is asked about", () => {
    const lines = ["Level,Part,FIT", "1,Card,9", "2,R,2", "2,C,4"];
    const [{ setting }] = report("parts", lines).questions;
    const total = (answer: string) => {
      const { addition } = readAddition(file(...lines), "parts", "a.csv", {
        settings: withSetting({}, setting, answer),
      });
      return fit(solveSync(addToStudy({ format: 1 }, addition)));
    };
    expect([total("own"), total("total")]).toEqual([15, 6]);
  });

  const SHEET = [
    "Tag\tBeta\tEta\tMTBF\tMTTR (d)\tCost per repair",
    "P-1\t2.5\t12,000\t\t2\t£6,500",
    "Fan\t\t\t9000\t0.5\t",
    "V-1\t2\t\t886.2269\t1\t1.200 €",
  ];

  test("a sheet of shapes, scales and means becomes items with distributions, and updates those of its names", () => {
    const before = { format: 1, model: { items: [{ id: "fan-1", name: "Fan", rate: "1 FIT" }] } };
    const after = addToStudy(before, readAddition(file(...SHEET), "parts", "a", { names: itemNames(before) }).addition);
    const repair = (mean: string) => ({ type: "exponential", mean });
    expect(checkStudy(after)).toEqual([]);
    expect(after.model.items).toEqual([
      { id: "fan-1", name: "Fan", life: { type: "exponential", mean: "9000 h" }, repair: repair("0.5 d") },
      { id: "P-1", life: { type: "weibull", scale: "12000 h", shape: 2.5 }, repair: repair("2 d"), repairCost: 6500 },
      { id: "V-1", life: { type: "weibull", scale: "1000 h", shape: 2 }, repair: repair("1 d"), repairCost: 1200 },
    ]);
  });

  test("pasted rows are known to have headings, or not", () => {
    expect(hasHeadings(SHEET.join("\n"), "parts")).toBe(true);
    expect(hasHeadings(SHEET.slice(1).join("\n"), "parts")).toBe(false);
    expect(hasHeadings("K9\twelds\tSafe\nK8\topen\tSafe", "worksheet")).toBe(false);
  });
});

test.each([
  [["Tag,Description,Location,Class,Parent,MTBF", "P1,Pump,Hall,pump,L1,9000"], ["parts"]],
  [["Asset,Description,Install date", "P1,Pump,2020-01-01", "P2,Pump,2021-01-01"], ["assets"]],
  [["Asset,Description,Wann", "P1,Leak,2020-01-01", "P1,Noise,2021-01-01"], ["work-orders"]],
  [
    ["Asset,Description,Created", "P1,Pump,2020-01-01", "P2,Leak,2021-01-01"],
    ["assets", "work-orders"],
  ],
  [["machineID,model,age", "1,m3,18", "2,m4,7", "3,m3,8", "4,m3,7"], ["assets"]],
  [["Crane,Job type,Day", "C1,Corrective,2024-03-04"], ["work-orders"]],
  [["Thousands of operations,Failure mode", "1.2,Spring", "2.8,Censored"], ["lives"]],
])("%j may be %j", (lines, kinds) => expect(likelyKinds(openSheets(file(...lines))).sort()).toEqual(kinds));
