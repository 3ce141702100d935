import { readFileSync } from "node:fs";
import { getAt, idOf, parameterValues, readStudy, removeAt, StudyError, scaleAt, setAt } from "@meantime/model";
import { expect, test } from "vitest";
import { ITEM, MODE, MODEL } from "../methods/table";
import { NO_BEARING } from "../methods/terms";
import { solveSync } from "../solve";
import { type Place, placesIn, withoutOptions } from "./testing/documents";

const read = (file: URL) => withoutOptions(readStudy(readFileSync(file, "utf8")).document);
const EXAMPLES = new URL("../../../../examples/", import.meta.url);
const PLANT = read(new URL("every-key.yaml", import.meta.url));
const TIMES = [
  { type: "exponential", rate: 0.01 },
  { type: "normal", mean: 90, sd: 30 },
  { type: "lognormal", mean: 90, sd: 30 },
  { type: "lognormal", median: 90, sigma: 0.5 },
  { type: "gamma", shape: 2, scale: 40 },
  { type: "uniform", min: 20, max: 90 },
  { type: "triangular", min: 5, mode: 20, max: 90 },
  { type: "empirical", values: [20, 60] },
  { type: "sum", of: [20, 60] },
  { type: "min", of: [20, 60] },
  { type: "mixture", of: [20, 60], weights: [1, 2] },
].map((life) => ({ format: 1, model: { horizon: 900, items: [{ id: "a", life, repair: 9 }] } }));
/** A plant that only a safety function's spurious trips stop. */
const TRIPPED = {
  format: 1,
  model: {
    horizon: 9000,
    items: [{ id: "trips", spuriousTripsOf: "trip", repair: 9 }],
    safetyFunctions: [
      {
        id: "trip",
        subsystems: [
          { id: "sensor", voting: "1oo1", rates: { safeUndetected: 0.01 }, repairTime: 8, proofTestInterval: 8760 },
        ],
      },
    ],
  },
};
/** A study for the keys that the examples give no occasion to act. */
const DEVICES = read(new URL("every-key-of-devices.yaml", import.meta.url));
/** Keys that are records for people, or that have only one value which says anything. */
const RECORDS =
  /^(modes\/actions|actions\/done|events\/(undeveloped|unquantified)|hazards\/(status|items|averaged)|part:.*\/handbook)$/;
/** How many of the places at which a key stands are tried. */
const MOST_PLACES = 4;

/** The figures and the findings; undefined if the study is refused. */
function outcomeOf(study): string | undefined {
  try {
    const { options, findings } = solveSync(study, { method: "simulation", histories: 4 });
    return JSON.stringify([options, findings.map(({ rule, severity }) => [rule, severity])], (key, value) =>
      ["sampleHistory", "assumptions"].includes(key) ? undefined : value,
    );
  } catch (error) {
    if (error instanceof StudyError) return undefined;
    throw error;
  }
}

/** The study with other values at one place. */
function* variations(study, { path, spec, value }: Place) {
  const given = (...values) => values.filter((other) => other !== value).map((other) => setAt(study, path, other));
  if (spec.kind === "flag") yield* given(true, false);
  else if (spec.kind === "choice") yield* given(...spec.values.slice(0, 2), spec.values.at(-1));
  else if (spec.refersTo) yield* given(...(getAt(study, spec.refersTo) ?? []).slice(0, 3).map(idOf));
  else if (spec.kind === "quantity" || spec.name === "distribution") {
    if (spec.integer) yield* given(1, 2, 3, 0);
    else if (value && value !== true)
      yield* [0.7, 1.3].map((factor) => scaleAt(study, path, factor, parameterValues(study)));
    else yield* given(...({ duration: [37, 5000], rate: [3e-4], number: [0.37, 2] }[spec.dimension] ?? [37]));
  }
  if (value !== undefined) yield removeAt(study, path);
}

/** Each key, by whether changing it moved a result, was always refused, or was accepted and moved nothing. */
function survey(studies, isWanted: (place: Place) => boolean): Map<string, "moves" | "refused" | "silent" | "untried"> {
  const verdicts = new Map();
  for (const study of studies) {
    const before = outcomeOf(study);
    const tried = new Map<string, number>();
    // Where a key is given, it is likelier to act.
    const places = [...placesIn(study)]
      .filter(isWanted)
      .sort((a, b) => Number(a.value === undefined) - Number(b.value === undefined));
    for (const place of places) {
      const { key } = place;
      if (!verdicts.has(key)) verdicts.set(key, "untried");
      if (verdicts.get(key) === "moves" || tried.set(key, (tried.get(key) ?? 0) + 1).get(key) > MOST_PLACES) continue;
      for (const varied of variations(study, place)) {
        const after = outcomeOf(varied);
        if (after !== undefined) verdicts.set(key, after === before ? "silent" : "moves");
        else if (verdicts.get(key) === "untried") verdicts.set(key, "refused");
        if (verdicts.get(key) === "moves") break;
      }
    }
  }
  return verdicts;
}

const keysThat = (verdicts, ...wanted: string[]) =>
  [...verdicts].filter(([, verdict]) => wanted.includes(verdict)).map(([key]) => key);
const isLabel = ({ spec, key }: Place) =>
  (spec.kind === "text" && !spec.refersTo && key !== "inspection/task") || spec.kind === "json";

function bearsOnWork({ path }: Place): boolean {
  const [, , ofModel, , ofItem, , ofMode] = path.split("/");
  const rows = [MODEL[ofModel], ofModel === "items" && ITEM[ofItem], ofItem === "modes" && MODE[ofMode]];
  return ofModel === "buffers" || !(rows.includes(NO_BEARING) || ["part", "conditions"].includes(ofItem));
}

test("every key of a plant moves some result", () => {
  // A template has the keys of an item.
  const verdicts = survey(
    [PLANT, ...TIMES, TRIPPED],
    (place) => bearsOnWork(place) && !isLabel(place) && !place.key.startsWith("templates/"),
  );
  expect(keysThat(verdicts, "silent", "untried")).toEqual([]);
  expect(keysThat(verdicts, "moves").length).toBeGreaterThan(100);
});

test("every key of the other analyses moves some result of the examples, or is refused", { timeout: 300_000 }, () => {
  // Drawing from the parameters' uncertainty would take most of the time.
  const examples = ["trip-function.yaml", "railway-signalling.yaml"].map((name) => {
    const study = read(new URL(name, EXAMPLES));
    return { ...study, parameters: (study.parameters ?? []).map(({ uncertainty: _, ...parameter }) => parameter) };
  });
  const verdicts = survey(
    [DEVICES, ...examples],
    (place) => !bearsOnWork(place) && !isLabel(place) && !place.key.startsWith("templates/"),
  );
  expect(keysThat(verdicts, "silent").filter((key) => !RECORDS.test(key))).toEqual([]);
  expect(keysThat(verdicts, "moves").length).toBeGreaterThan(100);
});
