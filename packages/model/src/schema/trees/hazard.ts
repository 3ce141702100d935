import type { JsonObject } from "../../json";
import { suggest } from "../../mistakes";
import {
  checked,
  choice,
  collection,
  entry,
  flag,
  list,
  map,
  number,
  object,
  optional,
  preset,
  probability,
  type Resolved,
  rate,
  reference,
  required,
  text,
} from "../../spec/spec";
import { checkCauses, initiatorKeys } from "./event-tree";
import { distinct } from "./fault-tree";

const SEVERITIES = ["insignificant", "marginal", "critical", "catastrophic"];
const RISKS = ["negligible", "tolerable", "undesirable", "intolerable"];
const ROWS: [id: string, from: string, risks: number[]][] = [
  ["frequent", "1e-3 /h", [2, 3, 3, 3]],
  ["probable", "1e-4 /h", [1, 2, 3, 3]],
  ["occasional", "1e-5 /h", [1, 2, 2, 3]],
  ["remote", "1e-7 /h", [0, 1, 2, 2]],
  ["improbable", "1e-9 /h", [0, 0, 1, 1]],
  ["incredible", "0 /h", [0, 0, 0, 0]],
];

/** The example in EN 50126 (1999). The standard leaves the rates to the railway: these are a starting point. */
export const DEFAULT_RISK_MATRIX: JsonObject = {
  severities: SEVERITIES.map((id, index) => ({ id, rank: index + 1 })),
  risks: RISKS.map((id, index) => ({ id, rank: index + 1, acceptable: index < 2 })),
  likelihoods: ROWS.map(([id, from, risks]) => ({
    id,
    from,
    risks: Object.fromEntries(SEVERITIES.map((severity, index) => [severity, RISKS[risks[index]]])),
  })),
};

const rank = required("Higher is worse.", number());

export const riskMatrix = checked(
  object({
    severities: required("The columns.", collection(entry({ rank }))),
    risks: required(
      "The classes of risk.",
      collection(entry({ rank, acceptable: preset("Whether a hazard may stay in it.", flag(), false) })),
    ),
    likelihoods: required(
      "The rows.",
      collection(
        entry({
          from: required("The lowest rate that falls in this row.", rate()),
          risks: required("The class of risk for each severity.", map(text())),
        }),
      ),
    ),
  }),
  ({ severities, risks, likelihoods }, report) => {
    const [columns, classes] = [severities, risks].map((entries) => entries.map(({ id }) => id));
    if (!likelihoods.some(({ from }) => from === 0))
      report(["likelihoods"], "No row takes the lowest rates.", 'Give the last row "from: 0".');
    for (const row of likelihoods) {
      const at = ["likelihoods", row.id];
      if (likelihoods.find(({ from }) => from === row.from) !== row)
        report([...at, "from"], "Two rows start at this rate.", "Give each its own.");
      for (const [severity, risk] of row.risks) {
        const cell = [...at, "risks", severity];
        if (!columns.includes(severity))
          report(cell, `There is no severity "${severity}".`, suggest(severity, columns));
        if (!classes.includes(risk)) report(cell, `There is no class of risk "${risk}".`, suggest(risk, classes));
      }
      for (const column of columns.filter((id) => !row.risks.some(([severity]) => severity === id)))
        report([...at, "risks"], `The cell for "${column}" is empty.`, suggest("", classes));
    }
  },
);

export const hazard = checked(
  entry({
    severity: required("A column of the risk matrix.", text()),
    status: preset("Where it stands in the log.", choice(["open", "controlled", "closed"]), "open"),
    owner: optional("Who answers for it.", text()),
    tolerableRate: optional("The tolerable hazard rate (THR).", rate({ above: 0 })),
    likelihood: optional("A row of the risk matrix, where no rate is known.", text()),
    ...initiatorKeys,
    averaged: preset("Has no effect: a hazard's rate is always a mean over time.", flag(), false),
    modifiers: preset(
      "Enabling conditions, ignition and occupancy. They multiply the rate.",
      collection(entry({ probability: required("The probability that it holds.", probability()) })),
      [],
    ),
    eventTree: optional("An event tree that gives its cause and barriers.", reference("/model/eventTrees")),
    outcomes: optional("The outcomes of that tree in which the harm is done.", distinct(list(text(), 1))),
    items: preset("Items whose failures can cause it.", distinct(list(reference("/model/items"))), []),
    safetyFunctions: preset(
      "The functions that control it. With no other source, its rate is the sum of their PFH.",
      distinct(list(reference("/model/safetyFunctions"))),
      [],
    ),
    decisions: preset("The decisions that deal with it.", distinct(list(text())), []),
  }),
  (given, report) => {
    const sources = [["likelihood"], ["eventTree"], ["frequency", "cause", "causes"]];
    const [first, second] = sources.flatMap((keys) => keys.find((key) => key in given) ?? []);
    if (second) report([second], `Both "${first}" and "${second}" say how often this happens.`, "Keep one of them.");
    if ("eventTree" in given !== "outcomes" in given)
      report(["outcomes"], '"eventTree" and "outcomes" go together.', "Give both or neither.");
    if (given.barriers.length > 0 && !sources[2].some((key) => key in given))
      report(["barriers"], 'Barriers need a "frequency" or a "cause" to act on.', "Add one, or remove them.");
    if (given.modifiers.length > 0 && "likelihood" in given)
      report(["modifiers"], "Modifiers multiply a rate, and a likelihood is none.", "Give causes, or remove them.");
    checkCauses(given, report);
  },
);

export type Hazard = Resolved<typeof hazard>;
export type RiskMatrix = Resolved<typeof riskMatrix>;
