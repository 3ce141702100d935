import { type ReactNode, useState } from "react";
import { type Refusal, type Resolved, type Side, useSettlement } from "../../../saving/conflicts";
import { Obstacles } from "../../../saving/obstacles";
import { Dialog } from "../../../ui";

interface MergeDialogProps {
  title: string;
  labels: Record<Side, string>;
  /** What is being merged, where the dialog lets that be chosen. Another subject has conflicts of its own. */
  subject?: string;
  /** Conflicts that are known before the first attempt. */
  known?: Refusal;
  state: { busy: boolean; error?: string };
  attempt(resolved: Resolved): Promise<{ error: Refusal | null } | undefined>;
  onDone?(): void;
  onClose(): void;
  children: ReactNode;
}

/** A dialog around a mutation that merges three-way. It asks about each conflict, and tries again with the answers. */
export function MergeDialog({
  title,
  labels,
  subject,
  known,
  state,
  attempt,
  onDone,
  onClose,
  children,
}: MergeDialogProps): ReactNode {
  const settlement = useSettlement(known);
  const [settling, setSettling] = useState(subject);
  if (settling !== subject) {
    setSettling(subject);
    settlement.answered(null);
  }
  const onSubmit = async (): Promise<void> => {
    const payload = await attempt(settlement.variables);
    if (!payload) return;
    settlement.answered(payload.error);
    if (payload.error) return;
    onClose();
    onDone?.();
  };
  return (
    <Dialog
      title={title}
      onClose={onClose}
      submit={{ label: title, busy: state.busy, disabled: !settlement.settled, onSubmit }}
    >
      {children}
      <Obstacles settlement={settlement} error={state.error} labels={labels} onLeave={onClose} />
    </Dialog>
  );
}
