// How long a default run takes to its verdict on a large plant, through the built command.
import type { JsonObject, StudyDocument } from "@meantime/model";
import { formatNumber } from "@meantime/solver";
import { plant } from "./support/plant";
import { measureSolve } from "./support/solve-command";

const SIZE = 2000;
const LIMITS = { seconds: 15, megabytes: 300 };

const { model } = plant(SIZE);
const longerLives = Object.fromEntries(
  Array.from({ length: SIZE / 10 }, (_, unit) => [`/model/items/unit-${unit}/life`, 1.5]),
);
const options: JsonObject[] = [
  { id: "as-is" },
  { id: "more-crew", investment: 400_000, set: { "/model/crews/shift/size": 7 } },
  { id: "more-parts", investment: 60_000, set: { "/model/stores/parts/stock": 60 } },
  { id: "better-units", investment: 150_000, scale: longerLives },
];
const study: StudyDocument = {
  format: 1,
  model: { ...model, horizon: "25 y", economics: { revenuePerHour: 2000, discountRate: 0.06 } },
  optionSet: { goal: "profit", options },
};

const { result, seconds, megabytes } = measureSolve(study, ["--threads", 1], 1);
console.log(result.comparison.verdict);
console.log(
  `${formatNumber(SIZE)} items, 25 years, four options: ${formatNumber(seconds, 2)} s on one thread, ${Math.round(megabytes)} MB, ${result.simulation?.histories} histories`,
);
if (seconds > LIMITS.seconds || megabytes > LIMITS.megabytes) process.exitCode = 1;
