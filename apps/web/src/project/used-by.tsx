import { formatPath, isObject, withTemplates } from "@meantime/model";
import type { ReactNode } from "react";
import { type Entry, entriesAt, nameOf, toTyped } from "../study/entries";
import { useStudy } from "../study/use-study";
import { Section } from "../ui";
import { PathLink } from "./path-link";

const USERS_SHOWN = 40;

/** The items that name a crew, a store or a template, themselves or in a mode or a task. */
export function UsedBy({
  field,
  id,
  none,
}: {
  field: "crew" | "spare" | "template";
  id: string;
  none: string;
}): ReactNode {
  const names = (item: Entry): boolean =>
    [item, item.modes, item.tasks].flat().some((part) => isObject(part) && toTyped(part[field]) === id);
  const users = entriesAt(withTemplates(useStudy().document), "/model/items").filter(names);
  return (
    <Section title="Items that use it">
      {users.length === 0 ? (
        <p className="muted">{none}</p>
      ) : (
        <div className="row" style={{ columnGap: 20, rowGap: 4 }}>
          {users.slice(0, USERS_SHOWN).map((item) => (
            <PathLink key={item.id} path={formatPath(["model", "items", item.id, field])}>
              {nameOf(item)}
            </PathLink>
          ))}
          {users.length > USERS_SHOWN && <span className="muted">and {users.length - USERS_SHOWN} more</span>}
        </div>
      )}
    </Section>
  );
}
