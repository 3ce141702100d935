import { type Mistake, StudyError } from "@meantime/model";
import { Parser } from "saxen";
import { decodeText } from "../text";

interface SourceFile {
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

/** Moves a label or a list of attributes onto its parent, and adds anything else as a child. */
function adopt(parent: Element, child: Element): void {
  if (child.tag === "label") parent.label = child.label?.trim().replace(/\s+/g, " ") || undefined;
  else if (child.tag !== "attributes") parent.children.push(child);
  else parent.facts = new Map(child.children.map((fact) => [attribute(fact, "name"), fact.attributes.value ?? ""]));
}

/** XML allows spaces around an attribute's "=", and the parser does not, so it is given such a tag again without them. */
function attributesOfSpacedTag(element: Element): Record<string, string> {
  const { file, offset } = element;
  const next = file.text.indexOf("<", offset + 1);
  const tag = file.text.slice(offset, next < 0 ? undefined : next);
  let found: Record<string, string> | undefined;
  const unreadable = (cause: string): never => malformed(element, `<${element.tag}> cannot be read (${cause})`);
  new Parser()
    .on("openTag", (_, attributes) => {
      found = attributes();
    })
    .on("warn", ({ message }) => unreadable(message))
    .on("error", ({ message }) => unreadable(message))
    .write(tag.replace(/("[^"]*"|'[^']*')|\s*=\s*/g, (_, quoted?: string) => quoted ?? "="));
  return found ?? unreadable('it holds a "<"');
}

/** The parser reads no DTD and expands no entity that a file declares, so a file cannot make it fetch or swell. */
function parse(file: SourceFile): Element {
  const { text } = file;
  const open: Element[] = [{ tag: "", attributes: {}, children: [], file, offset: 0 }];
  // The parser finds its place by counting lines from the start, which is too slow for every element.
  let passed = 0;
  const nextMarkup = (length = 1): number => {
    const offset = text.indexOf("<", passed);
    passed = offset + length;
    return offset;
  };
  const strayText = (content: string, offset: number): never =>
    refuse({ file, offset }, `There is stray text here: "${content.trim().slice(0, 40)}".`);
  let inTag = false;
  let needsSecondLook = false;
  new Parser()
    .on("openTag", (name, attributes) => {
      const tag = name.slice(name.indexOf(":") + 1);
      const element: Element = { tag, attributes: {}, children: [], file, offset: nextMarkup() };
      inTag = true;
      needsSecondLook = false;
      const read = attributes();
      inTag = false;
      const given = needsSecondLook ? attributesOfSpacedTag(element) : read;
      for (const key in given) {
        if (given[key].includes("<"))
          malformed(element, `the value of "${key}" holds a "<", or lacks its closing quote`);
        given[key] = unescaped(given[key], element);
      }
      element.attributes = given;
      if (open[open.length - 1].tag === "label") misplaced(element);
      if (open.push(element) > DEEPEST) refuse(element, `Elements nest deeper than the limit of ${DEEPEST} levels.`);
    })
    .on("closeTag", (_name, _decode, selfClosing) => {
      if (!selfClosing) nextMarkup();
      const closed = open.pop();
      if (closed) adopt(open[open.length - 1], closed);
    })
    .on("text", (content) => {
      const parent = open[open.length - 1];
      if (parent.tag === "label") parent.label = (parent.label ?? "") + unescaped(content, parent);
      else if (content.trim() !== "") strayText(content, text.indexOf(content.trim(), passed));
    })
    .on("cdata", (content) => {
      const parent = open[open.length - 1];
      const offset = nextMarkup("<![CDATA[".length + content.length);
      if (parent.tag === "label") parent.label = (parent.label ?? "") + content;
      else strayText(content, offset);
    })
    .on("comment", (content) => nextMarkup("<!--".length + content.length))
    .on("question", (content) => nextMarkup(content.length))
    .on("attention", (content) => {
      const place = { file, offset: nextMarkup(content.length) };
      if (!content.startsWith("<!DOCTYPE")) malformed(place, `"${content.slice(0, 40).split("\n")[0]}" cannot be read`);
      if (content.includes("[")) refuse(place, "A DTD, which may declare an entity, is not supported.", "Remove it.");
    })
    .on("warn", () => {
      if (inTag) needsSecondLook = true;
      else malformed({ file, offset: passed }, "there is text outside the outermost element");
    })
    .on("error", ({ message }) => {
      const offset = text.indexOf("<", passed);
      const unclosed = open[open.length - 1];
      if (offset < 0 && unclosed.tag) malformed(unclosed, `<${unclosed.tag}> is never closed`);
      if (offset < 0) malformed({ file, offset: passed }, "it has no element");
      const markup = text.slice(offset, offset + 60).split(/(?<=>)|\n/)[0];
      const closes = `does not close ${unclosed.tag ? `<${unclosed.tag}>` : "anything"}`;
      malformed({ file, offset }, `${markup} ${markup.startsWith("</") ? closes : `cannot be read (${message})`}`);
    })
    .parse(text);
  const [root, second] = open[0].children;
  if (root && !second) return root;
  return malformed(second ?? { file, offset: passed }, "a file holds one element, with all the others inside it");
}

export function parseFile(name: string, bytes: Uint8Array, named: boolean): Element {
  let text: string;
  try {
    text = decode(bytes).replace(/\r\n?/g, "\n");
  } catch (error) {
    if (!(error instanceof StudyError) || !named) throw error;
    throw new StudyError(error.mistakes.map((mistake) => ({ ...mistake, message: `In ${name}: ${mistake.message}` })));
  }
  const root = parse({ name, text, named });
  // Early versions of the format, and the programs that still write them, have this name for the root.
  return root.tag === "open-psa" ? { ...root, tag: "opsa-mef" } : root;
}
