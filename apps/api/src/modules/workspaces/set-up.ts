import { Refusal, requiredText } from "../../common/refusal";
import { builder } from "../../graphql/builder";
import { mailConfirmation } from "../accounts/confirmation";
import { requirePasswordsAllowed } from "../accounts/sessions";
import { signInAs, ViewerPayload } from "../accounts/types";
import { createUser, needsSetUp, readAccount } from "../accounts/users";
import { createWorkspace } from "./create";

const SetUpInput = builder.inputType("SetUpInput", {
  description: "The first account.",
  fields: (t) => ({
    name: t.string({ required: true, description: "Your name." }),
    email: t.string({ required: true, description: "Your address, which you will sign in with." }),
    password: t.string({ required: true, description: "At least 10 characters." }),
    workspaceName: t.string({ description: "The first workspace's name." }),
  }),
});

builder.mutationFields((t) => ({
  setUp: t.field({
    type: ViewerPayload,
    description:
      "Creates the first account, which administers the server, with a workspace that holds the examples, and signs in. It works only once.",
    args: { input: t.arg({ type: SetUpInput, required: true }) },
    access: "anyone",
    resolve: async (_, { input }, context) => {
      requirePasswordsAllowed(context.services);
      const done = new Refusal("WRONG_STATE", "This server is already set up. Sign in, or ask for an invitation.");
      if (!(await needsSetUp(context.db))) throw done;
      const name = requiredText("workspaceName", input.workspaceName?.trim() || "My workspace");
      const account = await readAccount(input);
      const user = await context.db.$transaction(async (tx) => {
        await tx.$executeRaw`LOCK TABLE "User" IN EXCLUSIVE MODE`;
        if (!(await needsSetUp(tx))) throw done;
        return createUser(tx, { ...account, isAdministrator: true });
      });
      await createWorkspace(context.services, user, name, { withExamples: true });
      await mailConfirmation(context.services, user);
      return signInAs(context, user);
    },
  }),
}));
