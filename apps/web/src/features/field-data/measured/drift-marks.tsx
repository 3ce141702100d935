import { formatPath } from "@meantime/model";
import { TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { graphql, type ResultOf, useData } from "../../../api";
import { useProject } from "../../../project";
import type { PathProps } from "../../../slots/feature";
import { Badge, Link } from "../../../ui";

const AlertsQuery = graphql(`
  query DriftAlerts($id: ID!) {
    project(id: $id) { id driftAlerts { id message paths parameterIds selection ofRepair createdAt decisions { id number title } } }
  }
`);

export type Alert = NonNullable<ResultOf<typeof AlertsQuery>["project"]>["driftAlerts"][number];

// A page has many marks, so they share the one query of `DriftWatcher`.
const NONE: Alert[] = [];
const watchers = new Set<() => void>();
let alerts = NONE;

function share(next: Alert[]): void {
  alerts = next;
  for (const notify of watchers) notify();
}

function watch(notify: () => void): () => void {
  watchers.add(notify);
  return () => watchers.delete(notify);
}

export const useAlerts = (): Alert[] =>
  useSyncExternalStore(
    watch,
    () => alerts,
    () => NONE,
  );

export function DriftWatcher(): ReactNode {
  const found = useData(AlertsQuery, { id: useProject().id }, { refreshOn: ["PROJECT"] }).data?.project?.driftAlerts;
  useEffect(() => {
    share(found ?? NONE);
    return () => share(NONE);
  }, [found]);
  return null;
}

export const concerns = ({ paths, parameterIds }: Alert, path: string): boolean =>
  paths.includes(path) || parameterIds.some((id) => formatPath(["parameters", id]) === path);

export function DriftCount(): ReactNode {
  const { length } = useAlerts();
  return length > 0 && <Badge tone="warning">{length}</Badge>;
}

function Mark({ message }: Alert): ReactNode {
  return (
    <Link href={useProject().href("measured")} title={message}>
      <Badge tone="warning" icon={TriangleAlert}>
        Drift
      </Badge>
    </Link>
  );
}

export function DriftMark({ path }: PathProps): ReactNode {
  const alert = useAlerts().find((one) => concerns(one, path));
  return alert && <Mark {...alert} />;
}
