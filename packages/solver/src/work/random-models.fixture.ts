import type { JsonObject, StudyDocument } from "@meantime/model";
import fc from "fast-check";

type Arbitrary = fc.Arbitrary<JsonObject>;

const pick = fc.constantFrom;
const maybe = <T>(value: fc.Arbitrary<T>, oneIn = 2): fc.Arbitrary<T | undefined> =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary: value, weight: 1 });

/** Times whose mean is about one of `means`: exponential, or of any shape. */
function timeOf(memoryless: boolean, ...means: number[]): fc.Arbitrary<JsonObject | number> {
  return fc
    .tuple(pick(...means), fc.nat(memoryless ? 0 : 4))
    .map(
      ([mean, shape]) =>
        [
          { type: "exponential", mean },
          { type: "weibull", scale: mean, shape: 2.5 },
          { type: "lognormal", mean, sd: mean / 2 },
          { type: "uniform", min: mean / 2, max: 1.5 * mean },
          mean,
        ][shape],
    );
}

function itemOf(id: string, memoryless: boolean): Arbitrary {
  const time = (...means: number[]): ReturnType<typeof timeOf> => timeOf(memoryless, ...means);
  const tasks = fc.record({
    preventive: maybe(
      fc.record({
        duration: time(5, 20),
        cost: pick(0, 40),
        atAge: pick(150, 400),
        every: maybe(pick(200, 333)),
        opportunisticAge: maybe(pick(0, 100)),
      }),
    ),
    inspection: maybe(
      fc.record({ every: pick(50, 200), duration: pick(0, 2), detection: pick(1, 0.7), cost: pick(0, 5) }),
    ),
    warning: maybe(pick(30, 120)),
  });
  const plain = fc.record({
    life: time(200, 500, 900),
    modes: maybe(fc.constant<JsonObject[]>([{ id: "leak", rate: 5e-4 }]), 4),
    repair: fc.oneof({ arbitrary: time(20, 60, 150), weight: 15 }, { arbitrary: fc.constant(undefined), weight: 1 }),
    repairCost: pick(0, 100),
    delay: maybe(time(10, 40), 4),
    crew: maybe(pick("fitters", "fitters", "contractor")),
    spare: maybe(fc.constant("kits"), 3),
    priority: pick(0, 0, 1),
    capacity: pick(1, 1, 0.6),
    repairFailure: pick(0, 0, 0.3),
    restoration: pick(1, 1, 0.6),
    restorationModel: pick("kijima-1", "kijima-2"),
    age: pick(0, 0, 60),
    hidden: maybe(fc.constant(true), memoryless ? 15 : 5),
    ageWhileDown: maybe(fc.boolean(), 4),
  });
  return fc.tuple(plain, tasks).map(([item, { preventive, inspection, warning }]) => ({
    id,
    ...item,
    ...(memoryless ? {} : { preventive, inspection: inspection && { ...inspection, warning: preventive && warning } }),
  }));
}

/** Nested blocks over these items, in their order. */
function blockOf(ids: string[]): fc.Arbitrary<JsonObject | string> {
  if (ids.length === 1) return fc.constant(ids[0]);
  const members = fc
    .integer({ min: 1, max: ids.length - 1 })
    .chain((nested) =>
      fc
        .tuple(blockOf(ids.slice(0, nested)), fc.boolean())
        .map(([inner, last]) => (last ? [...ids.slice(nested), inner] : [inner, ...ids.slice(nested)])),
    );
  return fc
    .tuple(members, fc.nat(4), fc.nat(), pick(0, 0.3), pick(0, 0.4, 1))
    .map(([of, kind, spare, startFailure, dormantAgeing]) => {
      const need = 1 + (spare % (of.length - 1));
      return (
        [{ series: of }, { parallel: of }, { atLeast: need, of }][kind] ?? {
          standby: of,
          need,
          startFailure,
          dormantAgeing,
        }
      );
    });
}

/** Small studies that mix every rule, or with `memoryless` every rule that a Markov chain can hold. */
export function randomStudies(memoryless: boolean): fc.Arbitrary<StudyDocument> {
  const time = (...means: number[]): ReturnType<typeof timeOf> => timeOf(memoryless, ...means);
  const shifts = memoryless ? fc.constant(undefined) : maybe(fc.constant([{ id: "day", start: 6, duration: 12 }]));
  const model = fc.integer({ min: 2, max: memoryless ? 4 : 6 }).chain((count) => {
    const ids = [..."abcdef"].slice(0, count);
    const some = (least: number): fc.Arbitrary<string[]> =>
      fc.subarray(ids, { minLength: least, maxLength: Math.min(3, count) });
    const shared = fc.tuple(blockOf(ids), blockOf(ids.slice(-2).reverse())).map((parallel) => ({ parallel }));
    return fc.record({
      horizon: pick(1000, 2500),
      ageWhileDown: fc.boolean(),
      items: fc.tuple(...ids.map((id) => itemOf(id, memoryless))),
      structure: fc.oneof({ arbitrary: blockOf(ids), weight: 7 }, { arbitrary: shared, weight: 1 }),
      groups: maybe(fc.tuple(fc.record({ id: fc.constant("set"), items: some(2) })), 3),
      crews: fc.tuple(
        fc.record({ id: fc.constant("fitters"), size: pick(1, 1, 2), costPerHour: pick(0, 3), shifts }),
        fc.record({
          id: fc.constant("contractor"),
          size: pick(1, 2),
          costPerHour: pick(5),
          callOutTime: time(30),
          callOutFee: pick(80),
        }),
      ),
      stores: fc.tuple(
        fc.record({
          id: fc.constant("kits"),
          stock: pick(0, 1, 2),
          leadTime: fc.oneof(
            { arbitrary: time(100, 300), weight: 7 },
            { arbitrary: fc.constant(undefined), weight: 1 },
          ),
          unitCost: pick(50),
          reorderPoint: maybe(pick(-1, 0, 1)),
          reorderQuantity: pick(1, 1, 2),
          holdingCostPerYear: pick(0, 900),
        }),
      ),
      shocks: maybe(
        fc.tuple(
          fc.record({ id: fc.constant("storm"), interval: time(400), items: some(1), probability: pick(1, 0.5) }),
        ),
        3,
      ),
      seasons: memoryless
        ? fc.constant(undefined)
        : maybe(
            fc.constant([
              { id: "wet", duration: 300, ageing: 2 },
              { id: "dry", duration: 200, ageing: 0.5 },
            ]),
          ),
      economics: fc.record({
        revenuePerHour: pick(10),
        downtimeCostPerHour: pick(0, 4),
        discountRate: pick(0, 0.6),
        inflation: pick(0, 0.2),
      }),
    });
  });
  return fc.noBias(fc.noShrink(model)).map((chosen) => JSON.parse(JSON.stringify({ format: 1, model: chosen })));
}
