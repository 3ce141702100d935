// Generated fault trees and Markov chains, each solved by a fresh process of the built command.
import type { JsonObject } from "@meantime/model";
import { measureSolve } from "./support/solve-command";

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const eventsOf = (ids: string[]): JsonObject[] => ids.map((id) => ({ id, probability: 0.01 }));

/** Systems of three trains, each of which needs its own parts and one of the shared supplies. */
function plant(systems: number, supplies: number): JsonObject {
  const trains = range(3 * systems).map((train) => ({
    id: `train-${train}`,
    type: "or",
    inputs: [`pump-${train}`, `valve-${train}`, `supply-${(7 * train) % supplies}`],
  }));
  const votes = range(systems).map((system) => ({
    id: `system-${system}`,
    type: "atLeast",
    min: 2,
    inputs: range(3).map((side) => `train-${3 * system + side}`),
  }));
  const top = { id: "top", type: "atLeast", min: 2, inputs: votes.map(({ id }) => id) };
  return {
    faultTrees: [
      {
        id: "tree",
        top: "top",
        gates: [top, ...votes, ...trains],
        events: eventsOf([...new Set(trains.flatMap(({ inputs }) => inputs))]),
      },
    ],
  };
}

function gateChain(length: number): JsonObject {
  const gates = range(length).map((link) => ({
    id: `g${link}`,
    type: link % 2 ? "and" : "or",
    inputs: [`e${link}`, link + 1 < length ? `g${link + 1}` : `e${length}`],
  }));
  return {
    faultTrees: [{ id: "tree", top: "g0", gates, events: eventsOf(range(length + 1).map((index) => `e${index}`)) }],
  };
}

/** A slow walk beside a unit that is repaired within seconds. */
function stiffChain(size: number): JsonObject {
  const states = range(size).map((state) => ({ id: `s${state}`, initial: Number(state === 0), down: state % 2 === 1 }));
  const transitions = range(size).flatMap((state) => [
    { from: `s${state}`, to: `s${state ^ 1}`, rate: state % 2 ? 1e3 : 0.01 },
    ...(state + 2 < size ? [{ from: `s${state}`, to: `s${state + 2}`, rate: 1e-3 }] : []),
  ]);
  return { horizon: 1e4, markovChains: [{ id: "chain", states, transitions }] };
}

const cases: [string, JsonObject, string[]][] = [
  ["1,001 gates with 10 shared supplies, probability only", plant(250, 10), ["--no-cut-sets"]],
  ["The same with cut sets and importance", plant(250, 10), []],
  ["A chain of 100,000 gates", gateChain(100_000), []],
  ["A stiff Markov chain of 100,000 states", stiffChain(100_000), []],
];

for (const [title, model, flags] of cases) {
  const { result, seconds, megabytes } = measureSolve({ format: 1, model }, flags, 1);
  const { method } = result.options[0].faultTrees?.[0] ?? result.options[0].markovChains?.[0] ?? {};
  console.log(`${title}: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB, ${method}`);
}
