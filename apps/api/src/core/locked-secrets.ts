import { unseal } from "../common/sealing";
import type { SealedSecret, Services } from "./services";

/** Says which stored secrets the server's key does not open, as after a restore without it; null if it opens all. */
export async function lockedSecrets({ db, settings, subjects }: Services): Promise<string | null> {
  const opens = ({ destination, text }: SealedSecret): boolean => {
    try {
      unseal(settings, destination, text);
      return true;
    } catch {
      return false;
    }
  };
  const counts = new Map<string, number>();
  for (const subject of subjects) {
    for (const secret of (await subject.sealed?.(db)) ?? []) {
      if (!opens(secret)) counts.set(secret.kind, (counts.get(secret.kind) ?? 0) + 1);
    }
  }
  if (counts.size === 0) return null;
  const locked = [...counts].map(([kind, count]) => `${count} ${kind}${count > 1 ? "s" : ""}`);
  return `The server lacks the key to the secrets of ${locked.join(" and ")}. Until it has its earlier secret.key or MEANTIME_SECRET_KEY, or they are set up again, they do not work.`;
}
