import { namedPlace } from "@meantime/model";
import type { ReactNode } from "react";
import { useStudy } from "../study/use-study";
import { Link } from "../ui";
import { useProject } from "./context";

interface PathLinkProps {
  path: string;
  /** Opens the editor with this option chosen; null, with none. */
  option?: string | null;
  onClick?(): void;
  /** Default: the path in the model's own terms. */
  children?: ReactNode;
}

/** A link that opens the editor of a study path and highlights the field. */
export function PathLink({ path, option, onClick, children }: PathLinkProps): ReactNode {
  const { pathHref } = useProject();
  const { document } = useStudy();
  return (
    <Link href={pathHref(path, option === undefined ? {} : { option })} onClick={onClick}>
      {children ?? namedPlace(document, path.startsWith("/") ? path : "", option ?? undefined)}
    </Link>
  );
}
