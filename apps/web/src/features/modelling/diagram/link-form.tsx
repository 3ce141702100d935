import { getAt, type Json } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { NameDialog, StudyForm, toTyped, useMistakeAt, useStudy } from "../../../study";
import { Button, Field, Select } from "../../../ui";
import { junctionsOf, renameJunction } from "../structure/network";

/** No junction has an empty name. */
const NEW = "";

function End({ path, label, junctions }: { path: string; label: string; junctions: string[] }): ReactNode {
  const { document, set, readOnly } = useStudy();
  const [naming, setNaming] = useState(false);
  const choices = [...junctions.map((name) => ({ value: name, label: name })), { value: NEW, label: "New junction…" }];
  return (
    <>
      <Field label={label} path={path} error={useMistakeAt(path)}>
        <Select
          choices={choices}
          value={toTyped(getAt(document, path))}
          disabled={readOnly}
          onValue={(name) => (name === NEW ? setNaming(true) : set(path, name))}
        />
      </Field>
      {naming && (
        <NameDialog title="New junction" onName={(name) => set(path, name)} onClose={() => setNaming(false)} />
      )}
    </>
  );
}

/** Which junctions of a network a block lies between. */
export function LinkForm({ path, network }: { path: string; network: Json }): ReactNode {
  const junctions = [...new Set(junctionsOf(network))];
  return (
    <section className="stack" aria-label="Link" data-path={path}>
      <h2>Link in the network</h2>
      <div className="form-grid">
        <End path={`${path}/from`} label="From" junctions={junctions} />
        <End path={`${path}/to`} label="To" junctions={junctions} />
      </div>
      <StudyForm path={path} only={["bothWays"]} />
    </section>
  );
}

/** A network's two ends, and the names of its junctions. */
export function Junctions({ path, network }: { path: string; network: Json }): ReactNode {
  const { set, readOnly } = useStudy();
  const [renaming, setRenaming] = useState<string>();
  const junctions = [...new Set(junctionsOf(network))];
  return (
    <>
      <div className="form-grid">
        <End path={`${path}/source`} label="Source" junctions={junctions} />
        <End path={`${path}/sink`} label="Sink" junctions={junctions} />
      </div>
      {!readOnly && (
        <div className="row">
          <span className="muted small">Rename a junction:</span>
          {junctions.map((name) => (
            <Button key={name} small onClick={() => setRenaming(name)}>
              {name}
            </Button>
          ))}
        </div>
      )}
      {renaming !== undefined && (
        <NameDialog
          title="Rename the junction"
          hint="The name of another junction joins the two."
          suggested={renaming}
          action="Rename"
          onName={(name) => set(path, renameJunction(network, renaming, name))}
          onClose={() => setRenaming(undefined)}
        />
      )}
    </>
  );
}
