import { analysisFields } from "../analyses";
import {
  called,
  type Describes,
  estimate,
  estimateFields,
  flag,
  group,
  ID,
  list,
  NAME,
  number,
  opaque,
  sentences,
  text,
  unbounded,
} from "../description/terms";
import { formatPayback } from "../format";
import type { ClaimResult, Comparison, Gain, OptionResult, RequirementResult, StudyResult } from "../result";
import { lossesDescription } from "../trees/event-trees/description";
import { workDescription } from "../work/description";

const OPTIONS = "/optionSet/options";

const requirement: Describes<RequirementResult> = group("RequirementResult", "How an option meets one requirement.", {
  id: ID,
  result: text("Figure", "The path of the figure, inside the option's result."),
  atLeast: number("number", "At least", "The least value that is acceptable."),
  atMost: number("number", "At most", "The greatest value that is acceptable."),
  value: unbounded("number", "Value", "The figure, in the result's own unit."),
  met: flag("Met", "Whether the figure is within the limits.", { better: "more" }),
  marginal: flag("Within the error", "Whether a limit lies within the figure's own 95% interval."),
});

/** The root of a requirement's path, and of a search's. */
export const OPTION_RESULT: Describes<OptionResult> = group("OptionResult", "Everything computed for one option.", {
  id: ID,
  name: NAME,
  investment: number("money", "Investment", "What adopting it costs at time 0.", {
    also: ["CAPEX", "capital cost"],
    better: "less",
    shown: "headline",
    digits: 9,
  }),
  feasible: flag("Feasible", "Whether it keeps to the budget and every requirement.", { better: "more" }),
  violations: sentences("Why it is infeasible", "What it misses."),
  requirements: list("Requirements", "How it meets each requirement.", requirement, {
    names: "/optionSet/require",
    entry: "Requirement",
  }),
  work: workDescription,
  ...analysisFields,
});

const gain: Describes<Gain> = group("Gain", "An option over the baseline, in the goal's unit. Positive is better.", {
  id: ID,
  ...estimateFields(
    "goal",
    "Gain",
    "Over the baseline; positive is better. Simulated options share their random numbers, so a gain is known more closely than either total.",
  ),
  returnOnInvestment: number(
    "share",
    "Return",
    "What the extra investment adds to the net present value, as a share of that investment.",
    { term: "ROI", also: ["return on investment"], better: "more", digits: 3 },
  ),
  paybackHours: number("duration", "Payback", "When the extra investment has been earned back, in present values.", {
    also: ["payback period", "break-even"],
    better: "less",
    write: formatPayback,
  }),
});

export const COMPARISON: Describes<Comparison> = group("Comparison", "Which option is best, and by how much.", {
  goal: text("Goal", "What the best option has most of, or for cost least."),
  baseline: text("Baseline", "The option that stands for doing nothing: the first.", { names: OPTIONS }),
  best: text("Best option", "Null if no option is feasible, or none has a figure for the goal.", { names: OPTIONS }),
  runnerUp: text("Runner-up", "The second best of the feasible options.", { names: OPTIONS }),
  margin: estimate("goal", "Margin", "The best over the runner-up, in the goal's unit."),
  clear: flag("Clear", "False if some feasible option cannot be told apart from the best."),
  tied: sentences("Not told apart", "The ids of the options that the best does not clearly lead, the better first."),
  levelWithin: number(
    "goal",
    "Level within",
    "Where those differ from the best by too little to matter: at most so much.",
  ),
  gains: list("Gains", "Each option over the baseline.", gain, { names: OPTIONS, entry: "Option" }),
  otherGoals: list(
    "Other goals",
    "The goals that would clearly choose another option.",
    group("OtherGoal", "What another goal would choose.", {
      id: text("Id", "The goal."),
      best: text("Best option", "The option that it would choose.", { names: OPTIONS }),
    }),
  ),
  verdict: text("Verdict", "The answer in a few sentences."),
  losses: lossesDescription,
});

const claim: Describes<ClaimResult> = group("ClaimResult", "A figure that somebody stated, recomputed.", {
  id: ID,
  result: text("Figure", "The path of the figure, from the result's root."),
  claimed: number("number", "Stated", "What was stated, in the result's own unit."),
  computed: unbounded("number", "Computed", "What the result has."),
  holds: flag("Holds", "Whether the two agree within the tolerance.", { better: "more" }),
});

/** The root of a claim's path. */
export const STUDY_RESULT: Describes<StudyResult> = group("StudyResult", "The result of solving a study.", {
  format: opaque("Format", "The version of the result's format."),
  name: text("Study", "The study's name."),
  solverVersion: text("Solver", "The version of the solver."),
  settings: opaque("Settings", "The settings, with the defaults filled in."),
  options: list("Options", "Each option's figures.", OPTION_RESULT, { names: OPTIONS, entry: "Option" }),
  comparison: called("Comparison", COMPARISON),
  claims: list("Claims", "Each claim, recomputed.", claim, { names: "/claims", entry: "Claim" }),
  findings: opaque("Findings", "What the audit found."),
  simulation: group("SimulationSummary", "How long the simulation ran, and why it ended.", {
    histories: number("count", "Histories", "Of the option that ran longest. One that clearly lost may have fewer."),
    ending: text("Ending", "Why it ended.", {
      names: {
        answered: "The question was answered",
        asked: "It ran the histories asked for",
        stopped: "Stopped and kept",
        limit: "It reached its limit",
      },
    }),
  }),
  timing: opaque("Timing", "How long it took. It is no part of a result's identity."),
});
