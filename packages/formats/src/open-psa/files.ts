import { LIMITS, operatorArity, StudyError } from "@meantime/model";
import { attribute, type Element, mistakeAt, parseFile, refuse } from "./xml";

export interface OpenPsaFile {
  /** With "/" between folders. Includes are taken relative to it. */
  name: string;
  bytes: Uint8Array;
}

/** Gives an included file that was not among those given, or nothing if it may not be read. */
export type Beside = (name: string) => Uint8Array | undefined;

const MOST_FILES = 200;
const MOST_LISTED = 20;
const SUPPORTED = new Set(
  `opsa-mef model-data define-fault-tree define-component define-gate define-basic-event define-house-event define-parameter
  define-CCF-group members distribution factors factor event gate basic-event house-event constant xor nand nor atleast
  bool int float pi parameter system-mission-time switch case uniform-deviate normal-deviate lognormal-deviate gamma-deviate
  beta-deviate histogram bin define-initiating-event define-event-tree define-functional-event define-sequence define-branch
  define-rule initial-state fork path sequence branch rule block if event-tree set-house-event collect-formula
  collect-expression test-initiating-event test-functional-event`.split(/\s+/),
);

function normalise(path: string): string {
  const steps: string[] = [];
  for (const step of path.replaceAll("\\", "/").split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && (step !== "" || steps.length === 0)) steps.push(step);
  }
  return steps.join("/");
}

/** One mistake for each kind of element that is not supported, at its first place. */
function refuseUnsupported(roots: Element[]): void {
  const found = new Map<string, Element>();
  const visit = (element: Element): void => {
    if (SUPPORTED.has(element.tag) || (element.tag !== "time" && operatorArity(element.tag)))
      element.children.forEach(visit);
    else if (!found.has(element.tag)) found.set(element.tag, element);
  };
  roots.forEach(visit);
  if (found.size === 0) return;
  const fix = "Leaving it out would change the results: remove it, or rewrite the model without it.";
  throw new StudyError(
    [...found.values()]
      .slice(0, MOST_LISTED)
      .map((element) => mistakeAt(element, `<${element.tag}> is not supported.`, fix)),
  );
}

/** The `<opsa-mef>` elements of the files, with their includes put in. Each file counts once. */
export function readFiles(files: OpenPsaFile[], beside?: Beside): Element[] {
  const fail = (message: string): never => {
    throw new StudyError([{ path: "", message }]);
  };
  const given = new Map(files.map(({ name, bytes }) => [normalise(name), bytes]));
  if (files.length === 0) fail("No file was given.");
  if (given.size < files.length) fail("Two of the files have the same name.");
  const parsed = new Map<string, Element>();
  const included = new Set<string>();
  let size = 0;

  function load(name: string, bytes: Uint8Array, above: string[]): Element {
    const known = parsed.get(name);
    if (known) return known;
    size += bytes.length;
    if (size > LIMITS.characters) fail(`The files are larger than the limit of ${LIMITS.characters / 1e6} MB.`);
    if (parsed.size >= MOST_FILES) fail(`There are more files than the limit of ${MOST_FILES}.`);
    const root = parseFile(name, bytes, files.length > 1 || above.length > 0);
    parsed.set(name, root);
    const expand = (element: Element): void => {
      for (const child of element.children) if (child.tag !== "include") expand(child);
      if (element.children.some(({ tag }) => tag === "include"))
        element.children = element.children.flatMap((child) =>
          child.tag === "include" ? include(child, [...above, name]) : [child],
        );
    };
    if (root.file.text.includes("include")) expand(root);
    return root;
  }

  function include(element: Element, above: string[]): Element[] {
    const href = attribute(element, "href");
    const { xpointer, parse = "xml" } = element.attributes;
    if (parse !== "xml" || (xpointer !== undefined && xpointer.replace(/\s/g, "") !== "xpointer(/opsa-mef/*)"))
      refuse(
        element,
        `The include's "${xpointer ?? parse}" is not supported.`,
        "Include a whole file, or xpointer(/opsa-mef/*).",
      );
    const fix = "Give it together with this file. Only relative paths are followed.";
    if (/^([a-z][\w+.-]*:|[/\\])/i.test(href))
      refuse(element, `The include "${href}" is an address or an absolute path.`, fix);
    const relative = normalise(`${above.at(-1)}/../${href.replaceAll("%20", " ")}`);
    // A browser gives files without their folders.
    const name = given.has(relative) || beside ? relative : relative.slice(relative.lastIndexOf("/") + 1);
    const bytes =
      given.get(name) ?? beside?.(name) ?? refuse(element, `The included file "${href}" is not among the files.`, fix);
    if (above.includes(name)) refuse(element, `"${href}" includes itself.`);
    if (included.has(name)) return [];
    included.add(name);
    const root = load(name, bytes, above);
    return root.tag === "opsa-mef"
      ? root.children
      : xpointer === undefined
        ? [root]
        : refuse(element, `"${href}" has no <opsa-mef>.`);
  }

  for (const [name, bytes] of given) load(name, bytes, []);
  const roots = [...parsed].filter(([name]) => !included.has(name)).map(([, root]) => root);
  for (const root of roots)
    if (root.tag !== "opsa-mef")
      refuse(root, `This is not an Open-PSA model: it starts with <${root.tag}>, not <opsa-mef>.`);
  refuseUnsupported(roots);
  return roots;
}
