import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { readDate, zoneClock } from "../tables/dates";
import { readNumeral } from "../tables/numbers";
import { openSheets } from "../tables/open";
import { TableReading } from "../tables/reading";
import { checkTableSettings, withSetting } from "../tables/settings";
import { readUnit, splitHeading } from "../tables/units";
import { writeCsv, writeXlsx } from "../tables/write";
import { readRecords, tableKind } from "./kinds";

const HEAD = ["Work order", "Asset", "Description", "Work type", "Reported date", "Duration (h)", "Cost"];
const ROWS = [
  ["1", "P1", 'Seal, "café" side – €', "CM", "2023-01-05 08:30", "3.5", "1200.5"],
  ["2", "P1", "Bearing", "PM", "2023-03-17 21:00", "0.25", "1800"],
];
const EXPECTED = [
  {
    externalId: "1",
    asset: "P1",
    description: ROWS[0][2],
    kind: "corrective",
    reportedAt: Date.UTC(2023, 0, 5, 8, 30),
    repairHours: 3.5,
    cost: 1200.5,
  },
  {
    externalId: "2",
    asset: "P1",
    description: "Bearing",
    kind: "preventive",
    reportedAt: Date.UTC(2023, 2, 17, 21),
    repairHours: 0.25,
    cost: 1800,
  },
].map((order) => ({ ...order, status: "done" }));

const csv = (rows, separator = ",", end = "\n") =>
  rows
    .map((row) => row.map((cell) => (/[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator))
    .join(end);
const bytesOf = (file) => (typeof file === "string" ? Buffer.from(file) : file);
const orders = (file, settings = {}) => readRecords(bytesOf(file), "work-orders", { settings }).records;
const column = (at: number, ...cells: string[]) => ROWS.map((row, index) => row.with(at, cells[index]));
const workbook = async (...parts) => new Uint8Array(await (await writeXlsxFile(...parts).toBlob()).arrayBuffer());
const PLAIN = csv([HEAD, ...ROWS]);

function report(file, settings = {}) {
  const reading = new TableReading(bytesOf(file), tableKind("work-orders"), settings);
  Array.from(reading.records());
  return reading.report();
}

describe("the same table, saved in other ways", () => {
  test.each(
    Object.entries({
      plain: PLAIN,
      "a byte-order mark and CRLF": `\uFEFF${csv([HEAD, ...ROWS], ",", "\r\n")}\r\n`,
      "old Mac line ends": csv([HEAD, ...ROWS], ",", "\r"),
      "UTF-16 with tabs": Buffer.from(`\uFEFF${csv([HEAD, ...ROWS], "\t")}`, "utf16le"),
      "UTF-16 big-endian, unmarked": Buffer.from(PLAIN, "utf16le").swap16(),
      "Windows-1252": Buffer.from(PLAIN.replace("–", "\x96").replace("€", "\x80"), "latin1"),
      "a declared separator": `sep=|\n${csv([HEAD, ...ROWS], "|")}`,
      "spaces after the commas": csv([HEAD, ...ROWS], ", "),
      "decimal commas and grouped thousands": csv(
        [HEAD, ROWS[0].with(5, "3,5").with(6, "1.200,50"), ROWS[1].with(5, "0,25").with(6, "1.800")],
        ";",
      ),
      "a title, blank, repeated and total rows": csv([
        ["Orders, plant 7"],
        [],
        HEAD,
        ROWS[0],
        ["", ""],
        HEAD,
        ROWS[1],
        ["Total", "", "", "", "", "3.75", "3000.5"],
        ["Exported 2023-04-01"],
      ]),
      "Maximo's attribute names": csv([
        ["WONUM", "ASSETNUM", "DESCRIPTION", "WORKTYPE", "REPORTDATE", "duration_hours", "ACTTOTALCOST"],
        ...ROWS,
      ]),
      "a row of units": csv([HEAD.with(5, "Duration"), ["", "", "", "", "", "[min]", ""], ...column(5, "210", "15")]),
      "units in the cells": csv([HEAD, ...column(5, "3:30", "15 min")]),
      "the month first": csv([HEAD, ...column(4, "1/5/23 8:30 AM", "3/17/23 9:00 PM")]),
      "the day first": csv([HEAD, ...column(4, "05.01.2023 08:30:00", "17.03.2023 21:00:00")]),
      "months by name, and offsets": csv([HEAD, ...column(4, "5-Jan-2023 08:30", "March 17, 2023 17:00 -04:00")]),
      "serial numbers": csv([HEAD, ...column(4, "44931.3541666667", "45002.875")]),
      "a web page": `<html><table>${[HEAD, ...ROWS].map((row) => `<tr>${row.map((cell) => `<td><b>${cell.replaceAll('"', "&quot;")}</b>&nbsp;</td>`).join("")}</tr>`).join("\n")}</table>`,
    }),
  )("%s", (_, file) => expect(orders(file)).toEqual(EXPECTED));

  test.each(["\n", "\r\n", "\r"])("a long file with %j, whose cells and letters straddle its pieces", (end) => {
    const rows = Array.from({ length: 4000 }, (_, n) =>
      ROWS[0].with(0, `W${n}`).with(2, `é€, ${"line\n".repeat(n % 5)}${n}`),
    );
    const { records, report } = readRecords(
      Buffer.from(`${csv([HEAD, ...rows])}\nlast`.replaceAll("\n", end)),
      "work-orders",
      { skipBadRows: true },
    );
    expect(records.map(({ description }) => description)).toEqual(rows.map((row) => row[2]));
    expect(report.problems).toMatchObject([{ row: 4002 }]);
  });

  test("a workbook with a cover sheet, real dates, a clock format and a merged cell", async () => {
    const date = (text: string) => ({ value: new Date(`${text}Z`), format: "dd/mm/yyyy hh:mm" });
    const data = [
      [{ value: "Orders", columnSpan: 7 }, ...Array(6).fill(null)],
      HEAD,
      [
        1,
        { value: "P1", rowSpan: 2 },
        ROWS[0][2],
        "CM",
        date(ROWS[0][4]),
        { value: 3.5 / 24, format: "[h]:mm" },
        1200.5,
      ],
      [2, null, "Bearing", "PM", date(ROWS[1][4]), 0.25, 1800],
    ];
    expect(
      orders(
        await workbook([
          { sheet: "Cover", data: [["Plant 7"]] },
          { sheet: "Orders", data },
        ]),
      ),
    ).toEqual(EXPECTED);
  });

  test("a workbook with inline text, prefixes, the 1904 calendar and a formula that was never computed", () => {
    const text = (value: string) => `<x:c t="inlineStr"><x:is><x:r><x:t>${value}</x:t></x:r></x:is></x:c>`;
    const row = (last: string) =>
      `<x:row>${text("A&amp;B") + text("CM")}<x:c s="1"><x:v>43469.5</x:v></x:c>${last}</x:row>`;
    const parts = {
      "xl/workbook.xml": '<x:workbook><x:workbookPr date1904="1"/><x:sheet name="A" r:id="r1"/></x:workbook>',
      "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="r1" Target="/xl/a.xml"/></Relationships>',
      "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
      "xl/a.xml": `<x:worksheet><x:row>${["Asset", "Type", "Date", "Cost"].map(text).join("")}</x:row>${row("")}${row("<x:c><x:f>1+1</x:f></x:c>")}</x:worksheet>`,
    };
    const zip = zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
    const { records, report } = readRecords(zip, "work-orders", { skipBadRows: true });
    expect(records).toMatchObject([{ asset: "A&B", reportedAt: Date.UTC(2023, 0, 5, 12) }]);
    expect(report.problems).toEqual([{ row: 3, message: 'Cost: "#FORMULA NOT COMPUTED" is not a number.' }]);
  });

  test("SAP's list, with times of their own, a flag and repeated headings", () => {
    const file = [
      "Notification;Notifictn type;Description;Equipment;Description;Malfunct. start;Start Malfn (T);Malfunct.end;Malfunction end;Breakdown;Breakdown dur.;System status",
      "10000001;M1;Leak;000000000210100094;Pump;21.11.2017;11:43:53;22.11.2017;24:00:00;X;36,27;NOCO ORAS",
      "10000002;M2;Noise;210100094;Pump;23.11.2017;00:00:00;00.00.0000;00:00:00;;0,00;OSNO DLFL",
    ].join("\n");
    expect(orders(file, { timeZone: "Europe/Berlin" })).toMatchObject([
      {
        asset: "210100094",
        description: "Leak",
        kind: "corrective",
        reportedAt: Date.UTC(2017, 10, 21, 10, 43, 53),
        finishedAt: Date.UTC(2017, 10, 22, 23),
        downtimeHours: 36.27,
      },
      { asset: "210100094", status: "cancelled", finishedAt: undefined },
    ]);
  });
});

describe("what is ambiguous is asked, or said", () => {
  test.each([
    [
      csv([HEAD, ...column(4, "1/5/2023", "3/4/2023")]),
      ["dateOrder"],
      "day-first",
      { reportedAt: Date.UTC(2023, 4, 1) },
    ],
    [csv([HEAD.with(5, "Duration"), ...ROWS]), ["units", "repairHours"], "d", { repairHours: 84 }],
    [csv([HEAD.with(5, "Duration (m)"), ...ROWS]), ["units", "repairHours"], "mo", { repairHours: 2555 }],
    [csv([HEAD, ROWS[1].with(5, "1,250")], ";"), ["decimalMark"], ",", { repairHours: 1.25 }],
    [
      csv([HEAD, ...column(3, "__proto__", "PM")]),
      ["values", "kind", "__proto__"],
      "replacement",
      { kind: "replacement" },
    ],
  ])("case %#", (file, setting, answer, first) => {
    expect(report(file).questions).toMatchObject([{ setting, row: 2 }]);
    expect(() => orders(file)).toThrow(`Set ${setting.join(".")}`);
    expect(orders(file, withSetting({}, setting, answer))[0]).toMatchObject(first);
  });

  test("a date far down settles the order, and one against it is a bad row", () => {
    const rows = Array.from({ length: 3000 }, (_, n) =>
      ROWS[0].with(0, `W${n}`).with(4, n < 2998 ? "1/2/2023" : n < 2999 ? "13/2/2023" : "2/13/2023"),
    );
    expect(report(csv([HEAD, ...rows]))).toMatchObject({
      read: 2999,
      problems: [{ row: 3001 }],
      notes: [expect.stringContaining("day first")],
    });
  });

  test("a code page is named, and can be set", () => {
    const file = Buffer.concat([
      Buffer.from("Asset,Type,Date\n"),
      Buffer.from([0xcd, 0xe0, 0xf1, 0xee, 0xf1]),
      Buffer.from(",CM,2020-01-01"),
    ]);
    expect(report(file).notes[0]).toMatch(/not Unicode and was read as/);
    expect(orders(file, { encoding: "windows-1251" })[0].asset).toBe("Насос");
  });

  test("the user's mapping overrules the guess", () => {
    expect(orders(PLAIN, { columns: { mode: "description", cost: "" } })[1]).toMatchObject({
      mode: "Bearing",
      description: undefined,
      cost: undefined,
    });
  });
});

describe("bad input", () => {
  test("each bad row is reported with its number and cause", () => {
    const good = ROWS[1];
    const rows = [
      good,
      good,
      good.with(6, "5"),
      good.with(4, "2023-02-30"),
      good.with(5, "-1"),
      good.with(5, "3 FIT"),
      good.with(0, "1.2E+11"),
      [...good, "more"],
    ];
    expect(report(`${csv([HEAD, ...rows])}\n9,"P1`).problems.map(({ row, message }) => `${row} ${message}`)).toEqual([
      expect.stringMatching(/^4 An earlier row has the id "2"/),
      '5 Reported date: "2023-02-30" is not a date.',
      "6 Duration (h): -1 is negative.",
      '7 Duration (h): "FIT" is not a unit of a duration.',
      expect.stringMatching(/^8 .*A spreadsheet has rounded/),
      expect.stringMatching(/^9 .*more cells/),
      expect.stringMatching(/^10 A quotation mark/),
    ]);
  });

  test("a file that cannot be read says why", async () => {
    const zip = await writeXlsx([HEAD, ...ROWS]);
    const cases = [
      ["", /empty/],
      [csv([HEAD]), /no rows/],
      ["a,b\n1,2", /No column was found for "Asset"/],
      [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0]), /old .xls/],
      [zip.subarray(0, 300), /damaged|not an XLSX/],
      [Buffer.concat([Buffer.from(PLAIN), Buffer.from([0xe9])]), /line 3: The file mixes UTF-8/],
      [`${"a,".repeat(2000)}a`, /more than 1000 columns/],
    ];
    for (const [file, cause] of cases) expect(() => orders(file)).toThrow(cause);
    expect(() => orders(PLAIN, { columns: { asset: "Aset" } })).toThrow('Did you mean "Asset"?');
    expect(() => checkTableSettings({ timeZone: "Mars" })).toThrow(/time zone/);
  });
});

describe("cells", () => {
  test.each([
    ["1,234.5", 1234.5, Number.NaN],
    ["1 234,5", Number.NaN, 1234.5],
    ["1'234", 1234, 1234],
    ["1.234", 1.234, 1234],
    ["0.125", 0.125, Number.NaN],
    ["1,250E-6", Number.NaN, 1.25e-6],
    ["2.5 x 10^-3", 0.0025, Number.NaN],
    ["12-", -12, -12],
  ])("the number %s", (text, point, comma) => expect(readNumeral(text)).toEqual({ point, comma, unit: "" }));

  test.each([
    ["λ (FIT)", 1e-9],
    ["λ [1/h]", 1],
    ["Failure rate (per 10^6 h)", 1e-6],
    ["Rate (×10⁻⁶/h)", 1e-6],
    ["λ (h⁻¹)", 1],
    ["Rate (failures per million hours)", 1e-6],
    ["λ (E-9/h)", 1e-9],
    ["rate per year", 1 / 8760],
    ["timeDays", 24],
  ])("the heading %s", (heading, size) => expect(readUnit(splitHeading(heading).unit).value / size).toBeCloseTo(1, 12));

  test("a zone's clock follows summer time", () => {
    const moments = ["2023-03-26 01:30", "2023-03-26 03:30", "2023-07-01 12:00"].map((text) =>
      zoneClock("Europe/Berlin")(readDate(text).dayFirst),
    );
    expect(moments).toEqual(["2023-03-26T00:30Z", "2023-03-26T01:30Z", "2023-07-01T10:00Z"].map(Date.parse));
  });
});

describe("export", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a1=+-@',;\"é\n "), maxLength: 8 }).map((one) => one.trim());

  test("any text comes back from CSV as it was, and none starts a formula", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 5 }), (rows) => {
        const written = writeCsv([["a", "b"], ...rows]);
        expect(
          [...openSheets(Buffer.from(written), { separator: "," })[0].rows()]
            .slice(1, rows.length + 1)
            .map(({ cells }) => cells),
        ).toEqual(rows);
      }),
      { seed: 7, numRuns: 300 },
    );
    expect(writeCsv([["=1+1", "@a", "-2", -2]])).toBe(`\uFEFF"'=1+1","'@a","'-2",-2\r\n`);
  });

  test("a workbook keeps text as text and numbers as numbers", async () => {
    const rows = [
      ["a", "b"],
      ["=1+1", -2.5],
      ["007 <b>", 1e-9],
    ];
    expect([...openSheets(await writeXlsx(rows, "a/b"))[0].rows()].map(({ cells }) => cells)).toEqual(rows);
  });
});
