import { suggest } from "../../mistakes";
import {
  checked,
  choice,
  collection,
  count,
  duration,
  entry,
  flag,
  list,
  number,
  object,
  optional,
  preset,
  probability,
  type Report,
  type Resolved,
  rate,
  required,
  text,
} from "../../spec/spec";
import { subject } from "./fault-tree";

const MOST_STATES = 500_000;

const state = entry({
  initial: preset("The probability of starting here.", probability(), 0),
  down: preset("Whether the system has failed here.", flag(), false),
  effect: optional("Whether being here is a safe or a dangerous failure.", choice(["safe", "dangerous"])),
});

const ends = { from: required("The state that is left.", text()), to: required("The state that is entered.", text()) };

const transition = object({
  id: optional("Names it in paths, so that an option can change it.", text()),
  name: optional("A name for people.", text()),
  ...ends,
  rate: required("The constant rate.", rate()),
  times: preset("Multiplies the rate, as for several channels or a share of failures.", number({ min: 0 }), 1),
  phases: optional("The phases in which it can happen. Default: all.", list(text(), 1)),
});

const move = object({
  ...ends,
  probability: preset("The share that moves, such as a test's coverage.", probability(), 1),
});

const phase = entry({
  duration: required("How long the phase lasts.", duration({ above: 0 })),
  repeat: preset("How many times it runs before the next.", count(1), 1),
  moves: preset("What happens at the instant it ends, such as a test that finds hidden failures.", list(move), []),
});

const chain = entry({
  states: required("The states.", collection(state, MOST_STATES)),
  transitions: preset("The ways from one state to another.", list(transition), []),
  phases: preset("A cycle that repeats, in this order.", collection(phase), []),
  represents: optional("What else models the same thing, for the audit to compare.", subject),
});

export type MarkovChain = Resolved<typeof chain>;

function checkChain({ states, transitions, phases }: MarkovChain, report: Report): void {
  const ids = new Set(states.map(({ id }) => id));
  const phaseIds = new Set(phases.map(({ id }) => id));
  let left = 20;
  const checkEnds = (link: { from: string; to: string }, at: (string | number)[]): void => {
    for (const key of ["from", "to"] as const) {
      if (!ids.has(link[key]) && left-- > 0)
        report([...at, key], `There is no state "${link[key]}".`, suggest(link[key], ids));
    }
    if (link.from === link.to && left-- > 0)
      report([...at, "to"], `This leads from "${link.from}" to itself, which changes nothing.`, "Remove it.");
  };
  const total = states.reduce((sum, { initial }) => sum + initial, 0);
  if (Math.abs(total - 1) > 1e-6) {
    const message = `The initial probabilities add up to ${Number(total.toPrecision(8))}, not 1.`;
    report(["states"], message, 'Give the starting state "initial: 1".');
  }
  const named = new Set<string>();
  transitions.forEach((link, index) => {
    const at = ["transitions", link.id ?? index];
    checkEnds(link, at);
    if (link.id !== undefined && named.size === named.add(link.id).size)
      report(at, `The id "${link.id}" is used twice.`, "Give each entry its own id.");
    for (const id of link.phases ?? [])
      if (!phaseIds.has(id) && left-- > 0)
        report([...at, "phases"], `There is no phase "${id}".`, suggest(id, phaseIds));
  });
  for (const { id, moves } of phases) {
    const moved = new Map<string, number>();
    moves.forEach((link, index) => {
      const at = ["phases", id, "moves", index];
      const share = (moved.get(link.from) ?? 0) + link.probability;
      checkEnds(link, at);
      moved.set(link.from, share);
      if (share > 1 + 1e-9) report(at, `More than all of "${link.from}" moves.`, "Lower the probabilities.");
    });
  }
}

export const markovChain = checked(chain, checkChain);
