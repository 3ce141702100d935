import { HOURS } from "@meantime/model";
import type { EventTreeResult, FaultTreeResult, OptionResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { type Entry, nameOf, toTyped } from "../../../study";
import { formatNumber } from "../../../ui";
import { Canvas, Label } from "../../../ui/canvas";
import { inputsOf, logicOf } from "../fault-trees/outline";
import { gateLook, TreeSymbol } from "../fault-trees/symbols";
import { chanceText } from "../figures";
import { entriesOf } from "../raw";
import { type Branch, branchesOf } from "./branches";

const [ROW, COLUMN, HEAD, KNOT, OUTCOME, CAUSE, WING] = [48, 116, 62, 52, 230, 150, 250];
const MOST_CAUSES = 8;
const LINE = "var(--text-muted)";

const perYear = (rate: number | null | undefined): string | undefined =>
  rate == null ? undefined : `${formatNumber(rate * HOURS.year, 3)} a year`;

function Card({
  x,
  y,
  width,
  title,
  note,
  tone = LINE,
}: {
  x: number;
  y: number;
  width: number;
  title: string;
  note: string;
  tone?: string;
}): ReactNode {
  return (
    <g>
      <title>{`${title}: ${note}`}</title>
      <rect x={x} y={y - 19} width={width} height={38} rx={4} fill="var(--bg)" stroke={tone} />
      <Label x={x + width / 2} y={note ? y - 7 : y} room={width - 6} fontWeight={600}>
        {title}
      </Label>
      <Label x={x + width / 2} y={y + 8} room={width + 20} fontSize={10} fill={LINE}>
        {note}
      </Label>
    </g>
  );
}

/** The top gate of the cause, and what feeds it. */
function causesOf(
  tree: Entry,
  trees: Entry[],
  result: FaultTreeResult | undefined,
): { gate?: Entry; cards: { title: string; note: string }[] } {
  const logic = logicOf({ ...tree, ...result?.generated } as Entry, trees);
  const gate = logic.gates.get(logic.top);
  const chance = (id: string): number | null | undefined => result?.nodes?.find((node) => node.id === id)?.probability;
  const ids = (inputsOf(gate).length > 0 ? inputsOf(gate) : [logic.top]).toSorted(
    (a, b) => (chance(b) ?? 0) - (chance(a) ?? 0),
  );
  const cards = ids.slice(0, MOST_CAUSES).map((id) => ({
    title: nameOf(logic.gates.get(id) ?? logic.events.get(id)?.entry ?? { id }),
    note: chance(id) == null ? "" : `Probability ${formatNumber(chance(id), 3)}`,
  }));
  return {
    gate,
    cards: ids.length > MOST_CAUSES ? [...cards, { title: `and ${ids.length - MOST_CAUSES} more`, note: "" }] : cards,
  };
}

/** Causes on the left, the initiating event in the middle, and its barriers and outcomes on the right. */
export function BowTie({ tree, trees, option }: { tree: Entry; trees: Entry[]; option?: OptionResult }): ReactNode {
  const result: EventTreeResult | undefined = option?.eventTrees?.find(({ id }) => id === tree.id);
  const { forks, trunk, rows, hidden } = branchesOf(tree);
  const cause = trees.find(({ id }) => id === toTyped(tree.cause));
  const { gate, cards = [] } = cause
    ? causesOf(
        cause,
        trees,
        option?.faultTrees?.find(({ id }) => id === cause.id),
      )
    : {};
  const reach = Math.max(KNOT, (cards.length * ROW) / 2);
  const top = HEAD + Math.max(ROW / 2, reach - trunk.row * ROW);
  const yOf = (row: number): number => top + row * ROW;
  const [knotX, knotY] = [(cause ? WING : 10) + KNOT, yOf(trunk.row)];
  const xOf = (column: number): number => knotX + KNOT + 20 + column * COLUMN;
  const end = xOf(forks.length) + 16;
  const height = Math.max(yOf(rows - 0.5), knotY + reach) + (hidden > 0 ? 30 : 10);

  const draw = (branch: Branch, from: Branch | undefined, key: string): ReactNode => {
    const [x, y] = [from ? xOf(branch.column) : knotX, yOf(branch.row)];
    const entry = entriesOf(tree.outcomes).find(({ id }) => id === branch.outcome?.id);
    const figures = result?.outcomes.find(({ id }) => id === entry?.id);
    const note =
      figures &&
      [chanceText(figures, 3), perYear(figures.frequency), branch.outcome?.shared && "all paths"]
        .filter(Boolean)
        .join(" · ");
    return (
      <g key={key}>
        <path
          d={`M${x} ${yOf((from ?? branch).row)}V${y}H${branch.children.length > 0 ? xOf(branch.children[0].column) : end}`}
          fill="none"
          stroke={LINE}
          strokeWidth={1.3}
        />
        <Label
          x={x + 6}
          y={y - 9}
          room={COLUMN - 10}
          textAnchor="start"
          fill={branch.state === "fails" ? "var(--danger)" : LINE}
        >
          {branch.state}
        </Label>
        {entry && (
          <Card
            x={end}
            y={y}
            width={OUTCOME}
            title={nameOf(entry)}
            note={note ?? ""}
            tone={figures?.lossPerYear ? "var(--danger)" : LINE}
          />
        )}
        {branch.children.map((child, index) => draw(child, branch, `${key}.${index}`))}
      </g>
    );
  };
  return (
    <Canvas label={`${cause ? "Bow-tie" : "Event tree"} of ${nameOf(tree)}`} width={end + OUTCOME + 12} height={height}>
      {forks.map(({ id, name }, column) => {
        const failing = result?.barriers.find((barrier) => barrier.id === id)?.probability;
        return (
          <g key={id}>
            <title>{name}</title>
            <rect
              x={xOf(column) - 2}
              y={6}
              width={COLUMN - 6}
              height={HEAD - 14}
              rx={4}
              fill="var(--accent-bg)"
              stroke="var(--accent)"
            />
            <Label x={xOf(column) + COLUMN / 2 - 5} y={failing == null ? 30 : 23} room={COLUMN - 10} lines={2}>
              {name}
            </Label>
            <Label x={xOf(column) + COLUMN / 2 - 5} y={45} fontSize={10} fill={LINE}>
              {failing == null ? "" : `fails ${formatNumber(failing, 3)}`}
            </Label>
          </g>
        );
      })}
      {draw(trunk, undefined, "trunk")}
      {cards.map(({ title, note }, index) => {
        const y = knotY + (index - (cards.length - 1) / 2) * ROW;
        return (
          <g key={index}>
            <path
              d={`M${10 + CAUSE} ${y}H${28 + CAUSE}V${knotY}H${knotX}`}
              fill="none"
              stroke={LINE}
              strokeWidth={1.3}
            />
            <Card x={10} y={y} width={CAUSE} title={title} note={note} />
          </g>
        );
      })}
      {gate && (
        <g transform={`translate(${WING - 18} ${knotY}) rotate(90)`}>
          <TreeSymbol look={{ ...gateLook(gate), mark: undefined }} fill="var(--bg)" stroke={LINE} />
          <Label x={0} y={0} transform="rotate(-90) translate(-17 0)" fontSize={10}>
            {gateLook(gate).mark ?? ""}
          </Label>
        </g>
      )}
      <circle cx={knotX} cy={knotY} r={KNOT} fill="var(--warning-bg)" stroke="var(--warning)" strokeWidth={1.5} />
      <Label x={knotX} y={knotY - 8} room={2 * KNOT - 14} lines={3} fontWeight={600}>
        {nameOf(tree)}
      </Label>
      <Label x={knotX} y={knotY + 24} fontSize={10}>
        {perYear(result?.frequency) ?? ""}
      </Label>
      {hidden > 0 && <Label x={end + OUTCOME / 2} y={height - 16}>{`and ${hidden} more paths`}</Label>}
    </Canvas>
  );
}
