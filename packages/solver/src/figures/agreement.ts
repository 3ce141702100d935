import { isObject, isWithin, type StudyDocument } from "@meantime/model";
import type { Estimate } from "../estimate";
import { formatEstimate } from "../format";
import { hypot } from "../math/elementary";
import type { OptionResult, StudyResult } from "../result";
import { type FigureNode, ResultNode } from "./result-node";
import { figureText, unitContextOf, writeFigure } from "./write";

/** Standard errors within which two figures agree. So many, because a result has hundreds of figures. */
const ERRORS = 4.5;
/** And this share of their size, for figures whose numerical error is not stated. */
const TOLERANCE = 1e-4;

/** A figure on which two solvers differ by more than their errors. */
export interface Disagreement {
  /** From the result's root. */
  path: string;
  /** These three are for people: "Spare rotor: Life-cycle cost", and the two figures with their unit. */
  label: string;
  before: string;
  after: string;
}

interface Agreement {
  compared: number;
  /** Headline figures first. */
  disagreements: Disagreement[];
}

function agree(a: Estimate, b: Estimate): boolean {
  if (!Number.isFinite(a.value) || !Number.isFinite(b.value)) return a.value === b.value;
  const size = Math.max(Math.abs(a.value), Math.abs(b.value));
  return Math.abs(a.value - b.value) <= ERRORS * hypot(a.error, b.error) + TOLERANCE * size;
}

/**
 * Left out are the figures that luck moves and that state no error, and the explanation, which only shares out totals
 * that are compared, by rules that a later solver may refine.
 */
function isCompared({ path, value, parent }: FigureNode, option: ResultNode, isMarginal: boolean): boolean {
  const within = (steps: string): boolean => isWithin(path, option.path + steps);
  if (within("/work")) return isObject(value) && !within("/work/explanation");
  if (parent?.step === "uncertainty") return isObject(value);
  return within("/feasible") ? !isMarginal : !within("/requirements");
}

/** Holds each figure of an earlier solver's result to the same study's result today. New figures are passed over. */
export function agreementOf(earlier: StudyResult, later: StudyResult, study?: StudyDocument): Agreement {
  const before = ResultNode.ofStudy(earlier, study);
  const after = ResultNode.ofStudy(later, study);
  const context = unitContextOf(later);
  const headlines: Disagreement[] = [];
  const others: Disagreement[] = [];
  let compared = 0;
  const hold = (old: ResultNode, now: ResultNode | undefined, write: (figure: Estimate) => string): void => {
    const was = old.estimate;
    const is = now?.estimate;
    if (!was || (!is && !old.isHeadline)) return;
    compared++;
    if (is && agree(was, is)) return;
    const label = old.isFigure() ? old.label : `${old.name}: Gain`;
    (old.isHeadline ? headlines : others).push({
      path: old.path,
      label,
      before: write(was),
      after: is ? write(is) : "no figure",
    });
  };
  for (const option of before.child("options")?.children() ?? []) {
    const counterpart = after.at(option.path);
    const isMarginal = [option, counterpart].some((node) =>
      (node?.value as OptionResult | undefined)?.requirements.some(({ marginal }) => marginal),
    );
    const figures = new Map([...(counterpart?.figures() ?? [])].map((node) => [node.path, node]));
    for (const node of option.figures()) {
      if (isCompared(node, option, isMarginal))
        hold(node, figures.get(node.path), (figure) => figureText(writeFigure(node.description, figure, context)));
    }
  }
  for (const gain of before.at("/comparison/gains")?.children() ?? []) hold(gain, after.at(gain.path), formatEstimate);
  return { compared, disagreements: [...headlines, ...others] };
}
