import { formatPath, getAt, isWithin, parsePath, setAt } from "@meantime/model";
import type { HazardResult } from "@meantime/solver";
import { type ReactNode, useMemo, useState } from "react";
import { Live } from "../../../preview";
import { PathLink } from "../../../project";
import { type Entry, entriesAt, NameDialog, newId, useStudy } from "../../../study";
import { Button, formatNumber, useParam } from "../../../ui";
import { ratesStudy, usePartPreview } from "../part-preview";
import type { RatePeriod } from "../rate-period";
import safetyStyles from "../safety.module.css";
import { Architecture } from "./architecture";
import { Inspector, RequirementsForm } from "./inspector";
import { within } from "./layout";
import { SawTooth } from "./saw-tooth";
import styles from "./sil.module.css";
import { Caveats, DeviceTable, Headline, SubsystemTable } from "./verification";

/** The innermost subsystem, channel or element of the function that a path leads into. */
function entryOf(whole: string, path: string): string | undefined {
  const steps = isWithin(path, whole) ? parsePath(path.slice(whole.length)) : [];
  let depth = 0;
  while (["subsystems", "channels", "elements"].includes(steps[depth]) && depth + 1 < steps.length) depth += 2;
  return depth === 0 ? undefined : whole + formatPath(steps.slice(0, depth));
}

interface FunctionEditorProps {
  path: string;
  entry: Entry;
  /** Those that it guards against. */
  hazards: HazardResult[];
  period: RatePeriod;
}

export function FunctionEditor({ path, entry, hazards, period }: FunctionEditorProps): ReactNode {
  const { document, mistakes, edit, readOnly } = useStudy();
  const preview = usePartPreview(useMemo(() => ratesStudy(document, { safetyFunctions: [entry] }), [document, entry]));
  const whole = preview.option?.safetyFunctions?.find(({ id }) => id === entry.id);
  const [linked = ""] = useParam("path");
  // A click chooses without changing the address, which would scroll the drawing out of view. A new link overrules it.
  const [clicked, setClicked] = useState<{ linked: string; path?: string }>();
  const wanted = clicked?.linked === linked ? clicked.path : entryOf(path, linked);
  const selected = wanted !== undefined && getAt(document, wanted) !== undefined ? wanted : undefined;
  const select = (next: string | undefined): void => setClicked({ linked, path: next });
  const [adding, setAdding] = useState(false);
  const add = (name: string): void => {
    const id = newId(
      name,
      entriesAt(document, within(path, "subsystems")).map((one) => one.id),
    );
    edit((study) => setAt(study, within(path, "subsystems", id), { id, name, voting: "1oo1" }));
    select(within(path, "subsystems", id));
  };
  return (
    <>
      <div className={styles.result}>
        <Live preview={preview}>{whole && <Headline whole={whole} period={period} />}</Live>
      </div>
      <Architecture
        document={document}
        path={path}
        whole={preview.problem ? undefined : whole}
        mistakes={mistakes}
        selected={selected}
        onSelect={select}
        onAdd={readOnly ? undefined : () => setAdding(true)}
      />
      <div className="row">
        <span className="muted grow">
          {hazards.map(({ id, name, requiredRiskReduction: needed }) => (
            <span key={id}>
              Guards against <PathLink path={within("/model/hazards", id, "causes")}>{name}</PathLink>
              {needed !== null && `, which needs a risk reduction of ${formatNumber(needed, 3)}`}.{" "}
            </span>
          ))}
          {!selected && "Choose a part of the drawing to edit it."}
        </span>
        {selected && (
          <Button small onClick={() => select(undefined)}>
            Requirements
          </Button>
        )}
      </div>
      {selected ? <Inspector path={selected} onSelect={select} /> : <RequirementsForm path={path} />}
      {whole && (
        <div className={`stack-loose ${preview.stale ? safetyStyles.stale : ""}`}>
          <SawTooth whole={whole} />
          <SubsystemTable whole={whole} period={period} />
          <DeviceTable whole={whole} />
          <Caveats whole={whole} />
        </div>
      )}
      {adding && <NameDialog title="New subsystem" onName={add} onClose={() => setAdding(false)} />}
    </>
  );
}
