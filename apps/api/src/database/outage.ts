/** Failures of the database that are no fault of the request, in words for users. */
export const UNREACHABLE = "The database cannot be reached.";
export const DISK_FULL = "The database's disk is full.";

/** By Postgres's SQLSTATE, Prisma's code, or the system's. */
const OUTAGES: [codes: RegExp, cause: string][] = [
  [/^(53100|ENOSPC)$/, DISK_FULL],
  [/^25006$/, "The database takes no writes, as when it is a replica."],
  [/^(53300|P2037)$/, "The database has too many connections."],
  [/^(08...|57P0[123]|P1001|P1017|DatabaseNotReachable|ConnectionClosed|ECONNREFUSED)$/, UNREACHABLE],
];

interface Wrapped {
  code?: unknown;
  originalCode?: unknown;
  kind?: unknown;
  cause?: Wrapped;
  meta?: { driverAdapterError?: Wrapped };
}

/** Prisma wraps its adapter's error, which wraps the driver's. */
function codesIn(error: Wrapped | undefined): unknown[] {
  if (!error) return [];
  return [error.code, error.originalCode, error.kind, ...codesIn(error.cause ?? error.meta?.driverAdapterError)];
}

export function outageBehind(error: unknown): string | undefined {
  const codes = codesIn(error as Wrapped | undefined).map(String);
  return OUTAGES.find(([pattern]) => codes.some((code) => pattern.test(code)))?.[1];
}
