import type { StudyDocument } from "@meantime/model";
import type { Finding, OptionResult, StudyResult } from "@meantime/solver";

/** One line of the sign-off. Without a name it is left to be signed by hand. */
export interface Signature {
  name?: string;
  date?: string;
  /** What the record is, such as the decision that was approved. */
  basis?: string;
}

/** What the SIL report and the FMECA workbook are made from: one option of one solved study. */
export interface SafetySource {
  study: StudyDocument;
  result: StudyResult;
  option: OptionResult;
  /** Says which calculation this is: the project, its revision, the run. */
  record: [label: string, value: string][];
  /** Who has accepted a finding, and why; or what became of that. Default: it is open. */
  waiverOf?(finding: Finding): string | undefined;
  signOff?: Partial<Record<"written" | "checked" | "approved", Signature[]>>;
}
