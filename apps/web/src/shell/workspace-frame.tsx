import { type ReactNode, useEffect } from "react";
import { graphql, useAction } from "../api";
import { useSlot } from "../slots/feature";
import {
  Button,
  Empty,
  Field,
  hrefOf,
  Input,
  LinkButton,
  Notice,
  Page,
  readStored,
  useNavigate,
  useParam,
  writeStored,
} from "../ui";
import { useCommands } from "./commands";
import { Frame } from "./frame";
import { useViewer, WorkspaceContext } from "./session";
import { Entrance, readForm, useTitle } from "./sign-in";

const CreateWorkspace = graphql(
  `mutation CreateFirstWorkspace($name: String!) { createWorkspace(name: $name, withExamples: true) { error { message } } }`,
);

function NoWorkspace(): ReactNode {
  const { run, busy, error } = useAction(CreateWorkspace);
  if (!useViewer().mayCreateWorkspaces)
    return (
      <Entrance title="You are in no workspace">
        <p className="muted">Ask the owner of a workspace for an invitation.</p>
      </Entrance>
    );
  return (
    <Entrance title="You are in no workspace">
      <p className="muted">Ask an owner for an invitation, or start a workspace of your own.</p>
      <form className="stack" onSubmit={(event) => run({ name: readForm(event)("name") })}>
        <Field label="Workspace name">
          <Input name="name" required />
        </Field>
        {error && <Notice tone="danger">{error}</Notice>}
        <Button type="submit" variant="primary" busy={busy}>
          Create workspace
        </Button>
      </form>
    </Entrance>
  );
}

export function NotFound({ what }: { what: string }): ReactNode {
  return (
    <Page title="Not found">
      <Empty title={`There is no such ${what}`} actions={<LinkButton href="/">Go to the projects</LinkButton>}>
        The link may be wrong, or you may not have access to it.
      </Empty>
    </Page>
  );
}

/** The workspace in the address, or else the one that was open last, with one of its views. */
export function WorkspacePage(): ReactNode {
  const { id: viewerId, workspaces, isAdministrator } = useViewer();
  const [asked] = useParam("workspace");
  const [viewId = "projects"] = useParam("view");
  const memory = `workspace:${viewerId}`;
  const wanted = asked ?? readStored<string>(memory);
  const workspace = workspaces.find(({ id }) => id === wanted) ?? workspaces.at(0);
  const views = useSlot("workspaceViews").filter(({ permission, forAdministrators }) =>
    forAdministrators ? isAdministrator : !permission || workspace?.permissions.includes(permission),
  );
  const view = views.find(({ id }) => id === viewId);
  useTitle(view?.title, workspace?.name);
  useEffect(() => {
    writeStored(memory, workspace?.id);
  }, [memory, workspace?.id]);
  const entries = views
    .toSorted((a, b) => Number(a.id === "account") - Number(b.id === "account"))
    .map((entry) => ({
      ...entry,
      holds: [entry.title],
      href: hrefOf("/", { workspace: workspace?.id, view: entry.id }),
    }));
  const navigate = useNavigate();
  useCommands(() => entries.map((entry) => ({ ...entry, group: "Go to", run: () => navigate(entry.href) })));
  if (!workspace) return <NoWorkspace />;

  const missing = asked && asked !== workspace.id;
  return (
    <WorkspaceContext value={workspace}>
      <Frame
        entries={entries}
        current={viewId}
        view={viewId}
        heading={<strong className="truncate">{workspace.name}</strong>}
      >
        {view && !missing ? <view.component key={workspace.id} /> : <NotFound what={missing ? "workspace" : "view"} />}
      </Frame>
    </WorkspaceContext>
  );
}
