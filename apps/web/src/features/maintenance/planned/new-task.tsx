import { formatPath, getAt, type JsonObject, setAt, withTemplates } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { idsAt, NameDialog, nameOf, newId, StudyForm, useStudy } from "../../../study";
import { useTrial } from "../../../study/trial";
import { Checkbox, Input } from "../../../ui";
import { holdersOf } from "./conversion";

const TRIAL_ITEM = formatPath(["model", "items", "(new)"]);
const TRIAL_TASK = `${TRIAL_ITEM}/tasks/new`;
const MOST_LISTED = 60;

/** Gives one task to several items or templates. */
export function NewTask({ onClose }: { onClose(): void }): ReactNode {
  const { document, edit } = useStudy();
  const [chosen, setChosen] = useState<string[]>([]);
  const [search, setSearch] = useState("");
  const trial = useTrial((present) => setAt(present, TRIAL_ITEM, { rate: 1e-6, tasks: [{ id: "new" }] }), TRIAL_TASK);
  const holders = holdersOf(document).map(({ path, entry }) => ({
    path,
    label: path.startsWith("/model/templates/") ? `Every ${nameOf(entry)} (template)` : nameOf(entry),
  }));
  const found = holders.filter(({ label }) => label.toLowerCase().includes(search.trim().toLowerCase()));
  const add = (name: string): void => {
    const whole = withTemplates(document);
    const id = newId(
      name,
      chosen.flatMap((path) => idsAt(whole, `${path}/tasks`)),
    );
    const task = { ...(getAt(trial.document, TRIAL_TASK) as JsonObject), id, name };
    edit((present) => chosen.reduce((next, path) => setAt(next, path + formatPath(["tasks", id]), task), present));
  };
  return (
    <NameDialog
      title="New task"
      incomplete={chosen.length === 0 || trial.mistakes.length > 0}
      onName={add}
      onClose={onClose}
    >
      <fieldset className="card stack-tight" aria-label="Done on" style={{ margin: 0 }}>
        <strong>Done on</strong>
        {holders.length > 12 && (
          <Input type="search" aria-label="Find an item" placeholder="Find" value={search} onValue={setSearch} />
        )}
        <div className="form-grid" style={{ maxHeight: 150, overflowY: "auto", rowGap: 2 }}>
          {found.slice(0, MOST_LISTED).map(({ path, label }) => (
            <Checkbox
              key={path}
              label={label}
              checked={chosen.includes(path)}
              onValue={(on) => setChosen(on ? [...chosen, path] : chosen.filter((other) => other !== path))}
            />
          ))}
        </div>
      </fieldset>
      {trial.around(<StudyForm path={TRIAL_TASK} only={["every", "atAge", "duration", "cost", "restoration"]} />)}
      {trial.mistakes.some(({ path }) => path === TRIAL_TASK) && (
        <p className="muted small">Give an interval or an age.</p>
      )}
    </NameDialog>
  );
}
