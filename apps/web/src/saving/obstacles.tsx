import type { ReactNode } from "react";
import { MistakeList } from "../project/mistakes";
import { useStudy } from "../study/use-study";
import { Notice } from "../ui";
import { Conflicts, type Settlement, type Side } from "./conflicts";

interface ObstaclesProps {
  settlement: Settlement;
  /** Why the last attempt failed, which may be the connection. */
  error?: string;
  labels: Record<Side, string>;
  /** Called when the link to a mistake is followed. */
  onLeave?(): void;
}

/** Whatever stands in the way of a merge: conflicts to settle, or why the merged study would be invalid. */
export function Obstacles({ settlement, error, labels, onLeave }: ObstaclesProps): ReactNode {
  const { whole } = useStudy();
  const { conflicts = [], mistakes = [], message } = settlement.refusal ?? {};
  const text = error ?? message;
  return (
    <>
      {text && (
        <Notice tone={conflicts.length > 0 && mistakes.length === 0 ? "warning" : "danger"}>
          {text}
          {mistakes.length > 0 && <MistakeList mistakes={mistakes} onFollow={onLeave} />}
        </Notice>
      )}
      <Conflicts
        conflicts={conflicts}
        labels={labels}
        study={whole}
        sides={settlement.sides}
        choose={settlement.choose}
      />
    </>
  );
}
