import {
  checkStudy,
  describePath,
  describeValue,
  diff,
  FORMAT,
  formatPath,
  isWithin,
  merge,
  type StudyDocument,
} from "@meantime/model";
import { Trash2 } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { ActionDialog, graphql } from "../../../api";
import { ChangeList } from "../../../saving/change-list";
import { Conflicts, type Side } from "../../../saving/conflicts";
import { useWorkspace } from "../../../shell";
import { type Entry, entriesAt, toTyped } from "../../../study";
import { Button, Field, Input, Notice, plural, toast } from "../../../ui";
import { type RowEdit, Sheet, type SheetColumn } from "../../../ui/sheet";
import { useUnsent } from "../parts/hooks";
import { editParameters } from "./set-edits";

const Publish = graphql(`
  mutation PublishSet($id: ID!, $baseVersionId: ID!, $parameters: JSON!, $message: String) {
    publishParameterSet(id: $id, baseVersionId: $baseVersionId, parameters: $parameters, message: $message) { error { message } }
  }
`);

const FIELDS = [
  { id: "id", header: "Id", width: 160 },
  { id: "name", header: "Name", width: 240 },
  { id: "value", header: "Value", width: 160 },
  { id: "source", header: "Source", width: 300 },
];

const asStudy = (parameters: Entry[]): StudyDocument => ({ format: FORMAT, name: "Library", parameters, model: {} });

interface Edits {
  base: Entry[];
  parameters: Entry[];
}

interface EditorProps {
  setId: string;
  latest: { id: string; parameters: Entry[] };
}

/** The edits on top of the newest version, which a colleague may have published meanwhile. */
function PublishDialog({
  setId,
  latest,
  edits,
  onDone,
  onClose,
}: EditorProps & { edits: Edits; onDone(): void; onClose(): void }): ReactNode {
  const [message, setMessage] = useState("");
  const [sides, choose] = useState<ReadonlyMap<string, Side>>(new Map());
  const [base, mine, theirs] = [edits.base, edits.parameters, latest.parameters].map(asStudy);
  const conflicts = merge(base, mine, theirs).conflicts.map((conflict) => {
    const { subject, field } = describePath(mine, conflict.path);
    return {
      path: conflict.path,
      label: `${subject} ${field}`,
      base: conflict.base,
      mine: conflict.ours,
      theirs: conflict.theirs,
    };
  });
  const taken = [...sides].map(([path, side]) => [path, side === "MINE" ? "ours" : "theirs"] as const);
  const { document } = merge(base, mine, theirs, Object.fromEntries(taken));
  return (
    <ActionDialog
      title="Publish a version"
      label="Publish version"
      disabled={conflicts.some(({ path }) => !sides.has(path))}
      mutation={Publish}
      variables={{ id: setId, baseVersionId: latest.id, parameters: document.parameters ?? [], message }}
      onDone={onDone}
      onClose={onClose}
    >
      <ChangeList changes={diff(theirs, document)} from={theirs} to={document} />
      <Conflicts
        conflicts={conflicts}
        labels={{ MINE: "Keep mine", THEIRS: "Take theirs" }}
        study={mine}
        sides={sides}
        choose={choose}
      />
      <Field
        label="Message"
        hint="The projects that pin this set are told. None changes until it takes the new version."
      >
        <Input value={message} onValue={setMessage} />
      </Field>
    </ActionDialog>
  );
}

export function SetEditor({ setId, latest }: EditorProps): ReactNode {
  const mayEdit = useWorkspace().can("EDIT");
  const [edits, setEdits] = useUnsent<Edits | undefined>(`parameter-set:${setId}`, undefined);
  const [refused, setRefused] = useState<string>();
  const [publishing, setPublishing] = useState(false);
  const shown = edits?.parameters ?? latest.parameters;
  const rows = useMemo(() => entriesAt(asStudy(shown), "/parameters"), [shown]);
  const mistakes = useMemo(() => checkStudy(asStudy(rows)).filter(({ path }) => isWithin(path, "/parameters")), [rows]);
  const change = (parameters: Entry[]): void => setEdits({ base: edits?.base ?? latest.parameters, parameters });
  const onEdit = (rowEdits: RowEdit<Entry>[]): void => {
    const next = editParameters(rows, rowEdits);
    setRefused(typeof next === "string" ? next : undefined);
    if (typeof next !== "string") change(next);
  };
  const columns = FIELDS.map(
    (field): SheetColumn<Entry> => ({
      ...field,
      value: (row) => toTyped(row[field.id]),
      error: ({ id }) => mistakes.find(({ path }) => path === formatPath(["parameters", id, field.id]))?.message,
    }),
  );
  columns.push({
    id: "uncertainty",
    header: "Uncertainty",
    width: 240,
    readOnly: true,
    value: ({ uncertainty }) => (uncertainty ? describeValue(uncertainty) : ""),
    help: "It comes with a parameter that is shared from a project.",
  });
  const toolbar = (selected: Entry[]): ReactNode =>
    mayEdit && (
      <>
        <Button
          small
          icon={Trash2}
          disabled={selected.length === 0}
          onClick={() => change(rows.filter((row) => !selected.includes(row)))}
        >
          Remove {plural(selected.length, "row")}
        </Button>
        <Button small disabled={!edits} onClick={() => setEdits(undefined)}>
          Discard changes
        </Button>
        <Button small variant="primary" disabled={!edits || mistakes.length > 0} onClick={() => setPublishing(true)}>
          Publish
        </Button>
      </>
    );
  const published = (): void => {
    setEdits(undefined);
    toast("The new version is published.");
  };
  return (
    <div className="stack">
      <Sheet
        label="Parameters"
        columns={columns}
        rows={rows}
        rowKey={({ id }) => id}
        onEdit={mayEdit ? onEdit : undefined}
        grows
        toolbar={toolbar}
        height={Math.min(480, 30 * (rows.length + 4))}
      />
      {refused && <Notice tone="danger">{refused}</Notice>}
      {mistakes.length > 0 && (
        <Notice tone="warning">
          {describePath(asStudy(rows), mistakes[0].path).subject}: {mistakes[0].message} {mistakes[0].fix}
          {mistakes.length > 1 && ` There are ${mistakes.length} mistakes to mend before it can be published.`}
        </Notice>
      )}
      {publishing && edits && (
        <PublishDialog
          setId={setId}
          latest={latest}
          edits={edits}
          onDone={published}
          onClose={() => setPublishing(false)}
        />
      )}
    </div>
  );
}
