import { memo, type ReactNode } from "react";
import { nameOf, toTyped } from "../../../study";
import { formatNumber, plural } from "../../../ui";
import { Label } from "../../../ui/canvas";
import { roleOf } from "./gate-types";
import { BOX, inputsOf, type Logic, SPACING, type TreeNode } from "./outline";
import { lookOf, TreeSymbol } from "./symbols";

const SYMBOL_TOP = BOX.height + 10;
const BUS = SPACING.down - 14;

export const nodeId = (key: string): string => `node-${encodeURIComponent(key)}`;

interface NodeProps {
  node: TreeNode;
  logic: Logic;
  probability: number | null | undefined;
  lit: boolean;
  wrong: boolean;
  /** Selected, or where a dragged node would go. */
  marked: boolean;
}

const Node = memo(function Node({ node, logic, probability, lit, wrong, marked }: NodeProps): ReactNode {
  const { key, id, x, y, folded, repeated } = node;
  const gate = logic.gates.get(id);
  const event = logic.events.get(id)?.entry;
  const above = node.parent && logic.gates.get(node.parent.id);
  const role = above && roleOf(toTyped(above.type), inputsOf(above).indexOf(id));
  const name = nameOf(gate ?? event ?? { id });
  const look = lookOf(logic, id, repeated);
  const stroke = wrong ? "var(--danger)" : lit ? "var(--warning)" : "var(--text-muted)";
  const fill = lit ? "var(--warning-bg)" : "var(--bg)";
  const figure = probability == null || event?.house !== undefined ? undefined : formatNumber(probability, 3);
  const said = [name, look.kind, role, figure, lit && "in the cut set", wrong && "has a mistake"]
    .filter(Boolean)
    .join(", ");
  return (
    <g
      id={nodeId(key)}
      data-key={key}
      transform={`translate(${x} ${y})`}
      role="treeitem"
      tabIndex={-1}
      aria-label={said}
      aria-level={1 + Math.floor(y / SPACING.down)}
      aria-selected={marked}
      aria-expanded={folded ? false : node.children.length > 0 || undefined}
      style={{ outline: "none" }}
    >
      <title>{said}</title>
      <rect
        data-screen-only
        x={-BOX.width / 2 - 3}
        y={-3}
        width={BOX.width + 6}
        height={SYMBOL_TOP + 42}
        rx={7}
        fill={marked ? "var(--accent-bg)" : "transparent"}
        stroke={marked ? "var(--accent)" : "none"}
      />
      <path d={`M0 ${BOX.height}V${SYMBOL_TOP}`} stroke={stroke} />
      <rect
        x={-BOX.width / 2}
        width={BOX.width}
        height={BOX.height}
        rx={3}
        fill={fill}
        stroke={stroke}
        strokeWidth={lit ? 2.5 : 1}
        strokeDasharray={wrong ? "4 2" : undefined}
      />
      <Label x={0} y={BOX.height / 2} room={BOX.width - 4} lines={3}>
        {name}
      </Label>
      {role && (
        <Label x={5} y={-7} textAnchor="start" fontSize={9} fill="var(--text-muted)">
          {role}
        </Label>
      )}
      <g transform={`translate(0 ${SYMBOL_TOP})`}>
        <TreeSymbol look={look} fill={fill} stroke={stroke} />
        {figure && (
          <Label x={look.boxed ? 27 : 19} y={15} textAnchor="start" fontSize={10} fontWeight={600}>
            {figure}
          </Label>
        )}
        {folded && (
          <Label x={0} y={48} fill="var(--accent)" data-fold>
            {`+ ${plural(inputsOf(gate).length, "input")}`}
          </Label>
        )}
      </g>
    </g>
  );
});

interface DrawingProps {
  nodes: TreeNode[];
  logic: Logic;
  probabilities: Map<string, number | null>;
  lit: Set<string>;
  wrong: Set<string>;
  marked: (string | undefined)[];
}

export function Drawing({ nodes, logic, probabilities, lit, wrong, marked }: DrawingProps): ReactNode {
  const lines = (some: TreeNode[]): string =>
    some
      .map(({ x, y, parent }) =>
        parent ? `M${parent.x} ${parent.y + SYMBOL_TOP + 26}V${parent.y + BUS}H${x}V${y}` : "",
      )
      .join("");
  return (
    <>
      <path d={lines(nodes)} fill="none" stroke="var(--text-muted)" />
      <path
        d={lines(nodes.filter(({ id, parent }) => lit.has(id) && parent && lit.has(parent.id)))}
        fill="none"
        stroke="var(--warning)"
        strokeWidth={2.5}
      />
      {nodes.map((node) => (
        <Node
          key={node.key}
          node={node}
          logic={logic}
          probability={probabilities.get(node.id)}
          lit={lit.has(node.id)}
          wrong={wrong.has(node.id)}
          marked={marked.includes(node.key)}
        />
      ))}
    </>
  );
}
