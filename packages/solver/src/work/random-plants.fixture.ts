import { isObject, type Json, type JsonObject, type StudyDocument } from "@meantime/model";
import fc from "fast-check";
import seedrandom from "seedrandom";
import { randomStudies } from "./random-models.fixture";

/** Adds the keys of plants to a random study, each by the toss of a coin. */
class Dresser {
  readonly buffers: JsonObject[] = [];
  private readonly random: () => number;

  constructor(seed: number) {
    this.random = seedrandom(`plant ${seed}`);
  }

  pick<T>(...choices: T[]): T {
    return choices[Math.floor(this.random() * choices.length)];
  }

  maybe<T>(oneIn: number, value: T): T | undefined {
    return this.random() * oneIn < 1 ? value : undefined;
  }

  item(item: JsonObject, peak: number): JsonObject {
    const task = (id: string): JsonObject => ({
      id,
      ...this.pick<JsonObject>({ every: 300 }, { every: 250, first: 40 }, { atAge: 180 }, { atAge: 220, every: 700 }),
      duration: this.pick<Json>(0, 8, { type: "exponential", mean: 15 }),
      cost: 30,
      restoration: this.pick(1, 1, 0.5, 0),
      spare: this.maybe(4, "kits"),
      crew: this.maybe(4, "contractor"),
      mayStopSystem: this.maybe(3, true),
    });
    const mode = (id: string): JsonObject => ({
      id,
      ...this.pick<JsonObject>({ share: 0.4 }, { rate: 2e-3 }, { life: 350 }),
      derate: this.maybe(2, 0.3),
      delay: this.maybe(2, 60),
      repair: this.maybe(2, 6),
      repairCost: this.maybe(2, 7),
      spare: this.maybe(4, "kits"),
      crew: this.maybe(4, "fitters"),
      priority: this.maybe(4, 2),
    });
    const tasks = this.pick([], [], [task("service")], [task("service"), task("overhaul")]);
    const { inspection } = item;
    const named =
      isObject(inspection) && tasks.length > 0 && this.maybe(2, { ...inspection, warning: 80, task: "service" });
    return {
      ...item,
      capacity: this.pick(undefined, 0.4 * peak, 0.6 * peak, peak, 1.5 * peak),
      exclusive: this.maybe(2, true),
      modes: this.pick(item.modes, item.modes, [mode("worn")], [mode("worn"), mode("fouled")]),
      tasks,
      inspection: named || inspection,
    };
  }

  block(block: Json, peak: number, withTanks: boolean): Json {
    if (!isObject(block)) return block;
    const key = ["series", "parallel", "of", "standby"].find((each) => each in block) ?? "series";
    const members = (block[key] as Json[]).map((member) => this.block(member, peak, withTanks));
    if (key === "standby")
      return { ...block, standby: members, revert: this.maybe(2, true), partLoad: this.maybe(2, true) };
    if (key === "series")
      return { series: members.flatMap((member) => [member, ...(withTanks ? this.tank(peak) : [])]) };
    if (this.maybe(3, true)) return this.network(members);
    return {
      ...block,
      [key]: members,
      loadExponent: this.maybe(3, 1.5),
      partLoad: key === "of" ? this.maybe(2, true) : undefined,
    };
  }

  tank(peak: number): Json[] {
    if (!this.maybe(2, true)) return [];
    const size = this.pick(0, 10, 60) * peak;
    const id = `tank-${this.buffers.length}`;
    this.buffers.push({ id, size, initial: this.pick(undefined, 0, size / 2) });
    return [{ buffer: id }];
  }

  /** As much of a bridge as there are members for. */
  private network(members: Json[]): Json {
    const ends = [
      ["in", "x"],
      ["x", "out"],
      ["in", "out"],
      ["in", "x"],
      ["x", "out"],
      ["in", "out"],
    ];
    const network = members.map((through, place) => {
      const [from, to] = ends[place];
      return { id: `link-${place}`, from, to, through, bothWays: this.maybe(3, true) };
    });
    return { source: "in", sink: "out", network };
  }
}

function asPlant({ model = {} }: StudyDocument, seed: number): StudyDocument {
  const dresser = new Dresser(seed);
  const peak = dresser.pick(1, 50);
  const [first, second, ...others] = (model.items as JsonObject[]).map((item) => dresser.item(item, peak));
  const { id, ...kind } = first;
  const ids = [id, second.id] as string[];
  const spare = { series: ids.map((duty) => ({ standby: [duty, others.at(-1)?.id ?? ids[0]], revert: true })) };
  const drawn =
    others.length > 0 ? dresser.pick(model.structure, model.structure, model.structure, spare) : model.structure;
  const withTanks = dresser.pick(true, false);
  const structure = {
    series: [dresser.block(drawn ?? null, peak, withTanks), ...(withTanks ? dresser.tank(peak) : [])],
  };
  const phases = [
    { id: "usual", duration: 400 },
    {
      id: "peak",
      duration: 90,
      ageing: 2,
      structure: dresser.pick<Json>({ series: ids }, { standby: ids.toReversed(), startFailure: 0.2 }),
    },
  ];
  const shutdown = {
    id: "turnaround",
    every: 600,
    first: dresser.maybe(2, 100),
    duration: 40,
    cost: 500,
    renews: dresser.pick([], ids),
  };
  const plant = {
    ...model,
    templates: [{ id: "kind", ...kind }],
    items: [{ id, template: "kind" }, second, ...others],
    structure,
    buffers: dresser.buffers,
    demand: { peak, ...dresser.maybe(2, { step: 70, profile: [1, 0.5, 0, 0.8] }) },
    rampUp: dresser.maybe(3, 25),
    shutdowns: dresser.maybe(3, [shutdown]),
    seasons: dresser.maybe(4, phases) ?? model.seasons,
  };
  return JSON.parse(JSON.stringify({ format: 1, model: plant }));
}

/** Small studies that mix the rules of plants with each other and with all the rest. */
export function randomPlants(): fc.Arbitrary<StudyDocument> {
  return fc.noShrink(fc.tuple(randomStudies(false), fc.noBias(fc.nat()))).map(([study, seed]) => asPlant(study, seed));
}
