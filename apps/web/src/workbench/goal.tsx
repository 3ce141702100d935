import { capitalise, type Goal, getAt, type StudyDocument, setAt } from "@meantime/model";
import { GOAL_WORDS } from "@meantime/solver";
import type { ReactNode } from "react";
import { entriesAt, OPTIONS, useStudy } from "../study";
import { Button, Help } from "../ui";

const GOAL = "/optionSet/goal";
/** Where money is first entered, besides the economics. */
const PRICES = {
  items: "repairCost",
  templates: "repairCost",
  crews: "costPerHour",
  stores: "unitCost",
  shutdowns: "cost",
};

export const GOALS = Object.keys(GOAL_WORDS) as Goal[];

/** "Lowest life-cycle cost". */
export const goalName = (goal: Goal): string => capitalise(GOAL_WORDS[goal].aim.replace(/^the /, ""));

export function statedGoal(study: StudyDocument): Goal | undefined {
  return GOALS.find((goal) => goal === getAt(study, GOAL));
}

export function useSetGoal(): (goal: Goal) => void {
  const { editWhole } = useStudy();
  return (goal) => editWhole((study) => setAt(study, GOAL, goal));
}

function hasCosts(study: StudyDocument): boolean {
  return (
    ["revenuePerHour", "downtimeCostPerHour"].some((key) => getAt(study, `/model/economics/${key}`)) ||
    Object.entries(PRICES).some(([list, key]) => entriesAt(study, `/model/${list}`).some((entry) => entry[key]))
  );
}

/** Asks what "best" means, from the first cost or option until it is answered. It does not stand in the way. */
export function GoalQuestion(): ReactNode {
  const { whole, readOnly } = useStudy();
  const setGoal = useSetGoal();
  const isOpen = getAt(whole, GOAL) === undefined && (entriesAt(whole, OPTIONS).length > 1 || hasCosts(whole));
  if (readOnly || !isOpen) return null;
  return (
    <section className="strip no-print" data-tone="warning" aria-label="What “best” means" style={{ flexWrap: "wrap" }}>
      <span>
        <strong>What does “best” mean in this study?</strong>
        <Help term="Best">
          {GOALS.map((goal) => `${goalName(goal)}: ${GOAL_WORDS[goal].help}`).join(" ")} Until you say, it is the
          highest availability.
        </Help>
      </span>
      {GOALS.map((goal) => (
        <Button key={goal} small title={GOAL_WORDS[goal].help} onClick={() => setGoal(goal)}>
          {goalName(goal)}
        </Button>
      ))}
    </section>
  );
}
