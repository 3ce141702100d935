/// <reference path="./saxen.d.ts" />
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { Parser } from "saxen";
import type { Piece } from "./encoding";
import { refuse, TABLE_LIMITS } from "./sheet";

const SLICE = 1 << 14;
/** Characters without a tag. Excel's cells hold 32,767. */
const LONGEST_TEXT = 10_000_000;

export const damaged = (): never => refuse("The workbook is damaged or cut short.", "Open it and save it again.");

const isNamed = ({ name }: { name: string }, path: string): boolean =>
  name.replaceAll("\\", "/").toLowerCase() === path.toLowerCase();

/** What the archive's directory says that a file unpacks to. */
function statedSize(zip: Uint8Array, path: string): number {
  let size = 0;
  const filter = (file: { name: string; originalSize: number }): false => {
    if (isNamed(file, path)) size = file.originalSize;
    return false;
  };
  try {
    unzipSync(zip, { filter });
  } catch {
    damaged();
  }
  return size;
}

/** One file of a zip archive, unpacked piece by piece. Nothing comes if there is no such file. */
export function* unpack(zip: Uint8Array, path: string, limit: number = TABLE_LIMITS.unpackedBytes): Generator<Piece> {
  const stated = statedSize(zip, path);
  if (stated > limit)
    refuse(`The workbook unpacks to more than the limit of ${limit / 1e6} MB.`, "Split it, or save it as CSV.");
  const decoder = new TextDecoder();
  let text = "";
  let size = 0;
  let sinceTag = 0;
  let start = -1;
  let done = false;
  let at = 0;
  const unzip = new Unzip((file) => {
    if (start >= 0 || !isNamed(file, path)) return;
    start = at;
    file.ondata = (error, bytes, final) => {
      if (error) throw error;
      size += bytes.length;
      text += decoder.decode(bytes, { stream: !final });
      done = final;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (; at < zip.length && !done; at += SLICE) {
    try {
      unzip.push(zip.subarray(at, at + SLICE), at + SLICE >= zip.length);
    } catch {
      damaged();
    }
    if (size > stated) damaged();
    sinceTag = text.includes("<") ? text.length - text.lastIndexOf("<") : sinceTag + text.length;
    if (sinceTag > LONGEST_TEXT) refuse(`A cell is longer than the limit of ${LONGEST_TEXT} characters.`);
    if (text) yield { text, progress: (at - start) / (zip.length - start) };
    text = "";
  }
  if (start >= 0 && !done) damaged();
}

interface XmlHandlers {
  open?(name: string, attributes: () => Record<string, string>, decode: (text: string) => string): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** A streaming parser that drops namespace prefixes. */
export function xmlParser({ open, close, text }: XmlHandlers): Parser {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  parser.on("error", damaged);
  parser.on("openTag", (name, attributes, decode) => open?.(local(name), attributes, decode));
  parser.on("closeTag", (name) => close?.(local(name)));
  parser.on("text", (raw, decode) => text?.(decode(raw)));
  return parser;
}

export function readXml(zip: Uint8Array, path: string, handlers: XmlHandlers): void {
  const parser = xmlParser(handlers);
  for (const { text } of unpack(zip, path, TABLE_LIMITS.bytes)) parser.write(text);
}
