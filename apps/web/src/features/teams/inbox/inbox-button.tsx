import { Inbox } from "lucide-react";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { announce, graphql, useData, useEvents } from "../../../api";
import { useSession, useWorkspace } from "../../../shell";
import { Badge, hrefOf, LinkButton } from "../../../ui";

const Unread = graphql(`query Unread { viewer { unreadCount } }`);
const InboxEvents = graphql(`subscription InboxEvents { inboxUpdated { unreadCount } }`);

function onFocus(notify: () => void): () => void {
  for (const event of ["focus", "blur"]) addEventListener(event, notify);
  return () => {
    for (const event of ["focus", "blur"]) removeEventListener(event, notify);
  };
}

export function InboxButton(): ReactNode {
  const { id } = useWorkspace();
  const { expired } = useSession();
  // Only the window in front listens: windows side by side would use up the browser's six connections.
  const focused = useSyncExternalStore(onFocus, () => document.hasFocus());
  const { data, refetch } = useData(Unread, {}, { refreshOn: ["THREAD", "DECISION", "DRAFT"] });
  // The inbox view asks again on the same signal.
  useEvents(InboxEvents, {}, { pause: expired || !focused, onEvent: () => announce("THREAD") });
  useEffect(() => onFocus(refetch), [refetch]);
  const count = data?.viewer?.unreadCount ?? 0;
  return (
    <LinkButton
      variant="ghost"
      icon={Inbox}
      href={hrefOf("/", { workspace: id, view: "inbox" })}
      aria-label={count > 0 ? `Inbox: ${count} unread` : "Inbox"}
      title="Inbox"
      data-icon={count === 0 || undefined}
    >
      {count > 0 && <Badge tone="accent">{count}</Badge>}
    </LinkButton>
  );
}
