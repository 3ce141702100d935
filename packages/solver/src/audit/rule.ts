import type { Option, Study } from "@meantime/model";
import type { OptionResult, Severity } from "../result";

/** What a rule sees in one option. */
export interface Observation {
  severity: Severity;
  /** The cell to look at. */
  path: string;
  /** What the finding is about, if `path` may move while the finding stays the same one. Default: `path`. */
  subject?: string;
  message: string;
  /** Everything that an approver would weigh, as JSON. A waiver lapses when it changes. */
  inputs: unknown;
}

export interface Rule {
  /** Kept for ever: waivers are stored under it. */
  id: string;
  /** Says in a few words what is wrong, as a heading. */
  title: string;
  /** At most one observation for each subject. */
  check(option: Option, result: OptionResult, study: Study): Iterable<Observation>;
}
