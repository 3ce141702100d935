import { createHash, randomBytes } from "node:crypto";

export const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;

export function fromNow(milliseconds: number): Date {
  return new Date(Date.now() + milliseconds);
}

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** Only the hash is stored. With 256 random bits, a fast hash is enough. */
export function newSecret(prefix: string = ""): { secret: string; secretHash: string } {
  const secret = prefix + randomBytes(32).toString("base64url");
  return { secret, secretHash: sha256(secret) };
}
