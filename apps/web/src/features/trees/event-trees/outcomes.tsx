import { isWithin } from "@meantime/model";
import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Entry, fromTyped, NameDialog, nameOf, newId, toTyped, useStudy } from "../../../study";
import { useTyping } from "../../../study/fields/field-parts";
import { Button, type Column, IconButton, Input, plural, Section, Select, Table } from "../../../ui";
import { below, entriesOf, objectsOf, textsOf } from "../raw";
import { ladderOf } from "./branches";

const STATES = [
  { value: "", label: "Either" },
  { value: "working", label: "Holds" },
  { value: "failed", label: "Fails" },
];

/** A field in a table's cell. */
function CellInput({
  path,
  label,
  value,
  asText,
}: {
  path: string;
  label: string;
  value: string;
  asText?: boolean;
}): ReactNode {
  const { set, mistakes, readOnly } = useStudy();
  const typing = useTyping(value, (text) => set(path, asText ? text || undefined : fromTyped(text)));
  return (
    <Input
      aria-label={label}
      aria-invalid={mistakes.some((mistake) => mistake.path === path) || undefined}
      readOnly={readOnly}
      {...typing}
    />
  );
}

export function Outcomes({ path, tree }: { path: string; tree: Entry }): ReactNode {
  const { set, mistakes, readOnly } = useStudy();
  const [adding, setAdding] = useState(false);
  const [barriers, outcomes] = [entriesOf(tree.barriers), entriesOf(tree.outcomes)];
  const list = below(path, "outcomes");
  const at = ({ id }: Entry, ...steps: string[]): string => below(list, id, ...steps);
  const stateOf = (outcome: Entry, barrier: string): string =>
    ["working", "failed"].find((key) => textsOf(outcome[key]).includes(barrier)) ?? "";
  const known = barriers.map(({ id }) => id);
  // Barriers that have gone are dropped on the way.
  const withState = (outcome: Entry, barrier?: string, state?: string): Entry => {
    const having = (key: string): string[] =>
      known.filter((id) => (id === barrier ? state : stateOf(outcome, id)) === key);
    return { ...outcome, failed: having("failed"), working: having("working") };
  };
  const plain = outcomes.filter(({ paths }) => paths === undefined);
  const dangling = plain.some(({ failed, working }) =>
    [...textsOf(failed), ...textsOf(working)].some((id) => !known.includes(id)),
  );
  const columns: Column<Entry>[] = [
    {
      header: "Outcome",
      cell: (outcome) => (
        <CellInput asText path={at(outcome, "name")} label={`Name of ${outcome.id}`} value={nameOf(outcome)} />
      ),
    },
    ...(plain.length === 0 ? [] : barriers).map((barrier) => ({
      header: nameOf(barrier),
      cell: (outcome: Entry) =>
        outcome.paths === undefined && (
          <Select
            aria-label={`${nameOf(barrier)} in ${nameOf(outcome)}`}
            choices={STATES}
            value={stateOf(outcome, barrier.id)}
            disabled={readOnly}
            onValue={(state) => set(at(outcome), withState(outcome, barrier.id, state))}
          />
        ),
    })),
    ...(plain.length < outcomes.length
      ? [
          {
            header: "Paths",
            help: "Outcomes with several paths are edited in the study’s source.",
            cell: ({ paths }: Entry) => paths !== undefined && plural(objectsOf(paths).length, "path"),
          },
        ]
      : []),
    {
      header: "Loss",
      help: "What one occurrence costs.",
      cell: (outcome) => (
        <CellInput path={at(outcome, "loss")} label={`Loss of ${nameOf(outcome)}`} value={toTyped(outcome.loss)} />
      ),
    },
    {
      header: "Remove",
      hidden: "header",
      cell: (outcome) =>
        !readOnly && (
          <IconButton
            small
            icon={Trash2}
            label={`Remove ${nameOf(outcome)}`}
            onClick={() => set(at(outcome), undefined)}
          />
        ),
    },
  ];
  const actions = !readOnly && (
    <>
      {dangling && (
        <Button
          small
          onClick={() =>
            set(
              list,
              outcomes.map((outcome) => (outcome.paths === undefined ? withState(outcome) : outcome)),
            )
          }
        >
          Forget removed barriers
        </Button>
      )}
      {outcomes.length === 0 && barriers.length > 0 && (
        <Button small onClick={() => set(list, ladderOf(barriers))}>
          Fill in from the barriers
        </Button>
      )}
      <Button small icon={Plus} onClick={() => setAdding(true)}>
        Add outcome
      </Button>
    </>
  );
  const add = (name: string): void => {
    const id = newId(
      name,
      outcomes.map((outcome) => outcome.id),
    );
    set(below(list, id), { id, name });
  };
  const mistake = mistakes.find((one) => isWithin(one.path, list));
  return (
    <div data-path={list}>
      <Section title="Outcomes" actions={actions}>
        <Table
          label="Outcomes"
          columns={columns}
          rows={outcomes}
          rowKey={({ id }) => id}
          rowPath={(outcome) => at(outcome)}
          exportable={false}
          empty={<p className="muted">Each outcome says which barriers hold and which fail.</p>}
        />
        {mistake && <div className="field-error">{[mistake.message, mistake.fix].join(" ")}</div>}
      </Section>
      {adding && <NameDialog title="New outcome" onName={add} onClose={() => setAdding(false)} />}
    </div>
  );
}
