import { getAt } from "@meantime/model";
import type { ReactNode } from "react";
import type { PathProps } from "../../../slots/feature";
import { entriesAt, nameOf, toTyped, useMistakeAt, useStudy } from "../../../study";
import { Field, Select } from "../../../ui";

/** Which of an item's own tasks its inspection starts. */
export function StartedTask({ path }: PathProps): ReactNode {
  const { document, set, readOnly } = useStudy();
  const item = path.replace(/\/inspection\/task$/, "");
  const choices = [
    { value: "", label: getAt(document, `${item}/preventive`) == null ? "Nothing" : "Its preventive work" },
    ...entriesAt(document, `${item}/tasks`).map((task) => ({ value: task.id, label: nameOf(task) })),
  ];
  return (
    <Field
      label="A finding starts"
      help="The task that is done when an inspection sees a failure coming."
      path={path}
      error={useMistakeAt(path)}
    >
      <Select
        style={{ maxWidth: 280 }}
        choices={choices}
        value={toTyped(getAt(document, path))}
        disabled={readOnly}
        onValue={(id) => set(path, id || undefined)}
      />
    </Field>
  );
}
