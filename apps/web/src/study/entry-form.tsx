import { formatPath, getAt, isObject, type JsonObject, parsePath, setAt } from "@meantime/model";
import { Copy, Ellipsis, PencilLine, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Each } from "../slots/each";
import { partsAt, useSlot } from "../slots/feature";
import { Dialog, Field, Input, Menu, Notice, toast } from "../ui";
import { entriesAt, idsAt, nameOf, newId, nextName, put } from "./entries";
import { Adornments, OptionMark, useMistakeAt } from "./fields/field-parts";
import { StudyForm } from "./fields/study-field";
import { NameDialog } from "./name-dialog";
import { renameEntry } from "./references";
import { useIdFollowing } from "./use-id-following";
import { useStudy } from "./use-study";

function IdDialog({
  id,
  taken,
  onId,
  onClose,
}: {
  id: string;
  taken: string[];
  onId(id: string): void;
  onClose(): void;
}): ReactNode {
  const [text, setText] = useState(id);
  const next = text.trim();
  const clash = next !== id && taken.includes(next);
  const change = (): void => {
    onClose();
    if (next !== id) onId(next);
  };
  return (
    <Dialog
      title="Change the id"
      onClose={onClose}
      submit={{ label: "Change id", disabled: clash || next === "", onSubmit: change }}
    >
      <Field
        label="Id"
        hint="References in the model and the options follow. Claims, requirements and comments keep the old id."
        error={clash && "Another entry has this id."}
      >
        <Input value={text} onValue={setText} />
      </Field>
    </Dialog>
  );
}

interface EntryFormProps {
  path: string;
  onSelect(id: string | undefined): void;
  /** In place of simply removing it. */
  onDelete?(): void;
  /** In place of a form of all its keys. */
  children?: ReactNode;
}

/** One entry of a collection: its heading and menu, its form, and what features add below. */
export function EntryForm({ path, onSelect, onDelete, children }: EntryFormProps): ReactNode {
  const { document, edit, editWhole, option, readOnly } = useStudy();
  const [renaming, setRenaming] = useState(false);
  const panels = partsAt(useSlot("entryPanels"), path);
  const mistake = useMistakeAt(path);
  const [copying, setCopying] = useState(false);
  const leave = useIdFollowing(path, onSelect);
  const entry = getAt(document, path);
  if (!isObject(entry)) return null;
  const collection = formatPath(parsePath(path).slice(0, -1));
  const id = String(entry.id);
  const name = nameOf(entry);
  const taken = (): string[] => idsAt(document, collection);
  const duplicate = (copyName: string): void => {
    const copy: JsonObject & { id: string } = { ...entry, id: newId(copyName, taken()), name: copyName };
    edit((present) => setAt(present, collection + formatPath([copy.id]), copy));
    onSelect(copy.id);
  };
  const remove = (): void => {
    if (onDelete) onDelete();
    else edit((present) => put(present, path, undefined));
    onSelect(undefined);
    toast(`Deleted ${name}. Undo brings it back.`);
  };
  const rename = (next: string): void => {
    editWhole((whole) => renameEntry(whole, path, next));
    onSelect(next);
  };
  const items = [
    { label: "Duplicate", icon: Copy, onSelect: () => setCopying(true) },
    { label: "Change id", icon: PencilLine, disabled: option !== undefined, onSelect: () => setRenaming(true) },
    { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
  ];
  return (
    <section key={path} className="stack" aria-label={name} data-path={path} onBlur={leave}>
      <div className="row">
        <h2>{name}</h2>
        {collection === "/parameters" && <code className="muted">${id}</code>}
        {option && getAt(option.before, path) === undefined && <OptionMark path={path} />}
        <Adornments path={path} />
        <span className="grow" />
        {!readOnly && <Menu label={`Actions for ${name}`} icon={Ellipsis} variant="ghost" items={items} />}
      </div>
      {mistake && <Notice tone="danger">{mistake}</Notice>}
      {children ?? <StudyForm path={path} />}
      <Each of={panels} props={{ path }} />
      {copying && (
        <NameDialog
          title={`A copy of ${name}`}
          suggested={nextName(name, entriesAt(document, collection).map(nameOf))}
          onName={duplicate}
          onClose={() => setCopying(false)}
        />
      )}
      {renaming && <IdDialog id={id} taken={taken()} onId={rename} onClose={() => setRenaming(false)} />}
    </section>
  );
}
