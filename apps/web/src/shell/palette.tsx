import { Command as Combo } from "cmdk";
import { type ReactNode, useState } from "react";
import { graphql, useData } from "../api";
import { Dialog, Facts, hrefOf, useNavigate } from "../ui";
import { allCommands, type Command, describeShortcut } from "./commands";
import { type Match, matching } from "./matching";
import { useWorkspace } from "./session";

const Projects = graphql(`
  query PaletteProjects($id: ID!, $search: String) { workspace(id: $id) { projects(first: 8, search: $search) { nodes { id name } } } }
`);

const MOST = 60;

export function Palette({ onClose }: { onClose(): void }): ReactNode {
  const [search, setSearch] = useState("");
  const [commands] = useState(() => allCommands(true));
  const navigate = useNavigate();
  const { data } = useData(Projects, { id: useWorkspace().id, search: search.trim() || null });
  const projects = (data?.workspace?.projects.nodes ?? []).map(
    ({ id, name }): Command => ({ title: name, group: "Project", run: () => navigate(hrefOf("/project", { id })) }),
  );
  const found = matching(commands, search).slice(0, MOST);
  const listed: Match<Command>[] = [...found, ...projects.map((entry) => ({ entry }))];
  return (
    <Dialog title="Search and commands" onClose={onClose}>
      <Combo label="Search and commands" shouldFilter={false} loop className="stack">
        <Combo.Input
          className="input"
          placeholder="Find a view, an item, a field, a result or a command"
          value={search}
          onValueChange={setSearch}
        />
        <Combo.List className="palette-list">
          {listed.map(({ entry: { title, group, icon: Icon, shortcut, run }, because }, position) => {
            const value = `${position} ${title}`;
            return (
              <Combo.Item
                key={value}
                value={value}
                className="menu-item"
                onSelect={() => {
                  onClose();
                  setTimeout(run);
                }}
              >
                {Icon ? <Icon aria-hidden /> : <span style={{ flex: "none", width: 15 }} />}
                <span className="truncate" style={{ flex: "none", maxWidth: "60%" }}>
                  {title}
                </span>
                <span className="muted small grow truncate" title={because}>
                  {because ? `${group} · ${because}` : group}
                </span>
                {shortcut && <kbd>{describeShortcut(shortcut)}</kbd>}
              </Combo.Item>
            );
          })}
        </Combo.List>
        {listed.length === 0 && (
          <p className="muted" role="status">
            Nothing matches.
          </p>
        )}
      </Combo>
    </Dialog>
  );
}

export function ShortcutList({ onClose }: { onClose(): void }): ReactNode {
  const facts = allCommands(false).flatMap(({ title, shortcut }): [string, ReactNode][] =>
    shortcut ? [[title, <kbd key={title}>{describeShortcut(shortcut)}</kbd>]] : [],
  );
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <Facts facts={facts} />
    </Dialog>
  );
}
