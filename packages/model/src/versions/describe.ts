import type { StudyDocument } from "../document";
import { canonicalJson, isObject, type Json } from "../json";
import { getAt, parsePath } from "../paths";
import { studySpec } from "../schema/study";
import { labelOf, walk } from "../spec/navigate";
import type { Spec } from "../spec/spec";
import { capitalise } from "../words";
import { blockName, blockNames, describeValue, isBlock } from "./describe-value";
import { type Change, diff } from "./diff";

const SECTIONS = new Set(["model", "optionSet"]);

/** What a list calls one of its entries. Items go by their names alone. */
function kindOf(listKey: string, spec: Spec | undefined): string {
  if (listKey === "items") return "";
  if (listKey === "require") return "requirement ";
  return `${(listKey === "modes" ? listKey : labelOf(listKey, spec)).replace(/s$/, "")} `;
}

/** A path in the model's own terms: the subject "Pump P-101" and the field "mean repair". */
export function describePath(document: StudyDocument, path: string): { subject: string; field: string } {
  const steps = parsePath(path);
  const trail = walk(studySpec, document, steps);
  const subjects: string[] = [];
  let words: string[] = [];
  steps.forEach((step, depth) => {
    const parent = trail[depth - 1]?.spec;
    const { spec, value } = trail[depth];
    if (parent?.kind === "list" && !parent.keyed && isBlock(spec)) {
      // A block has no id: it goes by its name, or else by what it holds.
      const inPhase = steps[1] === "seasons";
      subjects.splice(Number(inPhase), Infinity, blockName(value, document));
      words = [];
    } else if (parent?.kind === "list" && parent.keyed) {
      const name = isObject(value) && typeof value.name === "string" && value.name !== "" ? value.name : step;
      const kind = kindOf(steps[depth - 1], parent);
      subjects.push((subjects.length === 0 ? capitalise(kind) : kind) + name);
      words = [];
    } else if (parent?.kind === "map" && step.startsWith("/")) {
      const target = describePath(document, step);
      words.push(`${target.subject} ${target.field}`.trim());
    } else if (spec?.kind === "list" && !spec.keyed && isBlock(spec.of)) words = ["blocks"];
    else if (step === "mean" || step === "median") words.splice(-1, 0, step);
    else if (depth > 0 || !SECTIONS.has(step)) words.push(labelOf(step, spec));
  });
  return {
    subject:
      subjects.join(", ") ||
      (words[0] === "blocks"
        ? "Block diagram"
        : steps[0] === "model"
          ? "Model"
          : steps[0] === "optionSet"
            ? "Options"
            : "Study"),
    field: words.join(" "),
  };
}

/** A list of blocks changes as a whole, since blocks have no ids. If they only changed inside, that is what to tell. */
function changesWithinBlocks(change: Change, to: StudyDocument): Change[] | undefined {
  if (change.kind !== "changed") return undefined;
  const { path, before, after } = change;
  const spec = walk(studySpec, to, parsePath(path)).at(-1)?.spec;
  if (spec?.kind !== "list" || !isBlock(spec.of) || !Array.isArray(before) || !Array.isArray(after)) return undefined;
  const altered = after.flatMap((block, position) =>
    canonicalJson(block) === canonicalJson(before[position] ?? null) ? [] : [position],
  );
  const stays = (position: number): boolean => {
    const old = before[position];
    const fresh = after[position];
    return (
      isObject(old) && isObject(fresh) && (altered.length === 1 || (old.name !== undefined && old.name === fresh.name))
    );
  };
  if (before.length !== after.length || !altered.every(stays)) return undefined;
  // Each pair is compared as if it were a whole structure.
  const alone = (structure: Json): StudyDocument => ({
    format: to.format,
    parameters: to.parameters,
    model: { structure },
  });
  const inner = altered.flatMap((position) =>
    diff(alone(before[position]), alone(after[position])).map((one) => ({
      ...one,
      path: one.path.replace("/model/structure", `${path}/${position}`),
    })),
  );
  return inner.length > 0 ? inner : undefined;
}

/** "Pump P-101: mean repair 168 h → 84 h", for a change from one study to another. */
export function describeChange(change: Change, from: StudyDocument, to: StudyDocument): string {
  const within = changesWithinBlocks(change, to);
  if (within) return within.map((inner) => describeChange(inner, from, to)).join("; ");
  const document = getAt(to, change.path) === undefined ? from : to;
  const { subject, field } = describePath(document, change.path);
  const spec = walk(studySpec, document, parsePath(change.path)).at(-1)?.spec;
  switch (change.kind) {
    case "added":
      return field ? `${subject}: ${field} set to ${describeValue(change.after, spec, to)}` : `${subject}: added`;
    case "removed":
      return field
        ? `${subject}: ${field} removed (was ${describeValue(change.before, spec, from)})`
        : `${subject}: removed`;
    case "reordered":
      return `${subject}: ${field} reordered`;
    case "changed":
      if (spec?.kind === "list" && isBlock(spec.of) && Array.isArray(change.before) && Array.isArray(change.after))
        return `${subject}: ${field} ${blockNames(change.before, from)} → ${blockNames(change.after, to)}`;
      return `${subject}: ${field} ${describeValue(change.before, spec, from)} → ${describeValue(change.after, spec, to)}`;
  }
}

/** A path in words, on one line. */
export function describePlace(document: StudyDocument, path: string): string {
  const { subject, field } = describePath(document, path);
  return field ? `${subject}: ${field}` : subject;
}
