import type { ReactNode } from "react";
import { Label } from "../../../ui/canvas";
import type { Layout } from "./layout";

/** The wires of a diagram, with a bar for each junction of a network. Wires that cross without a dot do not join. */
export function Wires({ layout: { wires, junctions } }: { layout: Layout }): ReactNode {
  return (
    <g aria-hidden>
      <path d={wires} fill="none" stroke="var(--text-muted)" strokeWidth={1.2} strokeLinejoin="round" />
      {junctions.map(({ name, x, top, bottom, joints }, position) => (
        <g key={position} fill="var(--text)">
          <rect x={x - 1.5} y={top - 8} width={3} height={bottom - top + 16} rx={1.5} />
          {joints.map((y, joint) => (
            <circle key={joint} cx={x} cy={y} r={3.5} />
          ))}
          <Label x={x} y={top - 34} room={110} fontSize={10.5}>
            {name}
          </Label>
        </g>
      ))}
    </g>
  );
}
