import type { StudyDocument } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { Label } from "../../../ui/canvas";
import { tankOf } from "../structure/blocks";
import { blockLabels } from "./labels";
import { layOut } from "./layout";
import { changedPart } from "./structure-changes";
import { rootOf } from "./structure-edits";
import { Wires } from "./wires";

const SCALE = 0.5;
const WIDEST = 420;

interface SmallDiagramProps {
  caption: string;
  study: StudyDocument;
  /** The study that it is compared with. Only the part that differs is drawn, and blocks that the other lacks are marked. */
  other: StudyDocument;
  path: string;
}

export function SmallDiagram({ caption, study, other, path }: SmallDiagramProps): ReactNode {
  const { layout, isNew } = useMemo(() => {
    const part = changedPart(rootOf(study, path), rootOf(other, path));
    return { layout: layOut(part.block), isNew: part.isNew };
  }, [study, other, path]);
  const labelOf = blockLabels(study);
  const { nodes, width, height } = layout;
  return (
    <span>
      <span className="muted small">{caption}</span>
      <svg
        role="img"
        aria-label={nodes.map(({ block }) => labelOf(block).title).join(", ")}
        viewBox={`0 0 ${width} ${height}`}
        width={Math.min(width * SCALE, WIDEST)}
        style={{ display: "block" }}
      >
        <Wires layout={layout} />
        {nodes.map(({ key, block, solid, x, y, ...size }) => (
          <g key={key} transform={`translate(${x} ${y})`}>
            <rect
              width={size.width}
              height={size.height}
              rx={tankOf(block) === undefined ? 6 : 20}
              fill={solid ? (isNew(block) ? "var(--accent-bg)" : "var(--bg-raised)") : "none"}
              stroke={solid && isNew(block) ? "var(--accent)" : "var(--border-strong)"}
              strokeWidth={solid && isNew(block) ? 4 : 1.5}
              strokeDasharray={solid ? undefined : "5 4"}
            />
            <Label
              x={size.width / 2}
              y={solid ? size.height / 2 : 15}
              room={size.width * 0.6}
              fontSize={solid ? 19 : 17}
            >
              {labelOf(block).title}
            </Label>
          </g>
        ))}
      </svg>
    </span>
  );
}
