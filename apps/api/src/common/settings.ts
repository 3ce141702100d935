import { availableParallelism } from "node:os";
import { z } from "zod";

type Environment = Record<string, string | undefined>;

/** A mistake of the operator's, with a message that says how to mend it. */
export class OperatorError extends Error {}

const address = (...schemes: string[]): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .refine(
      (text) => schemes.some((scheme) => text.startsWith(`${scheme}://`)) && URL.canParse(text),
      `must be an address that starts with ${schemes.map((scheme) => `${scheme}://`).join(" or ")}`,
    )
    .optional();

const whole = (min: number, max: number, fallback: number): z.ZodType<number> => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error }).default(fallback);
};

const flag = z.stringbool({ error: "must be true or false" }).default(false);

const variables = z
  .object({
    PORT: whole(0, 65535, 4000),
    MEANTIME_HOST: z.string().default("127.0.0.1"),
    PUBLIC_URL: address("http", "https").refine(
      (text) => !text || !URL.canParse(text) || new URL(text).pathname === "/",
      "must have no path",
    ),
    DATABASE_URL: address("postgres", "postgresql"),
    REDIS_URL: address("redis", "rediss"),
    SMTP_URL: address("smtp", "smtps"),
    MAIL_FROM: z.string().optional(),
    OIDC_ISSUER: address("https", "http"),
    OIDC_CLIENT_ID: z.string().optional(),
    OIDC_CLIENT_SECRET: z.string().optional(),
    OIDC_LABEL: z.string().default("Single sign-on"),
    OIDC_ALLOWED_DOMAINS: z.string().optional(),
    OIDC_REQUIRED: flag,
    OIDC_TRUST_EMAIL: flag,
    OIDC_SCOPES: z.string().default("openid email profile"),
    OIDC_GROUPS_CLAIM: z.string().default("groups"),
    LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
    MEANTIME_SECRET_KEY: z.string().min(32, "must have at least 32 characters").optional(),
    MEANTIME_METRICS_TOKEN: z.string().optional(),
    MEANTIME_GRACE_DAYS: whole(1, 3650, 30),
    MEANTIME_PROXIES: whole(0, 10, 0),
    MEANTIME_REQUESTS_PER_SECOND: whole(1, 1e6, 100),
    MEANTIME_RUNS: whole(1, 256, 2),
    MEANTIME_THREADS: whole(1, 1024, availableParallelism()),
    MEANTIME_RUN_MEMORY_MB: whole(16, 1e6, 2048),
  })
  .superRefine((values, check) => {
    const needs = [
      ["SMTP_URL", "MAIL_FROM"],
      ["OIDC_ISSUER", "OIDC_CLIENT_ID"],
      ["OIDC_CLIENT_ID", "OIDC_ISSUER"],
      ["OIDC_REQUIRED", "OIDC_ISSUER"],
    ] as const;
    for (const [given, needed] of needs) {
      if (values[given] && !values[needed]) {
        check.addIssue({ code: "custom", path: [needed], message: `must be set when ${given} is` });
      }
    }
  });

/** The checked settings, and the environment for subjects that have settings of their own. */
export type Settings = z.output<typeof variables> & {
  environment: Environment;
  /** Where the embedded database is, if this server runs one. */
  dataFolder?: string;
};

/** Reports every wrong variable at once, never with its value, which may be a secret. */
export function readSettings(environment: Environment): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const parsed = variables.safeParse(given);
  if (parsed.success) return { ...parsed.data, environment: given };
  const problems = new Set(parsed.error.issues.map((issue) => `${issue.path.join(".")} ${issue.message}`));
  throw new OperatorError(["The settings cannot be used:", ...problems].join("\n  "));
}
