import type { ReactNode } from "react";
import { usePreview } from "../../../preview";
import { type Entry, entriesAt, StudyForm, useStudy } from "../../../study";
import { EntryPage, Previewed } from "../entry-page";
import { EVENT_TREES, FAULT_TREES } from "../raw";
import { BowTie } from "./bow-tie";
import { Losses, OutcomeFigures } from "./outcome-figures";
import { Outcomes } from "./outcomes";

function Tree({ path, tree }: { path: string; tree: Entry }): ReactNode {
  const { document } = useStudy();
  const { option, result, problem } = usePreview();
  const figures = option?.eventTrees?.find(({ id }) => id === tree.id);
  return (
    <>
      <BowTie tree={tree} trees={entriesAt(document, FAULT_TREES)} option={problem ? undefined : option} />
      <StudyForm path={path} only={["name", "frequency", "cause", "causes", "averaged", "barriers"]} />
      <Outcomes path={path} tree={tree} />
      <Previewed>
        {figures && result && (
          <>
            <OutcomeFigures
              result={figures}
              findings={result.findings.filter(({ options }) => options?.includes(option?.id ?? "") ?? true)}
            />
            <Losses result={result} />
          </>
        )}
      </Previewed>
      <StudyForm path={path} only={["notes"]} />
    </>
  );
}

export function EventTrees(): ReactNode {
  return (
    <EntryPage
      title="Event trees"
      description="An event tree follows an initiating event through the barriers that may stop it, to its outcomes and their losses. With a fault tree as its cause, it is a bow-tie."
      path={EVENT_TREES}
      noun="event tree"
      starts={[{ label: "Nothing", keys: () => ({}) }]}
    >
      {(path, tree) => <Tree path={path} tree={tree} />}
    </EntryPage>
  );
}
