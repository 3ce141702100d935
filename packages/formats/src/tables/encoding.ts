import { analyse } from "chardet";
import { unicodeEncoding } from "../text";
import { refuse } from "./sheet";

const SAMPLE_BYTES = 100_000;
const PIECE_BYTES = 1 << 16;

export interface Piece {
  text: string;
  /** The share of the file that came before it. */
  progress: number;
}

interface Decoded {
  /** Decodes anew on each pass, so that a large file is never held as text. */
  pieces(): Iterable<Piece>;
  /** Set where the bytes do not prove their encoding. */
  note?: string;
}

function* decode(bytes: Uint8Array, encoding: string, fatal = false): Generator<Piece> {
  const decoder = new TextDecoder(encoding, { fatal });
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    yield { text: decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }), progress: at / bytes.length };
  const rest = decoder.decode();
  if (rest) yield { text: rest, progress: 1 };
}

export const joined = (pieces: Iterable<Piece>): string => Array.from(pieces, ({ text }) => text).join("");

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    for (const _ of decode(bytes, encoding, true));
    return true;
  } catch {
    return false;
  }
}

/** Lone accented letters are Western; only runs of high bytes tell another script apart. */
function legacyEncoding(bytes: Uint8Array): string {
  const first = bytes.findIndex((byte) => byte > 127);
  const lineEnd = bytes.indexOf(10, first + SAMPLE_BYTES);
  const sample = bytes.subarray(first, lineEnd < 0 ? first + 2 * SAMPLE_BYTES : lineEnd);
  const high = sample.filter((byte) => byte > 127).length;
  const paired = sample.filter((byte, at) => byte > 127 && sample[at + 1] > 127).length;
  if (high < 6 || paired < high / 4) return "windows-1252";
  const words = sample.filter((byte, at) => byte > 127 || sample[at - 1] > 127);
  const likely = analyse(words).filter(({ name }) => !/^UTF|ASCII|8859-1$/.test(name) && isValid(sample, name));
  return likely.find(({ confidence }) => confidence > 10)?.name ?? "windows-1252";
}

/** A file that is UTF-8 but for a few bytes was damaged, and any code page would garble the rest. */
function refuseStrayBytes(bytes: Uint8Array): void {
  const text = joined(decode(bytes.subarray(0, 10 * SAMPLE_BYTES), "utf-8"));
  const [wrong, right] = [/\uFFFD/g, /[^\p{ASCII}\uFFFD]/gu].map((pattern) => text.match(pattern)?.length ?? 0);
  if (right <= wrong) return;
  const line = wrong === 0 ? undefined : text.slice(0, text.indexOf("\uFFFD")).split(/\r\n?|\n/).length;
  refuse("The file mixes UTF-8 with another encoding.", "Type the odd characters again, and save it as UTF-8.", line);
}

/** Unicode proves itself. A code page cannot, so the one that was taken is named, with a word to check it by. */
export function decodeTable(bytes: Uint8Array, encoding?: string): Decoded {
  const as = (name: string, note?: string): Decoded => ({ pieces: () => decode(bytes, name), note });
  if (encoding !== undefined) {
    if (!isValid(new Uint8Array(), encoding))
      refuse(`The encoding "${encoding}" is not known.`, "Use a name such as utf-8, windows-1252 or shift_jis.");
    return isValid(bytes, encoding)
      ? as(encoding)
      : refuse(`The file is not valid ${encoding}.`, "Choose another encoding.");
  }
  const unicode = unicodeEncoding(bytes);
  if (unicode === "utf-32") refuse("The file is in UTF-32, or is not a table.", "Save it as CSV in UTF-8, or as XLSX.");
  if (isValid(bytes, unicode)) return as(unicode);
  if (unicode !== "utf-8" || bytes[0] === 0xef)
    refuse(`The file is not valid ${unicode.toUpperCase()}: it may be cut short.`, "Save it again.");
  refuseStrayBytes(bytes);
  const guess = legacyEncoding(bytes);
  const at = bytes.findIndex((byte) => byte > 127);
  const word = /[^\s,;"]*\P{ASCII}[^\s,;"]*/u.exec(
    joined(decode(bytes.subarray(Math.max(0, at - 12), at + 24), guess)),
  )?.[0];
  return as(guess, `The file is not Unicode and was read as ${guess}. If "${word}" looks wrong, set the encoding.`);
}
