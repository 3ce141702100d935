/** A whole project as one file, to move it to another workspace or server. */

import { isObject, type StudyDocument } from "@meantime/model";
import { z } from "zod";
import { invalid, NAME_LIMIT, PROSE_LIMIT } from "../../common/refusal";
import { RULE_NAMES } from "../versions/rules";
import { KINDS } from "../versions/study";

export const PROJECT_FORMAT = "meantime-project/1";

const part = z.custom<StudyDocument>(isObject, "must be an object");
const prose = z.string().max(2 * PROSE_LIMIT);
const line = z.string().max(2000);
const position = z.int().min(1);
const signed = { author: line, savedAt: z.iso.datetime() };
const records = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodDefault<z.ZodArray<z.ZodObject<Shape>>> =>
  z.array(z.object(shape)).default([]);

/** Only those that changed. */
const documents = z.partialRecord(z.enum(KINDS), part);

const revision = z.object({
  ...signed,
  message: prose,
  tags: z.array(z.string().min(1).max(NAME_LIMIT)),
  header: part,
  /** Checked as they are read, by `documentsOf`. A file that came in parts has a function here, which reads them. */
  documents: z.unknown(),
});

const projectFile = z.object({
  format: z.literal(PROJECT_FORMAT),
  name: z.string(),
  requiredApprovals: z.int().min(1).max(20),
  rules: z.partialRecord(z.enum(RULE_NAMES), z.boolean()).optional(),
  revisions: z.array(revision).min(1),
  /** `start`, `base` and `mergedAs` are numbers of the main line's revisions. */
  drafts: records({
    ...signed,
    title: z.string().min(1).max(NAME_LIMIT),
    description: prose,
    status: z.enum(["OPEN", "IN_REVIEW", "MERGED", "CLOSED"]),
    start: position,
    base: position,
    mergedAs: position.nullable(),
    revisions: z.array(revision),
  }),
  threads: records({
    path: line.regex(/^(\/|$)/),
    resolved: z.boolean(),
    draft: position.nullable(),
    run: position.nullable(),
    decision: position.nullable(),
    comments: z.array(z.object({ ...signed, body: prose })).min(1),
  }),
  runs: records({
    ...signed,
    number: z.int(),
    revision: position,
    draft: position.nullable(),
    status: line,
    settings: z.json(),
    search: z.json(),
    solverVersion: line,
    resultHash: line.nullable(),
    outcome: z.string().nullable(),
  }),
  decisions: records({
    ...signed,
    number: position,
    title: line,
    rationale: prose,
    status: line,
    optionName: z.string(),
    run: position,
    reviews: z.array(z.object({ ...signed, verdict: line, reason: prose, voided: z.boolean() })),
    actions: z.array(z.object({ title: line, assignee: line.nullable(), due: line.nullable(), done: z.boolean() })),
  }),
  waivers: records({ ...signed, run: position, message: z.string(), reason: prose, revoked: prose.nullable() }),
});

export type ProjectFile = z.output<typeof projectFile>;
export type FiledRevision = z.output<typeof revision>;
export type Signed = Pick<FiledRevision, "author" | "savedAt">;

export function notAProject(path: PropertyKey[], cause: string): Error {
  return invalid("history", `This is not an exported project. /${path.join("/")}: ${cause}.`);
}

export function readProjectFile(given: unknown): ProjectFile {
  const { data, error } = projectFile.safeParse(given);
  if (!data) throw notAProject(error.issues[0].path, error.issues[0].message);
  return data;
}

export type Documents = z.output<typeof documents>;

/** `place` is the revision's path in the file. */
export function documentsOf({ documents: given }: FiledRevision, place: PropertyKey[]): Documents {
  const { data, error } = documents.safeParse(typeof given === "function" ? given() : given);
  if (!data) throw notAProject([...place, "documents", ...error.issues[0].path], error.issues[0].message);
  return data;
}
