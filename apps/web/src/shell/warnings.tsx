import { type ReactNode, useEffect } from "react";
import { graphql, useData } from "../api";
import { hrefOf, Link } from "../ui";
import { useWorkspace } from "./session";

const Problems = graphql(`query ServerProblems { serverProblems }`);
const ASK_EVERY_MS = 30_000;

/** `href` is where an owner can call it off. */
export function DeletionStrip({ what, at, href }: { what: string; at: string | null; href: string }): ReactNode {
  if (!at) return null;
  return (
    <div className="strip no-print" data-tone="danger" role="status">
      This {what} has been deleted, and will be erased on{" "}
      {new Date(at).toLocaleDateString("en-GB", { dateStyle: "long" })}.<Link href={href}>An owner can keep it</Link>
    </div>
  );
}

/** What anyone should know before they do any work here. */
export function Warnings(): ReactNode {
  const { id, deleteAfter } = useWorkspace();
  const { data, refetch } = useData(Problems, {}, { fixed: true });
  useEffect(() => {
    const timer = setInterval(() => document.hidden || refetch(), ASK_EVERY_MS);
    return () => clearInterval(timer);
  }, [refetch]);
  const problems = data?.serverProblems ?? [];
  return (
    <>
      {problems.length > 0 && (
        <div className="strip no-print" data-tone="warning" role="status">
          {problems.join(" ")} Tell the server’s operator.
        </div>
      )}
      <DeletionStrip what="workspace" at={deleteAfter} href={hrefOf("/", { workspace: id, view: "members" })} />
    </>
  );
}
