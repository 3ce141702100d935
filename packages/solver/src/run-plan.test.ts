import { expect, test } from "vitest";
import { createBlockRunner, paced, search, solve, solveSync } from "./index";
import { exponential, weibull } from "./testing/work";

const pump = (id, repair) => ({ id, life: weibull(3000, 2), repair: exponential(repair) });
/** A pump of another name has luck of its own, so the difference is as rough as the totals. */
const vendor = (id, repair) => ({ id, remove: ["/model/items/a"], set: { [`/model/items/${id}`]: pump(id, repair) } });
const studyOf = (options, rest = {}) => ({
  format: 1,
  model: { horizon: "1 y", items: [pump("a", 50)] },
  optionSet: { options: [{ id: "as-is" }, ...options], ...rest },
});
const SIMULATE = { method: "simulation" };
const close = studyOf([vendor("near", 50.6), vendor("far", 90)]);

test("a plain question is answered at the first look", () => {
  const { simulation, comparison, options } = solveSync(studyOf([vendor("far", 90)]), SIMULATE);
  expect(comparison).toMatchObject({ best: "as-is", clear: true });
  expect(simulation).toEqual({ histories: options[1].work.histories, ending: "answered" });
  expect(simulation.histories).toBeLessThan(30_000);
});

test("an option that has clearly lost is left behind, with an honest gain, while a close pair goes on", () => {
  const { options, comparison } = solveSync(close, SIMULATE);
  const [asIs, near, far] = options.map(({ work }) => work.histories);
  expect([near, far < asIs]).toEqual([asIs, true]);
  expect(comparison).toMatchObject({ best: "as-is", clear: true });
  const exact = solveSync(close).comparison.gains[2].value;
  const { value, error } = comparison.gains[2];
  expect(Math.abs(value - exact)).toBeLessThan(4 * error);
  const [own, theirs] = [options[0], options[2]].map(({ work }) => work.negativeHours.error);
  expect(error / Math.hypot(own, theirs)).toBeCloseTo(1, 0);
});

test("a tie is not chased: the options are level within a hundredth of the loss", () => {
  const { comparison, options, simulation } = solveSync(studyOf([vendor("same", 50)]), SIMULATE);
  expect([comparison.clear, simulation.ending]).toEqual([false, "answered"]);
  expect(comparison.levelWithin).toBeCloseTo(comparison.margin.value + 1.96 * comparison.margin.error, 12);
  expect(comparison.levelWithin).toBeLessThanOrEqual(0.01 * options[0].work.negativeHours.value);
  expect(
    solveSync(studyOf([vendor("same", 50)]), { ...SIMULATE, histories: 200 }).comparison.levelWithin,
  ).toBeUndefined();
});

test("it goes on until a requirement is settled", () => {
  const lost = solveSync(studyOf([])).options[0].work.negativeHours.value;
  const withLimit = (atMost) =>
    solveSync(studyOf([vendor("far", 90)], { require: [{ id: "r", result: "/work/negativeHours", atMost }] }), {
      ...SIMULATE,
      precision: 0.01,
    });
  const near = withLimit(1.0025 * lost);
  expect(near.options[0].requirements[0]).toMatchObject({ met: true, marginal: false });
  expect(near.simulation.histories).toBeGreaterThan(2 * withLimit(1.2 * lost).simulation.histories);
});

test.each([{ precision: 0.002 }, { histories: 100_000 }])(
  "a stopped run is repeated by its settings (%j)",
  async (length) => {
    const kept = await solve(close, { ...SIMULATE, ...length }, { shouldStop: (histories) => histories > 40_000 });
    expect(kept.simulation).toEqual({ histories: kept.settings.stopAt, ending: "stopped" });
    expect(kept.settings.stopAt).toBeLessThan(45_000);
    expect(solveSync(close, kept.settings)).toEqual(kept);
  },
);

test("a closer run asks for the blocks of a rougher one, of the same job", async () => {
  const blocksOf = async (precision) => {
    const asked = { indices: [] };
    const runners = [];
    const runBlock = async (job, index) => {
      runners[0] ??= createBlockRunner(job);
      asked.job = job;
      asked.indices.push(index);
      return runners[0](index);
    };
    await solve(studyOf([vendor("far", 90)]), { ...SIMULATE, precision }, { runBlock });
    return asked;
  };
  const [rough, fine] = await Promise.all([0.05, 0.001].map(blocksOf));
  expect(fine.job).toEqual(rough.job);
  expect(fine.indices.length).toBeGreaterThan(rough.indices.length);
  expect(fine.indices.slice(0, rough.indices.length)).toEqual(rough.indices);
});

test("progress shows narrowing estimates and the time left, and changes no result", () => {
  const reports = [];
  let time = 0;
  const settings = { ...SIMULATE, histories: 6400 };
  const pace = paced(
    () => time,
    20,
    (progress) => reports.push({ ...progress, time }),
  );
  const onProgress = (...report) => {
    time++;
    pace(...report);
  };
  expect(solveSync(close, settings, { onProgress })).toEqual(solveSync(close, settings));
  const shown = reports.filter(({ interim }) => interim);
  expect(shown.at(-1).interim.options[0].figure.error).toBeLessThan(0.8 * shown[0].interim.options[0].figure.error);
  for (const report of shown) expect(Math.abs(1000 * report.secondsLeft - (time - report.time))).toBeLessThan(8);
});

test("an exact method reports as it goes, and an error from that cancels it", () => {
  const fractions = [];
  solveSync(close, { method: "exact" }, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeGreaterThan(0.6);
  const onProgress = ({ fraction }) => {
    if (fraction > 0.3) throw new Error("Cancelled");
  };
  expect(() => solveSync(close, { method: "exact" }, { onProgress })).toThrow("Cancelled");
});

test("a Markov chain tells how far it has got within one option", () => {
  const items = ["a", "b"].map((id) => ({ id, life: exponential(100), repair: exponential(10), crew: "fitters" }));
  const model = { horizon: 1000, items, crews: [{ id: "fitters", size: 1 }], structure: { parallel: ["a", "b"] } };
  const fractions = [];
  solveSync({ format: 1, model }, { method: "exact" }, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.filter((fraction) => fraction > 0.2 && fraction < 0.9).length).toBeGreaterThan(5);
});

test.each([{ precision: 5 }, { precision: 0 }, { precision: 0.01, histories: 100 }, { stopAt: 1.5 }])(
  "%j is refused",
  (settings) => {
    expect(() => solveSync(close, settings)).toThrow(/precision|histories/);
  },
);

test("an interrupted search takes only the steps that it lacks, to the same bits", () => {
  const request = { type: "tornado", settings: { ...SIMULATE, histories: 64 } };
  const stored = new Map();
  const taken = [];
  const steps = (most) => ({
    recall: (step) => structuredClone(stored.get(step)),
    keep: (step, value) => {
      taken.push(step);
      if (stored.set(step, structuredClone(value)).size === most) throw new Error("Interrupted");
    },
  });
  expect(() => search(close, request, { steps: steps(3) })).toThrow("Interrupted");
  expect(search(close, request, { steps: steps(Infinity) })).toEqual(search(close, request));
  expect(taken).toEqual([...stored.keys()]);
  expect(taken.length).toBeGreaterThan(3);
});
