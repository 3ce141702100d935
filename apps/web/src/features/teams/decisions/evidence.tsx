import { diff, formatPath } from "@meantime/model";
import type { ReactNode } from "react";
import { Loaded } from "../../../api";
import { useProject } from "../../../project";
import {
  ComparedFigure,
  ComparisonTable,
  OptionName,
  type SolvedRun,
  useComparisonColumns,
  useRunResult,
  useUnits,
} from "../../../results";
import { ChangeList } from "../../../saving/change-list";
import { withOption } from "../../../study";
import { Disclosure, LinkButton, Section } from "../../../ui";
import { Verdict } from "../../runs/verdict";
import { FindingList } from "../parts/finding-list";
import styles from "../parts/parts.module.css";
import type { Decision } from "./decision-query";

/** The proposed option's line of the comparison, all in view on a screen of any width. */
function ChosenFigures({ result, study, optionId }: Omit<SolvedRun, "run"> & { optionId: string }): ReactNode {
  const columns = useComparisonColumns(result, study);
  const units = useUnits(result, study);
  const option = result.options.find(({ id }) => id === optionId);
  if (!option) return null;
  return (
    <div className="stack-tight">
      <h3>
        <OptionName option={option} result={result} />
      </h3>
      <dl className={`${styles.figures} ${styles.wrappingNumbers}`}>
        {columns
          .filter(({ of }) => of(option))
          .map((column) => (
            <div key={column.id}>
              <dt className="muted small">{column.label}</dt>
              <dd>
                <ComparedFigure {...{ column, option, result, units }} />
              </dd>
            </div>
          ))}
      </dl>
    </div>
  );
}

function Solved({ result, study, decision }: SolvedRun & { decision: Decision }): ReactNode {
  const from = withOption(study, result.comparison.baseline);
  const to = withOption(study, decision.optionId);
  const changes = diff(from, to).filter(({ path }) => !path.startsWith(formatPath(["optionSet"])));
  const findings = result.findings.filter(
    ({ severity, options }) => severity !== "note" && (options?.includes(decision.optionId) ?? true),
  );
  return (
    <>
      <Verdict result={result} />
      <ChosenFigures result={result} study={study} optionId={decision.optionId} />
      {result.options.length > 1 && <ComparisonTable result={result} study={study} />}
      {changes.length > 0 && (
        <Disclosure title={`How ${decision.optionName} differs from the baseline`} open>
          <ChangeList changes={changes} from={from} to={to} />
        </Disclosure>
      )}
      {findings.length > 0 && (
        <Disclosure
          title={`The audit’s errors and warnings (${findings.length})`}
          open={findings.some(({ severity }) => severity === "error")}
        >
          <FindingList findings={findings} />
        </Disclosure>
      )}
    </>
  );
}

/** Enough of the run to judge the proposal without leaving its page. */
export function Evidence({ decision }: { decision: Decision }): ReactNode {
  const { run, optionId } = decision;
  const link = (
    <LinkButton small href={useProject().runHref(run.id, { option: optionId })}>
      Open run {run.number}
    </LinkButton>
  );
  return (
    <Section title="Evidence" actions={link} boxed>
      <Loaded result={useRunResult(run.id)}>{(solved) => <Solved {...solved} decision={decision} />}</Loaded>
    </Section>
  );
}
