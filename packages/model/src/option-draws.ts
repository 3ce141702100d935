import type { StudyDocument } from "./document";
import { canonicalJson } from "./json";
import { applyOwnEdits } from "./options";
import { formatPath, getAt, isWithin } from "./paths";
import type { OptionEntry } from "./schema/study";
import type { Option } from "./study";

/** An option's changes in three stages, so that a draw can be put in between any two. */
function stagesOf(change: OptionEntry): OptionEntry[] {
  const none = { ...change, set: [], scale: [], remove: [] };
  const ofParameter = ([path]: [string, number]): boolean => isWithin(path, "/parameters");
  return [
    { ...none, set: change.set },
    { ...none, scale: change.scale.filter(ofParameter) },
    { ...none, scale: change.scale.filter((edit) => !ofParameter(edit)), remove: change.remove },
  ].filter(({ set, scale, remove }) => set.length + scale.length + remove.length > 0);
}

function after(document: StudyDocument, stage: OptionEntry): StudyDocument {
  return applyOwnEdits(stage, { document, edits: [] }, []).document;
}

/**
 * Makes an option's study anew for drawn values of its uncertain parameters. A draw goes in where its uncertainty was
 * stated, and every later change acts on it: a scaled value scales the whole distribution, and a set value is certain.
 */
export class OptionDraws {
  /** The study before the option's changes, and after each stage of them. */
  readonly documents: StudyDocument[];
  private readonly stages: OptionEntry[];
  /** For each parameter, the number of the first of `documents` that has its final uncertainty. */
  private readonly statedAt = new Map<string, number>();

  constructor({ origin, parameters }: Option) {
    this.stages = origin.changes.flatMap(stagesOf);
    this.documents = [origin.document];
    for (const [index, stage] of this.stages.entries()) this.documents.push(after(this.documents[index], stage));
    for (const { id } of parameters.filter(({ uncertainty }) => uncertainty)) {
      const path = formatPath(["parameters", id, "uncertainty"]);
      const stated = this.documents.map((document) => canonicalJson(getAt(document, path)));
      this.statedAt.set(id, stated.findLastIndex((text) => text !== stated.at(-1)) + 1);
    }
  }

  /** `draws` are in hours and per hour. */
  documentWith(draws: Map<string, number>): StudyDocument {
    const drawnAt = (document: StudyDocument, stage: number): StudyDocument => {
      const parameters = document.parameters?.map((entry) => {
        const value = draws.get(String(entry.id));
        return value !== undefined && this.statedAt.get(String(entry.id)) === stage ? { ...entry, value } : entry;
      });
      return { ...document, parameters };
    };
    return this.stages.reduce(
      (document, stage, index) => drawnAt(after(document, stage), index + 1),
      drawnAt(this.documents[0], 0),
    );
  }
}
