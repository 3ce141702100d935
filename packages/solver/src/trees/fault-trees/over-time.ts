import { curveTimes } from "../common/times";
import type { Moment, Quantified } from "../forest/quantified";
import { gradient } from "../logic/sensitivity";
import type { FaultTreeResult } from "./result";

/** How often the function comes true: Σ Birnbaum × event frequency (Schneeweiss, 1981). It holds for coherent logic. */
export function frequencyOf(top: Quantified, moment: Moment, among: number[] = top.events): number {
  const byEvent = gradient(top.evaluate(moment), moment.frequencies.length);
  return among.reduce(
    (total, event) => total + (byEvent[event] === 0 ? 0 : byEvent[event] * moment.frequencies[event]),
    0,
  );
}

export function overTime(
  top: Quantified,
  moment: Moment,
  horizon: number,
  coherent: boolean,
  notes: string[],
): Partial<FaultTreeResult> {
  const now = coherent ? frequencyOf(top, moment.at(horizon)) : Number.NaN;
  const frequency = Number.isNaN(now) ? null : now;
  if (frequency === null) {
    const cause = coherent
      ? "an event is a formula or can occur at a fixed instant"
      : "a repair can bring the top event about";
    notes.push(`There is no failure frequency, because ${cause}.`);
  }
  const atHorizon = top.isSimulated ? null : frequency;
  if (atHorizon !== frequency) notes.push("A simulation gives the mean frequency, but not that at one instant.");
  const means = moment.means(horizon, 8 * top.diagram.count, (then) => [
    top.evaluate(then).probability,
    frequency === null ? 0 : frequencyOf(top, then),
  ]);
  if (!means) {
    notes.push(
      "The curve and the means over time were left out: the tree is too large for how often its events change.",
    );
    return { frequency: atHorizon };
  }
  const [meanProbability, meanFrequency] = means.values;
  const curve = curveTimes(horizon, means.jumps).map((time) => ({
    time,
    value: top.evaluate(moment.at(time)).probability,
  }));
  return {
    meanProbability,
    frequency: atHorizon,
    meanFrequency: frequency === null || Number.isNaN(meanFrequency) ? null : meanFrequency,
    curve,
  };
}
