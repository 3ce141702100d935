import { createHmac } from "node:crypto";
import { Secret } from "otpauth";
import { expect, test } from "vitest";
import { Client } from "../../testing/client";
import { addUser, useServer } from "../../testing/server";
import { operatorManage, operatorReset } from "../administration/operator";
import { hashPassword } from "./passwords";

const server = useServer();
const password = "a long password";

/** RFC 6238, apart from the library that the server uses. */
function codeAt(key: Uint8Array, step: number): string {
  const counter = Buffer.alloc(8);
  counter.writeUInt32BE(step, 4);
  const hash = createHmac("sha1", key).update(counter).digest();
  return String((hash.readUInt32BE(hash[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

async function withSecondFactor() {
  const client = await addUser(server);
  await server.services.db.user.update({
    where: { id: client.user.id },
    data: { passwordHash: await hashPassword("password", password) },
  });
  const { secret, uri } = await client.mutate("startSecondFactor", { password }, "secret uri");
  expect(new URL(uri).searchParams.get("secret")).toBe(secret);
  const code = (ahead: number) => codeAt(Secret.fromBase32(secret).bytes, Math.floor(Date.now() / 30_000) + ahead);
  const first = code(0);
  const { recoveryCodes } = await client.mutate("activateSecondFactor", { code: first }, "recoveryCodes");
  const { email } = client.user;
  const signIn = async (given?: string) =>
    (await new Client(server.url).attempt("signIn", { email, password, code: given })).error?.code;
  return { client, email, secret, code, first, recoveryCodes, signIn };
}

test("the password alone no longer signs in, and no code works twice", async () => {
  expect(codeAt(Buffer.from("12345678901234567890"), 1)).toBe("287082");
  const { client, secret, code, first, recoveryCodes, signIn } = await withSecondFactor();
  expect(await signIn()).toBe("SECOND_FACTOR_REQUIRED");
  expect([await signIn(first), await signIn(code(5))]).toEqual(["WRONG_CREDENTIALS", "WRONG_CREDENTIALS"]);
  expect(await signIn(code(1).replace(/.../, "$& "))).toBeUndefined();
  expect([await signIn(recoveryCodes[0].toUpperCase()), await signIn(recoveryCodes[0])]).toEqual([
    undefined,
    "WRONG_CREDENTIALS",
  ]);
  expect(JSON.stringify(await server.services.db.secondFactor.findMany())).not.toContain(secret);
  expect((await client.attempt("startSecondFactor", { password })).error.code).toBe("WRONG_STATE");
  await client.mutate("removeSecondFactor", { code: recoveryCodes[1] });
  expect(await signIn()).toBeUndefined();
});

test("a reset link does not get round it, guessing is limited, and the operator can remove it", async () => {
  const { email } = await withSecondFactor();
  const token = new URL(await operatorReset(server.services, email)).searchParams.get("token");
  const reset = async (code?: string) =>
    (await new Client(server.url).attempt("resetPassword", { token, newPassword: password, code })).error?.code;
  expect(await reset()).toBe("SECOND_FACTOR_REQUIRED");
  const guesses = await Promise.all(Array.from({ length: 11 }, () => reset("wrong")));
  expect(guesses).toContain("RATE_LIMITED");
  await operatorManage(server.services, email, "REMOVE_SECOND_FACTOR");
  expect(await reset()).toBeUndefined();
});
