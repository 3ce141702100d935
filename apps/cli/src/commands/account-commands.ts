import type { AccountAction } from "@meantime/api";
import { Argument, type Command, type Option } from "commander";

interface Step {
  action: AccountAction;
  help: string;
  /** Follows the address in the answer. */
  done: string;
}

const STEPS: Record<string, Step> = {
  disable: { action: "DISABLE", help: "stop an account's sign-ins and API tokens at once", done: "is disabled" },
  enable: { action: "ENABLE", help: "let a disabled account work again", done: "is enabled" },
  anonymise: {
    action: "ANONYMISE",
    help: "erase an account's name, address, credentials and memberships, for good",
    done: "is anonymised",
  },
  confirm: { action: "CONFIRM_ADDRESS", help: "vouch that an address is its user's", done: "is confirmed" },
  "remove-second-factor": {
    action: "REMOVE_SECOND_FACTOR",
    help: "let a user who has lost their device sign in",
    done: "has no second factor",
  },
  "grant-administrator": {
    action: "GRANT_ADMINISTRATOR",
    help: "let an account manage the others in the page",
    done: "is an administrator",
  },
  "revoke-administrator": { action: "REVOKE_ADMINISTRATOR", help: "take that back", done: "is no administrator" },
  "grant-creator": {
    action: "GRANT_CREATOR",
    help: "name an account as one that may create workspaces",
    done: "is named as a creator of workspaces",
  },
  "revoke-creator": {
    action: "REVOKE_CREATOR",
    help: "take that back",
    done: "is not named as a creator of workspaces",
  },
};

export function addAccountCommands(program: Command, dataOption: () => Option): void {
  const load = (): Promise<typeof import("./accounts")> => import("./accounts");
  const add = (parent: Command, name: string, help: string): Command =>
    parent.command(name).description(help).addOption(dataOption());

  const accounts = program.command("accounts").description("list, disable and anonymise the server's accounts");
  add(accounts, "list", "list every account").action(async (flags) => (await load()).printAccounts(flags));
  for (const [name, { action, help, done }] of Object.entries(STEPS)) {
    const command = add(accounts, name, help).argument("<address>", "the user's address");
    if (action === "ANONYMISE") command.requiredOption("--for-good", "say that you know it cannot be undone");
    command.action(async (address, flags) => (await load()).manage(address, action, done, flags));
  }

  const workspaces = program
    .command("workspaces")
    .description("list the server's workspaces, and say who may create them");
  add(workspaces, "list", "list every workspace").action(async (flags) => (await load()).printWorkspaces(flags));
  add(workspaces, "creators", "say who may create workspaces")
    .addArgument(
      new Argument("<who>", "named: administrators, and those with `accounts grant-creator`").choices([
        "everyone",
        "named",
      ]),
    )
    .action(async (who, flags) => (await load()).setCreators(who, flags));
  add(workspaces, "appoint-owner", "give an owner to a workspace that has none whose account works")
    .argument("<workspace>", "its name or id")
    .argument("<address>", "the new owner's address")
    .action(async (workspace, address, flags) => (await load()).appoint(workspace, address, flags));
  add(workspaces, "audit-log", "print a workspace's audit log for `verify`, even after its deletion")
    .argument("<workspace>", "its name or id")
    .action(async (workspace, flags) => (await load()).printAuditLog(workspace, flags));
}
