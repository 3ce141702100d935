import { Command as Combo } from "cmdk";
import { type ReactNode, useState } from "react";
import { graphql, useData } from "../api";
import { Dialog, Facts, hrefOf, useNavigate } from "../ui";
import { allCommands, type Command, describeShortcut } from "./commands";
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
  const typed = search.trim().toLowerCase();
  const words = typed.split(/\s+/);
  const leads = ({ title }: Command): number => Number(title.toLowerCase().startsWith(typed));
  const found = commands
    .filter(({ title, group, aliases = [] }) =>
      words.every((word) => `${title} ${group} ${aliases.join(" ")}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => leads(b) - leads(a))
    .slice(0, MOST);
  return (
    <Dialog title="Search and commands" onClose={onClose}>
      <Combo label="Search and commands" shouldFilter={false} loop className="stack">
        <Combo.Input
          className="input"
          placeholder="Go to a view, find an item, or run a command"
          value={search}
          onValueChange={setSearch}
        />
        <Combo.List className="palette-list">
          {[...found, ...projects].map(({ title, group, icon: Icon, shortcut, run }, position) => {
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
                {Icon ? <Icon aria-hidden /> : <span style={{ width: 15 }} />}
                <span className="truncate">{title}</span>
                <span className="muted small grow">{group}</span>
                {shortcut && <kbd>{describeShortcut(shortcut)}</kbd>}
              </Combo.Item>
            );
          })}
        </Combo.List>
        {found.length + projects.length === 0 && (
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
