import { suggest } from "../../mistakes";
import type { Check } from "../check";

/** A hazard's severity and likelihood are in the risk matrix, and its outcomes in its event tree. */
export const hazardsCanBeRanked: Check = ({ hazards, riskMatrix, eventTrees }, report) => {
  for (const { id, severity, likelihood, eventTree, outcomes = [] } of hazards) {
    const check = (key: string, what: string, name: string, entries: { id: string }[]): void => {
      const known = entries.map((entry) => entry.id);
      if (!known.includes(name)) report(["hazards", id, key], `There is no ${what} "${name}".`, suggest(name, known));
    };
    check("severity", "severity", severity, riskMatrix.severities);
    if (likelihood !== undefined) check("likelihood", "likelihood", likelihood, riskMatrix.likelihoods);
    const tree = eventTrees.find((one) => one.id === eventTree);
    if (tree) for (const outcome of outcomes) check("outcomes", "outcome", outcome, tree.outcomes);
  }
};
