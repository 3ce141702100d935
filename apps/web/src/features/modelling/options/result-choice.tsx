import { getAt, isWithin, type StudyDocument } from "@meantime/model";
import { amountAt, type FigureNode, ResultNode, type StudyResult, unitContextOf } from "@meantime/solver";
import { type ReactNode, useMemo } from "react";
import { usePreview } from "../../../preview";
import type { PathProps } from "../../../slots/feature";
import { entriesAt, OPTIONS, StudyField, toTyped, useMistakeAt, useStudy } from "../../../study";
import { Field, Select } from "../../../ui";

const MOST = 600;
const PROMINENCE = { headline: 0, table: 1 };

/** The figures below a place, the most telling first. */
function figuresIn(node: ResultNode | undefined): FigureNode[] {
  const rank = ({ description: { shown }, words, isHeadline }: FigureNode): number =>
    isHeadline ? 0 : 2 * words.length + (shown ? PROMINENCE[shown] : 2.5);
  return [...(node?.figures() ?? [])]
    .filter(({ path, value }) => value !== null && !/^(\/options\/[^/]*)?\/requirements\//.test(path))
    .map((figure) => ({ figure, rank: rank(figure) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ figure }) => figure);
}

function rootAndFigures(result: StudyResult, study: StudyDocument, isClaim: boolean): [ResultNode, FigureNode[]] {
  const root = isClaim ? ResultNode.ofStudy(result, study) : ResultNode.ofOption(result.options[0], study);
  const parts = isClaim ? ["/comparison/margin", "/options"] : [""];
  return [root, parts.flatMap((path) => figuresIn(root.at(path))).slice(0, MOST)];
}

/** Chooses the figure that a requirement limits or a claim states from those that the study has, so that nobody types a path. */
export function ResultChoice({ path }: PathProps): ReactNode {
  const { whole, set, readOnly } = useStudy();
  const { format, parameters, model, optionSet } = whole;
  const isClaim = isWithin(path, "/claims");
  // Without the requirements and the claims, so that one which is half written does not stop the preview.
  const options = isClaim ? optionSet : undefined;
  const study = useMemo(
    () => ({ format, parameters, model, optionSet: options }),
    [format, parameters, model, options],
  );
  const { result, problem } = usePreview(study);
  const mistake = useMistakeAt(path);
  const found = useMemo(() => result && rootAndFigures(result, study, isClaim), [result, study, isClaim]);
  if (!found && problem) return <StudyField path={path} />;
  // Until the preview lists the figures, the chosen one still has its name.
  const [root, figures] = found ?? [
    isClaim ? ResultNode.ofStudy(undefined, study) : ResultNode.ofOption(undefined, study),
    [],
  ];
  const labelOf = ({ words }: ResultNode): string =>
    (isClaim && entriesAt(whole, OPTIONS).length < 2 && words.length > 1 ? words.slice(1) : words).join(": ");
  const choices = figures.map((figure) => ({ value: figure.path, label: labelOf(figure) }));
  const value = toTyped(getAt(whole, path));
  const chosen = value === "" ? undefined : root.at(value);
  const other = choices.some((choice) => choice.value === value)
    ? []
    : [{ value, label: chosen ? labelOf(chosen) : value || "Choose…" }];
  const now = result && chosen?.estimate && amountAt(chosen, chosen.estimate, unitContextOf(result, study), 5);
  return (
    <Field
      label="Figure"
      path={path}
      error={mistake}
      help={chosen?.description.help}
      hint={now && `${isClaim ? "As the study stands" : "In the shared model"} it is ${now}.`}
    >
      <Select
        choices={[...other, ...choices]}
        value={value}
        disabled={readOnly || !found}
        onValue={(next) => set(path, next)}
      />
    </Field>
  );
}
