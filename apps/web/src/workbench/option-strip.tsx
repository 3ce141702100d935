import { Plus } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { entriesAt, nameOf } from "../study/entries";
import { NameDialog } from "../study/name-dialog";
import { addOption, OPTIONS } from "../study/option-edits";
import { useStudy } from "../study/use-study";
import { Button, Select, setParams } from "../ui";

/** Chooses what the editors change: the model that all options share, or one option's difference from it. */
export function OptionStrip(): ReactNode {
  const { whole, option, editWhole, readOnly } = useStudy();
  const [adding, setAdding] = useState(false);
  const id = useId();
  const choices = [
    { value: "", label: "Shared model" },
    ...entriesAt(whole, OPTIONS).map((entry) => ({ value: entry.id, label: `Option: ${nameOf(entry)}` })),
  ];
  const add = (name: string): void => {
    const added = addOption(whole, name);
    editWhole(() => added.document);
    setParams({ option: added.id });
  };
  return (
    <div className="strip no-print" data-tone={option ? "accent" : undefined}>
      <label htmlFor={id} className="muted">
        {readOnly ? "Showing" : "Editing"}
      </label>
      <Select
        id={id}
        choices={choices}
        value={option?.id ?? ""}
        onValue={(value) => setParams({ option: value || undefined })}
      />
      {!readOnly && (
        <>
          <Button small variant="ghost" icon={Plus} onClick={() => setAdding(true)}>
            New option
          </Button>
          <span className="muted small wide-only">
            {option
              ? "What you change now becomes this option. The others stay as they are."
              : "Changes here apply to every option."}
          </span>
        </>
      )}
      {adding && (
        <NameDialog
          title="New option"
          hint="Then change the model here: the difference becomes the option."
          onName={add}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}
