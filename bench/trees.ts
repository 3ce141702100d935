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

/** Triads of processors, each with a cold spare. One network element serves each position in all the triads. */
function triads(count: number, life: JsonObject): JsonObject {
  const positions = ["a", "b", "c", "spare"];
  const gates = range(count).flatMap((triad) => [
    { id: `triad-${triad}`, type: "atLeast", min: 2, inputs: ["a", "b", "c"].map((one) => `${one}-${triad}-lost`) },
    ...["a", "b", "c"].map((one) => ({
      id: `${one}-${triad}-lost`,
      type: "spare",
      inputs: [`${one}-${triad}`, `spare-${triad}`],
    })),
  ]);
  const dependencies = positions.map((one) => ({
    id: `network-${one}-lost`,
    type: "dependency",
    inputs: [`network-${one}`, ...range(count).map((triad) => `${one}-${triad}`)],
  }));
  const events = positions.flatMap((one) => [
    { id: `network-${one}`, rate: 2e-5 },
    ...range(count).map((triad) => ({ id: `${one}-${triad}`, life, dormantAgeing: 0 })),
  ]);
  const top = { id: "top", type: "or", inputs: range(count).map((triad) => `triad-${triad}`) };
  return { horizon: 100, faultTrees: [{ id: "tree", top: "top", gates: [top, ...gates, ...dependencies], events }] };
}

const cases: [string, JsonObject, string[]][] = [
  ["1,001 gates with 10 shared supplies, probability only", plant(250, 10), ["--no-cut-sets"]],
  ["The same with cut sets and importance", plant(250, 10), []],
  ["A chain of 100,000 gates", gateChain(100_000), []],
  ["A dynamic tree of five triads with spares", triads(5, { type: "exponential", mean: 1e4 }), []],
  ["The same with lives that age", triads(5, { type: "weibull", scale: 1e3, shape: 2 }), []],
  ["A stiff Markov chain of 100,000 states", stiffChain(100_000), []],
];

for (const [title, model, flags] of cases) {
  const { result, seconds, megabytes } = measureSolve({ format: 1, model }, flags, 1);
  const { method } = result.options[0].faultTrees?.[0] ?? result.options[0].markovChains?.[0] ?? {};
  console.log(`${title}: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB, ${method}`);
}
