import type { Change, Json, Mistake, ParameterValues, StudyDocument } from "@meantime/model";
import { createContext, use } from "react";
import { provided } from "../shell/session";
import type { Base } from "./working-copy";

/** A line of revisions, which has a working copy of its own. */
export interface Line {
  key: string;
  headId: string;
  draftId?: string;
  readOnly: boolean;
}

type Edit = (document: StudyDocument) => StudyDocument;

export interface StudyEditor {
  /** What editors show: the working copy, with the chosen option applied. It may hold mistakes. */
  document: StudyDocument;
  parameters: ParameterValues;
  /** Mistakes, at their paths in `document`. They follow an edit by a moment. */
  mistakes: Mistake[];
  readOnly: boolean;
  /** Sets a value, or removes it for undefined. Typing in one field is one step to undo. */
  set(path: string, value: Json | undefined): void;
  /** Any change to `document`, as one step to undo. With an option chosen, the difference is written into the option. */
  edit(change: Edit, field?: string): void;

  /** The chosen option, and the study that it starts from. */
  option?: { id: string; name: string; before: StudyDocument };
  /** The working copy as it would be saved. */
  whole: StudyDocument;
  allMistakes: Mistake[];
  /** Changes the working copy itself, whichever option is chosen. */
  editWhole(change: Edit, field?: string): void;

  undo(): void;
  redo(): void;
  canUndo: boolean;
  canRedo: boolean;

  line: Line;
  /** The revision that the edits start from, and the unsaved changes since. */
  base: Base;
  changes: Change[];
  /** A newer revision conflicts with the edits; the next save will ask which to keep. */
  behind: boolean;
  /** False if the edits would not outlive a reload. */
  kept: boolean;
  discard(): void;
  saved(sent: StudyDocument, revision: Base): void;
}

export const StudyContext = createContext<StudyEditor | undefined>(undefined);

/** The project's one working copy. Every editor reads and writes through it. */
export function useStudy(): StudyEditor {
  return provided(use(StudyContext), "ProjectFrame");
}
