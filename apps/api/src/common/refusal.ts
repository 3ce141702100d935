export const ERROR_CODES = {
  INVALID_INPUT: "An argument cannot be used; `field` names it.",
  INVALID_STUDY: "The study has mistakes; `mistakes` lists them all.",
  CONFLICT: "Someone else changed the same thing; for a study, `conflicts` lists the fields.",
  NAME_TAKEN: "The name or address is in use.",
  WRONG_CREDENTIALS: "The password or link is wrong or has expired.",
  RATE_LIMITED: "Too many attempts; try again later.",
  WRONG_STATE: "It cannot be done as things stand; the message says why.",
  REASON_REQUIRED: "It needs a written reason; the message says why.",
  SECOND_FACTOR_REQUIRED: "The account has a second factor: send the request again with its `code`.",
} as const;

type ErrorCode = keyof typeof ERROR_CODES;

export interface StudyMistake {
  path: string;
  message: string;
  fix?: string;
}

export interface StudyConflict {
  path: string;
  label: string;
  base?: unknown;
  mine?: unknown;
  theirs?: unknown;
}

interface RefusalDetails {
  field?: string;
  mistakes?: StudyMistake[];
  conflicts?: StudyConflict[];
  headRevisionId?: string;
}

/** An expected failure. Thrown inside a mutation, it rolls the change back and becomes the payload's `error`. */
export class Refusal extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }
}

/** A refusal as a plain value: GraphQL would take an `Error` that is returned for one that was thrown. */
export type Refused = Pick<Refusal, "code" | "message" | "details">;

export function invalid(field: string, message: string): Refusal {
  return new Refusal("INVALID_INPUT", message, { field });
}

export const NAME_LIMIT = 200;
export const PROSE_LIMIT = 20_000;

/** Trimmed text of a bounded length, which may be empty. */
export function optionalText(field: string, value: string | null | undefined, limit: number = PROSE_LIMIT): string {
  const text = (value ?? "").trim();
  if (text.length > limit) throw invalid(field, `The ${field} has ${text.length} characters; the limit is ${limit}.`);
  return text;
}

export function requiredText(field: string, value: string | null | undefined, limit: number = NAME_LIMIT): string {
  const text = optionalText(field, value, limit);
  if (!text) throw invalid(field, `The ${field} cannot be empty.`);
  return text;
}

export function wholeNumber(field: string, value: number, min: number, max: number): number {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw invalid(field, `${field} must be a whole number from ${min} to ${max}, not ${value}.`);
  }
  return value;
}

/** Postgres refuses NUL, and would silently replace half a surrogate pair. */
export function isStorable(text: string): boolean {
  return !text.includes("\0") && !/\p{Surrogate}/u.test(text);
}

/** For text that is derived from a study, where any character is allowed, and kept only for display. */
export function storable(text: string): string {
  return text.replaceAll("\0", "\uFFFD").replace(/\p{Surrogate}/gu, "\uFFFD");
}
