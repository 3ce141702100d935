import type { ReactNode } from "react";
import { NotFound } from "../shell";
import { useSlot, viewForPath } from "../slots/feature";
import { useParam } from "../ui";
import { useHighlight } from "./highlight";
import { ProjectFrame } from "./project-frame";

/** One view of a project: the one that the address names, or the one that edits its `path`. */
export function ProjectPage(): ReactNode {
  const [id] = useParam("id");
  const [viewId] = useParam("view");
  const [path] = useParam("path");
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
