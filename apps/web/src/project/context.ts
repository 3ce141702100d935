import { createContext, use } from "react";
import { graphql, type Permission, type ResultOf } from "../api";
import { provided, useWorkspace } from "../shell/session";
import { hrefOf, type Params, useAddress } from "../ui";

export const ProjectQuery = graphql(`
  query Project($id: ID!) {
    project(id: $id) { id name description archived deleteAfter rules { protectedMain fixedTags staleNeedsReason } workspace { id } head { id number } latestRun { id number isCurrent } }
  }
`);

type ProjectData = NonNullable<ResultOf<typeof ProjectQuery>["project"]>;
export const ProjectContext = createContext<ProjectData | undefined>(undefined);

interface Project extends ProjectData {
  can(permission: Permission): boolean;
  /** The address of one of its views. It keeps the chosen draft and option unless `params` names them. */
  href(view: string | undefined, params?: Params): string;
  /** Opens the editor of a study path, and highlights the field. */
  pathHref(path: string, params?: Params): string;
  runHref(runId: string, params?: Params): string;
}

export function useProject(): Project {
  const project = provided(use(ProjectContext), "ProjectFrame");
  const { can } = useWorkspace();
  const search = useAddress();
  const draft = search.get("draft");
  const href: Project["href"] = (view, params) =>
    hrefOf("/project", { id: project.id, view, draft, option: search.get("option"), ...params });
  return {
    ...project,
    can,
    href,
    pathHref: (path, params) => href(undefined, { path, ...params }),
    // A save just before may have moved the page into a new draft.
    runHref: (id, params) =>
      hrefOf("/run", { id, draft: new URLSearchParams(location.search).get("draft"), ...params }),
  };
}
