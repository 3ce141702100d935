import { refuse, type Statement, type Word } from "./statements";

export interface GalileoGate {
  id: string;
  line: number;
  /** As the file spells it, in lower case. */
  keyword: string;
  type: string;
  inputs: string[];
  min?: number;
  probability?: number;
}

export interface GalileoEvent {
  id: string;
  line: number;
  keys: { rate?: number; dormantAgeing?: number; probability?: number };
}

const GATE_TYPES = new Map(
  Object.entries({
    and: "and",
    or: "or",
    pand: "priorityAnd",
    "pand-inc": "priorityAnd",
    "pand<=": "priorityAnd",
    por: "priorityOr",
    "por-inc": "priorityOr",
    "por<=": "priorityOr",
    csp: "spare",
    wsp: "spare",
    hsp: "spare",
    spare: "spare",
    fdep: "dependency",
    seq: "sequence",
    mutex: "exclusive",
  }),
);
const KNOWN = "and, or, KofN, pand, por, csp, wsp, hsp, fdep, pdep=P, seq and mutex";
/** Attributes of Galileo's dialects that change nothing at these values. */
const HARMLESS = new Map(Object.entries({ cov: 1, res: 0, repl: 1, repair: 0, phases: 1 }));
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function numberOf(text: string, key: string, line: number): number {
  if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
  const fix = text.includes(",") ? "Write it with a decimal point and no commas." : "Write a plain number.";
  return refuse(line, `${key}=${text} is not a number.`, fix);
}

const isAttribute = ({ text, quoted }: Word): boolean => !quoted && text.includes("=");

function readGate(id: string, line: number, [{ text }, ...rest]: Word[]): GalileoGate {
  const keyword = text.toLowerCase();
  const stray = rest.find(isAttribute);
  if (stray) refuse(line, `"${stray.text}" stands among the inputs of "${id}".`, "Is a semicolon missing?");
  const gate = { id, line, keyword, inputs: rest.map((word) => word.text) };
  if (rest.length === 0) refuse(line, `The gate "${id}" has no inputs.`);
  const [, min, count] = /^(\d+)of(\d+)$/.exec(keyword) ?? /^vot(\d+)$/.exec(keyword) ?? [];
  if (count !== undefined && Number(count) !== rest.length)
    refuse(line, `The ${keyword} gate "${id}" has ${rest.length} inputs, not ${count}.`);
  if (min !== undefined) return { ...gate, type: "atLeast", min: Number(min) };
  if (keyword.startsWith("pdep="))
    return { ...gate, type: "dependency", probability: numberOf(keyword.slice(5), "pdep", line) };
  const type =
    GATE_TYPES.get(keyword) ?? refuse(line, `The gate "${text}" is not supported.`, `The gates are ${KNOWN}.`);
  return { ...gate, type };
}

function readEvent(id: string, line: number, words: Word[]): GalileoEvent {
  const given = new Map<string, number>();
  for (const word of words) {
    if (!isAttribute(word))
      refuse(line, `"${word.text}" is not supported in the event "${id}".`, "Is a semicolon missing?");
    const key = word.text.slice(0, word.text.indexOf("=")).toLowerCase();
    const text = word.text.slice(key.length + 1);
    const isRead = ["lambda", "dorm", "prob"].includes(key);
    if (!isRead && !(NUMBER.test(text) && HARMLESS.get(key) === Number(text)))
      refuse(
        line,
        `The attribute "${key}" of "${id}" is not supported.`,
        "Leaving it out would change the results. An event has lambda and dorm, or prob.",
      );
    if (given.has(key)) refuse(line, `"${id}" has "${key}" twice.`);
    if (isRead) given.set(key, numberOf(text, key, line));
  }
  const rate = given.get("lambda");
  const probability = given.get("prob");
  if ((rate === undefined) === (probability === undefined))
    refuse(line, `The event "${id}" needs either lambda or prob.`);
  return { id, line, keys: rate === undefined ? { probability } : { rate, dormantAgeing: given.get("dorm") } };
}

interface Elements {
  top: { id: string; line: number };
  gates: GalileoGate[];
  events: GalileoEvent[];
}

export function elementsOf(statements: Statement[]): Elements {
  const gates: GalileoGate[] = [];
  const events: GalileoEvent[] = [];
  const lines = new Map<string, number>();
  let top: Elements["top"] | undefined;
  for (const { line, words } of statements) {
    const [{ text: id, quoted }, ...rest] = words;
    if (!quoted && id.toLowerCase() === "param")
      refuse(line, 'A "param" is not supported.', "Write numbers, and make them parameters in the study.");
    if (!quoted && id.toLowerCase() === "toplevel") {
      if (top) refuse(line, `There is already a toplevel, in line ${top.line}.`);
      if (rest.length !== 1) refuse(line, '"toplevel" takes one name.', "Is a semicolon missing?");
      top = { id: rest[0].text, line };
      continue;
    }
    if (id === "" || rest.length === 0) refuse(line, `"${id}" is neither a gate nor an event.`);
    if (lines.has(id)) refuse(line, `"${id}" is already defined in line ${lines.get(id)}.`);
    lines.set(id, line);
    if (isAttribute(rest[0]) && !/^(pdep|pand<|por<)=/i.test(rest[0].text)) events.push(readEvent(id, line, rest));
    else gates.push(readGate(id, line, rest));
  }
  return { top: top ?? refuse(1, 'This is not a Galileo file: it has no "toplevel".'), gates, events };
}
