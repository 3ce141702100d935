import { getAt, type JsonObject, type StudyDocument, setAt } from "@meantime/model";
import type { Start } from "../entry-page";
import { below } from "../raw";

type Values = [key: string, name: string, value: string][];

/** A template's figures are parameters without a source, so the audit asks for one until they have been looked at. */
function withParameters(values: Values): NonNullable<Start["also"]> {
  return (document, id, name) =>
    values.reduce((next: StudyDocument, [key, what, value]) => {
      const path = below("/parameters", `${id}-${key}`);
      return getAt(next, path) === undefined
        ? setAt(next, path, { id: `${id}-${key}`, name: `${name}: ${what}`, value })
        : next;
    }, document);
}

const VOTE: Values = [
  ["dd", "one channel, dangerous detected", "900 FIT"],
  ["du", "one channel, dangerous undetected", "95 FIT"],
  ["common-dd", "common cause, detected", "20 FIT"],
  ["common-du", "common cause, undetected", "5 FIT"],
  ["repair", "repair rate", "0.125 /h"],
  ["test", "proof test interval", "1 y"],
];

/** Channels of which one may fail. A state counts those in repair and those with a hidden failure. */
function vote(channels: number, id: string): JsonObject {
  const lost = { down: true, effect: "dangerous" };
  const link = (from: string, to: string, key: string, times = 1): JsonObject => ({
    from,
    to,
    rate: `$${id}-${key}`,
    ...(times > 1 && { times }),
  });
  return {
    notes: "Each failed channel has its own repairer. A common cause strikes only while all channels work.",
    states: [
      { id: "ok", name: "All work", initial: 1 },
      { id: "common-repair", name: "Common cause, in repair", ...lost },
      { id: "one-repair", name: "One in repair" },
      { id: "one-hidden", name: "One hidden" },
      { id: "common-hidden", name: "Common cause, hidden", ...lost },
      { id: "two-repair", name: "Two in repair", ...lost },
      { id: "one-each", name: "One in repair, one hidden", ...lost },
      { id: "two-hidden", name: "Two hidden", ...lost },
    ],
    transitions: [
      link("ok", "one-repair", "dd", channels),
      link("ok", "one-hidden", "du", channels),
      link("ok", "common-repair", "common-dd"),
      link("ok", "common-hidden", "common-du"),
      link("one-repair", "two-repair", "dd", channels - 1),
      link("one-repair", "one-each", "du", channels - 1),
      link("one-hidden", "one-each", "dd", channels - 1),
      link("one-hidden", "two-hidden", "du", channels - 1),
      link("one-repair", "ok", "repair"),
      link("two-repair", "one-repair", "repair", 2),
      link("one-each", "one-hidden", "repair"),
      link("common-repair", "ok", "repair"),
    ],
    phases: [
      {
        id: "proof-test",
        name: "Until the proof test",
        duration: `$${id}-test`,
        moves: [
          { from: "one-hidden", to: "one-repair" },
          { from: "one-each", to: "two-repair" },
          { from: "two-hidden", to: "two-repair" },
          { from: "common-hidden", to: "common-repair" },
        ],
      },
    ],
  };
}

const SIGNAL: Values = [
  ["clear", "routes set", "5 /h"],
  ["replace", "return to danger after a train", "20 /h"],
  ["safe", "right-side failures", "11.4 FPMH"],
  ["unsafe", "wrong-side failures", "1 FIT"],
  ["found", "rate of finding a wrong-side failure", "1 /d"],
  ["repair", "repair rate", "0.25 /h"],
];

function signal(id: string): JsonObject {
  const links = [
    ["danger", "clear", "clear"],
    ["clear", "danger", "replace"],
    ["danger", "right-side", "safe"],
    ["clear", "right-side", "safe"],
    ["danger", "wrong-side", "unsafe"],
    ["clear", "wrong-side", "unsafe"],
    ["wrong-side", "right-side", "found"],
    ["right-side", "danger", "repair"],
  ];
  return {
    states: [
      { id: "danger", name: "At danger", initial: 1 },
      { id: "right-side", name: "Failed at danger", down: true, effect: "safe" },
      { id: "clear", name: "Clear" },
      { id: "wrong-side", name: "Wrongly clear", down: true, effect: "dangerous" },
    ],
    transitions: links.map(([from, to, key]) => ({ from, to, rate: `$${id}-${key}` })),
  };
}

export const TEMPLATES: Start[] = [
  { label: "One working state", keys: () => ({ states: [{ id: "working", name: "Working", initial: 1 }] }) },
  { label: "1oo2, with repair and proof tests", keys: (id) => vote(2, id), also: withParameters(VOTE) },
  { label: "2oo3, with repair and proof tests", keys: (id) => vote(3, id), also: withParameters(VOTE) },
  { label: "A signal as a state machine", keys: signal, also: withParameters(SIGNAL) },
];
