import { formatPath, type StudyDocument } from "@meantime/model";
import type { Description } from "../description/terms";
import { COMPARISON } from "./result-description";
import { type FigureNode, ResultNode } from "./result-node";

function shownIn(node: ResultNode | undefined, least: Description["shown"][]): FigureNode[] {
  return (node?.children() ?? []).filter(
    (child): child is FigureNode => child.isFigure() && least.includes(child.description.shown),
  );
}

/** The main figures that an option of this study will have, known without solving it. */
export function figuresOffered(study: StudyDocument): FigureNode[] {
  const option = ResultNode.ofOption(undefined, study);
  return option.children().flatMap((analysis): FigureNode[] => {
    const { description, step } = analysis;
    if (description.kind === "group") {
      const isUsed = study.model?.[step === "work" ? "horizon" : step] !== undefined;
      return isUsed ? shownIn(analysis, ["headline", "table"]) : [];
    }
    if (description.kind !== "list" || typeof description.names !== "string") return [];
    const entries = [...option.names.entriesAt(description.names)];
    // Which figures an entry with a type has is known only from its result.
    return entries.flatMap(([id, entry]) =>
      entry.type === undefined ? shownIn(option.at(formatPath([step, id])), ["headline"]) : [],
    );
  });
}

interface FigureWords {
  label: string;
  /** The papers' term and the other names. */
  also: string[];
  help: string;
  /** The key of the analysis that gives it, such as "work", or "comparison". */
  analysis: string;
}

/** Every figure and table of results under all its names, for search. */
export function resultVocabulary(): FigureWords[] {
  const found = new Map<string, FigureWords>();
  const visit = (description: Description, analysis: string): void => {
    const { label, term, also = [], help, shown } = description;
    const key = `${analysis}\n${label}`;
    if (label !== "" && (shown || term || also.length > 0) && !found.has(key))
      found.set(key, { label, also: term ? [term, ...also] : also, help, analysis });
    if (description.kind === "list") visit(description.of, analysis);
    if (description.kind === "group") for (const field of Object.values(description.fields)) visit(field, analysis);
  };
  for (const { step, description } of ResultNode.ofOption(undefined).children()) visit(description, step);
  visit(COMPARISON, "comparison");
  return [...found.values()];
}
