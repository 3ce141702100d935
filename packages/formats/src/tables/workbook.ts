import { readXml } from "./archive";
import { refuse } from "./sheet";

/** What a cell's format says that its number means. */
export type Meaning = "number" | "percent" | "date" | "clock";

export interface Workbook {
  /** The visible sheets, in order. */
  sheets: { name: string; path: string }[];
  strings: string[];
  /** By style index. */
  meanings: Meaning[];
  indents: number[];
  from1904: boolean;
}

function builtInMeaning(id: number): Meaning {
  if (id === 9 || id === 10) return "percent";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "clock";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "date" : "number";
}

function meaningOf(code: string): Meaning {
  const marks = code.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[yd]|mmm/i.test(marks)) return "date";
  return /[hs]/i.test(marks) ? "clock" : marks.includes("%") ? "percent" : "number";
}

/** Text as a workbook stores it, with control characters spelt _x000D_. */
export function storedText(text: string): string {
  const spelt = text.includes("_x")
    ? text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    : text;
  return spelt.replace(/\r\n?/g, "\n");
}

function sharedStrings(zip: Uint8Array): string[] {
  const strings: string[] = [];
  let text = "";
  let inText = false;
  let phonetic = false;
  readXml(zip, "xl/sharedStrings.xml", {
    open(name) {
      if (name === "si") text = "";
      phonetic ||= name === "rPh";
      inText = name === "t" && !phonetic;
    },
    text(part) {
      if (inText) text += part;
    },
    close(name) {
      inText = false;
      if (name === "rPh") phonetic = false;
      if (name === "si") strings.push(storedText(text));
    },
  });
  return strings;
}

function readStyles(zip: Uint8Array): Pick<Workbook, "meanings" | "indents"> {
  const indents: number[] = [];
  const custom = new Map<string, Meaning>();
  const meanings: Meaning[] = [];
  let section = "";
  readXml(zip, "xl/styles.xml", {
    open(name, attributes, decode) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      const { numFmtId, formatCode = "", indent } = attributes();
      if (name === "alignment" && section === "cellXfs") indents[meanings.length - 1] = Number(indent) || 0;
      if (name === "numFmt" && section === "numFmts") custom.set(numFmtId, meaningOf(decode(formatCode)));
      if (name === "xf" && section === "cellXfs")
        meanings.push(custom.get(numFmtId) ?? builtInMeaning(Number(numFmtId)));
    },
  });
  return { meanings, indents };
}

export function readWorkbook(zip: Uint8Array): Workbook {
  const targets = new Map<string, string>();
  readXml(zip, "xl/_rels/workbook.xml.rels", {
    open(name, attributes) {
      const { Id, Target = "" } = attributes();
      if (name === "Relationship") targets.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
    },
  });
  const sheets: Workbook["sheets"] = [];
  let from1904 = false;
  readXml(zip, "xl/workbook.xml", {
    open(name, attributes, decode) {
      const all = attributes();
      if (name === "workbookPr") from1904 = all.date1904 === "1" || all.date1904 === "true";
      const path = targets.get(Object.entries(all).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      if (name === "sheet" && path && (all.state ?? "visible") === "visible")
        sheets.push({ name: decode(all.name ?? ""), path });
    },
  });
  if (sheets.length === 0) refuse("This archive is not an XLSX workbook.", "Save the table as XLSX or CSV.");
  return { sheets, strings: sharedStrings(zip), ...readStyles(zip), from1904 };
}
