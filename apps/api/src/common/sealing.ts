import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { Refusal } from "./refusal";
import type { Settings } from "./settings";

type Keyed = Pick<Settings, "MEANTIME_SECRET_KEY">;

function keyOf({ MEANTIME_SECRET_KEY: secret }: Keyed): Buffer {
  if (!secret)
    throw new Refusal("WRONG_STATE", "Credentials cannot be kept until the operator sets MEANTIME_SECRET_KEY.");
  return Buffer.from(hkdfSync("sha256", secret, "", "meantime credentials 1", 32));
}

/** AES-256-GCM. It opens only for the same `destination`, so a changed address never gets the old credentials. */
export function seal(settings: Keyed, destination: string, text: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", keyOf(settings), nonce).setAAD(Buffer.from(destination));
  const sealed = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), sealed]).toString("base64");
}

export function unseal(settings: Keyed, destination: string, text: string): string {
  const bytes = Buffer.from(text, "base64");
  const decipher = createDecipheriv("aes-256-gcm", keyOf(settings), bytes.subarray(0, 12), { authTagLength: 16 });
  try {
    decipher.setAAD(Buffer.from(destination)).setAuthTag(bytes.subarray(12, 28));
    return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString();
  } catch {
    throw new Refusal(
      "WRONG_STATE",
      "The stored credentials cannot be opened, as the server's key has changed. Enter them again.",
    );
  }
}
