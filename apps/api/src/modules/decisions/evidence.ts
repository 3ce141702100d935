import type { Finding, OptionResult, StudyResult } from "@meantime/solver";
import type { Subject } from "../../core/services";
import type { Row } from "../../database/client";
import type { Loaders } from "../../database/loaders";

type Decision = Row<"Decision">;

/** What a run says about one option. */
export interface Evidence {
  run: Row<"Run">;
  result: StudyResult;
  option: OptionResult | undefined;
  /** Those that hold for the option and that no subject has waived. */
  openFindings: Finding[];
}

export interface Source {
  load: Loaders;
  subjects: readonly Subject[];
}

/** The run must have succeeded. */
export async function evidenceOf({ load, subjects }: Source, runId: string, optionId: string): Promise<Evidence> {
  const run = await load.one("Run", runId);
  const result = await load.document<StudyResult>(run.resultId as string);
  let openFindings = result.findings.filter(({ options }) => options?.includes(optionId) ?? true);
  for (const subject of subjects)
    openFindings = (await subject.openFindings?.(load, run, openFindings)) ?? openFindings;
  return { run, result, option: result.options.find(({ id }) => id === optionId), openFindings };
}

function nameOf({ options }: StudyResult, id: string | null): string {
  return options.find((option) => option.id === id)?.name ?? String(id);
}

function errorsIn({ openFindings }: Evidence): Finding[] {
  return openFindings.filter(({ severity }) => severity === "error");
}

/** What the run itself says against the choice. */
export function concernsInEvidence(decision: Decision, evidence: Evidence): string[] {
  const { result, option } = evidence;
  const { best } = result.comparison;
  const errors = errorsIn(evidence);
  const concerns = [
    !option?.feasible && [`${decision.optionName} is infeasible.`, ...(option?.violations ?? [])].join(" "),
    best !== null &&
      best !== decision.optionId &&
      `${decision.optionName} is not the best option: ${nameOf(result, best)} is.`,
    errors.length > 0 && `The run has ${errors.length} open error finding${errors.length > 1 ? "s" : ""}.`,
    decision.outdated && "The project's inputs have changed since the run.",
  ];
  return concerns.filter((concern) => concern !== false);
}

export interface Standing {
  stillStands: boolean;
  explanation: string;
}

/** Whether a choice made on `then` holds on `now`: nothing may speak against it that was not known when it was approved. */
export function standingOf({ optionId, optionName }: Decision, then: Evidence, now: Evidence): Standing {
  const { best, runnerUp, clear, verdict } = now.result.comparison;
  const falls = (explanation: string): Standing => ({ stillStands: false, explanation });
  if (!now.option) return falls(`${optionName} is no longer among the options.`);
  if (!now.option.feasible && then.option?.feasible) {
    return falls([`${optionName} is no longer feasible.`, ...now.option.violations].join(" "));
  }
  const tied = !clear && runnerUp === optionId;
  if (best !== optionId && !tied && best !== then.result.comparison.best) {
    return falls(best === null ? verdict : `${nameOf(now.result, best)} is now the best option. ${verdict}`);
  }
  const known = new Set(errorsIn(then).map(({ id }) => id));
  const fresh = errorsIn(now).filter(({ id }) => !known.has(id));
  const caveat = fresh.length > 0 ? ` But see ${fresh.length} new error finding${fresh.length > 1 ? "s" : ""}.` : "";
  const lead = best === optionId ? `${optionName} is still the best option.` : `${optionName} stands as it did.`;
  return { stillStands: true, explanation: `${lead} ${verdict}${caveat}` };
}
