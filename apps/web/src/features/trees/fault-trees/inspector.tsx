import { getAt, isConstraint, isObject, type JsonObject } from "@meantime/model";
import { type ReactNode, useEffect, useRef } from "react";
import { PathLink } from "../../../project";
import {
  Adornments,
  type Entry,
  entriesAt,
  nameOf,
  StudyField,
  StudyForm,
  toTyped,
  useMistakeAt,
  useStudy,
} from "../../../study";
import { Checkbox, Field, Notice, Select } from "../../../ui";
import { Choose } from "../fields";
import { below, choicesOf, entriesOf, FAULT_TREES, isOn } from "../raw";
import { retyped } from "./edits";
import { DYNAMIC_GATES, STATIC_GATES } from "./gate-types";
import { inputsOf, type Logic, reach } from "./outline";

const RENEWAL = ["repairTime", "testInterval", "firstTest"];
const KINDS: { value: string; label: string; blank: JsonObject[string]; more?: string[]; ages?: boolean }[] = [
  { value: "probability", label: "A constant probability", blank: "" },
  { value: "rate", label: "A failure rate", blank: "", more: RENEWAL, ages: true },
  { value: "life", label: "A life that ages", blank: { type: "weibull" }, ages: true },
  { value: "item", label: "An item or its mode", blank: "", more: ["failures", ...RENEWAL], ages: true },
  { value: "markovChain", label: "A Markov chain", blank: "" },
  { value: "house", label: "A switch (house event)", blank: true },
  { value: "formula", label: "A formula", blank: { op: "mul", of: [] } },
  { value: "unquantified", label: "Not known yet", blank: true },
];

function GateForm({ path, gate }: { path: string; gate: Entry }): ReactNode {
  const { document, set, readOnly } = useStudy();
  const missing = useMistakeAt(below(path, "inputs"));
  if (gate.type === "transfer") {
    const target = below(FAULT_TREES, toTyped(gate.faultTree));
    return (
      <>
        <StudyForm path={path} only={["name", "faultTree"]} />
        <Choose
          path={below(path, "gate")}
          label="Gate"
          none="Its top"
          choices={choicesOf(entriesAt(document, below(target, "gates")))}
        />
        <PathLink path={gate.gate === undefined ? target : below(target, "gates", toTyped(gate.gate))}>
          Open that tree
        </PathLink>
      </>
    );
  }
  const type = toTyped(gate.type);
  // A gate with an output cannot become one without, since something may stand above it.
  const types = [...STATIC_GATES, ...DYNAMIC_GATES].filter(({ value }) => isConstraint(value) === isConstraint(type));
  const lacking = inputsOf(gate).length === 0 ? "This gate has no inputs yet." : "This gate needs a second input.";
  return (
    <>
      {missing && (
        <Notice tone="warning">{inputsOf(gate).length < 2 ? `${lacking} Add an event or a gate.` : missing}</Notice>
      )}
      <StudyForm path={path} only={["name"]} />
      <Field label="Gate type" hint={DYNAMIC_GATES.find(({ value }) => value === type)?.hint}>
        <Select choices={types} value={type} disabled={readOnly} onValue={(next) => set(path, retyped(gate, next))} />
      </Field>
      <StudyForm path={path} only={["min", "probability", "notes"]} />
    </>
  );
}

function EventForm({ path, event, waits }: { path: string; event: Entry; waits: boolean }): ReactNode {
  const { document, set, readOnly } = useStudy();
  // Emptying a field takes its key away, so the last kind is remembered.
  const last = useRef(KINDS[0]);
  const kind = KINDS.find(({ value }) => event[value] !== undefined) ?? last.current;
  useEffect(() => {
    last.current = kind;
  }, [kind]);
  const item = kind.value === "item" ? getAt(document, below("/model/items", toTyped(event.item))) : undefined;
  const modes = isObject(item) ? entriesOf(item.modes) : [];
  const change = (value: string): void => {
    const next = KINDS.find((one) => one.value === value) ?? kind;
    const kept = Object.entries(event).filter(([key]) =>
      ["id", "name", "notes", "undeveloped", ...(next.more ?? []), ...(next.ages ? ["dormantAgeing"] : [])].includes(
        key,
      ),
    );
    set(path, { ...Object.fromEntries(kept), [value]: next.blank });
  };
  return (
    <>
      <StudyForm path={path} only={["name"]} />
      <Field label="Given by">
        <Select choices={KINDS} value={kind.value} disabled={readOnly} onValue={change} />
      </Field>
      {kind.value === "house" ? (
        <Checkbox
          label="Switched on"
          checked={isOn(event.house)}
          disabled={readOnly}
          onValue={(on) => set(below(path, "house"), on)}
        />
      ) : kind.value === "unquantified" ? (
        <p className="muted">Until it has a probability, its trees give only their cut sets.</p>
      ) : (
        <StudyField path={below(path, kind.value)} spec={kind.value === "formula" ? { kind: "json" } : undefined} />
      )}
      {(modes.length > 0 || event.mode !== undefined) && (
        <Choose path={below(path, "mode")} label="Mode" none="Any" choices={choicesOf(modes)} />
      )}
      {kind.ages && (waits || event.dormantAgeing !== undefined) && <StudyField path={below(path, "dormantAgeing")} />}
      <StudyForm path={path} only={[...(kind.more ?? []), "undeveloped", "notes"]} />
    </>
  );
}

export function Inspector({ tree, logic, id }: { tree: string; logic: Logic; id: string }): ReactNode {
  const { document } = useStudy();
  const gate = logic.gates.get(id);
  const event = logic.events.get(id);
  const path = below(FAULT_TREES, gate ? tree : (event?.tree ?? tree), gate ? "gates" : "events", id);
  const mistake = useMistakeAt(path);
  const spares = [...logic.gates.values()].flatMap((one) => (one.type === "spare" ? inputsOf(one).slice(1) : []));
  return (
    <section key={path} className="stack" aria-label="Selected node" data-path={path}>
      <div className="row">
        <h3 className="grow">{gate ? "Gate" : "Event"}</h3>
        <Adornments path={path} />
      </div>
      {mistake && <Notice tone="danger">{mistake}</Notice>}
      {!gate && event && event.tree !== tree && (
        <Notice>
          This event belongs to the tree “
          {nameOf(entriesAt(document, FAULT_TREES).find((own) => own.id === event.tree) ?? { id: event.tree })}”. A
          change holds in both.
        </Notice>
      )}
      {gate ? (
        <GateForm path={path} gate={gate} />
      ) : event ? (
        <EventForm path={path} event={event.entry} waits={reach(logic, spares).has(id)} />
      ) : (
        <Notice tone="danger">There is no gate or event of this id. Remove it, and add another.</Notice>
      )}
    </section>
  );
}
