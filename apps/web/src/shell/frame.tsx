import {
  ChevronsUpDown,
  Keyboard,
  LogOut,
  Menu as MenuIcon,
  Monitor,
  Moon,
  Search,
  Sun,
  UserRound,
  WifiOff,
} from "lucide-react";
import { type ReactNode, useState, useSyncExternalStore } from "react";
import { client, graphql } from "../api";
import { Each } from "../slots/each";
import { useSlot } from "../slots/feature";
import { Badge, Boundary, hrefOf, IconButton, Link, Menu, onDemand, setTheme, toast, useNavigate } from "../ui";
import { type Command, describeShortcut, useCommands, useShortcuts } from "./commands";
import { Logo } from "./logo";
import { useViewer, useWorkspace } from "./session";
import { type NavEntry, SideEntries } from "./side-bar";
import { Warnings } from "./warnings";

const Palette = onDemand(() => import("./palette").then((module) => module.Palette), { quiet: true });
const ShortcutList = onDemand(() => import("./palette").then((module) => module.ShortcutList), { quiet: true });
const SignOut = graphql(`mutation SignOut { signOut { done } }`);

async function signOut(): Promise<void> {
  const { error } = await client.mutation(SignOut, {}).toPromise();
  if (error?.networkError) toast("The server could not be reached, so you are still signed in.");
  else location.assign("/");
}

function onConnection(notify: () => void): () => void {
  for (const event of ["online", "offline"]) addEventListener(event, notify);
  return () => {
    for (const event of ["online", "offline"]) removeEventListener(event, notify);
  };
}

interface FrameProps {
  entries: NavEntry[];
  /** The id of the entry to mark. */
  current?: string;
  /** The open view, whose state is dropped when another opens. */
  view?: string;
  /** The top bar's left and right. */
  heading: ReactNode;
  tools?: ReactNode;
  /** Strips that stay above and below the view. */
  above?: ReactNode;
  below?: ReactNode;
  children: ReactNode;
}

/** The side bar and the top bar around every page of someone who is signed in. */
export function Frame({ entries, current, view, heading, tools, above, below, children }: FrameProps): ReactNode {
  const viewer = useViewer();
  const workspace = useWorkspace();
  const navigate = useNavigate();
  const [open, setOpen] = useState<"drawer" | "palette" | "shortcuts">();
  const online = useSyncExternalStore(
    onConnection,
    () => navigator.onLine,
    () => true,
  );
  const close = (): void => setOpen(undefined);
  const home = (id: string, view?: string): string => hrefOf("/", { workspace: id, view });
  const personal: Command[] = [
    { title: "Account and API tokens", icon: UserRound, run: () => navigate(home(workspace.id, "account")) },
    { title: "Keyboard shortcuts", icon: Keyboard, shortcut: "?", run: () => setOpen("shortcuts") },
    { title: "Light theme", icon: Sun, run: () => setTheme("light") },
    { title: "Dark theme", icon: Moon, run: () => setTheme("dark") },
    { title: "System theme", icon: Monitor, run: () => setTheme(undefined) },
    { title: "Sign out", icon: LogOut, run: signOut },
  ].map((command) => ({ ...command, group: "You" }));
  useShortcuts();
  useCommands((search) => [
    ...personal,
    ...(search
      ? []
      : [
          {
            title: "Search and commands",
            group: "You",
            shortcut: "mod+k",
            whileTyping: true,
            run: () => setOpen("palette"),
          },
        ]),
  ]);
  return (
    <div className="frame" data-drawer={open === "drawer" || undefined}>
      <a className="skip button" href="#view">
        Skip to the content
      </a>
      {open === "drawer" && (
        <button type="button" className="scrim" aria-label="Close the navigation" onClick={close} />
      )}
      <nav className="side no-print" aria-label="Main">
        <div className="side-head">
          <Link className="pick" href={home(workspace.id)} onClick={close}>
            <Logo />
            <strong className="truncate">{workspace.name}</strong>
          </Link>
          {viewer.workspaces.length > 1 && (
            <Menu
              label="Switch workspace"
              icon={ChevronsUpDown}
              variant="ghost"
              items={viewer.workspaces.map(({ id, name }) => ({ label: name, onSelect: () => navigate(home(id)) }))}
            />
          )}
        </div>
        <button type="button" className="pick muted" onClick={() => setOpen("palette")}>
          <Search aria-hidden />
          <span className="grow">Search</span>
          <kbd>{describeShortcut("mod+k")}</kbd>
        </button>
        <SideEntries entries={entries} current={current} onFollow={close} />
        <Menu
          label={`Account: ${viewer.name}`}
          icon={UserRound}
          variant="ghost"
          items={personal.map(({ title, icon, run }) => ({ label: title, icon, onSelect: run }))}
        >
          <span className="truncate grow" style={{ textAlign: "left" }}>
            {viewer.name}
          </span>
        </Menu>
      </nav>
      <div className="content">
        <header className="top">
          <IconButton
            className="drawer-button"
            label="Open the navigation"
            icon={MenuIcon}
            onClick={() => setOpen("drawer")}
          />
          <div className="top-heading">{heading}</div>
          <div className="top-tools no-print">
            {!online && (
              <Badge tone="warning" icon={WifiOff}>
                Offline
              </Badge>
            )}
            <Each of={useSlot("headerWidgets")} props={{}} />
            {tools}
          </div>
        </header>
        <main className="content">
          <Warnings />
          {above}
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
          <div id="view" key={view} className="view" tabIndex={0}>
            <Boundary>{children}</Boundary>
          </div>
          {below}
        </main>
      </div>
      {open === "palette" && <Palette onClose={close} />}
      {open === "shortcuts" && <ShortcutList onClose={close} />}
    </div>
  );
}
