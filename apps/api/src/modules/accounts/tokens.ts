import { invalid, requiredText, wholeNumber } from "../../common/refusal";
import { DAY_MS, fromNow, newSecret } from "../../common/secrets";
import { auditAccount } from "../../core/audit-chain";
import type { Actor } from "../../core/services";
import type { Row, Transaction } from "../../database/client";
import { Permission } from "../../generated/enums";

export const TOKEN_DAYS = 90;
const PREFIX = "mt_";

export interface TokenRequest {
  name: string;
  scopes?: Permission[] | null;
  workspaceId?: string | null;
  /** Null never expires. */
  expiresInDays?: number | null;
}

export async function createToken(
  tx: Transaction,
  actor: Actor,
  userId: string,
  { name, scopes, workspaceId, expiresInDays = TOKEN_DAYS }: TokenRequest,
): Promise<{ apiToken: Row<"ApiToken">; secret: string }> {
  if (workspaceId != null && !(await tx.member.findFirst({ where: { userId, workspaceId } }))) {
    throw invalid("workspaceId", "No such workspace was found.");
  }
  const { secret, secretHash } = newSecret(PREFIX);
  const apiToken = await tx.apiToken.create({
    data: {
      userId,
      workspaceId,
      name: requiredText("name", name),
      prefix: secret.slice(0, PREFIX.length + 6),
      secretHash,
      // Every mutation returns what it changed, so there is no writing without reading.
      scopes: Object.values(Permission).filter((scope) => scope === "READ" || !scopes || scopes.includes(scope)),
      expiresAt: expiresInDays === null ? null : fromNow(wholeNumber("expiresInDays", expiresInDays, 1, 3650) * DAY_MS),
    },
  });
  await auditToken(tx, actor, apiToken, "created");
  return { apiToken, secret };
}

/** Its name is left out, because the entry may go to several workspaces. */
export function auditToken(
  tx: Transaction,
  actor: Actor,
  { id, userId, workspaceId, prefix, scopes, expiresAt }: Row<"ApiToken">,
  what: "created" | "revoked",
): Promise<void> {
  const summary = `API token ${prefix}… ${what}`;
  const record = { action: `token.${what}`, subjectId: id, summary, details: { scopes, expiresAt } };
  return auditAccount(tx, userId, actor, record, workspaceId ?? undefined);
}
