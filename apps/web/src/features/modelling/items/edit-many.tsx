import { getAt, withTemplates } from "@meantime/model";
import { Layers, PencilLine } from "lucide-react";
import { type ReactNode, useState } from "react";
import { NameDialog, StudyField, useStudy } from "../../../study";
import { useTrial } from "../../../study/trial";
import { Button, capitalise, Dialog, Field, plural, Select, toast } from "../../../ui";
import { itemPath } from "./hierarchy";
import { fieldsOf, havingField, intoTemplate, setForAll } from "./many-edits";

/** The field is the first item's own, in a trial copy of the study. */
function EditMany({ ids, onClose }: { ids: string[]; onClose(): void }): ReactNode {
  const { document, edit } = useStudy();
  const [choices] = useState(() =>
    fieldsOf(document, ids[0])
      .map(({ value, label }) => ({ value, label: capitalise(label) }))
      .toSorted((a, b) => a.label.localeCompare(b.label)),
  );
  const [field, setField] = useState("/repair");
  const path = itemPath(ids[0]) + field;
  const trial = useTrial(withTemplates, path);
  const fitting = havingField(document, ids, field).length;
  const apply = (): void => {
    edit((present) => setForAll(present, ids, field, getAt(trial.document, path)));
    toast(`Changed ${plural(fitting, "item")}.`);
    onClose();
  };
  return (
    <Dialog
      title={`Edit ${plural(ids.length, "item")}`}
      wide
      onClose={onClose}
      submit={{ label: "Apply", disabled: trial.mistakes.length > 0, onSubmit: apply }}
    >
      <Field
        label="Field"
        hint={
          fitting < ids.length
            ? `${plural(ids.length - fitting, "item")} will be left out, having no such field.`
            : "They all get the value below. An empty one clears the field."
        }
      >
        <Select choices={choices} value={field} onValue={setField} />
      </Field>
      {trial.around(<StudyField path={path} />)}
    </Dialog>
  );
}

export function MakeTemplateButton({ ids }: { ids: string[] }): ReactNode {
  const { edit } = useStudy();
  const [naming, setNaming] = useState(false);
  return (
    <>
      <Button small icon={Layers} disabled={ids.length === 0} onClick={() => setNaming(true)}>
        Make a template
      </Button>
      {naming && (
        <NameDialog
          title="New template"
          hint={`It takes over ${ids.length > 1 ? "the values that these items share" : "this item’s values"}, so that one edit changes every item of the kind.`}
          onName={(name) => edit((present) => intoTemplate(present, ids, name))}
          onClose={() => setNaming(false)}
        />
      )}
    </>
  );
}

/** What can be done to several items at once. */
export function ManyItemsButtons({ ids }: { ids: string[] }): ReactNode {
  const { readOnly } = useStudy();
  const [editing, setEditing] = useState<string[]>();
  if (readOnly) return null;
  return (
    <>
      <Button small icon={PencilLine} disabled={ids.length === 0} onClick={() => setEditing(ids)}>
        Edit selected
      </Button>
      <MakeTemplateButton ids={ids} />
      {editing && <EditMany ids={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
