import type { Goal } from "@meantime/model";
import type { Estimate } from "./estimate";

/** One option, as far as it has been solved. */
export interface InterimOption {
  id: string;
  name: string;
  /** 0 for an exact result. */
  histories: number;
  /** Whether more of its histories are being simulated. */
  running: boolean;
  feasible: boolean;
  /** The figure by which the goal ranks it, and its gain over the baseline. */
  figure: Estimate | null;
  gain: Estimate | null;
}

/** What a simulation knows so far. */
export interface Interim {
  goal: Goal;
  /** Where `figure` stands in an option's result. */
  result: string;
  /** Of the figures and gains. */
  unit: string;
  best: string | null;
  clear: boolean;
  verdict: string;
  options: InterimOption[];
}

export interface Progress {
  /** From 0 to 1. It is a guess, and may fall, while a simulation decides how long to run. */
  fraction: number;
  message: string;
  /** These two are added by `paced`. */
  interim?: Interim;
  secondsLeft?: number;
}

/** What can be asked of a simulation that is under way. */
export interface Simulating {
  /** In events: those simulated, and a guess at all that will be. */
  spent: number;
  expected: number;
  /** It takes as long as writing a result, so it is computed only on request. Undefined while the errors are too rough. */
  interim(): Interim | undefined;
}

/** An error thrown from it cancels the run. */
export type OnProgress = (progress: Progress, simulating?: Simulating) => void;

/** The pace is measured over this many of the last reports, since stored blocks come far faster than new ones. */
const REMEMBERED = 8;
/** Reports take no more than a tenth of the time. */
const LEAST_PAUSE = 10;

/** Passes reports on at most every `interval` milliseconds of `clock`, with the estimates so far and the time left. */
export function paced(clock: () => number, interval: number, report: (progress: Progress) => void): OnProgress {
  let next = clock() + interval;
  let marks: { time: number; done: number }[] = [];
  let wasSimulating = false;
  return (progress, simulating) => {
    const time = clock();
    const done = simulating?.spent ?? progress.fraction;
    if (marks.length === 0 || wasSimulating !== (simulating !== undefined)) marks = [{ time, done }];
    wasSimulating = simulating !== undefined;
    if (time < next) return;
    const [first] = marks;
    marks = [...marks.slice(-REMEMBERED), { time, done }];
    const left = ((simulating?.expected ?? 1) - done) * ((time - first.time) / (done - first.done));
    const interim = simulating?.interim();
    report({
      ...progress,
      ...(interim ? { interim } : {}),
      ...(left >= 0 && left < Infinity ? { secondsLeft: left / 1000 } : {}),
    });
    next = time + Math.max(interval, LEAST_PAUSE * (clock() - time));
  };
}

/** "about 40 s left", no more exactly than it is known. */
export function describeTimeLeft(seconds: number): string {
  if (seconds < 55) return `about ${seconds < 10 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5)} s left`;
  return seconds < 5400 ? `about ${Math.round(seconds / 60)} min left` : `about ${Math.round(seconds / 3600)} h left`;
}
