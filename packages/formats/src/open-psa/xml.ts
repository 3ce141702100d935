import { type Mistake, StudyError } from "@meantime/model";
import { decodeText } from "../text";

export interface SourceFile {
  name: string;
  text: string;
  /** Whether messages must say which file they mean. */
  named: boolean;
}

export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  /** Without labels and attribute lists. */
  children: Element[];
  label?: string;
  /** What its `<attributes>` say. */
  facts?: Map<string, string>;
  file: SourceFile;
  offset: number;
}

const DEEPEST = 150;

export function mistakeAt({ file, offset }: Pick<Element, "file" | "offset">, message: string, fix?: string): Mistake {
  const line = file.text.slice(0, offset).split("\n").length;
  return { path: "", line, message: file.named ? `In ${file.name}: ${message}` : message, ...(fix ? { fix } : {}) };
}

export function refuse(place: Pick<Element, "file" | "offset">, message: string, fix?: string): never {
  throw new StudyError([mistakeAt(place, message, fix)]);
}

export function attribute(element: Element, name: string): string {
  return element.attributes[name]?.trim() || refuse(element, `<${element.tag}> has no "${name}".`, "Add it.");
}

export function onlyChild(element: Element): Element {
  const { tag, children } = element;
  return children.length === 1
    ? children[0]
    : refuse(element, `<${tag}> holds ${children.length} elements, but takes one.`);
}

export function misplaced(element: Element): never {
  return refuse(element, `<${element.tag}> does not belong here.`);
}

export function booleanOf(element: Element): boolean {
  const value = attribute(element, "value");
  if (!["true", "false", "1", "0"].includes(value)) refuse(element, `"${value}" is neither true nor false.`);
  return value === "true" || value === "1";
}

function decode(bytes: Uint8Array): string {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  if (declared === undefined || /^(utf|us-ascii)/i.test(declared)) return decodeText(bytes);
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    throw new StudyError([
      { path: "", line: 1, message: `The encoding "${declared}" is not known.`, fix: "Save the file as UTF-8." },
    ]);
  }
}

const VALUE = `(?:"[^"<]*"|'[^'<]*')`;
const NAME = String.raw`[^\s<>/=!?"']+`;
/** Text, then an opening tag with its first attribute apart, a closing tag, CDATA, or something that says nothing. */
const TOKEN = new RegExp(
  String.raw`([^<]*)<(?:(${NAME})(?:\s+(${NAME})\s*=\s*(${VALUE}))?((?:\s+${NAME}\s*=\s*${VALUE}){0,50})\s*(/?)>|/(${NAME})\s*>|!\[CDATA\[([^]*?)\]\]>|!--[^]*?-->|\?[^]*?\?>|!DOCTYPE[^[>]*>)`,
  "y",
);
const ATTRIBUTE = new RegExp(String.raw`(${NAME})\s*=\s*(${VALUE})`, "g");
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function malformed(place: Pick<Element, "file" | "offset">, cause: string): never {
  return refuse(place, `This is not well-formed XML: ${cause}.`);
}

function unescaped(text: string, element: Element): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#x[\da-f]{1,6};|#\d{1,7};|\w+;|)/gi, (whole, body: string) => {
    const code = body.startsWith("#") ? Number(`0${body.slice(1, -1)}`) : 0;
    if (code > 0 && code <= 0x10ffff) return String.fromCodePoint(code);
    return (
      ENTITIES.get(body.slice(0, -1)) ??
      malformed(element, `"${whole}" is no known entity; write an ampersand as &amp;`)
    );
  });
}

function addAttributes(element: Element, text: string): void {
  for (const [, key, value] of text.matchAll(ATTRIBUTE)) {
    if (Object.hasOwn(element.attributes, key)) malformed(element, `"${key}" is given twice`);
    element.attributes[key] = unescaped(value.slice(1, -1), element);
  }
}

/** Moves a label or a list of attributes onto its parent, and adds anything else as a child. */
function adopt(parent: Element, child: Element): void {
  if (child.tag === "label") parent.label = child.label?.trim().replace(/\s+/g, " ") || undefined;
  else if (child.tag !== "attributes") parent.children.push(child);
  else parent.facts = new Map(child.children.map((fact) => [attribute(fact, "name"), fact.attributes.value ?? ""]));
}

// A general parser takes longer to warm up than most trees take to solve. This one knows no DTD and no entity that a
// file declares, so a file cannot make it fetch or swell.
function parse(file: SourceFile): Element {
  const { text } = file;
  const open: Element[] = [{ tag: "", attributes: {}, children: [], file, offset: 0 }];
  const names = [""];
  let end = 0;
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    const parent = open[open.length - 1];
    const offset = end + token[1].length;
    const name = token[2];
    if (parent.tag === "label") parent.label = (parent.label ?? "") + unescaped(token[1], parent) + (token[8] ?? "");
    else if (token[8] || token[1].trim() !== "")
      refuse({ file, offset }, `There is stray text here: "${(token[8] ?? token[1]).trim().slice(0, 40)}".`);
    end = TOKEN.lastIndex;
    if (name !== undefined) {
      const element: Element = { tag: name.slice(name.indexOf(":") + 1), attributes: {}, children: [], file, offset };
      if (parent.tag === "label") misplaced(element);
      if (token[3] !== undefined) element.attributes[token[3]] = unescaped(token[4].slice(1, -1), element);
      if (token[5]) addAttributes(element, token[5]);
      if (token[6]) adopt(parent, element);
      else if (open.push(element) > DEEPEST)
        refuse(element, `Elements nest deeper than the limit of ${DEEPEST} levels.`);
      else names.push(name);
    } else if (token[7] !== undefined) {
      if (token[7] !== names.pop())
        malformed({ file, offset }, `</${token[7]}> does not close ${parent.tag ? `<${parent.tag}>` : "anything"}`);
      open.pop();
      adopt(open[open.length - 1], parent);
    }
  }
  const rest = text.slice(end).trimStart();
  const place = { file, offset: text.length - rest.length };
  if (rest.startsWith("<!DOCTYPE"))
    refuse(place, "A DTD, which may declare an entity, is not supported.", "Remove it.");
  if (rest !== "") malformed(place, `"${rest.slice(0, 40).split("\n")[0]}" cannot be read`);
  if (open.length > 1) malformed(open[open.length - 1], `<${names.at(-1)}> is never closed`);
  const [root, second] = open[0].children;
  return root && !second ? root : malformed(second ?? place, "a file holds one element, with all the others inside it");
}

export function parseFile(name: string, bytes: Uint8Array, named: boolean): Element {
  let text: string;
  try {
    text = decode(bytes).replace(/\r\n?/g, "\n");
  } catch (error) {
    if (!(error instanceof StudyError) || !named) throw error;
    throw new StudyError(error.mistakes.map((mistake) => ({ ...mistake, message: `In ${name}: ${mistake.message}` })));
  }
  return parse({ name, text, named });
}
