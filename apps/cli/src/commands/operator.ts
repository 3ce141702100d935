import {
  backUpDatabase,
  operatorReset,
  operatorToken,
  readSettings,
  restoreDatabase,
  type Services,
  startServices,
} from "@meantime/api";
import { withDatabase } from "../embedded/database";
import { asBadInput } from "./serve";

interface Flags {
  data?: string;
}

function printFrom(flags: Flags, make: (services: Services) => Promise<string>): Promise<void> {
  return withDatabase(flags, async (installation) => {
    const { services, stop } = await startServices(readSettings({ ...process.env, ...installation }), { jobs: false });
    process.stdout.write(`${await make(services).catch(asBadInput).finally(stop)}\n`);
  });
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
  const rows = await withDatabase(flags, ({ DATABASE_URL }) => backUpDatabase(DATABASE_URL, file).catch(asBadInput));
  process.stdout.write(`Wrote ${rows} rows to ${file}.\n`);
}

export async function restore(file: string, flags: Flags): Promise<void> {
  const rows = await withDatabase({ ...flags, create: true }, ({ DATABASE_URL }) =>
    restoreDatabase(DATABASE_URL, file).catch(asBadInput),
  );
  process.stdout.write(`Restored ${rows} rows from ${file}.\n`);
}
