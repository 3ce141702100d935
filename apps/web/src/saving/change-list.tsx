import { type Change, describeChange, type StudyDocument } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { Button } from "../ui";

interface ChangeListProps {
  changes: readonly Change[];
  from: StudyDocument;
  to: StudyDocument;
}

/** Changes in the model's own terms: "Pump P-101: mean repair 168 h → 84 h". */
export function ChangeList({ changes, from, to }: ChangeListProps): ReactNode {
  const [limit, setLimit] = useState(8);
  return (
    <div className="stack-tight">
      <ul aria-label="Changes">
        {changes.slice(0, limit).map((change) => (
          <li key={change.kind + change.path}>{describeChange(change, from, to)}</li>
        ))}
      </ul>
      {changes.length > limit && (
        <div>
          <Button small variant="ghost" onClick={() => setLimit(limit + 200)}>
            Show more ({changes.length - limit} left)
          </Button>
        </div>
      )}
    </div>
  );
}
