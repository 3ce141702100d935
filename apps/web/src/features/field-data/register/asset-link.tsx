import type { ReactNode } from "react";
import { useProject } from "../../../project";
import { Link } from "../../../ui";

export function AssetLink({ id }: { id: string }): ReactNode {
  return <Link href={useProject().href("work-orders", { asset: id })}>{id}</Link>;
}
