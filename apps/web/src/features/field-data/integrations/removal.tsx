import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Dialog, IconButton } from "../../../ui";

interface Props {
  label: string;
  action: { busy: boolean; error?: string };
  onRemove(): void;
  children: ReactNode;
}

export function Removal({ label, action, onRemove, children }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <IconButton label={label} icon={Trash2} onClick={() => setAsking(true)} />
      {asking && (
        <Dialog
          title={label}
          onClose={() => setAsking(false)}
          error={action.error}
          submit={{ label: "Remove", danger: true, busy: action.busy, onSubmit: onRemove }}
        >
          <p>{children}</p>
        </Dialog>
      )}
    </>
  );
}
