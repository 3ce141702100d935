import type { Figure } from "../../estimate";
import type { ChainMethod } from "../../math/markov";

/** Figures for a time are null without a horizon; those for the long run if the chain is too hard, as `notes` says. */
export interface StateResult {
  id: string;
  /** At the horizon. */
  probability: number | null;
  meanProbability: number | null;
  /** In the long run; with phases, the mean over a cycle. */
  steadyProbability: number | null;
}

/** The states of one effect together. */
export interface EffectResult extends Omit<StateResult, "id"> {
  /** From the start to the first of them. */
  meanTimeToFailure: Figure;
}

export interface MarkovChainResult {
  id: string;
  name: string;
  method: ChainMethod | null;
  /** The most that all the probabilities at a time are wrong by, together. */
  error: number;
  states: StateResult[];
  unavailability: number | null;
  meanUnavailability: number | null;
  steadyUnavailability: number | null;
  /** From the start to the first down state. */
  meanTimeToFailure: Figure;
  /** The probability of reaching no down state before the horizon, and its complement with all its digits. */
  reliability: number | null;
  unreliability: number | null;
  /** Passages from an up state to a down state, per hour, as a mean over the horizon. */
  meanFrequency: number | null;
  safe?: EffectResult;
  dangerous?: EffectResult;
  /** The unavailability, with `time` in hours. */
  curve: { time: number; value: number }[];
  notes: string[];
}
