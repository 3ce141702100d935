import { checkStudy, getAt, resolveStudy } from "@meantime/model";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { timeDistribution } from "../distributions";
import { solveSync } from "../solve";
import { applyFit } from "./apply";
import { checkFailures } from "./drift";
import { analyseFieldData } from "./field-analysis";
import { distributionOf } from "./fit";
import { historyOf, hoursOf } from "./history";
import { linksOf } from "./links";
import { measureWork } from "./measured";
import { FieldRecords, HOUR_MS } from "./records";
import { testTrend } from "./trend";

const order = (asset: string, hour: number, kind = "corrective", more = {}) => ({
  asset,
  kind,
  status: "done",
  reportedAt: hour * HOUR_MS,
  ...more,
});
const WEAR = { type: "weibull", scale: 1000, shape: 3, location: 0 };
const period = (from: number, until: number) => ({ from: from * HOUR_MS, until: until * HOUR_MS });

/** Twenty pumps from new, each replaced at an age of 1,100 h if it gets there. `lifeAt` gives the law at a time. */
function fleet(random: () => number, hours: number, lifeAt = (_: number) => WEAR) {
  const assets = Array.from({ length: 20 }, (_, n) => ({ externalId: `P${n}`, installedAt: 0 }));
  const orders = assets.flatMap(({ externalId }) => {
    const own = [];
    for (let at = 0; at < hours; ) {
      const life = timeDistribution(lifeAt(at)).quantile(random());
      at += Math.min(life, 1100);
      own.push(order(externalId, at, life < 1100 ? "corrective" : "replacement"));
    }
    return own;
  });
  return new FieldRecords(assets, orders);
}

describe("from work orders to lives", () => {
  const orders = [
    order("A", 100, "corrective", { mode: "seal", repairHours: 10 }),
    order("A", 105, "corrective", { mode: "seal" }),
    order("A", 200, "preventive"),
    order("A", 300, "corrective", { mode: "motor" }),
    order("A", 400, "replacement", { component: "seal" }),
    order("A", 450, "replacement", { status: "open" }),
    order("A", 500, "corrective", { mode: "seal", status: "cancelled" }),
    order("A", 700, "replacement", { component: "seal" }),
    order("A", 700, "corrective", { mode: "seal" }),
    order("B", 650, "corrective", { mode: "seal" }),
  ];
  const records = new FieldRecords(
    [
      { externalId: "A", installedAt: -5 },
      { externalId: "B", installedAt: 600 * HOUR_MS, retiredAt: 900 * HOUR_MS },
    ],
    orders,
  );
  const lives = (more = {}) =>
    historyOf(records, { mode: "seal", ...period(0, 1000), ...more })
      .runs.filter(({ fromNew }) => fromNew)
      .map((run) => `${hoursOf(run)} ${run.end}`);

  test("worked by hand", () => {
    expect(lives()).toEqual(["290 renewed", "300 failure", "300 running", "50 failure", "250 running"]);
    const { leftOut, life, repair } = analyseFieldData(records, { mode: "seal", ...period(0, 1000) });
    expect(Object.fromEntries(leftOut.map(({ id, count }) => [id, count]))).toEqual({
      sameOutage: 2,
      noRepairTime: 2,
      routine: 1,
      otherMode: 1,
      unfinished: 1,
      cancelled: 1,
      unknownStart: 1,
    });
    expect(life.rate).toMatchObject({ failures: 3, exposure: 1290 });
    expect(repair.failures).toBe(1);
  });

  test("other work can be said to renew", () => {
    expect(lives({ preventiveRenews: true }).slice(0, 2)).toEqual(["90 renewed", "200 renewed"]);
    expect(lives({ repairRenewsAll: true }).slice(0, 2)).toEqual(["190 renewed", "100 renewed"]);
  });

  test("a quiet class is watched as long as the records run, but a busy one only until it falls silent", () => {
    const busy = Array.from({ length: 50 }, (_, n) => order("busy", n));
    const assets = ["busy", "quiet", "late"].map((id) => ({ externalId: id, assetClass: id }));
    const mixed = new FieldRecords(assets, [...busy, order("late", 5000), order("late", 1e6)], 6000 * HOUR_MS);
    expect(["busy", "quiet"].map((assetClass) => analyseFieldData(mixed, { assetClass }).life.rate.exposure)).toEqual([
      49, 5000,
    ]);
  });

  test("across all assets, a mode counts only in the classes that record it", () => {
    const assets = ["pump 1", "pump 2", "fan 1"].map((externalId) => ({
      externalId,
      assetClass: externalId.split(" ")[0],
    }));
    const mixed = new FieldRecords(assets, [order("pump 1", 5, "corrective", { mode: "seal" })]);
    expect(analyseFieldData(mixed, { mode: "seal", ...period(0, 10) }).life.rate.exposure).toBe(20);
  });

  test("preventive replacement does not bias the fit", () => {
    const { parameters } = analyseFieldData(fleet(seedrandom("bias"), 30_000), period(0, 30_000)).life.fits.find(
      ({ id }) => id === "weibull",
    );
    for (const { id, value, logError } of parameters)
      expect(Math.abs(Math.log(value / WEAR[id]))).toBeLessThan(3 * logError);
  });
});

describe("tests of the data", () => {
  const share = (rounds: number, happens: () => unknown) =>
    Array.from({ length: rounds }, happens).filter(Boolean).length / rounds;
  const runs = (records, hours: number) => historyOf(records, period(0, hours)).runs;

  test("the trend test warns one time in twenty of a renewal process that wears, and sees a real trend", () => {
    const random = seedrandom("trend");
    const alarms = share(400, () => testTrend(runs(fleet(random, 4000), 4000)).direction);
    expect(Math.abs(alarms - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / 400));
    const ageing = analyseFieldData(
      fleet(random, 8000, (at) => ({ ...WEAR, scale: 1000 - at / 16 })),
      period(0, 8000),
    );
    expect([ageing.trend.direction, ageing.life.warnings[0].id]).toEqual(["worsening", "trend"]);
  });

  test("drift is seldom seen where there is none, even against a fit to few data", () => {
    const random = seedrandom("quiet");
    const alarms = share(150, () => {
      const records = fleet(random, 8000);
      const { life } = analyseFieldData(records, period(0, 2500));
      return checkFailures(
        distributionOf(life.fits.find(({ id }) => id === "weibull")),
        runs(records, 8000),
        2500 * HOUR_MS,
        life.failures,
      ).verdict;
    });
    expect(alarms).toBeLessThan(0.04);
  });

  test.each([
    [{ scale: 650 }, "more"],
    [{ scale: 1800 }, "fewer"],
    [{ scale: 1050, shape: 1.2 }, "earlier"],
  ])("a change to %j is seen as %s", (change, verdict) => {
    const records = fleet(seedrandom(verdict), 14_000, (at) => (at < 4000 ? WEAR : { ...WEAR, ...change }));
    expect(checkFailures(WEAR, runs(records, 14_000), 4000 * HOUR_MS).verdict).toBe(verdict);
  });

  test("the band of a constant rate is Poisson's", () => {
    expect(
      checkFailures({ type: "exponential", rate: 0.01 }, [{ ...period(0, 1000), end: "failure", fromNew: false }]),
    ).toMatchObject({ observed: 1, expected: 10, lower: 4, upper: 17 });
  });
});

describe("in a study", () => {
  const item = (id: string) => ({ id, externalId: id, rate: 0.001, repair: "10 h" });
  const study = {
    format: 1,
    model: { horizon: 1000, items: ["A", "B", "C"].map(item), structure: { series: ["A", { parallel: ["B", "C"] }] } },
  };

  test("the measured work follows the structure", () => {
    const down = (asset: string, hour: number, downtimeHours: number) =>
      order(asset, hour, "corrective", { downtimeHours });
    const records = new FieldRecords(
      [],
      [down("A", 100, 5), down("B", 200, 50), down("C", 240, 30), down("A", 245, 10), down("A", 998, 10)],
    );
    const { work } = solveSync(study, { explain: true }).options[0];
    const end = measureWork(resolveStudy(study).options[0].model, work, records, period(0, 1000)).points.at(-1);
    expect(end.measured).toBeCloseTo(1000 - 5 - 15 - 2, 9);
    expect(end.predicted).toBeCloseTo(work.positiveHours.value, 6);
    expect(end.lower).toBeLessThan(end.predicted - 10);
  });

  test("a fit becomes parameters that lead back to their data, and a refit leaves none behind", () => {
    const { fits } = analyseFieldData(fleet(seedrandom("apply"), 5000), period(0, 5000)).life;
    const put = (document, type: string, assetClass = "Pump") =>
      applyFit(
        document,
        ["/model/items/A/life"],
        fits.find(({ id }) => id === type),
        { of: "life", assetClass, failures: 9, suspensions: 0 },
        "Orders",
      );
    const fitted = put(study, "weibull");
    expect(checkStudy(fitted)).toEqual([]);
    expect(linksOf(resolveStudy(fitted).options[0])[0]).toMatchObject({
      parameters: ["Pump-life-scale", "Pump-life-shape"],
      selection: { assetClass: "Pump" },
    });
    expect(put(fitted, "lognormal").parameters.map(({ id }) => id)).toEqual(["Pump-life-median", "Pump-life-sigma"]);
    expect(getAt(put(fitted, "weibull", "Pump!"), "/model/items/A/life/scale")).toBe("$Pump-life-scale-2");
    expect(getAt(put(study, "exponential"), "/model/items/A/rate")).toBe("$Pump-life-rate");
  });
});

test("a code without its group still finds its orders, and says so if it finds several things", () => {
  const codes = [
    { mode: "C/MECH/ME00" },
    { mode: "C/MECH/ME00" },
    { component: "B/MECH/ME00" },
    { mode: "C/MECH/LEAK" },
  ];
  const orders = codes.map((code, day) => ({
    asset: "P",
    kind: "corrective",
    status: "done",
    reportedAt: (day + 1) * 86_400_000,
    ...code,
  }));
  const records = new FieldRecords([{ externalId: "P", installedAt: 0 }], orders);
  const found = (mode: string) => {
    const { life } = analyseFieldData(records, { mode, from: 0 });
    return [life.failures, life.warnings.some(({ id }) => id === "ambiguous-name")];
  };
  expect(["C/MECH/ME00", "LEAK", "ME00"].map(found)).toEqual([
    [2, false],
    [1, false],
    [3, true],
  ]);
});
