import { merge } from "@meantime/model";
import { Check, CornerUpLeft, Eye, GitBranch, Plus } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useData } from "../../../api";
import { useProject } from "../../../project";
import { useEditedDraft } from "../../../saving/use-line";
import { useViewer } from "../../../shell";
import { useStudy } from "../../../study";
import { openCopy } from "../../../study/kept-copy";
import { hrefOf, Menu, type MenuItem, plural, toast, useNavigate } from "../../../ui";
import { useMay } from "../parts/hooks";
import { NewDraftDialog } from "./draft-parts";
import { DraftsQuery, OPEN_STATUSES } from "./draft-query";
import styles from "./drafts.module.css";

/** Says which line is being edited, and moves between the main line and the drafts. */
export function LineSwitcher(): ReactNode {
  const project = useProject();
  const viewer = useViewer();
  const navigate = useNavigate();
  const pathname = usePathname();
  const { base, whole, changes, readOnly, discard } = useStudy();
  const mayEdit = useMay("EDIT");
  const [creating, setCreating] = useState(false);
  const current = useEditedDraft().data?.draft;
  const { data } = useData(DraftsQuery, { id: project.id, status: OPEN_STATUSES }, { refreshOn: ["DRAFT"] });
  const drafts = data?.project?.drafts.nodes ?? [];
  if (!current && !mayEdit && drafts.length === 0) return null;

  const go = (draft: string | undefined): void =>
    navigate(hrefOf(pathname, { ...Object.fromEntries(new URLSearchParams(location.search)), draft }));
  // A colleague may merge or close a draft while one still has unsaved edits in it.
  const rescue = async (): Promise<void> => {
    const { copy } = await openCopy(`copy:${viewer.id}:${project.id}`, project.head.id);
    copy.edit(merge(base.study, whole, copy.state.document).document);
    discard();
    go(undefined);
    toast("Your changes are now on the main line, not yet saved.");
  };
  const items: (MenuItem | false | null | undefined)[] = [
    current && {
      label: "Review this draft",
      icon: Eye,
      onSelect: () => navigate(project.href("drafts", { open: current.id })),
    },
    current &&
      readOnly &&
      mayEdit &&
      changes.length > 0 && {
        label: `Take ${plural(changes.length, "unsaved change")} to the main line`,
        icon: CornerUpLeft,
        onSelect: () => rescue().catch((error: Error) => toast(error.message)),
      },
    { label: "Main line", icon: current ? GitBranch : Check, onSelect: () => go(undefined) },
    ...drafts.map(({ id, number, title }) => ({
      label: `Draft ${number}: ${title}`,
      icon: id === current?.id ? Check : GitBranch,
      onSelect: () => go(id),
    })),
    mayEdit && { label: "New draft", icon: Plus, onSelect: () => setCreating(true) },
  ];
  const ended = current && !OPEN_STATUSES.includes(current.status) ? `, ${current.status.toLowerCase()}` : "";
  const name = current ? `Draft ${current.number}${ended}` : "Main line";
  return (
    <span className={current ? styles.inDraft : undefined}>
      <Menu
        label={`${name}: switch`}
        icon={GitBranch}
        variant={current ? undefined : "ghost"}
        items={items.flatMap((item) => item || [])}
      >
        <span className={current ? undefined : "wide-only"}>{name}</span>
      </Menu>
      {creating && <NewDraftDialog onClose={() => setCreating(false)} />}
    </span>
  );
}
