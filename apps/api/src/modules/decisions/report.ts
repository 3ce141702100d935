import {
  capitalise,
  describeValue,
  formatPath,
  HOURS,
  idOf,
  isObject,
  type Json,
  labelOf,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import { barChart, type Column, lineChart, MOST_LINES, MUTED, Report } from "@meantime/reports/pdf";
import {
  formatEstimate,
  formatNumber,
  type OptionResult,
  type StudyResult,
  type WorkResult,
  Z95,
} from "@meantime/solver";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import { figuresOf } from "../runs/figures";
import { runHash } from "../runs/hashes";
import { type Bundle, keyFingerprint } from "./bundle";
import { type Evidence, evidenceOf } from "./evidence";
import { makeBundle } from "./make-bundle";
import { inWords, isStale } from "./status";

const MOST_BARS = 25;
const MOST_ENTRIES = 200;

const left = (title: string, width: number): Column => ({ title, width });
const right = (title: string, width: number): Column => ({ title, width, align: "right" });
const moment = (iso: string): string => `${iso.slice(0, 16).replace("T", " ")} UTC`;

function charts(report: Report, { options, comparison }: StudyResult, chosenId: string): void {
  // The chosen option is in every chart, however many there are.
  const ranked = options.toSorted((a, b) => Number(b.id === chosenId) - Number(a.id === chosenId));
  const solved = ranked.filter((option): option is OptionResult & { work: WorkResult } => option.work !== undefined);
  const money = solved[0]?.work.currency ? ` (${solved[0].work.currency})` : "";
  const key = comparison.goal === "work" ? "positiveHours" : comparison.goal;
  const bars = (solved.length > 0 ? solved : ranked).slice(0, MOST_BARS).map(({ id, name, work, investment }) => {
    const estimate = work?.[key] ?? { value: investment, error: 0 };
    return {
      label: name,
      value: estimate.value,
      spread: Z95 * estimate.error,
      text: formatEstimate(estimate),
      emphasised: id === chosenId,
    };
  });
  const titles = { work: "Expected work (PFW, h)", profit: `Expected profit${money}`, cost: `Expected cost${money}` };
  if (solved.length === 0 && bars.every(({ value }) => value === 0)) return;
  barChart(report, solved.length > 0 ? `${titles[comparison.goal]}, with 95% intervals` : "Investment", bars);
  if (solved.length === 0) return;
  const [unit, hours] = solved[0].work.horizon > 2 * HOURS.year ? ["years", HOURS.year] : ["hours", 1];
  const lines = solved.slice(0, MOST_LINES).map(({ name, work }) => ({
    label: name,
    points: work.curve.map(({ time, value }): [number, number] => [time / hours, value]),
  }));
  lineChart(report, "Probability of working, y(t)", `Time (${unit})`, lines);
}

function results(report: Report, { result, option }: Evidence, chosenId: string): void {
  report.heading("Comparison");
  charts(report, result, chosenId);
  report.table(
    [
      left("Option", 2.2),
      right("Work (h)", 1.6),
      right("Cost", 1.6),
      right("Profit", 1.6),
      right("Investment", 1.2),
      left("Feasible", 2),
    ],
    result.options.map(({ id, name, work, investment, feasible, violations }) => [
      id === chosenId ? `${name} (chosen)` : name,
      ...[work?.positiveHours, work?.cost, work?.profit].map((estimate) => (estimate ? formatEstimate(estimate) : "–")),
      formatNumber(investment, 9),
      feasible ? "Yes" : `No. ${violations.join(" ")}`,
    ]),
  );
  const figures = figuresOf(result).filter(
    ({ optionId, path, value }) =>
      optionId === chosenId && value !== null && !/\/(items|subsystems|importance)\//.test(path),
  );
  report.heading(`Results for ${option?.name}`);
  report.paragraph(
    "Times are in hours and rates per hour. Figures for single items and subsystems are in the bundle.",
    {
      colour: MUTED,
    },
  );
  report.table(
    [left("Result", 3), right("Value", 1.2)],
    figures.map(({ label, value, error }) => [
      capitalise(label),
      typeof value === "number" ? formatEstimate({ value, error: error ?? 0 }) : describeValue(value),
    ]),
    120,
  );
}

/** A row for each entry of a list, followed by those of its own lists, such as an item's failure modes. */
function entryRows(study: StudyDocument, steps: string[], list: Json[], within: string[] = []): string[][] {
  return list.filter(isObject).flatMap(({ id, name, ...fields }) => {
    const [here, names] = [
      [...steps, String(id)],
      [...within, String(name ?? id)],
    ];
    const nested: string[][] = [];
    const parts = Object.entries(fields).flatMap(([key, value]) => {
      if (!isCollection(value))
        return `${labelOf(key)}: ${describeValue(value, specAt(study, formatPath([...here, key])))}`;
      for (const row of entryRows(study, [...here, key], value, names)) nested.push(row);
      return [];
    });
    return [[names.join(" › "), parts.join("; ") || "–"], ...nested];
  });
}

function isCollection(value: Json | undefined): value is Json[] {
  return Array.isArray(value) && value.every((entry) => idOf(entry) !== undefined);
}

function inputs(report: Report, { study, run }: Bundle): void {
  report.heading(`Inputs (revision ${run.revision})`);
  const lists: [steps: string[], list: Json[]][] = [[["parameters"], study.parameters ?? []]];
  const facts: [string, string][] = [];
  for (const section of ["model", "optionSet"] as const) {
    for (const [key, value] of Object.entries(study[section] ?? {})) {
      if (isCollection(value)) lists.push([[section, key], value]);
      else if (key !== "layout")
        facts.push([capitalise(labelOf(key)), describeValue(value, specAt(study, formatPath([section, key])))]);
    }
  }
  report.facts(facts);
  for (const [steps, list] of lists.filter(([, entries]) => entries.length > 0)) {
    const columns = [left(capitalise(labelOf(steps[steps.length - 1])), 1.4), left("Definition", 3.6)];
    report.table(columns, entryRows(study, steps, list.slice(0, MOST_ENTRIES)), 5 * MOST_ENTRIES);
    if (list.length > MOST_ENTRIES)
      report.paragraph(`And ${list.length - MOST_ENTRIES} more, in the bundle.`, { colour: MUTED });
  }
}

function methods(report: Report, { result, run }: Bundle): void {
  report.heading("Methods");
  const solved = result.options.flatMap(({ name, work }) => (work ? [{ name, ...work }] : []));
  const rows = solved.map(({ name, method, histories, reason, warnings }) => [
    name,
    histories ? `${method}, ${histories.toLocaleString("en")} histories` : method,
    [reason, ...warnings].join(" "),
  ]);
  if (rows.length > 0) report.table([left("Option", 1), left("Method", 1), left("Why", 2.6)], rows);
  for (const assumption of new Set(solved.flatMap(({ assumptions }) => assumptions)))
    report.paragraph(`• ${assumption}`, { size: 8.5 });
  const settings = Object.entries(run.settings).map(([key, value]) => `${labelOf(key)} ${describeValue(value)}`);
  report.paragraph(`Solver ${run.solverVersion}; ${settings.join(", ")}.`, { size: 8.5, colour: MUTED });
}

function findings(report: Report, { result, openFindings }: Evidence, chosenId: string): void {
  report.heading("Findings");
  const relevant = result.findings.filter(({ options }) => options?.includes(chosenId) ?? true);
  const rows = relevant.map((finding) => [
    capitalise(finding.severity) + (openFindings.includes(finding) ? "" : " (waived)"),
    finding.message,
    finding.path,
  ]);
  if (rows.length > 0) report.table([left("Severity", 0.9), left("Finding", 4), left("Place", 1.8)], rows);
  else report.paragraph("The audit found nothing for this option.");
}

function approvals(report: Report, { decision, reviews }: Bundle): void {
  const given = reviews.filter(({ verdict, voided }) => verdict === "APPROVE" && !voided).length;
  report.heading(`Approvals (${given} of ${decision.requiredApprovals} needed)`);
  if (reviews.length === 0) report.paragraph("Nobody has reviewed it yet.");
  for (const { reviewer, verdict, voided, at, reason, concerns } of reviews) {
    const did = { APPROVE: "Approved", REJECT: "Rejected", REQUEST_CHANGES: "Changes requested" }[verdict];
    const line = `${did} by ${reviewer.name} (${reviewer.email}), ${moment(at)}${voided ? ", on an earlier proposal" : ""}`;
    report.paragraph(line, { bold: !voided, colour: voided ? MUTED : undefined });
    if (verdict === "APPROVE" && concerns.length > 0)
      report.paragraph(`Aware that: ${concerns.join(" ")}`, { colour: MUTED });
    if (reason) report.paragraph(reason);
  }
}

async function followUps(report: Report, load: Loaders, actions: Row<"FollowUp">[]): Promise<void> {
  if (actions.length === 0) return;
  report.heading("Follow-up actions");
  const rows = actions.map(async ({ title, assigneeId, dueDate, doneAt }) => [
    title,
    (await load.optional("User", assigneeId))?.name ?? "–",
    ...[dueDate, doneAt].map((date) => date?.toISOString().slice(0, 10) ?? "–"),
  ]);
  report.table([left("Action", 4), left("Who", 1.6), left("Due", 1), left("Done", 1)], await Promise.all(rows));
}

export async function decisionReport(services: Services, id: string): Promise<Buffer> {
  const load = new Loaders(services.db);
  const [row, bundle] = await Promise.all([load.one("Decision", id), makeBundle(services.db, id)]);
  const { decision, run, project, workspace, seal } = bundle;
  const evidence = await evidenceOf({ load, subjects: services.subjects }, row.runId, row.optionId);
  const report = new Report(
    decision.title,
    `${project} · Decision ${decision.number} · ${decision.proposalHash.slice(0, 12)}`,
  );
  report.paragraph(`Decision ${decision.number} · ${project} · ${workspace}`, { colour: MUTED });
  report.facts([
    ["Option", row.optionName],
    ["Status", capitalise(inWords(row.status)) + (decision.decidedAt ? `; decided ${moment(decision.decidedAt)}` : "")],
    ["Proposed by", `${decision.proposer.name} (${decision.proposer.email}), ${moment(decision.proposedAt)}`],
    [
      "Owner",
      (await load.one("User", row.ownerId)).name +
        (row.dueDate ? `; due ${row.dueDate.toISOString().slice(0, 10)}` : ""),
    ],
    ["Evidence", `Run ${run.number}, of revision ${run.revision}`],
  ]);
  if (isStale(row))
    report.paragraph("Stale: the project's inputs have changed since this run.", { bold: true, colour: "#9a3412" });
  report.heading("Verdict");
  report.paragraph(evidence.result.comparison.verdict, { size: 11 });
  report.heading("Rationale");
  report.paragraph(decision.rationale);
  approvals(report, bundle);
  await followUps(report, load, await load.all("FollowUp", "decisionId", id));
  results(report, evidence, row.optionId);
  findings(report, evidence, row.optionId);
  methods(report, bundle);
  inputs(report, bundle);
  report.heading("Proof");
  report.facts([
    ["Proposal hash", decision.proposalHash],
    ["Run hash", runHash(run)],
    [
      "To recompute it",
      `meantime verify decision-${decision.number}.bundle.json --key ${keyFingerprint(seal.publicKey)}`,
    ],
  ]);
  return report.finish();
}
