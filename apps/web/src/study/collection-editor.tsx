import { formatPath, isWithin, type JsonObject, setAt, specAt } from "@meantime/model";
import { CircleAlert, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, Empty, Input } from "../ui";
import { type Entry, entriesAt, idsAt, nameOf, newId } from "./entries";
import { EntryForm } from "./entry-form";
import { blankValue } from "./fields/blank";
import styles from "./fields/fields.module.css";
import { NameDialog } from "./name-dialog";
import { NewEntryDialog } from "./new-entry-dialog";
import { withValues } from "./parameter-text";
import { useSelection } from "./use-selection";
import { useStudy } from "./use-study";

interface CollectionEditorProps {
  path: string;
  /** What one entry is called, in lower case. */
  noun: string;
  /** Says what entries are for, while there are none. Default: the format's description. */
  empty?: string;
  /** The keys that a new entry starts with, beside its id and name. */
  initial?: JsonObject;
  /** Keys that are asked for with the name. */
  asks?: readonly string[];
  /** Beside an entry's name in the list. */
  summary?(entry: Entry): ReactNode;
  /** In place of a form of all the entry's keys. */
  children?(path: string, entry: Entry): ReactNode;
}

const SHOWN = 200;

/** A collection as a list beside the chosen entry's form, with adding, duplicating, renaming and deleting. */
export function CollectionEditor({
  path,
  noun,
  empty,
  initial,
  asks,
  summary,
  children,
}: CollectionEditorProps): ReactNode {
  const { document, mistakes, edit, readOnly } = useStudy();
  const [selectedId, select] = useSelection(path);
  const [adding, setAdding] = useState(false);
  const [search, setSearch] = useState("");
  const entries = entriesAt(document, path);
  const spec = specAt(document, path);
  const selected = entries.find(({ id }) => id === selectedId) ?? entries.at(0);
  const pathOf = (id: string): string => path + formatPath([id]);
  const blank = initial ?? (spec?.kind === "list" ? (blankValue(spec.of) as JsonObject) : {});
  const add = (name: string, keys = blank): void => {
    const id = newId(name, idsAt(document, path));
    edit((present) => setAt(present, pathOf(id), { id, name, ...keys }));
    select(id);
  };
  const addButton = (variant?: "primary"): ReactNode =>
    !readOnly && (
      <Button variant={variant} icon={Plus} onClick={() => setAdding(true)}>
        Add {noun}
      </Button>
    );
  const found = entries.filter((entry) =>
    `${entry.id} ${nameOf(entry)}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <div data-path={path}>
      {selected ? (
        <div className="split">
          <div className="stack no-print">
            {(entries.length > 12 || search !== "") && (
              <Input
                type="search"
                aria-label={`Find a ${noun}`}
                placeholder="Find"
                value={search}
                onValue={setSearch}
              />
            )}
            <div className={styles.list}>
              {found.slice(0, SHOWN).map((entry) => (
                <button
                  key={entry.id}
                  type="button"
                  className="pick"
                  aria-current={entry === selected}
                  onClick={() => select(entry.id)}
                >
                  <span className="truncate grow">{nameOf(entry)}</span>
                  {summary && (
                    <span className="muted small truncate" style={{ maxWidth: "45%" }}>
                      {summary(withValues(document, entry))}
                    </span>
                  )}
                  {mistakes.some((mistake) => isWithin(mistake.path, pathOf(entry.id))) && (
                    <CircleAlert color="var(--danger)" aria-label="Has a mistake" />
                  )}
                </button>
              ))}
              {found.length > SHOWN && <p className="muted small">{found.length - SHOWN} more: search to find them.</p>}
            </div>
            {addButton()}
          </div>
          <EntryForm path={pathOf(selected.id)} onSelect={select}>
            {children?.(pathOf(selected.id), selected)}
          </EntryForm>
        </div>
      ) : (
        <Empty title={`No ${noun} yet`} actions={addButton("primary")}>
          {empty ?? spec?.description}
        </Empty>
      )}
      {adding &&
        (asks ? (
          <NewEntryDialog
            collection={path}
            title={`New ${noun}`}
            initial={blank}
            asks={asks}
            onAdd={add}
            onClose={() => setAdding(false)}
          />
        ) : (
          <NameDialog title={`New ${noun}`} onName={add} onClose={() => setAdding(false)} />
        ))}
    </div>
  );
}
