import { isWithin, type JsonObject } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { entriesAt, nameOf, toTyped, useStudy } from "../../../study";
import { plural } from "../../../ui";
import type { Box } from "../../../ui/canvas";
import { itemPath } from "../items/hierarchy";
import { itemsOf, tankOf } from "../structure/blocks";
import { BlockShape, describeGate } from "./block-shape";
import { blockLabels } from "./labels";
import { GROUPS, tankPath } from "./structure-edits";
import type { DiagramEditor } from "./use-diagram";
import type { Drag } from "./use-drag";
import { Wires } from "./wires";

export const blockId = (key: string): string => `block-${key.replaceAll(",", "-")}`;

function markerOf({ node: { x, y, width, height }, side }: NonNullable<Drag["place"]>): Box {
  if (side === "inside") return { x, y, width, height };
  if (side === "before" || side === "after")
    return { x: side === "before" ? x - 8 : x + width + 4, y, width: 4, height };
  return { x, y: side === "above" ? y - 7 : y + height + 3, width, height: 4 };
}

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

interface DrawingProps {
  editor: DiagramEditor;
  shares?: ReadonlyMap<string, number>;
  /** The part that is in view or near it. Without one, every block is drawn. */
  window?: Box;
  place: Drag["place"];
}

export function Drawing({ editor: { layout, selected }, shares, window: near, place }: DrawingProps): ReactNode {
  const { document, mistakes } = useStudy();
  const described = useMemo(() => {
    const groups = new Map(
      entriesAt(document, GROUPS).flatMap((group) =>
        Array.isArray(group.items) ? group.items.map((id) => [String(id), nameOf(group)] as const) : [],
      ),
    );
    const labelOf = blockLabels(document);
    const nodes = layout.nodes.map(({ key, address, block, kind, ...box }) => {
      const ids = [...new Set(itemsOf(block))];
      const tank = tankOf(block);
      const entry = tank === undefined ? itemPath(String(block)) : tankPath(tank);
      // A gate answers for its own keys, and its blocks for theirs.
      const faulty = mistakes.some(
        ({ path }) =>
          path === box.path ||
          (kind ? path.slice(0, path.lastIndexOf("/")) === box.path : isWithin(path, entry)) ||
          (box.path.endsWith("/through") &&
            path.startsWith(box.path.slice(0, -"through".length)) &&
            !isWithin(path, box.path)),
      );
      return {
        ...box,
        faulty,
        id: blockId(key),
        nodeKey: key,
        gate: kind !== undefined,
        level: address.length + 1 - layout.nodes[0].address.length,
        ...labelOf(block),
        ...(kind &&
          box.solid && {
            title: toTyped((block as JsonObject).name) || describeGate(block),
            size: plural(ids.length, "item"),
          }),
        tank: tank !== undefined,
        share:
          shares && tank === undefined
            ? Math.min(
                1,
                ids.reduce((sum, id) => sum + (shares.get(id) ?? 0), 0),
              )
            : undefined,
        group: kind ? undefined : groups.get(String(block)),
      };
    });
    const largest = nodes.reduce((most, { solid, share = 0 }) => (solid ? Math.max(most, share) : most), 0);
    return nodes.map((node) => ({
      ...node,
      heat: largest > 0 ? Math.round(((node.share ?? 0) / largest) * 20) / 20 : 0,
    }));
  }, [document, layout, shares, mistakes]);
  const chosen = new Set(selected.map(({ key }) => key));
  const activeKey = selected.at(-1)?.key;
  const drawn = near ? described.filter((node) => node.nodeKey === activeKey || overlap(node, near)) : described;
  return (
    <>
      <Wires layout={layout} />
      {drawn.map((node) => (
        <BlockShape key={node.nodeKey} {...node} selected={chosen.has(node.nodeKey)} />
      ))}
      {place && (
        <rect
          {...markerOf(place)}
          rx={2}
          fill="var(--accent)"
          fillOpacity={place.side === "inside" ? 0.15 : 1}
          pointerEvents="none"
        />
      )}
    </>
  );
}
