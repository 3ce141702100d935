import type { Json, JsonObject } from "@meantime/model";
import { memo, type ReactNode } from "react";
import { toTyped } from "../../../study";
import { childrenOf, type GateKind, kindOf } from "./blocks";
import styles from "./diagram.module.css";
import type { Box } from "./layout";

export const GATE_NAMES: Record<GateKind, string> = {
  series: "Series",
  parallel: "Parallel",
  atLeast: "k out of n",
  standby: "Standby",
};

export function describeGate(gate: Json): string {
  const { name, atLeast, need } = gate as JsonObject;
  const [kind, count] = [kindOf(gate) ?? "series", childrenOf(gate).length];
  const rule =
    kind === "atLeast"
      ? `${toTyped(atLeast) || "?"} out of ${count}`
      : kind === "standby"
        ? `Standby ${toTyped(need ?? 1)}/${count}`
        : GATE_NAMES[kind];
  return name ? `${rule} · ${toTyped(name)}` : rule;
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
  group,
  x,
  y,
  width,
  height,
}: BlockShapeProps): ReactNode {
  const percent = share === undefined ? "" : describeShare(share);
  const label = [
    title,
    percent && `${percent} of the lost work`,
    group && `replaced with ${group}`,
    faulty && "has a mistake",
  ]
    .filter(Boolean)
    .join(", ");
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
      {solid && <rect width={width} height={height} rx={6} fill="var(--bg-raised)" />}
      <rect
        width={width}
        height={height}
        rx={6}
        fill={solid ? "var(--series-2)" : "var(--text)"}
        fillOpacity={solid ? 0.34 * heat : 0.02}
        stroke={stroke}
        strokeWidth={selected ? 2.5 : 1}
        strokeDasharray={gate && !selected ? "4 3" : undefined}
      />
      <text
        x={10}
        y={solid ? 21 : 17}
        fontSize={solid ? 12.5 : 11.5}
        fontWeight={500}
        fill={faulty ? "var(--danger)" : solid ? "var(--text)" : "var(--text-muted)"}
      >
        {fitted(`${faulty ? "⚠ " : ""}${title}`, width - (solid ? 16 : 24))}
      </text>
      <text
        x={solid ? 10 : width - 8}
        y={solid ? 39 : 17}
        textAnchor={solid ? "start" : "end"}
        fontSize={11.5}
        fill={solid ? "var(--text)" : "var(--text-muted)"}
      >
        {percent}
        {solid && percent && !group && " of lost work"}
      </text>
      {group && (
        <text x={width - 8} y={39} textAnchor="end" fontSize={11} fill="var(--accent)">
          ↻ {fitted(group, width - 66)}
        </text>
      )}
    </g>
  );
});
