import { METHOD_NAMES } from "@meantime/solver";
import type { ReactNode } from "react";
import { ComparisonTable, isExact, Timeline, useTimeUnit } from "../../results";
import { MeanCurves } from "../../results/mean-curves";
import { type ResultProps, useSlot } from "../../slots/feature";
import { Adornments } from "../../study";
import { formatDuration, formatNumber, Section, Select, TIME_UNITS, useParam } from "../../ui";
import { GoalChart } from "./comparison-charts";
import { bySentence, Sentences, Verdict } from "./verdict";

/** The answer, then the charts, the table and the method. `choice` chooses the option for the parts that show one. */
export function Comparison({ choice, ...props }: ResultProps & { choice: ReactNode }): ReactNode {
  const { result, study, option } = props;
  const unit = useTimeUnit(study);
  const [, setUnit] = useParam("unit");
  const sections = useSlot("resultSections").filter(({ applies }) => applies(result));
  const hasWork = result.options.some(({ work }) => work);
  const methods = bySentence(
    result,
    ({ work }) =>
      work && [
        `${METHOD_NAMES[work.method]}${work.histories && !isExact(work) ? ` of ${formatNumber(work.histories)} histories` : ""}. ${work.reason}`,
      ],
  );
  const assumptions = bySentence(result, ({ work }) => work?.assumptions);
  const history = option.work?.sampleHistory;
  const actions = (
    <>
      <Adornments path="/comparison" />
      {hasWork && (
        <Select
          aria-label="Unit of time"
          choices={TIME_UNITS.map(({ symbol, name }) => ({ value: symbol, label: `In ${name}` }))}
          value={unit.symbol}
          onValue={setUnit}
        />
      )}
    </>
  );
  return (
    <>
      <Verdict result={result} study={study} />
      {hasWork && (
        <div className="columns">
          <GoalChart result={result} study={study} />
          <MeanCurves result={result} unit={unit} figure="availability" />
        </div>
      )}
      <div className="stack-tight">
        <ComparisonTable result={result} study={study} titled actions={actions} />
        {hasWork && (
          <p className="muted small">
            {result.options.some(({ work }) => !isExact(work))
              ? "± is the 95% interval of a simulated figure."
              : "These figures are exact to the digits shown, unless ± gives their numerical error."}{" "}
            Errors in the inputs are not counted.
          </p>
        )}
      </div>
      {sections.map(({ id, title, perOption, component: Part }) => (
        <Section key={id} title={title} actions={perOption && choice}>
          <Part {...props} />
        </Section>
      ))}
      {history && option.work && (
        <div className="stack-tight">
          <Timeline history={history} study={study} unit={unit} actions={choice} />
          {history.until < option.work.horizon && (
            <p className="muted small">
              The record stops at {formatDuration(history.until)}, because there were too many events to keep.
            </p>
          )}
        </div>
      )}
      {methods.length > 0 && (
        <div className="columns">
          <Section title="Method">
            <Sentences sentences={methods} />
          </Section>
          {assumptions.length > 0 && (
            <Section title="Assumptions">
              <Sentences sentences={assumptions} />
            </Section>
          )}
        </div>
      )}
    </>
  );
}
