import { canonicalJson, type Json, type Option, resolveStudy, StudyError } from "@meantime/model";
import type { SafetyFunctionResult, StudyResult } from "@meantime/solver";
import type { Row, Transaction } from "../../database/client";
import type { Loaders } from "../../database/loaders";
import { type AuditedFinding, isAudited, standingWaivers, withWaivers } from "../safety/findings";
import { studyAt } from "../versions/study";
import { type AssetItem, assetItems, concerns, itemsOf, placesOf } from "./asset-items";

/** What one project says of an asset, in the baseline of its latest run. */
export interface AssetInProject {
  project: Row<"Project">;
  run: Row<"Run"> | null;
  optionName: string | null;
  systemAvailability: number | null;
  items: AssetItem[];
  safetyFunctions: SafetyFunctionResult[];
  openFindings: AuditedFinding[];
  decisions: Row<"Decision">[];
}

/** The options of a revision, or none if it never names the asset. Most do not, and are not resolved. */
function optionsNaming(load: Loaders, externalId: string): (revisionId: string) => Promise<Option[]> {
  const known = new Map<string, Promise<Option[]>>();
  const resolve = async (revisionId: string): Promise<Option[]> => {
    const study = await studyAt(load, revisionId);
    try {
      return JSON.stringify(study).includes(JSON.stringify(externalId)) ? resolveStudy(study).options : [];
    } catch (error) {
      // A study that an earlier release took must not hide the other projects.
      if (error instanceof StudyError) return [];
      throw error;
    }
  };
  return (revisionId) => {
    const options = known.get(revisionId) ?? resolve(revisionId);
    known.set(revisionId, options);
    return options;
  };
}

/** A decision touches an asset if its option changes the asset's items or safety functions, or an action is for it. */
async function touches(
  load: Loaders,
  decision: Row<"Decision">,
  options: Option[],
  externalId: string,
): Promise<boolean> {
  if ((await load.all("WriteBack", "decisionId", decision.id)).some(({ asset }) => asset === externalId)) return true;
  const chosen = options.find(({ id }) => id === decision.optionId);
  if (!chosen) return false;
  const [before, after] = [options[0], chosen].map(({ model }) => placesOf(model, externalId));
  if (canonicalJson(before as unknown as Json) !== canonicalJson(after as unknown as Json)) return true;
  const actions = await load.all("FollowUp", "decisionId", decision.id);
  return actions.some(({ itemId }) => after.items.some(({ id }) => id === itemId));
}

async function inProject(load: Loaders, project: Row<"Project">, externalId: string): Promise<AssetInProject[]> {
  const optionsAt = optionsNaming(load, externalId);
  const decisions: Row<"Decision">[] = [];
  for (const decision of await load.all("Decision", "projectId", project.id)) {
    const { revisionId } = await load.one("Run", decision.runId);
    if (await touches(load, decision, await optionsAt(revisionId), externalId)) decisions.push(decision);
  }
  const run = await load.optional("Run", project.latestRunId);
  const [solved] = run ? await optionsAt(run.revisionId) : [];
  if (run && isAudited(run) && solved && itemsOf(solved.model, externalId).length > 0) {
    const { options, findings } = await load.document<StudyResult>(run.resultId);
    const [result] = options;
    const places = placesOf(solved.model, externalId);
    const open = withWaivers(findings, await standingWaivers(load, project.id)).filter(({ waiver }) => !waiver);
    return [
      {
        project,
        run,
        optionName: result.name,
        systemAvailability: result.work?.effectiveness.value ?? null,
        items: assetItems(solved.model, externalId, result),
        safetyFunctions: (result.safetyFunctions ?? []).filter(({ id }) =>
          places.functions.some((one) => one.id === id),
        ),
        openFindings: open.filter(concerns(places, result.id)),
        decisions,
      },
    ];
  }
  const [head] = await optionsAt(project.headRevisionId);
  const items = head ? assetItems(head.model, externalId) : [];
  if (items.length + decisions.length === 0) return [];
  return [
    {
      project,
      run: null,
      optionName: null,
      systemAvailability: null,
      items,
      safetyFunctions: [],
      openFindings: [],
      decisions,
    },
  ];
}

/** The projects that model an asset or have decided about it, by name. Archived and `hidden` ones are left out. */
export async function projectsOfAsset(
  db: Transaction,
  load: Loaders,
  workspaceId: string,
  externalId: string,
  hidden: string[],
): Promise<AssetInProject[]> {
  const found: AssetInProject[] = [];
  // One at a time, so that other requests get their turn.
  for (const project of await db.project.findMany({
    where: { workspaceId, archived: false, id: { notIn: hidden } },
    orderBy: { name: "asc" },
  }))
    found.push(...(await inProject(load, project, externalId)));
  return found;
}
