import { analyse } from "chardet";
import { unicodeEncoding } from "../text";
import { refuse } from "./sheet";

const SAMPLE_BYTES = 100_000;

export interface Decoded {
  text: string;
  /** Set where the bytes do not prove their encoding. */
  note?: string;
}

function decode(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Node 20 takes windows-1252 for Latin-1 unless it streams.
  return encoding.startsWith("utf")
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function attempt(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decode(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

const isKnown = (encoding: string): boolean => attempt(new Uint8Array(), encoding) !== undefined;

/** Lone accented letters are Western; only runs of high bytes tell another script apart. */
function legacyEncoding(bytes: Uint8Array): string {
  const first = bytes.findIndex((byte) => byte > 127);
  const lineEnd = bytes.indexOf(10, first + SAMPLE_BYTES);
  const sample = bytes.subarray(first, lineEnd < 0 ? first + 2 * SAMPLE_BYTES : lineEnd);
  const high = sample.filter((byte) => byte > 127).length;
  const paired = sample.filter((byte, at) => byte > 127 && sample[at + 1] > 127).length;
  if (high < 6 || paired < high / 4) return "windows-1252";
  const words = sample.filter((byte, at) => byte > 127 || sample[at - 1] > 127);
  const likely = analyse(words).filter(
    ({ name }) => !/^UTF|ASCII|8859-1$/.test(name) && attempt(sample, name) !== undefined,
  );
  return likely.find(({ confidence }) => confidence > 10)?.name ?? "windows-1252";
}

/** A file that is UTF-8 but for a few bytes was damaged, and any code page would garble the rest. */
function refuseStrayBytes(bytes: Uint8Array): void {
  const text = decode(bytes.subarray(0, 10 * SAMPLE_BYTES), "utf-8", false);
  const [wrong, right] = [/\uFFFD/g, /[^\p{ASCII}\uFFFD]/gu].map((pattern) => text.match(pattern)?.length ?? 0);
  if (right <= wrong) return;
  const line = wrong === 0 ? undefined : text.slice(0, text.indexOf("\uFFFD")).split(/\r\n?|\n/).length;
  refuse("The file mixes UTF-8 with another encoding.", "Type the odd characters again, and save it as UTF-8.", line);
}

/** Unicode proves itself. A code page cannot, so the one that was taken is named, with a word to check it by. */
export function decodeTable(bytes: Uint8Array, encoding?: string): Decoded {
  if (encoding !== undefined) {
    if (!isKnown(encoding))
      refuse(`The encoding "${encoding}" is not known.`, "Use a name such as utf-8, windows-1252 or shift_jis.");
    return {
      text: attempt(bytes, encoding) ?? refuse(`The file is not valid ${encoding}.`, "Choose another encoding."),
    };
  }
  const unicode = unicodeEncoding(bytes);
  if (unicode === "utf-32") refuse("The file is in UTF-32, or is not a table.", "Save it as CSV in UTF-8, or as XLSX.");
  const exact = attempt(bytes, unicode);
  if (exact !== undefined) return { text: exact };
  if (unicode !== "utf-8" || bytes[0] === 0xef)
    refuse(`The file is not valid ${unicode.toUpperCase()}: it may be cut short.`, "Save it again.");
  refuseStrayBytes(bytes);
  const guess = legacyEncoding(bytes);
  const text = decode(bytes, guess, false);
  const at = text.search(/\P{ASCII}/u);
  const word = text.slice(Math.max(0, at - 12), at + 12).match(/[^\s,;"]*\P{ASCII}[^\s,;"]*/u)?.[0];
  return {
    text,
    note: `The file is not Unicode and was read as ${guess}. If "${word}" looks wrong, set the encoding.`,
  };
}
