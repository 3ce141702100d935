import { readdirSync, readFileSync } from "node:fs";
import { isObject, optionDocument, readStudy } from "@meantime/model";
import { search, solveSync } from "@meantime/solver";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { captionOf } from "./content/parts";
import { printedParts } from "./content/printed";
import { Reading } from "./content/reading";
import { sectionsOf } from "./content/sections";
import { summaryParts } from "./content/summary";
import { runReport } from "./pdf";
import { drawingsOf } from "./pdf/diagram-layout";
import { runWorkbook } from "./workbook";

const EXAMPLES = new URL("../../../examples/", import.meta.url);
const WHOLE = { everything: true, rows: 1000, nestedRows: 1000 };
const BRIEF = { everything: false, rows: 20, nestedRows: 10 };

const sourceOf = (study, settings = {}) => ({
  study,
  result: solveSync(study, { histories: 16, explain: true, ...settings }),
  origin: ["A test"],
});
const sections = (source, extent = BRIEF) => sectionsOf(new Reading(source.result, source.study, extent), source, 1000);

function textsOf(part): string[] {
  if (part.kind === "text") return [part.text];
  if (part.kind === "table")
    return [captionOf(part), ...part.columns.map(({ title }) => title), ...part.rows.flat().map(({ text }) => text)];
  if (part.kind === "diagram")
    return JSON.stringify(drawingsOf(part, 475, 99)).match(/(?<="(label|caption|title)":")[^"]*/g);
  return [part.title, ...(part.bars ?? part.series).map(({ label }) => label)];
}

function* objectsIn(value) {
  if (isObject(value)) yield value;
  if (typeof value === "object" && value !== null) for (const child of Object.values(value)) yield* objectsIn(child);
}

/** What shows that a text was written for programs: a path, a key, or the id of something that has a name. */
function rawIn(study): (text: string) => string | undefined {
  const options = (study.optionSet?.options ?? []).map(({ id }) => optionDocument(study, id).model);
  const entries = [...objectsIn([study, options])];
  const named = new Set(entries.filter(({ id, name }) => id && name && name !== id).map(({ id }) => id));
  for (const { id, name } of entries) if (id && !name) named.delete(id);
  // What the study's own author wrote is shown as it is.
  const prose = entries
    .flatMap(({ name, notes, source }) => [name, notes, source])
    .filter((each) => typeof each === "string");
  prose.sort((a, b) => b.length - a.length);
  return (text) => {
    if (named.has(text) && !/^(yes|no|none|low|high|safe|dangerous)$/.test(text)) return text;
    const own = prose.reduce((rest, each) => rest.replaceAll(each, "…"), text);
    const quoted = [...own.matchAll(/"([^"]+)"|, [a-z]+ ([\w-]+):/g)].map((match) => match[1] ?? match[2]);
    const joined = own.match(/[\w]+([-.][\w]+)+/g) ?? [];
    return (
      own.match(/(^|[\s("])\/[a-z]\w*\/\w+|\b[a-z]{2,}[A-Z][a-z]+\w*|\$[a-z]\S*|undefined\b|NaN|\[object/)?.[0] ??
      [...quoted, ...joined.map((word) => word.split(".")[0])].find(
        (word) => named.has(word) && (quoted.includes(word) || /[-\d]/.test(word)) && !PLAIN_ENGLISH.has(word),
      )
    );
  };
}
/** Ids of the examples that are also ordinary words of ours. */
const PLAIN_ENGLISH = new Set(["proof-test", "common-cause", "life-cycle", "burn-in"]);

describe.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".yaml")))("the example %s", (name) => {
  test("shows no path, key or id where there is a name, in any table or report", async () => {
    const source = sourceOf(readStudy(readFileSync(new URL(name, EXAMPLES), "utf8")).document);
    const { result, study } = source;
    const parts = [
      ...printedParts(result, study),
      ...summaryParts(new Reading(result, study, BRIEF), source),
      ...[BRIEF, WHOLE].flatMap((extent) => sections(source, extent).flatMap((section) => section.parts)),
    ];
    const raw = rawIn(study);
    const found = [...new Set(parts.flatMap(textsOf))].flatMap((text) =>
      raw(text) ? [`${raw(text)} in: ${text.slice(0, 200)}`] : [],
    );
    expect(found).toEqual([]);
    expect((await runReport(source)).toString("latin1", 0, 5)).toBe("%PDF-");
  });
});

/** Down for 10 h after every 90 h, so every figure can be worked out on paper. */
const pump = { id: "pump-c-2", name: "Pump D", life: "90 h", repair: "10 h", repairCost: 100 };
const steady = {
  format: 1,
  name: "=Steady",
  parameters: [{ id: "loss", name: "Hourly loss", value: 50, source: "Finance" }],
  model: { horizon: "1000 h", items: [pump], economics: { currency: "EUR", downtimeCostPerHour: "$loss" } },
  optionSet: {
    goal: "cost",
    options: [
      { id: "a", name: "As is" },
      { id: "b", name: "=Never fails", investment: 3000, set: { "/model/items/pump-c-2/life": "2000 h" } },
    ],
  },
};

test("the check for raw words finds each kind", () => {
  const texts = [
    "At /model/items/x",
    "by waitingForCrew",
    "pump-c-2",
    'The life of "loss"',
    "pump-c-2.seal fails",
    "Pump D, mode loss: rate",
  ];
  expect(texts.map(rawIn(steady)).filter(Boolean)).toHaveLength(texts.length);
  expect(rawIn(steady)("Pump D causes a loss of 5 /h")).toBeUndefined();
});

test("a report has what the study uses, and nothing else", () => {
  const titles = (source) => sections(source).map(({ title }) => title);
  const always = ["Findings", "Method and assumptions", "Inputs"];
  const source = sourceOf(steady);
  const plant = ["The system", "The options", "Availability and production", "Bad actors", "Costs and payback"];
  expect(titles(source)).toEqual([...plant, ...always]);
  expect(titles({ ...source, searches: [search(steady, { type: "tornado" })] })).toEqual([
    ...plant,
    "Sensitivity",
    ...always,
  ]);
  const tree = { id: "t", top: "e", events: [{ id: "e", probability: 0.1 }] };
  expect(titles(sourceOf({ format: 1, model: { faultTrees: [tree] } }))).toEqual(["Fault trees", ...always]);
});

/** Each sheet's rows by its name. A number is read as one only if its cell is typed as one. */
function sheetsIn(bytes: Uint8Array) {
  const files = unzipSync(bytes);
  const xml = (name) => strFromU8(files[`xl/${name}.xml`]);
  const strings = [...xml("sharedStrings").matchAll(/<t[^>]*>([^<]*)</g)].map((match) => match[1]);
  const cell = ([, column, type, value]) => [
    column,
    type === "s" ? strings[value] : type === "b" ? value === "1" : Number(value),
  ];
  return Object.fromEntries(
    [...xml("workbook").matchAll(/<sheet [^>]*name="([^"]*)"/g)].map(([, name], place) => {
      const sheet = xml(`worksheets/sheet${place + 1}`);
      expect(sheet).not.toContain("<f>");
      const [headings, ...rows] = sheet
        .split("<row ")
        .slice(1)
        .map((row) => [...row.matchAll(/<c r="([A-Z]+)\d+"(?: s="\d+")?(?: t="(\w)")?[^>]*><v>([^<]*)</g)].map(cell));
      const names = Object.fromEntries(headings);
      return [name, rows.map((row) => Object.fromEntries(row.map(([column, value]) => [names[column], value])))];
    }),
  );
}

test("a workbook holds numbers as numbers in the units of its headings, text as text, and the inputs with their sources", async () => {
  const sheets = sheetsIn(await runWorkbook(sourceOf(steady)));
  expect(sheets["Options compared"]).toMatchObject([
    {
      Option: "As is",
      Best: false,
      "Life-cycle cost (EUR)": 6000,
      "Availability (effectiveness) (%)": expect.closeTo(90, 9),
    },
    { Option: "=Never fails", Best: true, "Saving (EUR)": 3000, "Payback (h)": 500, "Return (ROI) (%)": 100 },
  ]);
  expect(sheets["Bad actors"][0]).toMatchObject({
    Option: "As is",
    Item: "Pump D",
    Failures: 10,
    "Downtime caused (h)": 100,
  });
  expect(sheets["Input Parameters"]).toEqual([{ Name: "Hourly loss", Value: 50, Source: "Finance" }]);
  expect(sheets["Input Items"]).toMatchObject([{ Name: "Pump D", Life: 90, "Life, unit": "h", "Repair cost": 100 }]);
});

test("the inputs hold the rules of the diagram's blocks", async () => {
  const items = [pump, { ...pump, id: "spare", name: "Spare pump" }];
  const structure = { series: [{ name: "Pumps", standby: ["pump-c-2", "spare"], startFailure: 0.03, revert: true }] };
  const sheets = sheetsIn(await runWorkbook(sourceOf({ format: 1, model: { horizon: 1000, items, structure } })));
  const { Block, Name, ...rules } = sheets["Input Blocks of the diagram"].at(-1);
  expect([Name, Block]).toEqual(["Pumps", expect.stringMatching(/Pump D.*Spare pump/)]);
  expect(Object.values(rules)).toEqual([0.03, true]);
});

test("every item of a diagram that is too large for a page is drawn once, within the page", () => {
  const ids = (prefix, count) => Array.from({ length: count }, (_, place) => `${prefix}${place}`);
  const train = (name) => ({ name, series: [...ids(name, 7), { parallel: ids(`${name}p`, 3) }] });
  const structure = { series: [...ids("s", 8), { standby: [train("A"), train("B")] }, { buffer: "tank" }, train("C")] };
  const { drawings } = drawingsOf({ title: "All", structure, nameOf: (id) => id }, 475, 20);
  const boxes = [...objectsIn(drawings)]
    .filter(({ look }) => look === "item" || look === "tank")
    .map(({ label }) => label);
  const expected = [
    ...ids("s", 8),
    "tank",
    ...["A", "B", "C"].flatMap((name) => [...ids(name, 7), ...ids(`${name}p`, 3)]),
  ];
  expect(boxes.toSorted()).toEqual(expected.toSorted());
  expect(drawings.map(({ title }) => title)).toEqual(["All", "A", "B", "C"]);
  expect(Math.max(...drawings.flatMap(({ rows }) => rows.map(({ width }) => width)))).toBeLessThanOrEqual(475);
});

test("the levels that a ramp passes through share a row on paper, and a workbook has them and the whole profile", async () => {
  const profile = Array.from({ length: 50 }, (_, step) => 1 - (step % 2) / 100);
  const source = sourceOf({
    format: 1,
    model: { ...steady.model, economics: {}, rampUp: "1 h", demand: { peak: 1, step: "20 h", profile } },
  });
  const levels = sections(source)
    .flatMap(({ parts }) => parts)
    .find(({ title }) => title === "Time at each level of output");
  expect(levels.rows.length).toBeLessThan(14);
  expect(levels.rows.at(-1)[0].text).toMatch(/other levels/);
  expect(levels.rows.reduce((sum, row) => sum + row[1].value, 0)).toBeCloseTo(100, 9);
  const sheets = sheetsIn(await runWorkbook(source));
  expect(sheets["Time at each level of output"]).toHaveLength(source.result.options[0].work.levels.length);
  expect(sheets["Input Demand profile"].map(({ Value }) => Value)).toEqual(profile);
});
