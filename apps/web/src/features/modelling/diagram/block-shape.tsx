import type { Json, JsonObject } from "@meantime/model";
import { memo, type ReactNode } from "react";
import { toTyped } from "../../../study";
import type { Box } from "../../../ui/canvas";
import { childrenOf, type GateKind, kindOf } from "../structure/blocks";
import styles from "./diagram.module.css";

export const GATE_NAMES: Record<GateKind, string> = {
  series: "Series",
  parallel: "Parallel",
  atLeast: "k out of n",
  standby: "Standby",
  network: "Network",
};

function describeStandby(need: Json, count: number): string {
  return typeof need === "number" && need < count
    ? `${need} duty, ${count - need} standby`
    : `Standby, ${toTyped(need)} of ${count} on duty`;
}

export function describeGate(gate: Json): string {
  const { name, atLeast, need } = gate as JsonObject;
  const kind = kindOf(gate) ?? "series";
  const count = childrenOf(gate).length;
  const rule =
    kind === "atLeast"
      ? `${toTyped(atLeast) || "?"} out of ${count}`
      : kind === "standby"
        ? describeStandby(need ?? 1, count)
        : GATE_NAMES[kind];
  return name ? `${toTyped(name)} · ${rule}` : rule;
}

const describeShare = (share: number): string => (share > 0 && share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`);
const CHARACTER_WIDTH = 6.7;

function fitted(text: string, width: number): string {
  const letters = [...text];
  const room = Math.floor(width / CHARACTER_WIDTH);
  return letters.length > room ? `${letters.slice(0, Math.max(1, room - 1)).join("")}…` : text;
}

interface BlockShapeProps extends Box {
  id: string;
  nodeKey: string;
  path: string;
  level: number;
  title: string;
  solid: boolean;
  gate: boolean;
  selected: boolean;
  faulty: boolean;
  /** Of the lost work, and of the largest share in the diagram. */
  share?: number;
  heat: number;
  /** It is drawn with round ends. */
  tank: boolean;
  /** Its capacity or its size, with the unit. */
  size?: string;
  /** Its replacement group. */
  group?: string;
}

/** Its props are all plain values, so that an edit redraws only the blocks that it changes. */
export const BlockShape = memo(function BlockShape({
  id,
  nodeKey,
  path,
  level,
  title,
  solid,
  gate,
  selected,
  faulty,
  share,
  heat,
  tank,
  size,
  group,
  x,
  y,
  width,
  height,
}: BlockShapeProps): ReactNode {
  const percent = share === undefined ? "" : describeShare(share);
  const label = [
    title,
    tank && "a tank",
    size,
    percent && `${percent} of the loss`,
    group && `replaced with ${group}`,
    faulty && "has a mistake",
  ]
    .filter(Boolean)
    .join(", ");
  const corner = tank ? { rx: 12, ry: height / 2 } : { rx: 6 };
  const inset = tank ? 16 : 10;
  const loss = percent && (size || group || !solid ? percent : `${percent} of the loss`);
  const note = solid ? [size, loss].filter(Boolean).join(" · ") : loss;
  const stroke = selected ? "var(--accent)" : faulty ? "var(--danger)" : "var(--border-strong)";
  return (
    <g
      id={id}
      className={styles.node}
      role="treeitem"
      aria-label={label}
      aria-level={level}
      aria-selected={selected}
      aria-expanded={gate ? !solid : undefined}
      data-key={nodeKey}
      data-path={path}
      transform={`translate(${x} ${y})`}
    >
      <title>{label}</title>
      {solid && gate && (
        <rect x={4} y={4} width={width} height={height} rx={6} fill="var(--bg-raised)" stroke="var(--border-strong)" />
      )}
      {solid && <rect width={width} height={height} {...corner} fill="var(--bg-raised)" />}
      <rect
        width={width}
        height={height}
        {...corner}
        fill={tank ? "var(--series-1)" : solid ? "var(--series-2)" : "var(--text)"}
        fillOpacity={tank ? 0.12 : solid ? 0.34 * heat : 0.02}
        stroke={stroke}
        strokeWidth={selected ? 2.5 : 1}
        strokeDasharray={gate && !solid && !selected ? "4 3" : undefined}
      />
      <text
        x={inset}
        y={solid ? 21 : 17}
        fontSize={solid ? 12.5 : 11.5}
        fontWeight={500}
        fill={faulty ? "var(--danger)" : solid ? "var(--text)" : "var(--text-muted)"}
      >
        {fitted(`${faulty ? "⚠ " : ""}${title}`, width - inset - (solid ? 6 : percent ? 44 : 10))}
      </text>
      <text
        x={solid ? inset : width - 8}
        y={solid ? 39 : 17}
        textAnchor={solid ? "start" : "end"}
        fontSize={11.5}
        fill={solid ? "var(--text)" : "var(--text-muted)"}
      >
        {solid && group ? loss : note}
      </text>
      {group && (
        <text x={width - 8} y={39} textAnchor="end" fontSize={11} fill="var(--accent)">
          ↻ {fitted(group, width - 66)}
        </text>
      )}
    </g>
  );
});
