import { pipeline } from "node:stream/promises";
import {
  type AccountAction,
  listAccounts,
  listWorkspaces,
  operatorAppoint,
  operatorAuditLog,
  operatorManage,
  setWorkspaceCreators,
} from "@meantime/api";
import { printable, table } from "../print/table";
import { type Flags, printFrom, withServices } from "./operator";

const day = (date: Date): string => date.toISOString().slice(0, 10);
const listed = (...words: (string | false | null)[]): string => words.filter(Boolean).join(", ");

function textTable(headings: string[], rows: string[][]): string {
  return table(headings, rows, headings.length).join("\n");
}

export function printAccounts(flags: Flags): Promise<void> {
  return printFrom(flags, async ({ db }) => {
    const rows = (await listAccounts(db)).map((account) => [
      account.email,
      account.name,
      listed(
        account.anonymisedAt ? "anonymised" : account.disabledAt ? "disabled" : "active",
        account.isAdministrator && "administrator",
        account.namedAsCreator && "creator",
        !account.emailConfirmedAt && !account.anonymisedAt && "unconfirmed",
      ),
      listed(
        account.passwordHash && "password",
        account.hasSecondFactor && "second factor",
        account.usesSingleSignOn && "single sign-on",
      ),
      listed(...account.memberships.map(({ workspaceName, role }) => `${workspaceName} (${role.toLowerCase()})`)),
    ]);
    return textTable(["Address", "Name", "State", "Signs in with", "Workspaces"], rows);
  });
}

export function manage(address: string, action: AccountAction, done: string, flags: Flags): Promise<void> {
  return printFrom(flags, async (services) => {
    await operatorManage(services, address, action);
    return printable(`${address} ${done}.`);
  });
}

export function printWorkspaces(flags: Flags): Promise<void> {
  return printFrom(flags, async ({ db }) => {
    const rows = (await listWorkspaces(db)).map(({ name, id, memberCount, owners, deleteAfter, deletedAt }) => [
      name,
      id,
      String(memberCount),
      listed(...owners),
      listed(deletedAt && `erased on ${day(deletedAt)}`, deleteAfter && `to be erased on ${day(deleteAfter)}`),
    ]);
    return textTable(["Name", "Id", "Members", "Owners", "Deletion"], rows);
  });
}

export function setCreators(who: "everyone" | "named", flags: Flags): Promise<void> {
  return printFrom(flags, async ({ db }) => {
    await setWorkspaceCreators(db, who === "everyone" ? "EVERYONE" : "NAMED");
    return `${who === "everyone" ? "Anyone with an account" : "Only administrators and named accounts"} may create workspaces.`;
  });
}

export function appoint(workspace: string, address: string, flags: Flags): Promise<void> {
  return printFrom(flags, async (services) => {
    await operatorAppoint(services, workspace, address);
    return printable(`${address} now owns ${workspace}.`);
  });
}

export function printAuditLog(workspace: string, flags: Flags): Promise<void> {
  return withServices(flags, (services) =>
    pipeline(operatorAuditLog(services, workspace), process.stdout, { end: false }),
  );
}
