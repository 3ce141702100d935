import type { StudyDocument } from "@meantime/model";
import { GOAL_WORDS, type StudyResult } from "@meantime/solver";
import { Target } from "lucide-react";
import type { ReactNode } from "react";
import { useStudy } from "../../study";
import { Help, Menu, Notice } from "../../ui";
import { GOALS, goalName, statedGoal, useSetGoal } from "../../workbench/goal";
import { RunButton } from "../../workbench/run-button";

/** What "best" meant in this run. Given the study that it solved, the reader may change that for the next. */
export function GoalLine({ result, study }: { result: StudyResult; study?: StudyDocument }): ReactNode {
  const { whole, readOnly } = useStudy();
  const setGoal = useSetGoal();
  const { goal, otherGoals = [] } = result.comparison;
  if (result.options.length < 2) return null;
  const wanted = statedGoal(whole) ?? "work";
  const items = GOALS.map((each) => {
    const best = otherGoals.find(({ id }) => id === each)?.best;
    const choice = result.options.find(({ id }) => id === best)?.name;
    return {
      label: goalName(each) + (choice === undefined ? "" : ` (chooses ${choice})`),
      disabled: each === statedGoal(whole),
      onSelect: () => setGoal(each),
    };
  });
  return (
    <>
      <div className="row muted">
        <span>
          “Best” means <strong>{GOAL_WORDS[goal].aim}</strong>.<Help term="Goal">{GOAL_WORDS[goal].help}</Help>
        </span>
        {study && !readOnly && (
          <Menu label="Change the goal" icon={Target} small items={items}>
            Change the goal
          </Menu>
        )}
      </div>
      {study && wanted !== (statedGoal(study) ?? "work") && (
        <Notice tone="warning">
          <div className="row">
            <span className="grow">The goal is now {GOAL_WORDS[wanted].aim}, which this run did not choose by.</span>
            <RunButton label="Run with this goal" />
          </div>
        </Notice>
      )}
    </>
  );
}
