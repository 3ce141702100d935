import { compareText } from "@meantime/model";
import { figure } from "../../estimate";
import type { Forest } from "../forest/forest";
import type { Moment, Quantified } from "../forest/quantified";
import { conditionals, gradient } from "../logic/sensitivity";
import type { Importance } from "./result";

/** The measures of Birnbaum (1969), Fussell and Vesely, and NUREG/CR-3385, for each of the moment's static events. */
export function importanceOf(forest: Forest, top: Quantified, moment: Moment): Importance[] {
  const evaluation = top.evaluate(moment);
  const whole = evaluation.probability;
  const slopes = gradient(evaluation, moment.frequencies.length);
  const given = conditionals(evaluation, moment.frequencies.length);
  return moment.events
    .filter((event) => !forest.variables[event].output)
    .map((event): Importance => {
      const { id, commonCause } = forest.variables[event];
      const probability = moment.chances[2 * event];
      return {
        id,
        probability,
        birnbaum: slopes[event],
        // Equal to the definition, without its subtraction.
        fussellVesely: figure(Math.min(1, (probability * slopes[event]) / whole)),
        raw: figure(given[2 * event] / whole),
        rrw: figure(whole / given[2 * event + 1]),
        diagnosis: figure(Math.min(1, (probability * given[2 * event]) / whole)),
        ...(commonCause && { commonCause }),
      };
    });
}

/** The most important first. */
export function ranked(importance: Importance[]): Importance[] {
  // Rounded, so that events which are alike come in order of their ids.
  const weight = ({ fussellVesely }: Importance): number =>
    typeof fussellVesely === "number" ? Number(fussellVesely.toPrecision(10)) : 0;
  return importance.toSorted((a, b) => weight(b) - weight(a) || compareText(a.id, b.id));
}
