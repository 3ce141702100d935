// Runs on any JavaScript engine: `engines.ts` bundles it for other versions of Node and for a browser.
import { contentHash, readStudy } from "@meantime/model";
import { fitLives, search, solveSync } from "@meantime/solver";

export type Hashes = Record<string, { input: string; result: string }>;

const SETTINGS = { histories: 128, explain: true };
const LIVES = [130, 410, 560, 720, 905, 1180, 1460, 2100].map((time, place) => ({
  lower: time,
  upper: place % 3 === 2 ? null : time,
  count: 1,
}));
const SWEEP = {
  type: "sweep",
  path: "/model/items/b/repair/mean",
  from: 40,
  to: 400,
  points: 3,
  spacing: "log",
  settings: { histories: 64 },
};

/** The hash of each study's whole result, and those of a fit and a search. `studies` are files' texts by name. */
export function hashResults(studies: Record<string, string>): Hashes {
  const hashes: Hashes = {};
  const add = (name: string, input: unknown, result: object): void => {
    hashes[name] = {
      input: contentHash(input).slice(0, 16),
      result: contentHash({ ...result, solverVersion: "" }).slice(0, 32),
    };
  };
  for (const [name, text] of Object.entries(studies)) {
    const { document } = readStudy(text);
    add(name, [document, SETTINGS], solveSync(document, SETTINGS));
  }
  add("a fit", LIVES, fitLives(LIVES));
  const { document } = readStudy(studies["every-function.yaml"]);
  add("a sweep", [document, SWEEP], search(document, SWEEP));
  return hashes;
}
