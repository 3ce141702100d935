import { csvSheet } from "./csv";
import { decodeTable, joined } from "./encoding";
import { htmlSheet } from "./html";
import type { TableSettings } from "./settings";
import { refuse, type Sheet, TABLE_LIMITS } from "./sheet";
import { xlsxSheets } from "./xlsx";

const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** The sheets of a file, whose format is told by its content and never by its name. */
export function openSheets(bytes: Uint8Array, { sheet, encoding, separator }: TableSettings = {}): Sheet[] {
  const fix = "Save the table as XLSX or CSV.";
  if (bytes.length === 0) refuse("The file is empty.");
  if (bytes.length > TABLE_LIMITS.bytes) refuse(`The file is larger than the limit of ${TABLE_LIMITS.bytes / 1e6} MB.`);
  if (startsWith(bytes, [0x50, 0x4b, 3, 4])) return xlsxSheets(bytes, sheet);
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) refuse("This is an old .xls workbook, or one with a password.", fix);
  if (startsWith(bytes, [0x1f, 0x8b])) refuse("The file is compressed with gzip.", "Unpack it first.");
  const { pieces, note } = decodeTable(bytes, encoding);
  const [{ text }] = pieces();
  const start = text.slice(0, 4000);
  const isPage = /^\s*</.test(start) && /<(tr|html)[\s>]/i.test(text);
  if (!isPage && (/^\s*(<\?xml|%PDF)/.test(start) || /[^\P{Cc}\t\n\r]{2}/u.test(start)))
    refuse("The file is not a table.", fix);
  return [{ ...(isPage ? htmlSheet(joined(pieces())) : csvSheet(pieces, separator)), notes: note ? [note] : [] }];
}
