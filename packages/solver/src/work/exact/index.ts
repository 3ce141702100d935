import type { WorkFigures } from "../figures";
import type { System } from "../system/system";
import { tooManyDemandSteps } from "./figures/output";
import { solveIndependent } from "./independent";
import { markovReliability, solveMarkov } from "./markov/markov";

/** The best exact method's figures, or a clause that says why none applies. `onStep` is told now and then how far a method has got. */
export function solveExactly(system: System, onStep: (share: number) => void = () => {}): WorkFigures | string {
  const refusal = tooManyDemandSteps(system);
  if (refusal) return refusal;
  const independent = solveIndependent(system, onStep);
  if (typeof independent !== "string")
    return { ...independent, reliability: independent.reliability ?? markovReliability(system) };
  const markov = solveMarkov(system, onStep);
  if (typeof markov !== "string") return markov;
  return markov === independent ? markov : `${independent}, and ${markov}`;
}
