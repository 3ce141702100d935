import { capitalise } from "@meantime/model";
import { type Section, table, text, words } from "@meantime/reports";
import { runReport } from "@meantime/reports/pdf";
import { SOLVER_VERSION } from "@meantime/solver";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import { sourceOf } from "../results/report-source";
import { runHash } from "../runs/hashes";
import { type Bundle, keyFingerprint } from "./bundle";
import { makeBundle } from "./make-bundle";
import { approvalSections } from "./report-approvals";
import { inWords, isStale } from "./status";

const moment = (iso: string): string => `${iso.slice(0, 16).replace("T", " ")} UTC`;
const day = (date: Date | null): string => date?.toISOString().slice(0, 10) ?? "";

async function followUps(load: Loaders, actions: Row<"FollowUp">[]): Promise<Section[]> {
  const title = "Follow-up actions";
  const rows = actions.map(async (action) =>
    [
      action.title,
      (await load.optional("User", action.assigneeId))?.name ?? "nobody yet",
      day(action.dueDate),
      day(action.doneAt),
    ].map(words),
  );
  const columns = ["Action", "Who", "Due", "Done"].map((heading) => ({ title: heading }));
  return actions.length > 0 ? [{ title, parts: table(title, columns, await Promise.all(rows)) }] : [];
}

function proof({ decision, run, seal }: Bundle): Section {
  const lines = [
    `Proposal hash: ${decision.proposalHash}`,
    `Run hash: ${runHash(run)}`,
    `To recompute it: meantime verify decision-${decision.number}.bundle.json --key ${keyFingerprint(seal.publicKey)}`,
  ];
  return { title: "Proof", parts: lines.map((line) => text(line, "muted")) };
}

/** The report of the decision's run, about the option that was chosen, with who agreed to it. */
export async function decisionReport(services: Services, id: string): Promise<Buffer> {
  const load = new Loaders(services.db);
  const row = await load.one("Decision", id);
  const bundle = await makeBundle(services.db, id);
  const { decision, project } = bundle;
  const source = await sourceOf(services, await load.one("Run", row.runId));
  if ("search" in source) throw new Error("A decision rests on a plain solve.");
  const owner = await load.one("User", row.ownerId);
  const { solverVersion } = await load.one("Run", row.runId);
  const statement = [
    `Adopt ${row.optionName}.`,
    `${capitalise(inWords(row.status))}${decision.decidedAt ? `; decided ${moment(decision.decidedAt)}` : ""}.`,
    isStale(row) && "Stale: the project's inputs have changed since this run.",
    solverVersion !== SOLVER_VERSION &&
      `It rests on a run of solver ${solverVersion}; this server has ${SOLVER_VERSION}.`,
  ];
  const rationale = [
    text(decision.rationale),
    text(
      `Proposed by ${decision.proposer.name} (${decision.proposer.email}), ${moment(decision.proposedAt)}.`,
      "muted",
    ),
    text(`Owner: ${owner.name}${row.dueDate ? `; due ${day(row.dueDate)}` : ""}.`, "muted"),
  ];
  const origin = [`Decision ${decision.number} in ${project}`, ...source.origin, decision.proposalHash.slice(0, 12)];
  return runReport(
    { ...source, optionId: row.optionId, origin },
    {
      title: decision.title,
      statement: { heading: "Decision", text: statement.filter(Boolean).join(" ") },
      opening: [
        { title: "Rationale", parts: rationale },
        ...approvalSections(bundle),
        ...(await followUps(load, await load.all("FollowUp", "decisionId", id))),
      ],
      closing: [proof(bundle)],
    },
  );
}
