import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { TypedDocumentNode } from "urql";
import { ActionDialog } from "../../../api";
import { IconButton } from "../../../ui";

interface Props<T> {
  label: string;
  mutation: TypedDocumentNode<T, { id: string }>;
  id: string;
  children: ReactNode;
}

export function Removal<T extends object>({ label, mutation, id, children }: Props<T>): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <IconButton label={label} icon={Trash2} onClick={() => setAsking(true)} />
      {asking && (
        <ActionDialog
          title={label}
          label="Remove"
          danger
          mutation={mutation}
          variables={{ id }}
          onClose={() => setAsking(false)}
        >
          <p>{children}</p>
        </ActionDialog>
      )}
    </>
  );
}
