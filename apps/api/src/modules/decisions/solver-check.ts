/** A decision whose run was made by another solver than this one, and the same inputs solved again by this one. */
import { plural } from "@meantime/model";
import { agreementOf, type Disagreement, type Settings, SOLVER_VERSION } from "@meantime/solver";
import type { Change } from "../../core/services";
import type { Database, Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { idArgs, onRow } from "../../graphql/fields";
import { payload } from "../../graphql/payload";
import { inputHash } from "../runs/hashes";
import { readRunSettings, startRun } from "../runs/lifecycle";
import { studyOf } from "../versions/study";
import { evidenceOf, type Source, type Standing, standingOf } from "./evidence";
import { record } from "./status";

const MOST_DIFFERENCES = 50;

interface SolverCheck extends Partial<Standing> {
  solverThen: string;
  run?: Row<"Run">;
  differences: Disagreement[];
}

const settingsOf = ({ settings }: Row<"Run">): Settings => readRunSettings(JSON.parse(settings));

/** A run is named by its inputs, so the decision need not remember which one checked it. */
function repeatOf(db: Database, run: Row<"Run">): Promise<Row<"Run"> | null> {
  const hash = inputHash({ ...run, settings: settingsOf(run), search: null, solverVersion: SOLVER_VERSION });
  return db.run.findFirst({ where: { projectId: run.projectId, inputHash: hash }, orderBy: { number: "desc" } });
}

async function solverCheckOf(db: Database, source: Source, decision: Row<"Decision">): Promise<SolverCheck | null> {
  const own = await source.load.one("Run", decision.runId);
  if (own.solverVersion === SOLVER_VERSION) return null;
  const run = (await repeatOf(db, own)) ?? undefined;
  const check = { solverThen: own.solverVersion, run, differences: [] };
  if (!run?.resultId) return check;
  const then = await evidenceOf(source, own.id, decision.optionId);
  const now = await evidenceOf(source, run.id, decision.optionId);
  const study = await studyOf(source.load, await source.load.one("Revision", own.revisionId));
  const { compared, disagreements } = agreementOf(then.result, now.result, study);
  const figures =
    disagreements.length === 0
      ? `All ${plural(compared, "figure")} agree within their errors.`
      : `The solvers differ by more than their errors in ${disagreements.length} of ${plural(compared, "figure")}.`;
  const { stillStands, explanation } = standingOf(decision, then, now);
  return { ...check, differences: disagreements, stillStands, explanation: `${figures} ${explanation}` };
}

async function recompute(change: Change, id: string): Promise<Row<"Run">> {
  const { run: own, ...decision } = await change.tx.decision.findUniqueOrThrow({
    where: { id },
    include: { run: { include: { revision: true } } },
  });
  const { run } = await startRun(change, own.revision, settingsOf(own));
  await record(change, decision, "recomputed", `recomputed by solver ${SOLVER_VERSION} in run ${run.number}`, {
    runId: run.id,
  });
  return run;
}

const DifferenceType = builder.objectRef<Disagreement>("SolverDifference").implement({
  description: "A figure on which two solvers differ by more than their errors.",
  fields: (t) => ({
    path: t.exposeString("path", { description: "Where it stands in both results." }),
    label: t.exposeString("label", { description: "Its name for people." }),
    before: t.exposeString("before", { description: "As the decision's run has it, with its unit." }),
    after: t.exposeString("after", { description: "As this solver has it." }),
  }),
});

const SolverCheckType = builder.objectRef<SolverCheck>("SolverCheck").implement({
  description: "A decision's own inputs, solved again by the present solver.",
  fields: (t) => ({
    solverThen: t.exposeString("solverThen", { description: "The version that made the decision's run." }),
    solverNow: t.string({ description: "The version that this server has.", resolve: () => SOLVER_VERSION }),
    run: t.expose("run", { type: "Run", nullable: true, description: "The new run; null until `recomputeDecision`." }),
    stillStands: t.exposeBoolean("stillStands", {
      nullable: true,
      description: "Whether the choice holds; null until the run succeeds.",
    }),
    explanation: t.exposeString("explanation", { nullable: true, description: "Why, in sentences." }),
    differenceCount: t.int({
      description: "How many figures differ.",
      resolve: ({ differences }) => differences.length,
    }),
    differences: t.field({
      type: [DifferenceType],
      description: `The first ${MOST_DIFFERENCES} of them, headline figures first.`,
      resolve: ({ differences }) => differences.slice(0, MOST_DIFFERENCES),
    }),
  }),
});

builder.objectField("Decision", "solverCheck", (t) =>
  t.field({
    type: SolverCheckType,
    nullable: true,
    description: "Present if its run was made by an earlier solver; null if by this one.",
    resolve: (decision, _, { db, load, services }) =>
      solverCheckOf(db, { load, subjects: services.subjects }, decision),
  }),
);

builder.mutationField("recomputeDecision", (t) =>
  t.field({
    type: payload<{ run: Row<"Run"> }>("RecomputeDecision", (field) => ({
      run: field.expose("run", {
        type: "Run",
        nullable: true,
        description: "The new run, or one that already had these inputs.",
      }),
    })),
    description: "Solves a decision's own inputs with the present solver; `solverCheck` then compares the two runs.",
    args: idArgs,
    access: onRow("RUN", "Decision"),
    resolve: async (_, { id }, context) => ({ run: await mutate(context, (change) => recompute(change, id)) }),
  }),
);
