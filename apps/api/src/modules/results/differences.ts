import { type FigureNode, ResultNode, type StudyResult, Z95 } from "@meantime/solver";

/** One value of a result. */
interface ResultFigure {
  path: string;
  optionId: string | null;
  label: string;
  value: number | string | boolean | null;
  /** For an estimate. */
  error: number | null;
}

function resultFigure(node: FigureNode, optionId: string | null): ResultFigure {
  const estimate = node.description.holds === "estimate" ? node.estimate : undefined;
  return {
    path: node.path,
    optionId,
    label: node.words.slice(optionId === null ? 0 : 1).join(": "),
    value: estimate?.value ?? (node.value as ResultFigure["value"]),
    error: estimate?.error ?? null,
  };
}

/** Every figure of every analysis, whichever the result holds. */
function figuresByPath(result: StudyResult): Map<string, ResultFigure> {
  const root = ResultNode.ofStudy(result);
  const below = (node: ResultNode | undefined, optionId: string | null): ResultFigure[] =>
    [...(node?.figures() ?? [])].filter(({ step }) => step !== "histories").map((each) => resultFigure(each, optionId));
  const figures = [
    { path: "/comparison/best", optionId: null, label: "Best option", value: result.comparison.best, error: null },
    ...below(root.at("/comparison/margin"), null),
    ...(root.child("options")?.children() ?? []).flatMap((option) => below(option, option.step)),
    ...below(root.child("claims"), null),
  ];
  return new Map(figures.map((figure) => [figure.path, figure]));
}

export interface ResultDifference extends Pick<ResultFigure, "path" | "optionId" | "label"> {
  before?: ResultFigure;
  after?: ResultFigure;
  significant: boolean;
}

export function resultDifferences(before: StudyResult, after: StudyResult): ResultDifference[] {
  const old = figuresByPath(before);
  const fresh = figuresByPath(after);
  return [...new Map([...fresh, ...old]).values()].flatMap(({ path, optionId, label }) => {
    const a = old.get(path);
    const b = fresh.get(path);
    if (a?.value === b?.value) return [];
    const noise = Z95 * Math.hypot(a?.error ?? 0, b?.error ?? 0);
    const close = typeof a?.value === "number" && typeof b?.value === "number" && Math.abs(a.value - b.value) <= noise;
    return [{ path, optionId, label, before: a, after: b, significant: !close }];
  });
}
