/** What a warning is about, for programs. A code is kept for ever, while its message may be reworded. */
export type WarningCode =
  | "outside-the-structure"
  | "rules-do-not-reach-parts"
  | "never-found"
  | "tank-outside-the-structure"
  | "tank-in-a-branch"
  | "few-stops"
  | "no-stop-seen"
  | "rare-loss-unseen"
  | "wide-numerical-error"
  | "reliability-not-exact";

export interface Warning {
  code: WarningCode;
  message: string;
}
