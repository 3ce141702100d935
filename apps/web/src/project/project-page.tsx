import type { ReactNode } from "react";
import { useSlot, viewForPath } from "../features/feature";
import { NotFound } from "../shell";
import { useParam } from "../ui";
import { useHighlight } from "./highlight";
import { ProjectFrame } from "./project-frame";

/** One view of a project: the one that the address names, or the one that edits its `path`. */
export function ProjectPage(): ReactNode {
  const [[id], [viewId], [path]] = [useParam("id"), useParam("view"), useParam("path")];
  const views = useSlot("projectViews");
  const linked = viewId === undefined && path !== undefined;
  const view = linked
    ? viewForPath(views, path.startsWith("/") ? path : "")
    : views.find((other) => other.id === (viewId ?? "overview"));
  useHighlight(linked ? path : undefined);
  if (!id)
    return (
      <main>
        <NotFound what="project" />
      </main>
    );
  return (
    <ProjectFrame projectId={id} view={view?.id} title={view?.title} editsModel={view?.editsModel}>
      {view ? <view.component /> : <NotFound what="view" />}
    </ProjectFrame>
  );
}
