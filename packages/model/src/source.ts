import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  stringify,
  visit,
} from "yaml";
import { LIMITS, type StudyDocument } from "./document";
import { isObject } from "./json";
import { linesInJson, refuseRepeatedKeys } from "./json-source";
import { type Mistake, StudyError } from "./mistakes";
import { parsePath } from "./paths";
import { sizeMistake, TOO_DEEP } from "./size";

/** A study and the text that it came from. */
export interface StudySource {
  document: StudyDocument;
  /** The mistakes with their lines, in the file's order. */
  locate(mistakes: Mistake[]): Mistake[];
}

interface Parsed {
  yaml: Document;
  lines: LineCounter;
}

const SYNTAX_FIXES: Record<string, string> = {
  TAB_AS_INDENT: "Indent with spaces.",
  DUPLICATE_KEY: "Keep one of the two.",
  MULTIPLE_DOCS: "Keep one study to a file.",
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes round text that holds ": ".',
};

function refuse(message: string, fix?: string): never {
  throw new StudyError([{ path: "", message, fix }]);
}

function parseYaml(text: string): Parsed {
  const lines = new LineCounter();
  const yaml = parseDocument(text, { lineCounter: lines, prettyErrors: false, merge: true, stringKeys: true });
  if (yaml.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) refuse(TOO_DEEP);
  if (yaml.errors.length > 0) {
    const mistakes = yaml.errors.slice(0, 5).map(({ code, message, pos }) => ({
      path: "",
      message: `${message.split("\n")[0].slice(0, 200).replace(/\.$/, "")}.`,
      fix: SYNTAX_FIXES[code] ?? "Check the indentation, brackets and quotes here.",
      line: lines.linePos(pos[0]).line,
    }));
    throw new StudyError(mistakes);
  }
  return { yaml, lines };
}

/** An id such as 007 or 1.10 is text, and so is each mention of it. */
function keepIdsAsWritten(yaml: Document): void {
  const written = new Set<string>();
  visit(yaml, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || key.value !== "id" || !isScalar(value) || value.source === undefined) return;
      if (typeof value.value !== "number" && typeof value.value !== "boolean") return;
      if (String(value.value) !== value.source) written.add(value.source);
      value.value = value.source;
    },
  });
  visit(yaml, {
    Scalar(_, scalar) {
      if (typeof scalar.value !== "number" || scalar.source === undefined) return;
      // JSON has no infinity; as text it reaches the reader, which names its place.
      if (written.has(scalar.source) || !Number.isFinite(scalar.value)) scalar.value = scalar.source;
    },
  });
}

function lineOf({ yaml, lines }: Parsed, path: string): number {
  let node: unknown = yaml.contents;
  let offset = 0;
  for (const step of parsePath(path)) {
    if (isAlias(node)) node = node.resolve(yaml);
    let mark: unknown;
    if (isMap(node)) {
      const pair = node.items.find(({ key }) => isScalar(key) && String(key.value) === step);
      [mark, node] = [pair?.key, pair?.value];
    } else if (isSeq(node)) {
      mark =
        node.items.findLast((entry) => isMap(entry) && String(entry.get("id")) === step) ?? node.items[Number(step)];
      node = mark;
    }
    if (!isNode(mark) || !mark.range) break;
    offset = mark.range[0];
  }
  return lines.linePos(offset).line;
}

interface Reading {
  document: unknown;
  linesOf(mistakes: Mistake[]): number[];
}

function refuseIfTooLarge(document: unknown): void {
  const mistake = sizeMistake(document);
  if (mistake) throw new StudyError([mistake]);
}

/** Undefined if it is not JSON, and may be YAML. */
function readJson(text: string): Reading | undefined {
  if (!/^\s*\{/.test(text)) return undefined;
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    if (text.length <= LIMITS.yamlCharacters) return undefined;
    refuse(`This is not valid JSON: ${(error as Error).message}.`);
  }
  refuseIfTooLarge(document);
  refuseRepeatedKeys(text, document);
  return { document, linesOf: (mistakes) => linesInJson(text, document, mistakes) };
}

function readYaml(text: string): Reading {
  if (text.length > LIMITS.yamlCharacters)
    refuse(`The study is longer than the limit of ${LIMITS.yamlCharacters} characters of YAML.`, "Save it as JSON.");
  let parsed: Parsed;
  let document: unknown;
  try {
    parsed = parseYaml(text);
    keepIdsAsWritten(parsed.yaml);
    // Aliases share one value here, and the size check counts each use.
    document = parsed.yaml.toJS({ maxAliasCount: -1 });
  } catch (error) {
    if (error instanceof StudyError) throw error;
    refuse(error instanceof RangeError ? TOO_DEEP : `${error instanceof Error ? error.message : error}.`);
  }
  refuseIfTooLarge(document);
  return { document, linesOf: (mistakes) => mistakes.map(({ path }) => lineOf(parsed, path)) };
}

/** Parses YAML or JSON. It throws a `StudyError` for bad syntax; `checkStudy` finds the other mistakes. */
export function readStudy(source: string): StudySource {
  if (source.length > LIMITS.characters)
    refuse(`The study is longer than the limit of ${LIMITS.characters} characters.`);
  const text = source
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/^[ \u00A0]+/gm, (indent) => " ".repeat(indent.length));
  const { document, linesOf } = readJson(text) ?? readYaml(text);
  if (!isObject(document)) {
    refuse(
      document == null ? "The file is empty." : "This is not a study.",
      'A study starts with "format: 1" and has a "model".',
    );
  }
  return {
    document,
    locate(mistakes) {
      const lines = linesOf(mistakes);
      return mistakes
        .map((mistake, index) => ({ ...mistake, line: mistake.line ?? lines[index] }))
        .sort((a, b) => a.line - b.line);
    },
  };
}

/** As YAML; or as JSON, which is YAML too, if it would be too long to read back. */
export function writeStudy(document: StudyDocument): string {
  const { format, name, description, parameters, model, optionSet, claims, ...rest } = document;
  const ordered = { format, name, description, parameters, model, optionSet, claims, ...rest };
  const yaml = stringify(ordered, { aliasDuplicateObjects: false, lineWidth: 120 });
  return yaml.length > LIMITS.yamlCharacters ? `${JSON.stringify(ordered)}\n` : yaml;
}
