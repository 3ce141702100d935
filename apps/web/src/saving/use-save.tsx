import { checkStudy, describeChange, type StudyDocument } from "@meantime/model";
import { type ReactNode, useMemo, useRef } from "react";
import { graphql, useAction } from "../api";
import { useProject } from "../project/context";
import { MistakeList } from "../project/mistakes";
import { useStudy } from "../study/use-study";
import { inFormWords } from "../study/vocabulary";
import { Field, Input, Notice, plural, setParams, toast, useStoredState } from "../ui";
import { ChangeList } from "./change-list";
import { RefusalFields, useSettlement } from "./conflicts";
import { Obstacles } from "./obstacles";

const SaveStudy = graphql(
  `mutation SaveStudy($input: SaveStudyInput!) {
    saveStudy(input: $input) { merged revision { id number study } error { ...RefusalFields } }
  }`,
  [RefusalFields],
);

export const CreateDraft = graphql(`
  mutation CreateDraft($projectId: ID!, $title: String!, $description: String, $baseRevisionId: ID) {
    createDraft(projectId: $projectId, title: $title, description: $description, baseRevisionId: $baseRevisionId) {
      draft { id }
      error { message }
    }
  }
`);

const SIDES = { MINE: "Keep mine", THEIRS: "Take theirs" };
const TITLE_LIMIT = 200;

interface Saving {
  /** What goes in a dialog: the changes, the message, and whatever stands in the way. */
  form: ReactNode;
  ready: boolean;
  /** The study has no mistakes, whatever it conflicts with. */
  valid: boolean;
  busy: boolean;
  /** The page is on a protected main line. */
  needsDraft: boolean;
  /** The new revision's id, or undefined if `form` now says why there is none. With `needsDraft`, it is in a new draft. */
  save(): Promise<string | undefined>;
  /** Moves the changes from the main line into a new draft, and gives its id. */
  saveInNewDraft(): Promise<string | undefined>;
}

/** Saves the working copy as a version. `onLeave` is called when a link in the form is followed. */
export function useSave(onLeave?: () => void): Saving {
  const { id: projectId, rules } = useProject();
  const { whole, base, changes, line, saved, discard } = useStudy();
  const saving = useAction(SaveStudy);
  const branching = useAction(CreateDraft);
  const [typed, setTyped] = useStoredState(`message:${line.key}`, "");
  const settlement = useSettlement();
  // A second attempt reuses the draft that the first one made.
  const newDraftId = useRef<string>(undefined);
  const mistakes = useMemo(() => inFormWords(checkStudy(whole), whole), [whole]);
  const more = changes.length > 1 ? `, and ${plural(changes.length - 1, "more change")}` : "";
  const suggested = changes.length > 0 ? describeChange(changes[0], base.study, whole).slice(0, 160) + more : "";
  const input = { projectId, baseRevisionId: base.id, study: whole, message: typed.trim() || suggested };

  const needsDraft = rules.protectedMain && !line.draftId;

  const branch = async (): Promise<{ draftId: string; revisionId: string } | undefined> => {
    const title = input.message.slice(0, TITLE_LIMIT);
    newDraftId.current ??= (await branching.run({ projectId, title, baseRevisionId: base.id }))?.draft?.id;
    const draftId = newDraftId.current;
    const revision = draftId && (await saving.run({ input: { ...input, draftId } }))?.revision;
    if (!revision) return undefined;
    discard();
    setTyped(undefined);
    return { draftId, revisionId: revision.id };
  };

  const saveInDraftInstead = async (): Promise<string | undefined> => {
    const made = await branch();
    if (!made) return undefined;
    setParams({ draft: made.draftId });
    toast("The main line is protected, so your changes were saved in a new draft.");
    return made.revisionId;
  };

  const save = async (): Promise<string | undefined> => {
    if (needsDraft) return saveInDraftInstead();
    const payload = await saving.run({ input: { ...input, draftId: line.draftId, ...settlement.variables } });
    if (!payload) return undefined;
    settlement.answered(payload.error);
    if (!payload.revision) return undefined;
    const { id, number, study } = payload.revision;
    saved(whole, { id, number, study: study as StudyDocument });
    setTyped(undefined);
    const merged = payload.merged ? ", merged with what was saved meanwhile" : "";
    toast(`Saved as version ${number}${line.draftId ? " of the draft" : ""}${merged}.`);
    return id;
  };

  const saveInNewDraft = async (): Promise<string | undefined> => (await branch())?.draftId;

  const form = (
    <>
      {needsDraft && (
        <Notice>The main line is protected. Your changes go into a draft, for someone else to approve.</Notice>
      )}
      <ChangeList changes={changes} from={base.study} to={whole} />
      <Field label="Message" hint="Why you made this change, for whoever reads the history.">
        <Input value={typed} onValue={setTyped} placeholder={suggested} />
      </Field>
      {mistakes.length > 0 ? (
        <Notice tone="danger">
          Mend these first.
          <MistakeList mistakes={mistakes} onFollow={onLeave} />
        </Notice>
      ) : (
        <Obstacles settlement={settlement} error={branching.error ?? saving.error} labels={SIDES} onLeave={onLeave} />
      )}
    </>
  );
  const valid = mistakes.length === 0;
  return {
    form,
    needsDraft,
    save,
    saveInNewDraft,
    valid,
    ready: valid && settlement.settled,
    busy: saving.busy || branching.busy,
  };
}
