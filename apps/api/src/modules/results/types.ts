// The types of results are made from the solver's description of them, so a new figure needs no code here.
import {
  type Description,
  type Estimate,
  type FigureDescription,
  type GroupDescription,
  ResultNode,
  type StudyResult,
  titleOf,
} from "@meantime/solver";
import type { Row } from "../../database/client";
import type { Loaders } from "../../database/loaders";
import { builder, type Types } from "../../graphql/builder";
import { studyAt } from "../versions/study";

const asItIs = (value: unknown): unknown => value;

builder.scalarType("Figure", { description: 'A number, or the text "Infinity".', serialize: asItIs });
builder.scalarType("StudyResultJSON", {
  description: "A whole result as JSON: the type `StudyResult` of the package meantime.",
  serialize: asItIs,
});
builder.scalarType("SearchResultJSON", { description: "A search's whole result as JSON.", serialize: asItIs });

const EstimateType = builder.objectRef<Estimate>("Estimate").implement({
  description: "A figure with its error.",
  fields: (t) => ({
    value: t.exposeFloat("value", { description: "The figure." }),
    error: t.exposeFloat("error", {
      description: "The standard error of a simulation, or the numerical error of an exact method.",
    }),
  }),
});

/** The units in which a result holds its figures, whatever people are shown. */
const HELD_IN: Record<FigureDescription["unit"], string> = {
  number: "",
  count: "",
  probability: "",
  sil: "0 is no SIL.",
  share: "From 0 to 1.",
  hours: "In hours.",
  duration: "In hours.",
  perHour: "Per hour.",
  failureRate: "Per hour.",
  frequency: "Per hour.",
  money: "",
  moneyPerHour: "Per hour.",
  moneyPerYear: "Per year.",
  flow: "In the unit of the demand.",
  output: "In the unit of the demand, times hours.",
  goal: "In the goal's unit.",
};

function helpOf(description: Description): string {
  const unit = description.kind === "figure" ? HELD_IN[description.unit] : "";
  return [`${titleOf(description)}.`, description.help, unit].filter((part) => part.length > 1).join(" ");
}

type NodeType = PothosSchemaTypes.ObjectRef<Types, ResultNode>;
const groupTypes = new Map<string, NodeType>();

/** What a description comes to is known only when the schema is built, so the compiler is told that all are JSON. */
function typeOf(description: Description): "JSON" {
  const figures = { estimate: EstimateType, number: "Float", unbounded: "Figure", flag: "Boolean" };
  const named = (): unknown => {
    if (description.kind === "group") return groupType(description);
    if (description.kind === "list") return [typeOf(description.of)];
    return description.kind === "figure" ? figures[description.holds] : description.kind === "text" ? "String" : "JSON";
  };
  return named() as "JSON";
}

function answerOf(node: ResultNode | undefined): unknown {
  if (node?.value == null) return null;
  if (node.description.kind === "list") return node.children().map(answerOf);
  return node.description.kind === "group" ? node : node.value;
}

/** Every field but an id and a name may be null, since a stored run lacks the figures that were added after it. */
function groupType({ type, help, fields }: GroupDescription): NodeType {
  const known = groupTypes.get(type);
  if (known) return known;
  const made = builder.objectRef<ResultNode>(type);
  groupTypes.set(type, made);
  const own = Object.entries(fields).map(([key, description]) => ({ key, description, type: typeOf(description) }));
  return made.implement({
    description: help,
    fields: (t) => ({
      ...Object.fromEntries(
        own.map(({ key, description, type: fieldType }) => [
          key,
          t.field({
            type: fieldType,
            nullable: key !== "id",
            description: helpOf(description),
            resolve: (node) => answerOf(node.child(key)),
          }),
        ]),
      ),
      ...("id" in fields && {
        name: t.string({ description: "Its name for people, or else its id.", resolve: (node) => node.name }),
      }),
    }),
  });
}

/** A query reads each run's result once, however many fields it asks for. */
const read = new WeakMap<Loaders, Map<string, Promise<ResultNode>>>();

async function rootOf(load: Loaders, resultId: string, revisionId: string): Promise<ResultNode> {
  return ResultNode.ofStudy(await load.document<StudyResult>(resultId), await studyAt(load, revisionId));
}

async function partOf(run: Row<"Run">, load: Loaders, key: string): Promise<ResultNode | undefined> {
  if (run.resultId === null || run.search !== null) return undefined;
  const roots = read.get(load) ?? new Map<string, Promise<ResultNode>>();
  read.set(load, roots);
  const root = roots.get(run.id) ?? rootOf(load, run.resultId, run.revisionId);
  roots.set(run.id, root);
  return (await root).child(key);
}

const ONLY = "Null for a search, and until the run has succeeded.";
const parts = ResultNode.ofStudy(undefined);
const partType = (path: string): "JSON" => typeOf(parts.at(path)?.description as Description);
const OptionResultType = partType("/options/any");
const ComparisonType = partType("/comparison");
const ClaimsType = partType("/claims");

builder.objectFields("Run", (t) => ({
  options: t.field({
    type: [OptionResultType],
    nullable: true,
    description: `Each option's figures, the baseline first. ${ONLY}`,
    resolve: async (run, _, { load }) => (await partOf(run, load, "options"))?.children(),
  }),
  option: t.field({
    type: OptionResultType,
    nullable: true,
    description: `One option's figures. ${ONLY}`,
    args: { id: t.arg.string({ description: "The option's id; by default, the best, or else the baseline." }) },
    resolve: async (run, { id }, { load }) => {
      const options = await partOf(run, load, "options");
      const { best, baseline } = (options?.parent?.value as StudyResult | undefined)?.comparison ?? {};
      return answerOf(options?.child(id ?? best ?? baseline ?? ""));
    },
  }),
  comparison: t.field({
    type: ComparisonType,
    nullable: true,
    description: `Which option is best, and by how much. ${ONLY}`,
    resolve: async (run, _, { load }) => answerOf(await partOf(run, load, "comparison")),
  }),
  claims: t.field({
    type: ClaimsType,
    nullable: true,
    description: `Each claim, recomputed. ${ONLY}`,
    resolve: async (run, _, { load }) => answerOf(await partOf(run, load, "claims")),
  }),
  reportUrl: t.string({
    nullable: true,
    description: "Where to download its report, as a PDF. Null until it has succeeded.",
    resolve: ({ id, resultId }) => (resultId === null ? null : `/download/runs/${id}/report.pdf`),
  }),
  workbookUrl: t.string({
    nullable: true,
    description: "Where to download its tables and inputs, as an Excel workbook. Null until it has succeeded.",
    resolve: ({ id, resultId }) => (resultId === null ? null : `/download/runs/${id}/workbook.xlsx`),
  }),
  studyResult: t.field({
    type: "StudyResultJSON",
    nullable: true,
    description: `The same as \`result\`, under a type of its own. ${ONLY}`,
    resolve: ({ resultId, search }, _, { load }) =>
      resultId === null || search !== null ? null : load.document(resultId),
  }),
  searchResult: t.field({
    type: "SearchResultJSON",
    nullable: true,
    description: "The same as `result`, under a type of its own. Null unless the run is a search that has succeeded.",
    resolve: ({ resultId, search }, _, { load }) =>
      resultId === null || search === null ? null : load.document(resultId),
  }),
}));
