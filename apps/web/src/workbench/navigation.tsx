import type { ReactNode } from "react";
import { useProject } from "../project";
import { useViews } from "../project/use-views";
import { useCommands } from "../shell";
import type { NavEntry } from "../shell/side-bar";
import { SECTIONS } from "../slots/sections";
import { Link, useNavigate } from "../ui";

interface Navigation {
  entries: NavEntry[];
  /** The entry that holds the open view. */
  section?: string;
  tabs: ReactNode;
}

/** The side bar's entries, and the tabs of the one that is open. Search and shortcuts reach every view, listed or not. */
export function useNavigation(viewId: string | undefined): Navigation {
  const { href, latestRun, runHref } = useProject();
  const navigate = useNavigate();
  const views = useViews().map((view) => ({
    ...view,
    href: view.opensLatestRun && latestRun ? runHref(latestRun.id) : href(view.id),
  }));
  useCommands(() =>
    views.map(({ href: target, title, aliases, offer, icon, shortcut }) => ({
      title,
      aliases,
      help: offer,
      icon,
      shortcut,
      group: "Go to",
      run: () => navigate(target),
    })),
  );
  const listed = views.filter(({ id, used }) => used || id === viewId);
  const offered = views.filter((view) => !listed.includes(view));
  const entries = SECTIONS.flatMap((section): NavEntry[] => {
    const members = listed.filter((view) => view.section === section.id);
    const first = members.at(0);
    if (!first || (section.id === "analyses" && offered.length === 0)) return [];
    const holds = (section.id === "analyses" ? offered : members).map(({ title }) => title);
    return [{ ...section, href: first.href, holds, badge: members.find(({ badge }) => badge)?.badge }];
  });
  const section = views.find(({ id }) => id === viewId)?.section;
  const siblings = listed.filter((view) => view.section === section);
  const tabs = siblings.length > 1 && (
    <nav className="view-tabs no-print" aria-label="Views">
      {siblings.map(({ id, href: target, title, badge: Count }) => (
        <Link key={id} className="tab" href={target} aria-current={id === viewId ? "page" : undefined}>
          {title}
          {Count && <Count />}
        </Link>
      ))}
    </nav>
  );
  return { entries, section, tabs };
}
