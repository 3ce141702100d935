import type { Goal } from "@meantime/model";
import { Z95 } from "../estimate";
import { moneyGoal } from "../figures/goal-words";
import type { OptionResult, OtherGoal } from "../result";
import { hasOwnProduction } from "../work/description";
import { compare } from "./compare";

/**
 * The goals that make sense for this study and that would choose another option. The simulation pairs options only in
 * the study's own goal, so these leads are held to the wider errors of independent figures.
 */
export function otherGoals(options: OptionResult[], goal: Goal, best: string | null): OtherGoal[] {
  const chosen = options.find(({ id }) => id === best);
  if (!chosen?.work) return [];
  const output = options.some(({ work }) => work && hasOwnProduction(work)) ? "production" : "work";
  const candidates: (Goal | undefined)[] = [moneyGoal(options), output];
  return candidates.flatMap((id): OtherGoal[] => {
    if (id === undefined || id === goal) return [];
    // With the chosen option as the baseline, each gain is a lead over it.
    const ranking = compare([chosen, ...options.filter((option) => option !== chosen)], id, () => undefined);
    const lead = ranking.gains.find((gain) => gain.id === ranking.best);
    return lead && lead.value > Z95 * lead.error ? [{ id, best: lead.id }] : [];
  });
}
