import { Ellipsis, PencilLine, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, useAction } from "../../../api";
import { useRunResult } from "../../../results";
import { entriesAt, nameOf, withOption } from "../../../study";
import { Button, Checkbox, Field, Input, Menu, Notice, Section, Select, useOpen } from "../../../ui";
import { DueDate } from "../parts/due-date";
import { useMay, useUnsent } from "../parts/hooks";
import { MemberSelect } from "../parts/people";
import type { Decision } from "./decision-query";

const Add = graphql(`
  mutation AddFollowUp($id: ID!, $title: String!, $assigneeId: ID, $dueDate: Date, $itemId: String) {
    saved: addFollowUp(decisionId: $id, title: $title, assigneeId: $assigneeId, dueDate: $dueDate, itemId: $itemId) {
      error { message }
    }
  }
`);
const Update = graphql(`
  mutation UpdateFollowUp($id: ID!, $title: String!, $assigneeId: ID, $dueDate: Date, $itemId: String) {
    saved: updateFollowUp(id: $id, title: $title, assigneeId: $assigneeId, dueDate: $dueDate, itemId: $itemId) {
      error { message }
    }
  }
`);
const Tick = graphql(
  `mutation TickFollowUp($id: ID!, $done: Boolean!) { updateFollowUp(id: $id, done: $done) { error { message } } }`,
);
const Remove = graphql(`mutation RemoveFollowUp($id: ID!) { removeFollowUp(id: $id) { error { message } } }`);

type FollowUp = Decision["actions"][number];

interface FollowUpDialogProps {
  decisionId: string;
  /** Without one, it adds. */
  action?: FollowUp;
  items: Map<string, string>;
  onClose(): void;
}

function FollowUpDialog({ decisionId, action, items, onClose }: FollowUpDialogProps): ReactNode {
  const id = action?.id ?? decisionId;
  const [form, setForm] = useUnsent(`follow-up:${id}`, {
    title: action?.title ?? "",
    assigneeId: action?.assignee?.id ?? "",
    dueDate: action?.dueDate ?? "",
    itemId: action?.itemId ?? "",
  });
  const { title, assigneeId, dueDate, itemId } = form;
  const itemChoices = [...new Map([["", "None"], [itemId, itemId || "None"], ...items])];
  return (
    <ActionDialog
      title={action ? "Change the action" : "Add a follow-up action"}
      label={action ? "Save action" : "Add action"}
      disabled={title.trim() === ""}
      mutation={action ? Update : Add}
      variables={{ id, title, assigneeId: assigneeId || null, dueDate: dueDate || null, itemId: itemId || null }}
      onDone={() => setForm(undefined)}
      onClose={onClose}
    >
      <Field label="What to do">
        <Input value={title} onValue={(text) => setForm({ ...form, title: text })} />
      </Field>
      <div className="form-grid">
        <Field label="Assignee">
          <MemberSelect none="Nobody yet" value={assigneeId} onValue={(who) => setForm({ ...form, assigneeId: who })} />
        </Field>
        <Field label="Due date">
          <Input type="date" value={dueDate} onValue={(day) => setForm({ ...form, dueDate: day })} />
        </Field>
        <Field label="Item" hint="The part of the model that it concerns.">
          <Select
            choices={itemChoices.map(([value, label]) => ({ value, label }))}
            value={itemId}
            onValue={(item) => setForm({ ...form, itemId: item })}
          />
        </Field>
      </div>
    </ActionDialog>
  );
}

export function DoneBox({
  action,
  disabled,
}: {
  action: Pick<FollowUp, "id" | "title" | "doneAt">;
  disabled: boolean;
}): ReactNode {
  const { run, error } = useAction(Tick);
  // The box answers at once, until the server's next word on the action or its refusal.
  const [asked, setAsked] = useState<{ done: boolean; of: typeof action }>();
  const tick = (done: boolean): void => {
    setAsked({ done, of: action });
    run({ id: action.id, done });
  };
  const checked = asked?.of === action && !error ? asked.done : action.doneAt !== null;
  return (
    <>
      <Checkbox label={action.title} checked={checked} disabled={disabled} onValue={tick} />
      {error && <Notice tone="danger">{error}</Notice>}
    </>
  );
}

export function FollowUps({ decision }: { decision: Decision }): ReactNode {
  const mayEdit = useMay("EDIT");
  const [open, show, onClose] = useOpen<{ edit?: FollowUp; remove?: FollowUp }>();
  const study = useRunResult(decision.run.id).data?.study;
  const entries = study ? entriesAt(withOption(study, decision.optionId), "/model/items") : [];
  const items = new Map(entries.map((item) => [item.id, nameOf(item)]));
  const add = mayEdit && (
    <Button small icon={Plus} onClick={() => show({})}>
      Add an action
    </Button>
  );
  return (
    <Section title="Follow-up actions" actions={add} boxed>
      {decision.actions.length === 0 ? (
        <p className="muted">None yet. List here what must be done to carry the decision out.</p>
      ) : (
        <ul className="plain-list divided">
          {decision.actions.map((action) => (
            <li key={action.id} className="row">
              <div className="grow" style={{ flexBasis: 200 }}>
                <DoneBox action={action} disabled={!mayEdit} />
              </div>
              <span className="muted">
                {[action.itemId && (items.get(action.itemId) ?? action.itemId), action.assignee?.name]
                  .filter(Boolean)
                  .join(" · ")}
              </span>
              {action.dueDate && <DueDate day={action.dueDate} pending={!action.doneAt} />}
              {mayEdit && (
                <Menu
                  label="More for this action"
                  icon={Ellipsis}
                  variant="ghost"
                  small
                  items={[
                    { label: "Change", icon: PencilLine, onSelect: () => show({ edit: action }) },
                    { label: "Remove", icon: Trash2, danger: true, onSelect: () => show({ remove: action }) },
                  ]}
                />
              )}
            </li>
          ))}
        </ul>
      )}
      {open?.remove ? (
        <ActionDialog
          title="Remove the action"
          danger
          mutation={Remove}
          variables={{ id: open.remove.id }}
          onClose={onClose}
        >
          <p>{open.remove.title}</p>
        </ActionDialog>
      ) : (
        open && <FollowUpDialog decisionId={decision.id} action={open.edit} items={items} onClose={onClose} />
      )}
    </Section>
  );
}
