import { Refusal } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";

/** The stricter rules that a project may choose. Each is a column of the project, and off unless it is asked for. */
export const RULES = {
  protectedMain: {
    name: "a protected main line",
    description: "The main line changes only through a draft that someone else has approved.",
  },
  bindingDraftReviews: {
    name: "binding reviews of drafts",
    description: "A request for changes stops a draft's merge until an approval answers it.",
  },
  fixedTags: { name: "fixed tags", description: "A tag cannot be removed, and so cannot be moved." },
  approvalsInPerson: {
    name: "approvals in person",
    description: "Approvals and waivers need a confirmed address, and cannot come through an API token.",
  },
  staleNeedsReason: {
    name: "reasons for stale decisions",
    description: "Implementing a stale decision needs a written reason.",
  },
} as const;

export type RuleName = keyof typeof RULES;
export type ChosenRules = { [Name in RuleName]?: boolean | null };

export const RULE_NAMES = Object.keys(RULES) as RuleName[];

/** The rules that `chosen` states, and nothing else of it. */
export function ruleColumns(chosen: ChosenRules | null | undefined): { [Name in RuleName]?: boolean } {
  return Object.fromEntries(RULE_NAMES.flatMap((name) => (chosen?.[name] == null ? [] : [[name, chosen[name]]])));
}

/** How sure it is that a review comes from the person whom it names. */
export interface Assurance {
  viaToken: boolean;
  addressConfirmed: boolean;
}

export async function assuranceOf(change: Change): Promise<Assurance> {
  const { emailConfirmedAt } = await change.tx.user.findUniqueOrThrow({ where: { id: authorOf(change) } });
  return { viaToken: change.actor.viaToken ?? false, addressConfirmed: emailConfirmedAt !== null };
}

/** Why the project would not take an approval that is given so; null if it would. */
export function inPersonBar(project: Row<"Project">, { viaToken, addressConfirmed }: Assurance): string | null {
  if (!project.approvalsInPerson) return null;
  if (viaToken) return `${project.name} takes approvals only in person, not through an API token. Sign in to approve.`;
  if (addressConfirmed) return null;
  return `${project.name} takes approvals only from confirmed addresses. Confirm yours on your account's page.`;
}

export async function requireInPerson(change: Change, project: Row<"Project">): Promise<void> {
  const bar = inPersonBar(project, await assuranceOf(change));
  if (bar) throw new Refusal("WRONG_STATE", bar);
}
