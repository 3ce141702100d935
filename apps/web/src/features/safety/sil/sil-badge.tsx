import { type SafetyFunctionResult, silName } from "@meantime/solver";
import { Check, X } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../../ui";

export function SilBadge({ sil, meetsTarget }: Pick<SafetyFunctionResult, "sil" | "meetsTarget">): ReactNode {
  if (meetsTarget === null) return <Badge>{silName(sil)}</Badge>;
  return (
    <Badge tone={meetsTarget ? "good" : "danger"} icon={meetsTarget ? Check : X}>
      {silName(sil)}
      <span className="visually-hidden">{meetsTarget ? ", meets its target" : ", misses its target"}</span>
    </Badge>
  );
}
