import type { WorkFigures } from "../figures";
import type { System } from "../system/system";
import { solveIndependent } from "./independent";
import { markovReliability, solveMarkov } from "./markov/markov";

/** The best exact method's figures, or a clause that says why none applies. */
export function solveExactly(system: System, onStep: () => void = () => {}): WorkFigures | string {
  onStep();
  const independent = solveIndependent(system);
  if (typeof independent !== "string")
    return { ...independent, reliability: independent.reliability ?? markovReliability(system) };
  const markov = solveMarkov(system);
  return typeof markov === "string" ? `${independent}, and ${markov}` : markov;
}
