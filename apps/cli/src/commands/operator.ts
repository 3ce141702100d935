import {
  backUpDatabase,
  lockedSecrets,
  operatorReset,
  operatorToken,
  readSettings,
  restoreDatabase,
  type Services,
  startServices,
} from "@meantime/api";
import { type Installation, withDatabase } from "../embedded/database";
import { asBadInput } from "./serve";

export interface Flags {
  data?: string;
}

async function withServicesOn<Result>(
  installation: Installation,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const { services, stop } = await startServices(readSettings({ ...process.env, ...installation }), { jobs: false });
  return work(services).catch(asBadInput).finally(stop);
}

export function withServices<Result>(flags: Flags, work: (services: Services) => Promise<Result>): Promise<Result> {
  return withDatabase(flags, (installation) => withServicesOn(installation, work));
}

export async function printFrom(flags: Flags, make: (services: Services) => Promise<string>): Promise<void> {
  process.stdout.write(`${await withServices(flags, make)}\n`);
}

export function printToken({
  email,
  name,
  days,
  ...flags
}: Flags & { email: string; name: string; days?: number }): Promise<void> {
  return printFrom(flags, (services) => operatorToken(services, email, { name, expiresInDays: days }));
}

export function printResetLink({ email, ...flags }: Flags & { email: string }): Promise<void> {
  return printFrom(flags, (services) => operatorReset(services, email));
}

export async function backUp(file: string, flags: Flags): Promise<void> {
  const rows = await withDatabase({ ...flags, anyMajor: true }, ({ DATABASE_URL }) =>
    backUpDatabase(DATABASE_URL, file).catch(asBadInput),
  );
  process.stdout.write(`Wrote ${rows} rows to ${file}.\n`);
}

export function restore(file: string, flags: Flags): Promise<void> {
  return withDatabase({ ...flags, create: true }, async (installation) => {
    const rows = await restoreDatabase(installation.DATABASE_URL, file).catch(asBadInput);
    process.stdout.write(`Restored ${rows} rows from ${file}.\n`);
    const locked = await withServicesOn(installation, lockedSecrets);
    if (locked) process.stderr.write(`Warning: ${locked}\n`);
  });
}
