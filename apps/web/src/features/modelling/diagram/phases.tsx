import { formatPath, getAt, isWithin, parsePath, type StudyDocument } from "@meantime/model";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { entriesAt, idsAt, NameDialog, nameOf, newId, put, StudyForm, useStudy } from "../../../study";
import { Button, Select, setParams, useParam } from "../../../ui";
import { phasePath, rootOf, SEASONS } from "./structure-edits";

/** The phase whose diagram is shown: the one that was chosen, or the one that a link leads into. */
export function usePhase(): string | undefined {
  const { document } = useStudy();
  const [chosen] = useParam("phase");
  const [linked = ""] = useParam("path");
  const id = chosen ?? (isWithin(linked, SEASONS) ? parsePath(linked).at(2) : undefined);
  return id !== undefined && getAt(document, phasePath(id)) != null ? id : undefined;
}

const choose = (phase: string | undefined): void => setParams({ view: "diagram", phase, path: undefined });

/** A phase starts as a copy of the main diagram. */
const withOwnDiagram = (document: StudyDocument, id: string): StudyDocument =>
  put(document, phasePath(id), rootOf(document, phasePath(id)));

export function PhaseChoice({ phase }: { phase?: string }): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const [adding, setAdding] = useState(false);
  const phases = entriesAt(document, SEASONS).filter(({ structure }) => structure != null);
  const plain = readOnly ? [] : entriesAt(document, SEASONS).filter(({ structure }) => structure == null);
  const choices = [
    { value: "", label: "Main diagram" },
    ...phases.map((entry) => ({ value: entry.id, label: `Phase: ${nameOf(entry)}` })),
    ...plain.map((entry) => ({ value: entry.id, label: `Give ${nameOf(entry)} its own diagram` })),
  ];
  const show = (id: string): void => {
    if (id !== "") edit((present) => withOwnDiagram(present, id));
    choose(id || undefined);
  };
  const add = (name: string): void => {
    const id = newId(name, idsAt(document, SEASONS));
    edit((present) => withOwnDiagram(put(present, SEASONS + formatPath([id]), { id, name }), id));
    choose(id);
  };
  return (
    <>
      {choices.length > 1 && (
        <Select
          aria-label="Diagram of"
          style={{ width: "auto", maxWidth: 220 }}
          choices={choices}
          value={phase ?? ""}
          onValue={show}
        />
      )}
      {!readOnly && (
        <Button small variant="ghost" icon={Plus} onClick={() => setAdding(true)}>
          Add a phase
        </Button>
      )}
      {adding && (
        <NameDialog
          title="New phase"
          hint="A part of the mission, or of the year, in which other blocks are needed. Phases follow each other and then repeat."
          onName={add}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}

export function PhaseForm({ phase }: { phase: string }): ReactNode {
  const { set, readOnly } = useStudy();
  return (
    <section className="stack" aria-label="Phase">
      <h2>Phase</h2>
      <StudyForm path={SEASONS + formatPath([phase])} only={["name", "duration"]} />
      {!readOnly && (
        <div>
          <Button small onClick={() => set(phasePath(phase), undefined)}>
            Use the main diagram in this phase
          </Button>
        </div>
      )}
    </section>
  );
}
