import { type Mistake, StudyError } from "@meantime/model";
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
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

function convert(node: XmlElement, file: SourceFile, depth: number): Element {
  const { name, attributes, start } = node;
  const element: Element = { tag: name.slice(name.indexOf(":") + 1), attributes, children: [], file, offset: start };
  if (depth > DEEPEST) refuse(element, `Elements nest deeper than the limit of ${DEEPEST} levels.`);
  for (const child of node.children) {
    if (!(child instanceof XmlElement)) {
      if ("text" in child && child.text.trim() !== "")
        refuse(
          { file, offset: child.start },
          `<${element.tag}> holds stray text: "${child.text.trim().slice(0, 40)}".`,
        );
    } else if (child.name === "label") element.label = child.text.trim().replace(/\s+/g, " ") || undefined;
    else if (child.name === "attributes") {
      const { children } = convert(child, file, depth + 1);
      element.facts = new Map(children.map((fact) => [attribute(fact, "name"), fact.attributes.value ?? ""]));
    } else element.children.push(convert(child, file, depth + 1));
  }
  return element;
}

/** The parser reads no DTD and expands no entity that a file declares, so a file cannot make it fetch or swell. */
export function parseFile(name: string, bytes: Uint8Array, named: boolean): Element {
  const file: SourceFile = { name, text: "", named };
  try {
    file.text = decode(bytes).replace(/\r\n?/g, "\n");
    // Editors leave blank lines before the declaration, where XML allows none.
    file.text = file.text.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1");
    const { root } = parseXml(file.text, { includeOffsets: true });
    return convert(root as XmlElement, file, 0);
  } catch (error) {
    if (error instanceof RangeError)
      refuse({ file, offset: 0 }, `Elements nest deeper than the limit of ${DEEPEST} levels.`);
    if (error instanceof XmlError) {
      const cause = error.message.split("\n")[0].replace(/ \(line.*/, "");
      throw new StudyError([
        { ...mistakeAt({ file, offset: 0 }, `This is not well-formed XML: ${cause}.`), line: error.line },
      ]);
    }
    if (!(error instanceof StudyError) || file.text !== "" || !named) throw error;
    throw new StudyError(error.mistakes.map((mistake) => ({ ...mistake, message: `In ${name}: ${mistake.message}` })));
  }
}
