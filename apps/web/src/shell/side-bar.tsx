import type { ReactNode } from "react";
import type { View } from "../slots/feature";
import { Link } from "../ui";

export interface NavEntry extends Pick<View, "id" | "title" | "icon" | "badge"> {
  href: string;
  /** The heading that it stands under. */
  group?: string;
  /** The titles of the views that it leads to. */
  holds: string[];
}

interface SideEntriesProps {
  entries: NavEntry[];
  current?: string;
  onFollow(): void;
}

export function SideEntries({ entries, current, onFollow }: SideEntriesProps): ReactNode {
  const groups = [...new Set(entries.map(({ group }) => group))];
  return (
    <div className="side-groups">
      {groups.map((group) => (
        <div key={group ?? ""}>
          {group && <div className="nav-heading">{group}</div>}
          {entries
            .filter((entry) => entry.group === group)
            .map(({ id, title, icon: Icon, badge: Count, href, holds }) => (
              <Link
                key={id}
                className="pick"
                href={href}
                title={holds.join(" · ")}
                aria-current={id === current ? "page" : undefined}
                onClick={onFollow}
              >
                <Icon aria-hidden />
                <span className="truncate grow">{title}</span>
                {Count && <Count />}
              </Link>
            ))}
        </div>
      ))}
    </div>
  );
}
