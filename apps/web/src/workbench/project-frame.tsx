import { Redo2, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { announce, graphql, Loaded, useData, useEvents } from "../api";
import { ProjectContext, ProjectQuery, useProject } from "../project/context";
import { MistakesButton } from "../project/mistakes";
import { SaveControls } from "../saving/save-controls";
import { useLine } from "../saving/use-line";
import { NotFound, useCommands, useSession, useTitle, useViewer } from "../shell";
import { Frame } from "../shell/frame";
import { WorkspaceContext } from "../shell/session";
import { DeletionStrip } from "../shell/warnings";
import { Each } from "../slots/each";
import { useSlot } from "../slots/feature";
import { StudyProvider } from "../study/study-provider";
import { useStudy } from "../study/use-study";
import { Badge, hrefOf, IconButton, Link, onDemand } from "../ui";
import { useNavigation } from "./navigation";
import { OptionStrip } from "./option-strip";
import { RunButton } from "./run-button";

const Preview = onDemand(() => import("../preview/preview").then((module) => module.Preview), { quiet: true });
const GoalQuestion = onDemand(() => import("./goal").then((module) => module.GoalQuestion), { quiet: true });
const Findable = onDemand(() => import("./findable").then((module) => module.Findable), { quiet: true });
const ProjectEvents = graphql(
  `subscription ProjectEvents($id: ID!, $place: String) { projectUpdated(id: $id, place: $place) { kind id } }`,
);

interface ProjectFrameProps {
  projectId: string;
  /** The view to mark in the side bar. */
  view?: string;
  title?: string;
  editsModel?: boolean;
  children: ReactNode;
}

function Chrome({ view, title, editsModel, children }: ProjectFrameProps): ReactNode {
  const project = useProject();
  const { undo, redo, canUndo, canRedo, readOnly, kept } = useStudy();
  const { entries, section, tabs } = useNavigation(view);
  const widgets = useSlot("projectWidgets");
  useTitle(title, project.name);
  useCommands(() => [
    { title: "Undo", group: "Edit", icon: Undo2, shortcut: "mod+z", run: undo },
    { title: "Redo", group: "Edit", icon: Redo2, shortcut: "mod+shift+z", run: redo },
  ]);
  const heading = (
    <>
      <span className="muted wide-only no-print">
        <Link href={hrefOf("/", { workspace: project.workspace.id })}>Projects</Link>&ensp;/
      </span>
      <Link className="truncate" href={project.href("overview")}>
        <strong>{project.name}</strong>
      </Link>
      {project.archived && <Badge>Archived</Badge>}
    </>
  );
  const tools = (
    <>
      <Each of={widgets} props={{}} />
      <Findable />
      <MistakesButton />
      {!readOnly && (editsModel || canUndo || canRedo) && (
        <>
          <IconButton label="Undo" icon={Undo2} disabled={!canUndo} onClick={undo} />
          <IconButton label="Redo" icon={Redo2} disabled={!canRedo} onClick={redo} className="wide-only" />
        </>
      )}
      <SaveControls />
      <RunButton />
    </>
  );
  const above = (
    <>
      <DeletionStrip what="project" at={project.deleteAfter} href={project.href("rules")} />
      {!kept && (
        <div className="strip" data-tone="warning" role="alert">
          This browser has no room to keep these edits over a reload. Save them as a version.
        </div>
      )}
      {tabs}
      {editsModel && <OptionStrip />}
      {(editsModel || section === "options") && <GoalQuestion />}
    </>
  );
  return (
    <Frame
      entries={entries}
      current={section}
      view={view}
      heading={heading}
      tools={tools}
      above={above}
      below={(editsModel || view === "options" || view === "source") && <Preview />}
    >
      {children}
    </Frame>
  );
}

function OnLine(props: ProjectFrameProps): ReactNode {
  return (
    <Loaded result={useLine()}>
      {(line) => (
        <StudyProvider key={line.key} line={line} withOption={props.editsModel}>
          <Chrome {...props} />
        </StudyProvider>
      )}
    </Loaded>
  );
}

/** The page around anything that belongs to a project. It provides `useWorkspace`, `useProject` and `useStudy`. */
export function ProjectFrame(props: ProjectFrameProps): ReactNode {
  const id = props.projectId;
  const { workspaces } = useViewer();
  const { expired } = useSession();
  // Each move subscribes anew and is answered by PRESENCE, so a save in between is not missed.
  const result = useData(ProjectQuery, { id }, { refreshOn: ["PROJECT", "REVISION", "RUN", "PRESENCE"] });
  useEvents(
    ProjectEvents,
    { id, place: props.title ?? "Overview" },
    {
      pause: expired || !result.data?.project,
      onEvent: ({ projectUpdated }) => announce(projectUpdated.kind),
    },
  );
  const project = result.data?.project;
  const workspace = workspaces.find((other) => other.id === project?.workspace.id);
  if (result.data && !(project && workspace))
    return (
      <main>
        <NotFound what="project" />
      </main>
    );
  return (
    <Loaded result={result}>
      {() => (
        <WorkspaceContext value={workspace}>
          <ProjectContext value={project ?? undefined}>
            <OnLine {...props} />
          </ProjectContext>
        </WorkspaceContext>
      )}
    </Loaded>
  );
}
