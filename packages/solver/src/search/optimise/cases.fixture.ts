import type { StudyDocument } from "@meantime/model";

/** Two wearing pumps, a store and a crew: 6 × 6 × 4 × 2 = 288 candidates, none of which has an exact solution. */
export const WORKSHOP: StudyDocument = {
  format: 1,
  model: {
    horizon: "1 y",
    ageWhileDown: true,
    items: [
      { id: "feed", scale: 1500, cost: 400 },
      { id: "boost", scale: 2400, cost: 700 },
    ].map(({ id, scale, cost }) => ({
      id,
      life: { type: "weibull", scale, shape: 3 },
      repair: { type: "lognormal", mean: 40, sd: 15 },
      repairCost: 2500,
      crew: "fitters",
      spare: "seals",
      preventive: { atAge: 1000, duration: 6, cost },
    })),
    crews: [{ id: "fitters", size: 1, costPerHour: 40 }],
    stores: [{ id: "seals", stock: 0, leadTime: "3 wk", unitCost: 300, holdingCostPerYear: 400 }],
    economics: { revenuePerHour: 60 },
  },
  optionSet: {
    goal: "profit",
    choices: [
      { id: "feed", type: "range", path: "/model/items/feed/preventive/atAge", from: 300, to: 1800, step: 300 },
      { id: "boost", type: "range", path: "/model/items/boost/preventive/atAge", from: 400, to: 2400, step: 400 },
      { id: "stock", type: "range", path: "/model/stores/seals/stock", from: 0, to: 3, investmentPerUnit: 300 },
      { id: "crew", type: "range", path: "/model/crews/fitters/size", from: 1, to: 2, investmentPerUnit: 2000 },
    ],
  },
};
