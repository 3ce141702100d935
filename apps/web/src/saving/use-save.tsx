import { checkStudy, describeChange, describeValue, type Json, type StudyDocument, specAt } from "@meantime/model";
import { type ReactNode, useMemo, useState } from "react";
import { graphql, type ResultOf, useAction } from "../api";
import { useProject } from "../project/context";
import { MistakeList } from "../project/mistakes";
import { useStudy } from "../study/use-study";
import { Field, Input, Notice, plural, toast, useStoredState } from "../ui";
import { ChangeList } from "./change-list";

const SaveStudy = graphql(`
  mutation SaveStudy($input: SaveStudyInput!) {
    saveStudy(input: $input) {
      merged
      revision { id number study }
      error { code message headRevisionId mistakes { path message fix } conflicts { path label mine theirs } }
    }
  }
`);

type Refusal = NonNullable<ResultOf<typeof SaveStudy>["saveStudy"]["error"]>;
type Side = "MINE" | "THEIRS";

export interface Saving {
  /** What goes in a dialog: the changes, the message, and whatever stands in the way. */
  form: ReactNode;
  ready: boolean;
  busy: boolean;
  /** The new revision's id, or undefined if `form` now says why there is none. */
  save(): Promise<string | undefined>;
}

/** Saves the working copy as a version. `onLeave` is called when a link in the form is followed. */
export function useSave(onLeave?: () => void): Saving {
  const project = useProject();
  const { whole, base, changes, line, saved } = useStudy();
  const { run, busy, error } = useAction(SaveStudy);
  const [message, setMessage] = useStoredState(`message:${line.key}`, "");
  const [refusal, setRefusal] = useState<Refusal | null>();
  const [sides, setSides] = useState<ReadonlyMap<string, Side>>(new Map());
  const own = useMemo(() => checkStudy(whole), [whole]);
  const mistakes = own.length > 0 ? own : (refusal?.mistakes ?? []);
  const conflicts = refusal?.conflicts ?? [];
  const more = changes.length > 1 ? `, and ${plural(changes.length - 1, "more change")}` : "";
  const suggested = changes.length > 0 ? describeChange(changes[0], base.study, whole).slice(0, 160) + more : "";

  const save = async (): Promise<string | undefined> => {
    const settled = conflicts.length > 0 && {
      resolutions: [...sides].map(([path, take]) => ({ path, take })),
      resolvedAgainstRevisionId: refusal?.headRevisionId,
    };
    const payload = await run({
      input: {
        projectId: project.id,
        baseRevisionId: base.id,
        study: whole,
        message: message.trim() || suggested,
        ...settled,
      },
    });
    if (!payload) return undefined;
    setRefusal(payload.error);
    setSides(new Map());
    if (!payload.revision) return undefined;
    const { id, number, study } = payload.revision;
    saved(whole, { id, number, study: study as StudyDocument });
    setMessage(undefined);
    toast(
      payload.merged
        ? `Saved as version ${number}, merged with what was saved meanwhile.`
        : `Saved as version ${number}.`,
    );
    return id;
  };

  const form = (
    <>
      <ChangeList changes={changes} from={base.study} to={whole} />
      <Field label="Message" hint="Why you made this change, for whoever reads the history.">
        <Input value={message} onValue={setMessage} placeholder={suggested} />
      </Field>
      {error && mistakes.length === 0 && <Notice tone={conflicts.length > 0 ? "warning" : "danger"}>{error}</Notice>}
      {mistakes.length > 0 && (
        <Notice tone="danger">
          {own.length > 0 ? "Mend these first." : error}
          <MistakeList mistakes={mistakes} onFollow={onLeave} />
        </Notice>
      )}
      {conflicts.map(({ path, label, mine, theirs }) => (
        <fieldset key={path} className="card stack-tight">
          <legend>{label}</legend>
          {(
            [
              ["MINE", "Keep mine", mine],
              ["THEIRS", "Take theirs", theirs],
            ] as const
          ).map(([side, text, value]) => (
            <label key={side} className="checkbox">
              <input
                type="radio"
                name={path}
                checked={sides.get(path) === side}
                onChange={() => setSides(new Map(sides).set(path, side))}
              />
              {text}: {describeValue(value as Json, specAt(whole, path))}
            </label>
          ))}
        </fieldset>
      ))}
    </>
  );
  return { form, busy, save, ready: own.length === 0 && conflicts.every(({ path }) => sides.has(path)) };
}
