// The optimiser against brute force, in processor time.
import { formatNumber, search } from "@meantime/solver";
import { WORKSHOP } from "../packages/solver/src/search/optimise/cases.fixture";

const [raced, brute] = [false, true].map((exhaustive) => {
  const before = process.cpuUsage().user;
  const settings = { histories: 8192, seed: exhaustive ? "brute force" : "race" };
  const { winner, effort, counts } = search(WORKSHOP, { type: "optimise", exhaustive, settings });
  const seconds = (process.cpuUsage().user - before) / 1e6;
  const choice = winner?.decisions.map(({ value }) => value).join(", ");
  const spent = `${formatNumber(effort.histories)} histories in ${formatNumber(seconds, 3)} s`;
  console.log(`${exhaustive ? "Brute force" : "Optimiser"}, ${counts.tried} candidates: ${spent}; it chose ${choice}`);
  return { seconds, histories: effort.histories };
});
const percent = (key: keyof typeof raced): string => `${formatNumber((100 * raced[key]) / brute[key], 2)}%`;
console.log(`The optimiser takes ${percent("histories")} of the histories and ${percent("seconds")} of the time.`);
