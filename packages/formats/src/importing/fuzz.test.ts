import { checkStudy } from "@meantime/model";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { addToStudy } from "../study-tables/addition";
import { writeXlsx } from "../tables/write";
import { expectResultsOrRefusals, mangled } from "../testing/mangle";
import { readAddition, readRecords } from "./kinds";

const TABLES = {
  "work-orders": [
    "Work order,Asset,Description,Work type,Reported date,Finish date,Duration (h),Cost",
    '1,P1,"Seal, side",CM,2023-01-05 08:30,2023-01-06,3.5,1200.5',
    "2,P1,Bearing,PM,17.03.2023 21:00,45010,0:15,1800",
  ],
  lives: ["from (h);to (h);count", "10;20,5;1", ";5;2", "30;;3"],
  assets: ["Equipment,Description,Superord.Equip.,Start-up date", "A,Line,,2020-01-31", "B,Pump,A,3 Feb 2021"],
  parameters: ["Parameter;Value;Unit", "beta;5;%", "mttr;2,5;days", "rate;3;1/h"],
  parts: [
    "RefDes,Assembly,Qty,MTBF (h),Family,Resistance,Stress (%),Temperature (°C),Quality,Environment",
    "U1,Board,2,500000,,,,,,",
    "R1,Board,1,,resistor-composition,2.2k,10,45,lower,GF",
  ],
  worksheet: [
    "Part,Mode,Effect,λ (FIT),Detected,S,O,D,RPN",
    "K1,welded,dangerous,10,yes,5,2,4,40",
    ",open,safe,30,90%,1,2,3,6",
    "K1 total,,,40,,,,,",
    "SFF,,,100%,,,,,",
  ],
};
const CELLS = /([,;\n():. -])/;
const MARKUP = /([<>"= ])/;

function read(bytes: Uint8Array, kind) {
  const { records } = readRecords(bytes, kind);
  JSON.stringify(records, (key, value) => {
    if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
    return value;
  });
  if (kind !== "work-orders" && kind !== "lives")
    checkStudy(addToStudy({ format: 1 }, readAddition(bytes, kind, "table.csv").addition));
}

test.each(Object.entries(TABLES))("a mangled table of %s gives finite records or a message", (kind, lines) => {
  read(Buffer.from(lines.join("\n")), kind);
  expectResultsOrRefusals(mangled(lines.join("\n"), CELLS), 200, (text) => read(Buffer.from(text), kind));
});

const LIVES = [
  ["Hours", "Status"],
  [48, "F"],
  [72, "S"],
];

test("so does a mangled web page", () => {
  const page = `<table>${LIVES.map(([a, b]) => `<tr><td colspan="1">${a}</td><td>&#32;${b}</td></tr>`).join("")}</table>`;
  expectResultsOrRefusals(mangled(page, MARKUP), 200, (text) => read(Buffer.from(text), "lives"));
});

test("so does a workbook with any of its parts or bytes mangled", async () => {
  const zip = await writeXlsx(LIVES);
  const parts = unzipSync(zip);
  const withPart = Object.entries(parts).map(([name, bytes]) =>
    mangled(strFromU8(bytes), MARKUP).map((text) => zipSync({ ...parts, [name]: strToU8(text) }, { level: 0 })),
  );
  const withByte = fc.tuple(fc.noBias(fc.nat(zip.length - 1)), fc.nat(255)).map(([at, byte]) => zip.with(at, byte));
  expectResultsOrRefusals(fc.oneof(...withPart, withByte, withByte), 400, (bytes) => read(bytes, "lives"));
});
