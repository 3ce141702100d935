import { randomUUID } from "node:crypto";
import { type FitProvenance, resolveStudy, StudyError } from "@meantime/model";
import {
  analyseFieldData,
  applyFit,
  checkLink,
  type FieldAnalysis,
  type FieldSelection,
  type Fit,
  fieldLinksOf,
  fitLives,
  type Life,
  type LifeAnalysis,
  measureWork,
  type StudyResult,
  seriesName,
} from "@meantime/solver";
import { moveToThread } from "../../common/heavy-work";
import { invalid, Refusal, requiredText } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row, Transaction } from "../../database/client";
import { readDocument } from "../../database/documents";
import { createDraft, requestReview } from "../drafts/drafts";
import { readRunSettings } from "../runs/lifecycle";
import { advance, openBranch } from "../versions/save";
import { requireValid, studyAt, studyOf } from "../versions/study";
import { HEAVY_RECORDS, loadRecords } from "./records";

interface Dates {
  from?: Date | null;
  until?: Date | null;
}
type SelectionInput = Omit<FieldSelection, keyof Dates> & Dates;

function periodOf({ from, until }: Dates): Record<keyof Dates, number | null | undefined> {
  if (from && until && from >= until) throw invalid("until", "The period ends before it begins.");
  return { from: from?.getTime(), until: until && Math.min(until.getTime(), Date.now()) };
}

export async function analyse(db: Transaction, workspaceId: string, input: SelectionInput): Promise<FieldAnalysis> {
  const selection = { ...input, ...periodOf(input) };
  return analyseFieldData(await loadRecords(db, workspaceId, [selection]), selection);
}

/** A mistake in what the caller sent, as the API reports one. */
export function refusing<Result>(field: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof StudyError ? invalid(field, error.message) : error;
  }
}

interface FitRequest {
  projectId: string;
  paths: string[];
  selection?: SelectionInput | null;
  lives?: {
    file: string;
    rows: { lower: number; upper?: number | null; count?: number | null; entry?: number | null }[];
  } | null;
  distribution?: string | null;
  draftId?: string | null;
  run?: boolean | null;
}

interface PreparedFit {
  fit: Fit;
  provenance: FitProvenance;
  subject: string;
  source: string;
  warnings: string[];
}

/** Made before the change, since fitting must not hold the workspace's lock. */
export async function prepareFit(
  db: Transaction,
  workspaceId: string,
  { paths, selection, lives, distribution }: FitRequest,
): Promise<PreparedFit> {
  if (paths.length === 0) throw invalid("paths", "Name at least one life or repair to replace.");
  if (!selection === !lives) throw invalid("selection", "Give either a selection of work orders or lives.");
  if (lives && lives.rows.length >= HEAVY_RECORDS) moveToThread();
  const of = paths[0].endsWith("/repair") ? "repair" : "life";
  const field = selection && (await analyse(db, workspaceId, selection));
  const rows = (lives?.rows ?? []).map(
    ({ lower, upper, count, entry }): Life => ({
      lower,
      upper: upper ?? null,
      count: count ?? 1,
      entry: entry ?? undefined,
    }),
  );
  const { fits, failures, suspensions, warnings }: LifeAnalysis =
    field?.[of] ?? refusing("lives", () => fitLives(rows));
  const fit = fits.find(({ type }) => distribution == null || type === distribution);
  if (!fit) throw new Refusal("WRONG_STATE", `These data determine no ${distribution ?? "fitted"} distribution.`);
  const file = lives ? requiredText("file", lives.file) : undefined;
  const subject = file ?? seriesName(selection ?? {});
  const period = field ? `, ${field.from?.slice(0, 10)} to ${field.until?.slice(0, 10)}` : "";
  const counted = of === "life" ? `${failures} failures and ${suspensions} suspensions` : `${failures} repairs`;
  const provenance = {
    of,
    file,
    assetClass: selection?.assetClass ?? undefined,
    asset: selection?.asset ?? undefined,
    mode: selection?.mode ?? undefined,
    from: field?.from ?? undefined,
    until: field?.until ?? undefined,
    preventiveRenews: selection?.preventiveRenews ?? false,
    repairRenewsAll: selection?.repairRenewsAll ?? false,
    failures,
    suspensions,
  } as const;
  const source = `Maximum likelihood from ${counted}: ${subject}${period}`;
  return { fit, provenance, subject, source, warnings: warnings.map(({ message }) => message) };
}

export async function draftFit(
  change: Change,
  { projectId, paths, draftId, run }: FitRequest,
  { fit, provenance, subject, source, warnings }: PreparedFit,
): Promise<Row<"Draft">> {
  const { tx } = change;
  const title = `Fit the ${provenance.of} of ${subject}`.slice(0, 200);
  const line = await openBranch(change, projectId, draftId);
  const draft = line.draft ?? { id: randomUUID(), title };
  const { id } = draft;
  // A new draft is made with the revision, since nothing may be written during the long work on the study.
  const beforeWriting = async (): Promise<void> => {
    await change.beforeWriting?.();
    const description = [`${source}.`, ...warnings].join("\n\n");
    if (!line.draft) await createDraft(change, { id, projectId, title, description });
  };
  const before = await studyOf(tx, line.head);
  const study = refusing("paths", () => applyFit(before, paths, fit, provenance, source));
  requireValid(study, "The fit does not go with the rest of the study");
  const { unchanged } = await advance({ ...change, beforeWriting }, { ...line, draft }, study, `${title}: ${fit.type}`);
  if (unchanged) throw new Refusal("WRONG_STATE", "The study has this very fit already.");
  return run ? requestReview(change, id, readRunSettings({})) : tx.draft.findUniqueOrThrow({ where: { id } });
}

/** A run's prediction beside what the work orders say was done. */
export async function compareWithRun(
  db: Transaction,
  run: Row<"Run">,
  optionId: string | null | undefined,
  dates: Dates,
): Promise<object | null> {
  if (run.resultId === null || run.search !== null) return null;
  const { options } = resolveStudy(await studyAt(db, run.revisionId));
  const option = options.find(({ id }) => optionId == null || id === optionId);
  if (!option) throw invalid("optionId", `The run has no option "${optionId}".`);
  const { work } = (await readDocument<StudyResult>(db, run.resultId)).options.find(({ id }) => id === option.id) ?? {};
  const links = fieldLinksOf(option);
  const named = option.model.items.flatMap(({ externalId, assetClass }) =>
    (externalId ?? assetClass) === undefined ? [] : [{ asset: externalId, assetClass }],
  );
  const records = await loadRecords(db, run.workspaceId, [...named, ...links.map(({ selection }) => selection)]);
  const measured = work
    ? measureWork(option.model, work, records, periodOf(dates))
    : "The run computed no expected work.";
  const checks = new Map<string, object>();
  const distributions = links.map((link) => {
    const key = JSON.stringify([link.of, link.distribution, link.selection, link.fit]);
    const check = checks.get(key) ?? checkLink(records, link);
    checks.set(key, check);
    return {
      path: link.path,
      item: link.item,
      of: link.of,
      series: seriesName(link.selection),
      since: link.fit?.until ?? null,
      ...check,
    };
  });
  return {
    optionId: option.id,
    work: typeof measured === "string" ? null : measured,
    whyNoWork: typeof measured === "string" ? measured : null,
    distributions,
  };
}
