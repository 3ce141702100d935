import { StudyError } from "@meantime/model";

/** The Unicode encoding that a byte-order mark, or the zero bytes of plain letters, give away. */
export function unicodeEncoding([a, b, c, d]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  if ((c === 0 && d === 0 && (b === 0 || b === 0xfe)) || (a === 0 && b === 0)) return "utf-32";
  if ((a === 0xff && b === 0xfe) || b === 0) return "utf-16le";
  return (a === 0xfe && b === 0xff) || a === 0 ? "utf-16be" : "utf-8";
}

/** Decodes UTF-8 or UTF-16. A legacy code page cannot be told from its bytes, so it is refused with its line. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = unicodeEncoding(bytes);
  const fix = "Save the file as UTF-8.";
  if (encoding === "utf-32")
    throw new StudyError([{ path: "", message: "The file is in UTF-32, or is not text.", fix }]);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n?|\n/).length;
    throw new StudyError([{ path: "", line, message: `This line is not valid ${encoding.toUpperCase()}.`, fix }]);
  }
}
