import { type JsonObject, type StudyDocument, setAt } from "@meantime/model";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { usePreview } from "../../preview";
import { type Entry, EntryForm, entriesAt, newId, useSelection, useStudy } from "../../study";
import { Button, Dialog, Empty, Field, Input, Loading, Notice, Page, Select } from "../../ui";
import { below, choicesOf } from "./raw";
import styles from "./trees.module.css";

/** One way to begin an entry. */
export interface Start {
  label: string;
  keys(id: string, name: string): JsonObject;
  /** What else it adds to the study. */
  also?(document: StudyDocument, id: string, name: string): StudyDocument;
}

interface EntryPageProps {
  title: string;
  description: string;
  path: string;
  noun: string;
  starts: Start[];
  children(path: string, entry: Entry): ReactNode;
}

/** A collection whose entries need the page's whole width: one at a time, with a choice of them at the top. */
export function EntryPage({ title, description, path, noun, starts, children }: EntryPageProps): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const [selectedId, select] = useSelection(path);
  const [draft, setDraft] = useState<{ name: string; start: number }>();
  const entries = entriesAt(document, path);
  const selected = entries.find(({ id }) => id === selectedId) ?? entries.at(0);
  const add = (name: string, { keys, also = (same) => same }: Start): void => {
    const id = newId(
      name,
      entries.map((entry) => entry.id),
    );
    edit((present) => also(setAt(present, below(path, id), { id, name, ...keys(id, name) }), id, name));
    setDraft(undefined);
    select(id);
  };
  const addButton = !readOnly && (
    <Button icon={Plus} variant={selected ? undefined : "primary"} onClick={() => setDraft({ name: "", start: 0 })}>
      Add {noun}
    </Button>
  );
  const actions = selected && (
    <>
      {entries.length > 1 && (
        <Select aria-label={`Choose the ${noun}`} choices={choicesOf(entries)} value={selected.id} onValue={select} />
      )}
      {addButton}
    </>
  );
  return (
    <Page title={title} actions={actions} wide>
      {selected ? (
        <EntryForm path={below(path, selected.id)} onSelect={select}>
          {children(below(path, selected.id), selected)}
        </EntryForm>
      ) : (
        <Empty title={`No ${noun} yet`} actions={addButton}>
          {description}
        </Empty>
      )}
      {draft && (
        <Dialog
          title={`New ${noun}`}
          onClose={() => setDraft(undefined)}
          submit={{
            label: "Add",
            disabled: draft.name.trim() === "",
            onSubmit: () => add(draft.name.trim(), starts[draft.start]),
          }}
        >
          <Field label="Name">
            <Input value={draft.name} onValue={(name) => setDraft({ ...draft, name })} />
          </Field>
          {starts.length > 1 && (
            <Field label="Start from">
              <Select
                choices={starts.map(({ label }, index) => ({ value: String(index), label }))}
                value={String(draft.start)}
                onValue={(start) => setDraft({ ...draft, start: Number(start) })}
              />
            </Field>
          )}
        </Dialog>
      )}
    </Page>
  );
}

/** Figures of the working copy, which are dimmed and said to be old while they do not match it. */
export function Previewed({ children }: { children: ReactNode }): ReactNode {
  const { stale, problem } = usePreview();
  return (
    <>
      {problem && (
        <Notice tone="warning">
          {children ? "These figures are from before your last changes." : "There are no figures yet."} {problem}
        </Notice>
      )}
      {children ? (
        <div className={stale ? `stack ${styles.stale}` : "stack"} aria-busy={stale && !problem}>
          {children}
        </div>
      ) : (
        stale && !problem && <Loading label="Solving" />
      )}
    </>
  );
}
