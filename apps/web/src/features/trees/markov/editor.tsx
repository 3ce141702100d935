import { idOf, isWithin, type JsonObject, parsePath } from "@meantime/model";
import type { MarkovChainResult } from "@meantime/solver";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { type Entry, fromTyped, NameDialog, newId, StudyForm, toTyped, useStudy } from "../../../study";
import { Dialog, Field, Input, Notice, Select, toast, useParam } from "../../../ui";
import { followDrag, keyAt, type Pointer, pointerIn } from "../../../ui/canvas";
import { Choose, ChooseSome } from "../fields";
import { below, choicesOf, entriesOf, objectsOf } from "../raw";
import { type Action, runKey, Tools } from "../shortcuts";
import { focusInspector, WithInspector } from "../with-inspector";
import { StateDiagram, stateKey, transitionKey } from "./drawing";
import { type Point, placesOf, STATE, withPlaces } from "./geometry";

const GRID = 10;
const STEPS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowUp: [0, -1],
  ArrowRight: [1, 0],
  ArrowDown: [0, 1],
};
const HELP =
  "Drag a state to move it, or with Shift onto another to join them. The arrow keys go through the states and transitions, and with Shift move a state. Enter goes to the form, and Escape comes back. A state shows its mean probability; a dashed arrow is a move at the end of a phase.";

interface Ends {
  from: string;
  to: string;
}

function TransitionDialog({
  states,
  ends,
  onAdd,
  onClose,
}: {
  states: Entry[];
  ends: Ends;
  onAdd(link: JsonObject): void;
  onClose(): void;
}): ReactNode {
  const [link, setLink] = useState({ ...ends, rate: "" });
  const submit = {
    label: "Add",
    disabled: link.from === link.to,
    onSubmit: () => onAdd({ ...link, rate: fromTyped(link.rate) ?? "" }),
  };
  return (
    <Dialog title="New transition" onClose={onClose} submit={submit}>
      <Field label="Rate" hint="Such as 1e-5 /h, 2 FPMH or $repair.">
        <Input value={link.rate} onValue={(rate) => setLink({ ...link, rate })} />
      </Field>
      {(["from", "to"] as const).map((end) => (
        <Field key={end} label={end === "from" ? "From" : "To"}>
          <Select choices={choicesOf(states)} value={link[end]} onValue={(id) => setLink({ ...link, [end]: id })} />
        </Field>
      ))}
    </Dialog>
  );
}

function withoutState(chain: Entry, id: string): Entry {
  const others = (links: JsonObject[]): JsonObject[] =>
    links.filter(({ from, to }) => toTyped(from) !== id && toTyped(to) !== id);
  return {
    ...chain,
    states: entriesOf(chain.states).filter((state) => state.id !== id),
    transitions: others(objectsOf(chain.transitions)),
    ...(chain.phases !== undefined && {
      phases: entriesOf(chain.phases).map((phase) => ({ ...phase, moves: others(objectsOf(phase.moves)) })),
    }),
  };
}

export function ChainEditor({
  path,
  chain,
  result,
}: {
  path: string;
  chain: Entry;
  result?: MarkovChainResult;
}): ReactNode {
  const { document, set, editWhole, mistakes, readOnly } = useStudy();
  const states = entriesOf(chain.states);
  const links = objectsOf(chain.transitions);
  const parts = [
    ...states.map(({ id }) => ({
      key: stateKey(id),
      state: id as string | undefined,
      path: below(path, "states", id),
    })),
    ...links.map((link, index) => ({
      key: transitionKey(index),
      state: undefined,
      path: below(path, "transitions", idOf(link) ?? index),
    })),
  ];
  const [key, select] = useState<string>();
  const [adding, setAdding] = useState<"state" | Ends>();
  const [drag, setDrag] = useState<{ id: string; at?: Point; joins: boolean }>();
  const frame = useRef<HTMLDivElement>(null);
  const [focus = ""] = useParam("path");
  const linked = parts.find((part) => parsePath(focus).length > 4 && isWithin(focus, part.path))?.key;
  useEffect(() => {
    if (linked) select(linked);
  }, [linked]);
  const selected = parts.find((part) => part.key === key) ?? parts.at(0);
  const places = placesOf(document, chain);
  const within = ([x, y]: Point): Point => [
    Math.max(STATE.width / 2 + GRID, Math.round(x / GRID) * GRID),
    Math.max(STATE.height / 2 + GRID, Math.round(y / GRID) * GRID),
  ];
  if (drag?.at) places.set(drag.id, within(drag.at));
  // Positions belong to the study itself, whichever option is chosen.
  const keep = (next: Map<string, Point> | undefined): void =>
    editWhole((whole) => withPlaces(whole, chain.id, next), below(path, "layout"));

  const close = (): void => {
    setAdding(undefined);
    requestAnimationFrame(() => frame.current?.focus());
  };
  const addState = (name: string): void => {
    const id = newId(
      name,
      states.map((state) => state.id),
    );
    set(below(path, "states", id), { id, name });
    select(stateKey(id));
  };
  const addTransition = (link: JsonObject): void => {
    const id = newId(
      `${link.from} to ${link.to}`,
      links.flatMap((other) => idOf(other) ?? []),
    );
    set(below(path, "transitions"), [...links, { id, ...link }]);
    select(transitionKey(links.length));
    close();
  };
  const remove = (): void => {
    if (!selected) return;
    if (selected.state === undefined) set(selected.path, undefined);
    else set(path, withoutState(chain, selected.state));
    toast("Removed. Undo brings it back.");
  };
  const from = selected?.state ?? states.at(0)?.id ?? "";
  const actions: Action[] = [
    { title: "state", key: "s", adds: true, run: () => setAdding("state") },
    {
      title: "transition",
      key: "t",
      adds: true,
      disabled: states.length < 2,
      run: () => setAdding({ from, to: states.find(({ id }) => id !== from)?.id ?? from }),
    },
    { title: "Edit", key: "Enter", run: () => focusInspector(frame.current) },
    { title: "Lay out afresh", key: "l", run: () => keep(undefined) },
    { title: "Remove", key: "Delete", disabled: !selected, run: remove },
  ];

  const type = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if ((!readOnly && runKey(event, actions)) || !step || !selected) return;
    event.preventDefault();
    const place = event.shiftKey && !readOnly ? places.get(selected.state ?? "") : undefined;
    if (place) keep(places.set(from, within([place[0] + 2 * GRID * step[0], place[1] + 2 * GRID * step[1]])));
    else select(parts.at((parts.indexOf(selected) + step[0] + step[1]) % parts.length)?.key);
  };
  const partAt = (target: EventTarget | null): (typeof parts)[number] | undefined =>
    parts.find((part) => part.key === keyAt(target));
  const press = (event: PointerEvent): void => {
    const part = partAt(event.target);
    if (part) select(part.key);
    const id = part?.state;
    const place = places.get(id ?? "");
    if (id === undefined || !place || readOnly) return;
    const joins = event.shiftKey;
    const start = pointerIn(frame.current, event);
    const movedTo = ({ x, y }: Pointer): Point => [place[0] + x - start.x, place[1] + y - start.y];
    followDrag(event, frame.current, {
      move: (pointer) => setDrag({ id, joins, at: joins ? undefined : movedTo(pointer) }),
      drop(pointer) {
        const to = partAt(pointer.under)?.state;
        if (!joins) keep(places.set(id, within(movedTo(pointer))));
        else if (to !== undefined && to !== id) setAdding({ from: id, to });
      },
      end: () => setDrag(undefined),
    });
  };

  const whole = mistakes.find((mistake) => mistake.path === below(path, "states"));
  const inspector = selected && (
    <section key={selected.key} className="stack" aria-label="Selected part" data-path={selected.path}>
      <h3>{selected.state === undefined ? "Transition" : "State"}</h3>
      {whole && <Notice tone="danger">{`${whole.message} ${whole.fix ?? ""}`}</Notice>}
      {selected.state === undefined ? (
        <>
          <StudyForm path={selected.path} only={["rate", "times"]} />
          <Choose path={below(selected.path, "from")} label="From" choices={choicesOf(states)} />
          <Choose path={below(selected.path, "to")} label="To" choices={choicesOf(states)} />
          {entriesOf(chain.phases).length > 1 && (
            <ChooseSome
              path={below(selected.path, "phases")}
              label="Only in phases"
              choices={choicesOf(entriesOf(chain.phases))}
            />
          )}
        </>
      ) : (
        <StudyForm path={selected.path} />
      )}
    </section>
  );
  return (
    <>
      <WithInspector frame={frame} inspector={inspector}>
        <StateDiagram
          ref={frame}
          study={document}
          chain={chain}
          places={places}
          result={result}
          selected={selected?.key}
          role="listbox"
          help={HELP}
          tools={!readOnly && <Tools actions={actions} />}
          style={drag?.joins ? { cursor: "crosshair" } : undefined}
          onKeyDown={type}
          onPointerDown={press}
        />
      </WithInspector>
      {adding === "state" && <NameDialog title="New state" onName={addState} onClose={close} />}
      {typeof adding === "object" && (
        <TransitionDialog states={states} ends={adding} onAdd={addTransition} onClose={close} />
      )}
    </>
  );
}
