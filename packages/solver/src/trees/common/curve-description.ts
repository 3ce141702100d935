import { type Describes, group, list, number } from "../../description/terms";

export const probabilityCurve: Describes<{ time: number; value: number }[]> = list(
  "Over time",
  "The probability at each time.",
  group("ProbabilityPoint", "A probability at one time.", {
    time: number("hours", "Time", "When."),
    value: number("probability", "Probability", "The probability then."),
  }),
  { detail: true },
);
