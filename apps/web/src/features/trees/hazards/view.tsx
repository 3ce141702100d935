import { getAt, isWithin, setAt } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { usePreview } from "../../../preview";
import { CollectionEditor, StudyForm, toTyped, useSelection, useStudy } from "../../../study";
import { Button, Page, Section, useParam } from "../../../ui";
import { Previewed } from "../entry-page";
import { below, HAZARDS } from "../raw";
import { HazardForm } from "./form";
import { HazardLog, RiskByOption, useHazardPeriod } from "./log";
import { MATRIX, matrixOf, RiskMatrix } from "./matrix";

export function Hazards(): ReactNode {
  const { document, parameters, mistakes, edit, set, readOnly } = useStudy();
  const { option, result, problem } = usePreview();
  const [, select] = useSelection(HAZARDS);
  const [focus = ""] = useParam("path");
  const [asked, setAsked] = useState(false);
  const matrix = matrixOf(document, parameters);
  const [period, periodChoice] = useHazardPeriod(option?.hazards);
  const isOwn = getAt(document, MATRIX) !== undefined;
  const editing =
    !readOnly && isOwn && (asked || isWithin(focus, MATRIX) || mistakes.some(({ path }) => isWithin(path, MATRIX)));
  const startEditing = (): void => {
    if (!isOwn) set(MATRIX, matrix.raw);
    setAsked(true);
  };
  const setCell = (row: string, column: string, risk: string): void =>
    edit((present) => setAt(present, below(MATRIX, "likelihoods", row, "risks", column), risk));
  const actions =
    !readOnly &&
    (editing ? (
      <>
        <Button small onClick={() => set(MATRIX, undefined)}>
          Back to the default
        </Button>
        <Button small onClick={() => setAsked(false)}>
          Done
        </Button>
      </>
    ) : (
      <Button small onClick={startEditing}>
        Edit the matrix
      </Button>
    ));
  return (
    <Page
      title="Hazards"
      description="What could do harm, how often, and what stands in its way. The worst comes first."
      actions={option?.hazards && periodChoice}
      wide
    >
      {getAt(document, HAZARDS) !== undefined && (
        <Previewed>
          {option?.hazards && result && (
            <>
              <HazardLog hazards={option.hazards} matrix={matrix} period={period} onSelect={select} />
              <RiskByOption result={result} matrix={matrix} period={period} />
            </>
          )}
        </Previewed>
      )}
      <Section
        title="Risk matrix"
        description={
          isOwn ? undefined : "The example in EN 50126. The standard leaves the rates to each railway, so set your own."
        }
        actions={actions}
      >
        <RiskMatrix
          matrix={matrix}
          period={period}
          hazards={(!problem && option?.hazards) || []}
          onCell={editing ? setCell : undefined}
        />
        {editing && <StudyForm path={MATRIX} />}
      </Section>
      <CollectionEditor
        path={HAZARDS}
        noun="hazard"
        empty="Give each hazard a severity, and its rate from its causes and layers of protection, a judgement, a fault tree, an event tree or a safety function."
        summary={({ status }) => toTyped(status) || "open"}
      >
        {(path, hazard) => <HazardForm path={path} hazard={hazard} matrix={matrix} />}
      </CollectionEditor>
    </Page>
  );
}
