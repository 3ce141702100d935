import type { StudyDocument } from "@meantime/model";
import { type FigureDescription, titleOf } from "../description/terms";
import type { Estimate } from "../estimate";
import type { OptionResult, StudyResult } from "../result";
import { GOAL_WORDS, moneyGoal } from "./goal-words";
import { type FigureNode, ResultNode } from "./result-node";

/** A list with more entries than this is summed up. */
const MOST_ENTRIES = 2;
/** Read first, in this order, after the goal and whatever the study requires. */
const LEADING = ["/investment", "payback", "/work/effectiveness", "/work/production", "/work/negativeHours"];
/** These repeat others in another form, or are steps on the way to them. */
const TRAILING = /^(\/work\/positiveHours$|return$|\/rates\/|\/calculations\/)/;

export interface ComparisonColumn {
  /** The figure's path in an option's result, or a word for one that is worked out from several. */
  id: string;
  label: string;
  figure: FigureDescription;
  /** A difference from the baseline, written with its sign. */
  signed?: boolean;
  of(option: OptionResult): Estimate | undefined;
  /** Whether the figure meets its target or its requirement, where it has one. */
  meets?(option: OptionResult): boolean | undefined;
}

type Nodes = Map<OptionResult, ResultNode>;

const isOtherAnalysis = ({ id }: ComparisonColumn): boolean =>
  id.startsWith("/") && !/^\/(work\/|investment$)/.test(id);

function figureColumn(node: FigureNode, nodes: Nodes): ComparisonColumn {
  const { path, description } = node;
  const own = (option: OptionResult): ResultNode | undefined => nodes.get(option)?.at(path);
  return {
    id: path,
    label: node.label,
    figure: description,
    of: (option) => own(option)?.estimate,
    meets: (option) => {
      const required = option.requirements.filter(({ result }) => nodes.get(option)?.at(result)?.path === path);
      const target = description.judgedBy && own(option)?.parent?.child(description.judgedBy)?.value;
      const verdicts = [...required.map(({ met }) => met), ...(typeof target === "boolean" ? [target] : [])];
      return verdicts.length > 0 ? verdicts.every(Boolean) : undefined;
    },
  };
}

/** One figure for all the entries of a list. */
function summaryColumn(sample: FigureNode, list: ResultNode, nodes: Nodes): ComparisonColumn | undefined {
  const { description, step } = sample;
  const { better, summed, holds, label } = description;
  if (!summed && !better) return undefined;
  const extreme = better === "more" ? "lowest" : "highest";
  const name = /^[A-Z][a-z]/.test(label) ? label.toLowerCase() : label;
  const combine = (values: number[]): number => {
    if (holds === "flag") return values.filter((value) => value === 0).length;
    return values.reduce((a, b) => (summed ? a + b : better === "more" ? Math.min(a, b) : Math.max(a, b)));
  };
  return {
    id: `${list.path}/*/${step}`,
    label: summed ?? `${list.name}: ${extreme} ${name}`,
    figure: holds === "flag" ? { ...description, holds: "number", unit: "count", better: "less" } : description,
    of: (option) => {
      const figures = (nodes.get(option)?.at(list.path)?.children() ?? []).map((entry) => entry.child(step));
      const values = figures.flatMap((figure) => (figure?.applies ? (figure.estimate?.value ?? []) : []));
      return values.length > 0 ? { value: combine(values), error: 0 } : undefined;
    },
  };
}

function headlineColumns(nodes: Nodes): ComparisonColumn[] {
  const columns = new Map<string, ComparisonColumn>();
  for (const root of nodes.values()) {
    for (const node of root.headlines()) {
      if (!node.applies) continue;
      const list = node.parent?.parent?.description.kind === "list" ? node.parent.parent : undefined;
      // Entries of different types have no figure in common.
      const isAlike = list && !node.parent?.child("type");
      const isSummed = isAlike && (node.description.summed || (list.value as unknown[]).length > MOST_ENTRIES);
      const id = isSummed ? `${list.path}/*/${node.step}` : node.path;
      if (columns.has(id)) continue;
      const column = isSummed ? summaryColumn(node, list, nodes) : figureColumn(node, nodes);
      if (column) columns.set(id, column);
    }
  }
  return [...columns.values()];
}

function gainColumns(result: StudyResult): ComparisonColumn[] {
  const { goal, baseline } = result.comparison;
  const gains = ResultNode.ofStudy(result).at("/comparison/gains");
  const column = (id: string, key: string, label?: string): ComparisonColumn[] => {
    const sample = gains?.child(baseline)?.child(key);
    if (!sample?.isFigure()) return [];
    const of = (option: OptionResult): Estimate | undefined => {
      const gain = option.id === baseline ? undefined : gains?.child(option.id);
      return key === "value" ? gain?.estimate : gain?.child(key)?.estimate;
    };
    const { description } = sample;
    return [{ id, label: label ?? titleOf(description), figure: description, signed: id !== "payback", of }];
  };
  const returns = [...column("payback", "paybackHours"), ...column("return", "returnOnInvestment")];
  return [...column("gain", "value", GOAL_WORDS[goal].gain), ...(moneyGoal(result.options) ? returns : [])];
}

/**
 * The figures by which this study's options are compared, those that matter to it first: the goal and its gain, what
 * the study requires, the investment, and then whatever differs between the options. Empty columns are left out.
 */
export function comparisonColumns(result: StudyResult, study?: StudyDocument): ComparisonColumn[] {
  const { options, comparison } = result;
  const nodes: Nodes = new Map(options.map((option) => [option, ResultNode.ofOption(option, study)]));
  const decisive = [GOAL_WORDS[comparison.goal].figure, ...options[0].requirements.map((each) => each.result)]
    .map((path) => [...nodes.values()].map((root) => root.at(path)).find((node) => node?.value != null))
    .flatMap((node) => (node?.isFigure() ? [figureColumn(node, nodes)] : []));
  const first = decisive.map(({ id }) => id);
  first.splice(options.some(({ work }) => work) ? 1 : 0, 0, "gain");
  const valuesOf = ({ of }: ComparisonColumn): (number | undefined)[] => options.map((option) => of(option)?.value);
  const hasMoney = moneyGoal(options) !== undefined;
  const saysSomething = (column: ComparisonColumn): boolean => {
    const values = valuesOf(column).filter((value) => value !== undefined);
    if (first.includes(column.id)) return values.length > 0;
    // Of the other analyses, what no option changes is shown only if it is held to a target.
    const isUnchanged = options.length > 1 && values.length === options.length && new Set(values).size === 1;
    if (isUnchanged && isOtherAnalysis(column) && column.meets?.(options[0]) === undefined && !column.figure.summed)
      return false;
    // Without running costs, the cost is the investment.
    if (column.id === "/work/cost" && !hasMoney) return false;
    // No money and nothing missed go without saying; a SIL or a downtime of zero does not.
    const mayBeZero = !["money", "moneyPerYear", "count"].includes(column.figure.unit);
    return mayBeZero ? values.length > 0 : values.some(Boolean);
  };
  const rank = (column: ComparisonColumn): number => {
    if (first.includes(column.id)) return first.indexOf(column.id) - first.length;
    const isSame = options.length > 1 && new Set(valuesOf(column)).size === 1;
    const place = TRAILING.test(column.id) ? 30 : LEADING.includes(column.id) ? LEADING.indexOf(column.id) : 20;
    // Safety figures that the options change come before the lesser figures of production.
    return (
      (isOtherAnalysis(column) && column.figure.unit !== "count" && options.length > 1 ? 3.5 : place) +
      (isSame ? 100 : 0)
    );
  };
  const all = [...headlineColumns(nodes), ...decisive, ...(options.length > 1 ? gainColumns(result) : [])];
  return [...new Map(all.map((column) => [column.id, column])).values()]
    .filter(saysSomething)
    .map((column) => ({ column, rank: rank(column) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ column }) => column);
}
