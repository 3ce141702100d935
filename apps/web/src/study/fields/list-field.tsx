import { formatPath, getAt, idOf, isWithin, type Json, type JsonObject, unwrap } from "@meantime/model";
import { ArrowUp, Plus, Trash2, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, Disclosure, IconButton, Input, Select, useParam } from "../../ui";
import { entriesAt, idsAt, nameOf, newId, toTyped } from "../entries";
import { NameDialog } from "../name-dialog";
import { useStudy } from "../use-study";
import { blankValue } from "./blank";
import { describeMistakes, type NestedProps, PathGroup, useMistakeAt } from "./field-parts";
import styles from "./fields.module.css";
import { Keys } from "./object-fields";

/** "Failure modes" holds a "failure mode". */
const singular = (label: string): string => label.toLowerCase().replace(/ies$/, "y").replace(/s$/, "");

function useList(path: string): [Json[], (list: Json[]) => void] {
  const { document, set } = useStudy();
  const value = getAt(document, path);
  return [Array.isArray(value) ? value : [], (list) => set(path, list.length > 0 ? list : undefined)];
}

function ReferenceList({ refersTo, ...props }: NestedProps<"list"> & { refersTo: string }): ReactNode {
  const { document, mistakes, readOnly } = useStudy();
  const [list, setList] = useList(props.path);
  const ids = list.map(toTyped);
  const names = new Map(entriesAt(document, refersTo).map((entry) => [entry.id, nameOf(entry)]));
  const free = [...names].filter(([id]) => !ids.includes(id)).map(([value, label]) => ({ value, label }));
  const [chosen, setChosen] = useState("");
  const next = free.find(({ value }) => value === chosen) ?? free.at(0);
  const below = describeMistakes(mistakes.filter(({ path }) => path !== props.path && isWithin(path, props.path)));
  return (
    <PathGroup {...props}>
      {ids.length > 0 && (
        <ul className="plain-list row">
          {[...new Set(ids)].map((id) => (
            <li key={id} className={styles.chip}>
              <span className="truncate">{names.get(id) ?? id}</span>
              {!readOnly && (
                <IconButton
                  small
                  icon={X}
                  label={`Remove ${names.get(id) ?? id}`}
                  onClick={() => setList(ids.filter((other) => other !== id))}
                />
              )}
            </li>
          ))}
        </ul>
      )}
      {!readOnly && next && (
        <div className="row">
          <Select
            aria-label={`To add to ${props.label.toLowerCase()}`}
            choices={free}
            value={next.value}
            onValue={setChosen}
          />
          <Button icon={Plus} onClick={() => setList([...ids, next.value])}>
            Add
          </Button>
        </div>
      )}
      {below && <div className="field-error">{below}</div>}
    </PathGroup>
  );
}

function EntryMistake({ path }: { path: string }): ReactNode {
  const mistake = useMistakeAt(path);
  return mistake && <div className="field-error">{mistake}</div>;
}

function KeyedList({ Child, ...props }: NestedProps<"list">): ReactNode {
  const { path, spec, label } = props;
  const { document, mistakes, set, readOnly } = useStudy();
  const [list, setList] = useList(path);
  const [focus = ""] = useParam("path");
  const [adding, setAdding] = useState(false);
  const [added, setAdded] = useState<string>();
  const entries = entriesAt(document, path);
  const add = (name: string): void => {
    const id = newId(name, idsAt(document, path));
    setList([...list, { id, name, ...(blankValue(spec.of) as JsonObject) }]);
    setAdded(id);
  };
  const actions = !readOnly && (
    <Button small icon={Plus} onClick={() => setAdding(true)}>
      Add {singular(label)}
    </Button>
  );
  return (
    <PathGroup {...props} actions={actions}>
      {entries.map((entry) => {
        const at = path + formatPath([entry.id]);
        return (
          <Disclosure
            key={entry.id}
            title={nameOf(entry)}
            open={entry.id === added || isWithin(focus, at) || mistakes.some((mistake) => isWithin(mistake.path, at))}
          >
            <div className="stack" data-path={at}>
              <div className="form-grid">
                <Keys path={at} spec={spec.of} Child={Child} />
              </div>
              <EntryMistake path={at} />
              {!readOnly && (
                <div>
                  <Button
                    small
                    variant="danger"
                    icon={Trash2}
                    onClick={() => (list.length > 1 ? set(at, undefined) : setList([]))}
                  >
                    Remove {singular(label)}
                  </Button>
                </div>
              )}
            </div>
          </Disclosure>
        );
      })}
      {adding && <NameDialog title={`New ${singular(label)}`} onName={add} onClose={() => setAdding(false)} />}
    </PathGroup>
  );
}

function PlainList({ Child, ...props }: NestedProps<"list">): ReactNode {
  const { path, spec, label } = props;
  const { readOnly } = useStudy();
  const [list, setList] = useList(path);
  const of = unwrap(spec.of);
  const nested = ["object", "variants", "list", "map"].includes(of.kind);
  return (
    <PathGroup
      {...props}
      actions={
        !readOnly && (
          <Button
            small
            icon={Plus}
            aria-label={`Add to ${label.toLowerCase()}`}
            onClick={() => setList([...list, blankValue(of)])}
          >
            Add
          </Button>
        )
      }
    >
      {list.length > 0 && (
        <div className={nested ? "stack" : "form-grid"}>
          {list.map((entry, position) => {
            const at = path + formatPath([idOf(entry) ?? position]);
            const name = `${label} ${position + 1}`;
            const buttons = !readOnly && (
              <>
                {nested && position > 0 && (
                  <IconButton
                    small
                    icon={ArrowUp}
                    label={`Move up ${name}`}
                    onClick={() => setList(list.toSpliced(position - 1, 2, entry, list[position - 1]))}
                  />
                )}
                <IconButton
                  small
                  icon={X}
                  label={`Remove ${name}`}
                  onClick={() => setList(list.toSpliced(position, 1))}
                />
              </>
            );
            return (
              <div key={at} className={styles.entry}>
                <Child path={at} spec={of} label={name} keepsPlace actions={buttons} />
                {!nested && buttons}
              </div>
            );
          })}
        </div>
      )}
    </PathGroup>
  );
}

export function ListField(props: NestedProps<"list">): ReactNode {
  const of = unwrap(props.spec.of);
  if (props.spec.keyed) return <KeyedList {...props} />;
  return of.kind === "text" && of.refersTo ? (
    <ReferenceList {...props} refersTo={of.refersTo} />
  ) : (
    <PlainList {...props} />
  );
}

export function MapField({ Child, ...props }: NestedProps<"map">): ReactNode {
  const { path, spec, label } = props;
  const { document, set, readOnly } = useStudy();
  const [key, setKey] = useState("");
  const keys = Object.keys(getAt(document, path) ?? {});
  const add = (): void => {
    set(path + formatPath([key.trim()]), blankValue(spec.of));
    setKey("");
  };
  return (
    <PathGroup {...props}>
      {keys.map((name) => {
        const at = path + formatPath([name]);
        return (
          <div key={name} className={styles.entry}>
            <Child path={at} spec={unwrap(spec.of)} label={name} keepsPlace />
            {!readOnly && <IconButton small icon={X} label={`Remove ${name}`} onClick={() => set(at, undefined)} />}
          </div>
        );
      })}
      {!readOnly && (
        <div className="row">
          <Input aria-label={`New key of ${label.toLowerCase()}`} value={key} onValue={setKey} />
          <Button icon={Plus} disabled={key.trim() === "" || keys.includes(key.trim())} onClick={add}>
            Add
          </Button>
        </div>
      )}
    </PathGroup>
  );
}
