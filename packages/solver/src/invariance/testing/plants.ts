import type { JsonObject, StudyDocument } from "@meantime/model";
import seedrandom from "seedrandom";

/** Which rules a plant may have: those of independent items, those of a Markov chain, or all. */
export type Kind = "independent" | "memoryless" | "any";

/** A small plant with a random few of the keys that its kind allows. */
function randomPlant(kind: Kind, seed: number): StudyDocument {
  const random = seedrandom(`${kind} plant ${seed};`);
  const pick = <T>(...values: T[]): T => values[Math.floor(random() * values.length)];
  const oneIn = <T>(count: number, value: T): T | undefined => (random() * count < 1 ? value : undefined);
  const dependent = <T>(count: number, value: T) => (kind === "independent" ? undefined : oneIn(count, value));
  const timed = <T>(count: number, value: T) => (kind === "any" ? oneIn(count, value) : undefined);
  const isExponential = kind === "memoryless" || random() < 0.4;
  const time = (...means: number[]) => {
    const mean = pick(...means);
    const shapes = [
      { type: "weibull", scale: mean, shape: 2 },
      { type: "lognormal", mean, sd: mean / 2 },
      { type: "uniform", min: mean / 2, max: 1.5 * mean },
    ];
    return isExponential ? { type: "exponential", mean } : pick({ type: "exponential", mean }, ...shapes);
  };

  const ids = [..."abcd"].slice(0, pick(2, 3, 3, 4));
  const peak = pick(1, 80);
  const items = ids.map((id) => ({
    id,
    life: time(400, 900),
    repair: oneIn(12, true) ? undefined : time(40, 120),
    repairCost: pick(0, 100),
    capacity: pick(undefined, 0.35 * peak, 0.6 * peak, 1.2 * peak),
    delay: oneIn(6, time(30)),
    modes: [
      oneIn(5, { id: "seal", share: 0.3, repair: time(15), repairCost: 700, crew: dependent(3, "fitter") }),
      oneIn(6, {
        id: "shaft",
        life: time(1500),
        repair: time(200),
        delay: oneIn(2, time(50)),
        spare: dependent(3, "kits"),
      }),
      oneIn(5, {
        id: "fouled",
        rate: 1e-3,
        derate: pick(0.25, 1),
        delay: oneIn(1.2, time(200)),
        repair: oneIn(2, time(10)),
      }),
      oneIn(12, { id: "worn", life: time(700), derate: 0.5, delay: time(150) }),
    ].filter(Boolean),
    crew: dependent(6, "fitter"),
    spare: dependent(10, "kits"),
    repairFailure: dependent(8, 0.3),
    restoration: dependent(8, 0.5),
    hidden: dependent(20, true),
    age: timed(8, 110),
    exclusive: timed(8, true),
    tasks: timed(5, [{ id: "service", every: 410, first: pick(130, 250), duration: time(12), cost: 30 }]),
    preventive: timed(10, { atAge: 350, duration: time(9), cost: 20 }),
    inspection: timed(10, { every: 170, duration: time(2), cost: 3 }),
  }));

  const block = (members: unknown[]): JsonObject => {
    const need = pick(1, members.length - 1, members.length);
    const partLoad = oneIn(2, true);
    const standby = {
      standby: members,
      need,
      partLoad,
      revert: oneIn(2, true),
      startFailure: pick(0, 0.2),
      dormantAgeing: pick(0, 0.4),
    };
    const plain = pick<object>(
      { series: members },
      { parallel: members },
      { atLeast: need, of: members, partLoad, loadExponent: dependent(3, 1.5) },
    );
    return (dependent(3, standby) ?? plain) as JsonObject;
  };
  const link = (ends: string, through: string) => ({
    id: ends,
    from: ends[0],
    to: ends[1],
    through,
    bothWays: ends === "xy",
  });
  const bridge = {
    source: "s",
    sink: "t",
    network: ["sx", "sy", "xy", "yt", "xt"].map((ends, place) => link(ends, ids[place % ids.length])),
  };
  const nested = ids.length > 2 ? block([block(ids.slice(0, 2)), ...ids.slice(2)]) : block(ids);
  const drawn = pick(block(ids), nested, nested, block([block(ids.slice(0, 2)), block(ids.slice(-2))]), bridge);
  const tank = timed(6, { id: "tank", size: 30 * peak });

  const model = {
    horizon: pick(1500, 2500),
    ageWhileDown: kind === "independent" || pick(true, false),
    items,
    structure: tank ? { series: [drawn, { buffer: "tank" }] } : drawn,
    buffers: tank && [tank],
    demand: { peak, ...pick({}, { profile: [0.7] }, { step: 37, profile: [0.3, 1, 0, 0.65] }) },
    groups: oneIn(10, [{ id: "set", items: ids.slice(0, 2) }]),
    crews: [{ id: "fitter", size: 1, costPerHour: 3 }],
    stores: [{ id: "kits", stock: 1, leadTime: time(150), unitCost: 50, holdingCostPerYear: 900 }],
    shocks: dependent(8, [{ id: "storm", interval: time(800), items: ids.slice(-2), probability: 0.6 }]),
    rampUp: timed(6, 20),
    shutdowns: timed(8, [{ id: "turnaround", every: 690, duration: time(30), renews: [ids[0]] }]),
    seasons: timed(8, [
      { id: "wet", duration: 310, ageing: 2 },
      { id: "dry", duration: 190, structure: oneIn(2, block(ids)) },
    ]),
    economics: { revenuePerHour: 10, downtimeCostPerHour: pick(0, 4), discountRate: pick(0, 0.6) },
  };
  return JSON.parse(JSON.stringify({ format: 1, model }));
}

export function randomPlants(kind: Kind, count: number): [name: string, StudyDocument][] {
  return Array.from({ length: count }, (_, seed) => [`${kind} plant ${seed}`, randomPlant(kind, seed)]);
}
