import type { JsonObject } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { usePreview } from "../../../preview";
import { type Entry, entriesAt, StudyField, StudyForm, useMistakeAt, useStudy } from "../../../study";
import { Button, Disclosure, Notice, useParam } from "../../../ui";
import { EntryPage, Previewed, type Start } from "../entry-page";
import { useSubjects } from "../fields";
import { below, FAULT_TREES } from "../raw";
import { TreeEditor } from "./editor";
import { TreeViewer } from "./tree-canvas";
import { TreeFigures } from "./tree-figures";

function Tree({ path, tree }: { path: string; tree: Entry }): ReactNode {
  const { document, set, readOnly } = useStudy();
  const { option, stale, problem } = usePreview();
  const [focus = ""] = useParam("path");
  const trees = useMemo(() => entriesAt(document, FAULT_TREES), [document]);
  const result = option?.faultTrees?.find(({ id }) => id === tree.id);
  const needsHorizon = useMistakeAt("/model/horizon") !== undefined;
  const isGenerated = tree.top === undefined && tree.represents !== undefined;
  return (
    <>
      {isGenerated ? (
        <>
          <Notice>
            <div className="row spread">
              This tree is generated, and follows every change to what it represents.
              {!readOnly && (
                <Button
                  small
                  disabled={stale || !result?.generated}
                  onClick={() => set(path, { ...tree, ...(result?.generated as JsonObject | undefined) })}
                >
                  Detach to edit
                </Button>
              )}
            </div>
          </Notice>
          {result?.generated && <TreeViewer tree={tree} trees={trees} result={result} />}
        </>
      ) : (
        <TreeEditor tree={tree} trees={trees} result={problem ? undefined : result} />
      )}
      <Disclosure title="Name, notes and horizon" open={needsHorizon || focus === below(path, "represents")}>
        <div className="stack">
          <StudyForm path={path} only={["name", "represents", "notes"]} />
          <div className="form-grid">
            <StudyField path="/model/horizon" />
          </div>
        </div>
      </Disclosure>
      <Previewed>{result && <TreeFigures result={result} trees={trees} />}</Previewed>
    </>
  );
}

const blank = (label: string, type: string): Start => ({
  label,
  keys: (_, name) => ({ top: "top", gates: [{ id: "top", name, type, inputs: [] }] }),
});

export function FaultTrees(): ReactNode {
  const generated = useSubjects()
    .filter(({ generates }) => generates)
    .map(({ label, value }): Start => ({ label, keys: () => ({ represents: value }) }));
  return (
    <EntryPage
      title="Fault trees"
      description="A fault tree shows how failures combine into an unwanted event, and gives its probability. Dynamic gates add order, spares and dependence. Draw one, or generate it from the block diagram or a safety function."
      path={FAULT_TREES}
      noun="fault tree"
      starts={[blank("An OR gate", "or"), blank("An AND gate", "and"), ...generated]}
    >
      {(path, tree) => <Tree path={path} tree={tree} />}
    </EntryPage>
  );
}
