import { TOTP } from "otpauth";
import { newSecret } from "../../../common/secrets";
import type { Samples } from "../../../testing/access";
import { operatorReset } from "../../administration/operator";
import { hashPassword } from "../passwords";
import { offerSecondFactor } from "../second-factor";

const password = "a long password";

async function givePassword({ server }, { user }) {
  await server.services.db.user.update({
    where: { id: user.id },
    data: { passwordHash: await hashPassword("password", password) },
  });
  return { email: user.email, password };
}

export const samples: Samples = {
  instance: { who: "anyone" },
  viewer: { who: "anyone" },
  "Viewer.apiTokens": {
    who: "session",
    query: "{ viewer { apiTokens { id } } }",
  },
  setUp: {
    who: "anyone",
    refused: "WRONG_STATE",
    args: async (world, caller) => ({ input: { name: "Late", ...(await givePassword(world, caller)) } }),
  },
  signIn: { who: "anyone", args: givePassword },
  signOut: { who: "anyone" },
  changePassword: {
    who: "session",
    args: async (world, caller) => ({
      currentPassword: (await givePassword(world, caller)).password,
      newPassword: password,
    }),
  },
  resetPassword: {
    who: "anyone",
    args: async ({ server }, { user }) => ({
      token: new URL(await operatorReset(server.services, user.email)).searchParams.get("token"),
      newPassword: password,
    }),
  },
  changeName: { who: "session", args: () => ({ name: "Renamed" }) },
  createApiToken: { who: "session", args: () => ({ input: { name: "Script" } }) },
  revokeApiToken: {
    who: "session",
    args: async (_, caller) =>
      (await caller.mutate("createApiToken", { input: { name: "Old" } }, "apiToken { id }")).apiToken,
  },
  sendConfirmation: { who: "session", refused: "WRONG_STATE" },
  confirmAddress: {
    who: "session",
    args: async ({ server }, { user }) => {
      const { secret, secretHash } = newSecret();
      await server.services.db.addressConfirmation.create({
        data: { userId: user.id, secretHash, createdAt: new Date() },
      });
      return { token: secret };
    },
  },
  startSecondFactor: {
    who: "session",
    args: async (world, caller) => ({ password: (await givePassword(world, caller)).password }),
  },
  activateSecondFactor: {
    who: "session",
    args: async ({ server }, { user }) => ({
      code: new TOTP({ secret: (await offerSecondFactor(server.services, user)).secret }).generate(),
    }),
  },
  removeSecondFactor: { who: "session", args: () => ({ code: "000000" }) },
};
