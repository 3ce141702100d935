import { mix } from "../logic/circuit";
import type { Machine } from "./machine";
import type { State } from "./rules";

/** Operations that the search for symmetries may take. Those that it misses only leave the chain larger. */
const AFFORDABLE = 3e7;
const TRIGGER = -1;

/** A machine as a labelled graph: its elements, then its restrictions. An edge's tag is 0 where order does not count. */
interface Drawing {
  labels: Int32Array;
  edges: { from: number; to: number; tag: number }[];
}

function drawingOf({ elements, restrictions, outputs }: Machine): Drawing {
  const numbers = new Map<string, number>();
  const labels = [
    ...elements.map(({ kind, min, life, dormantAgeing, probability, forced, node }, index) => {
      // Lives that age are not compared, so each is taken to be unlike all others.
      const failure = life && (life.rate ?? `life ${index}`);
      return [kind, min, failure, dormantAgeing, probability, forced, node.dormant, outputs.indexOf(index)].join();
    }),
    ...restrictions.map(({ type }) => type),
  ].map((label) => numbers.get(label) ?? numbers.set(label, numbers.size).size - 1);
  const edges = [
    ...elements.flatMap(({ kind, inputs, triggers }, from) => [
      ...inputs.map((to, place) => ({ from, to, tag: kind === "vote" ? 0 : place + 1 })),
      ...triggers.map((to) => ({ from, to, tag: TRIGGER })),
    ]),
    ...restrictions.flatMap(({ type, inputs }, index) =>
      inputs.map((to, place) => ({ from: elements.length + index, to, tag: type === "sequence" ? place + 1 : 0 })),
    ),
  ];
  return { labels: Int32Array.from(labels), edges };
}

function edgeList({ edges, labels }: Drawing, image: (vertex: number) => number): Float64Array {
  const size = labels.length + 2;
  return Float64Array.from(edges, ({ from, to, tag }) => (image(from) * size + image(to)) * size + tag).sort();
}

/** Looks for automorphisms by individualisation and refinement (McKay, 1981), without going back on a choice. */
class Search {
  spent = 0;
  readonly colours: Int32Array;
  private readonly edges: Float64Array;

  constructor(private readonly drawing: Drawing) {
    this.colours = this.refined(drawing.labels);
    this.edges = edgeList(drawing, (vertex) => vertex);
  }

  /** Colours each vertex by its own colour and its neighbours', until that tells no more of them apart. */
  private refined(start: Int32Array): Int32Array {
    let colours = start;
    for (let classes = 0, before = -1; classes > before; ) {
      const next = colours.map((colour) => mix(colour, 1));
      for (const { from, to, tag } of this.drawing.edges) {
        next[from] += mix(mix(colours[to], 2), 2 * tag);
        next[to] += mix(mix(colours[from], 3), 2 * tag + 1);
      }
      colours = next;
      before = classes;
      classes = new Set(colours).size;
      this.spent += 4 * this.drawing.edges.length + 20 * colours.length;
    }
    return colours;
  }

  /** A map of the graph onto itself that exchanges two vertices and moves as little else as it can, if it finds one. */
  exchanging(one: number, other: number): Int32Array | undefined {
    let here: Int32Array = this.colours.with(one, 1).with(other, 2);
    let there: Int32Array = this.colours.with(one, 2).with(other, 1);
    for (let mark = 3; this.spent < AFFORDABLE; mark++) {
      here = this.refined(here);
      there = this.refined(there);
      const moving = new Map<number, number[]>();
      there.forEach((colour, vertex) => {
        if (colour !== here[vertex]) moving.set(colour, [...(moving.get(colour) ?? []), vertex]);
      });
      const choices = [...here].map((colour, vertex) => (colour === there[vertex] ? [vertex] : moving.get(colour)));
      if (choices.includes(undefined)) return undefined;
      const images = Int32Array.from(choices, (among) => among?.[0] ?? 0);
      const open = choices.findIndex((among) => among && among.length > 1);
      if (open < 0) return this.isAutomorphism(images) ? images : undefined;
      here[open] = mark;
      there[images[open]] = mark;
    }
    return undefined;
  }

  /** Colours are hashes, so nothing rests on them alone. */
  private isAutomorphism(images: Int32Array): boolean {
    const { labels } = this.drawing;
    return (
      new Set(images).size === images.length &&
      images.every((image, vertex) => labels[image] === labels[vertex]) &&
      edgeList(this.drawing, (vertex) => images[vertex]).every((edge, index) => edge === this.edges[index])
    );
  }
}

/** The elements that a symmetry moves, in the order in which states are compared, and where each takes its value from. */
interface Exchange {
  moved: Int32Array;
  sources: Int32Array;
}

/**
 * Symmetry reduction: exchanges of parts that map the whole module onto itself, such as two alike trains. States that
 * they turn into each other have the same future, so one stands for all.
 */
export class Symmetries {
  private readonly exchanges: Exchange[] = [];
  /** For each element, the first of those that symmetries can put in its place. */
  readonly representatives: number[];
  private readonly scratch: State;

  constructor(machine: Machine) {
    const { elements } = machine;
    const search = new Search(drawingOf(machine));
    const { colours } = search;
    const inOrder = elements.map((_, index) => index).sort((a, b) => colours[a] - colours[b] || a - b);
    const found = new Set<string>();
    for (const { kind, inputs } of elements) {
      const alike = kind === "vote" ? inOrder.filter((index) => inputs.includes(index)) : [];
      for (let place = 1; place < alike.length; place++) {
        if (colours[alike[place - 1]] !== colours[alike[place]]) continue;
        const images = search.exchanging(alike[place - 1], alike[place]);
        if (!images || found.has(images.join())) continue;
        found.add(images.join());
        const moved = Int32Array.from(inOrder.filter((index) => images[index] !== index));
        this.exchanges.push({ moved, sources: moved.map((index) => images[index]) });
      }
    }
    this.scratch = new Uint16Array(elements.length);
    this.representatives = elements.map((_, index) => index);
    for (let changed = true; changed; ) changed = this.exchanges.map((one) => this.joinOrbits(one)).includes(true);
  }

  private joinOrbits({ moved, sources }: Exchange): boolean {
    const { representatives } = this;
    let changed = false;
    moved.forEach((index, place) => {
      const least = Math.min(representatives[index], representatives[sources[place]]);
      changed ||= representatives[index] !== representatives[sources[place]];
      representatives[index] = least;
      representatives[sources[place]] = least;
    });
    return changed;
  }

  /** Applies exchanges in place for as long as one makes the state come earlier in dictionary order. */
  normalise(state: State): void {
    const { scratch } = this;
    for (let changed = true; changed; ) {
      changed = false;
      for (const { moved, sources } of this.exchanges) {
        let place = 0;
        while (place < moved.length && state[sources[place]] === state[moved[place]]) place++;
        if (place === moved.length || state[sources[place]] > state[moved[place]]) continue;
        for (place = 0; place < moved.length; place++) scratch[place] = state[sources[place]];
        for (place = 0; place < moved.length; place++) state[moved[place]] = scratch[place];
        changed = true;
      }
    }
  }
}
