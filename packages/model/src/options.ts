import type { StudyDocument } from "./document";
import { scaleAt, setAt } from "./edit";
import type { Mistake } from "./mistakes";
import { parameterValues } from "./parameters";
import { formatPath, isWithin, PathError, parsePath, removeAt } from "./paths";
import type { OptionEntry } from "./schema/study";
import { readyToRemove } from "./templates";
import { describePlace } from "./versions/describe";

/** One change that an option makes: the path it touches, and where in the option set it is written. */
export interface Edit {
  target: string;
  source: string;
  sets: boolean;
}

export interface AppliedOption {
  document: StudyDocument;
  /** Its own edits and those it inherits, in order. */
  edits: Edit[];
}

/**
 * Keys have no order once stored, so a whole is changed before its parts, and parameters and templates before the
 * items that use them.
 */
function inOrder<T>(pairs: [string, T][]): [string, T][] {
  const rank = (path: string): number =>
    (isWithin(path, "/parameters") ? 0 : isWithin(path, "/model/items") ? 2000 : 1000) + path.split("/").length;
  return pairs.toSorted(([a], [b]) => rank(a) - rank(b) || a.localeCompare(b, "en", { numeric: true }));
}

export function applyOwnEdits(option: OptionEntry, start: AppliedOption, mistakes: Mistake[]): AppliedOption {
  let { document } = start;
  const edits = [...start.edits];
  const attempt = (verb: string, key: string | number, target: string, change: () => StudyDocument): void => {
    const source = formatPath(["optionSet", "options", option.id, verb, key]);
    try {
      const [root] = parsePath(target);
      if (root !== "model" && root !== "parameters") {
        throw new PathError(`An option cannot change "${target}".`, "Its paths start with /model or /parameters.");
      }
      document = change();
      edits.push({ target, source, sets: verb === "set" });
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      mistakes.push({ path: source, message: error.message, fix: error.fix });
    }
  };
  for (const [path, value] of inOrder(option.set)) attempt("set", path, path, () => setAt(document, path, value));
  for (const [path, factor] of inOrder(option.scale)) {
    attempt("scale", path, path, () => scaleAt(document, path, factor, parameterValues(document)));
  }
  // From the last to the first, so that positions in a list without ids mean what they did before any removal.
  const removals = inOrder(option.remove.map((path, position): [string, number] => [path, position])).reverse();
  for (const [path, position] of removals)
    attempt("remove", position, path, () => removeAt(readyToRemove(document, path), path));
  return { document, edits };
}

/** Each option's own copy of the study. One whose changes cannot be made is left out, with its mistakes. */
export function applyOptions(
  document: StudyDocument,
  options: OptionEntry[],
  mistakes: Mistake[],
): Map<string, AppliedOption> {
  const byId = new Map(options.map((option) => [option.id, option]));
  const done = new Map<string, AppliedOption | undefined>();
  const apply = (option: OptionEntry, chain: string[]): AppliedOption | undefined => {
    if (done.has(option.id)) return done.get(option.id);
    if (chain.includes(option.id)) {
      const message = `These options extend each other in a loop: ${[...chain, option.id].join(" → ")}.`;
      mistakes.push({
        path: formatPath(["optionSet", "options", option.id, "extends"]),
        message,
        fix: 'Remove one "extends".',
      });
      return undefined;
    }
    const parent = option.extends === undefined ? undefined : byId.get(option.extends);
    const start =
      option.extends === undefined ? { document, edits: [] } : parent && apply(parent, [...chain, option.id]);
    const before = mistakes.length;
    const applied = start && applyOwnEdits(option, start, mistakes);
    done.set(option.id, mistakes.length > before ? undefined : applied);
    return done.get(option.id);
  };
  return new Map(
    options.flatMap((option) => {
      const applied = apply(option, []);
      return applied ? [[option.id, applied] as const] : [];
    }),
  );
}

/** Moves a mistake found in an option's copy to the edit that caused it. */
export function blameEdit(mistake: Mistake, optionName: string, { edits, document }: AppliedOption): Mistake {
  const edit = edits.findLast(({ target }) => isWithin(mistake.path, target) || isWithin(target, mistake.path));
  if (!edit) return { ...mistake, message: `With option "${optionName}": ${mistake.message}` };
  if (edit.sets && isWithin(mistake.path, edit.target))
    return { ...mistake, path: edit.source + mistake.path.slice(edit.target.length) };
  return { ...mistake, path: edit.source, message: `${describePlace(document, mistake.path)}. ${mistake.message}` };
}
