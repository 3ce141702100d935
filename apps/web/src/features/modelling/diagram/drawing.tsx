import { isWithin } from "@meantime/model";
import { type ReactNode, type RefObject, useMemo } from "react";
import { entriesAt, nameOf, useStudy } from "../../../study";
import { itemPath } from "../items/hierarchy";
import { BlockShape, describeGate } from "./block-shape";
import { itemsOf } from "./blocks";
import type { Box } from "./layout";
import { GROUPS } from "./structure-edits";
import type { DiagramEditor } from "./use-diagram";
import type { Drag } from "./use-drag";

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
  ref: RefObject<SVGSVGElement | null>;
  editor: DiagramEditor;
  shares?: ReadonlyMap<string, number>;
  zoom: number;
  /** The part that is in view or near it. Without one, every block is drawn. */
  window?: Box;
  place: Drag["place"];
}

export function Drawing({
  ref,
  editor: { layout, hierarchy, selected },
  shares,
  zoom,
  window: near,
  place,
}: DrawingProps): ReactNode {
  const { document, mistakes } = useStudy();
  const described = useMemo(() => {
    const groups = new Map(
      entriesAt(document, GROUPS).flatMap((group) =>
        Array.isArray(group.items) ? group.items.map((id) => [String(id), nameOf(group)] as const) : [],
      ),
    );
    const nodes = layout.nodes.map(({ key, address, block, kind, ...box }) => {
      const ids = [...new Set(itemsOf(block))];
      // A gate answers for its own keys, and its blocks for theirs.
      const faulty = mistakes.some(
        ({ path }) =>
          path === box.path ||
          (kind ? path.slice(0, path.lastIndexOf("/")) === box.path : isWithin(path, itemPath(String(block)))),
      );
      return {
        ...box,
        faulty,
        id: blockId(key),
        nodeKey: key,
        gate: kind !== undefined,
        level: address.length + 1 - layout.nodes[0].address.length,
        title: kind ? describeGate(block) : hierarchy.nameOf(String(block)),
        share:
          shares &&
          Math.min(
            1,
            ids.reduce((sum, id) => sum + (shares.get(id) ?? 0), 0),
          ),
        group: kind ? undefined : groups.get(String(block)),
      };
    });
    const largest = nodes.reduce((most, { solid, share = 0 }) => (solid ? Math.max(most, share) : most), 0);
    return nodes.map((node) => ({
      ...node,
      heat: largest > 0 ? Math.round(((node.share ?? 0) / largest) * 20) / 20 : 0,
    }));
  }, [document, layout, hierarchy, shares, mistakes]);
  const chosen = new Set(selected.map(({ key }) => key));
  const { width, height, wires } = layout;
  const activeKey = selected.at(-1)?.key;
  const drawn = near ? described.filter((node) => node.nodeKey === activeKey || overlap(node, near)) : described;
  return (
    <svg ref={ref} role="none" width={width * zoom} height={height * zoom} viewBox={`0 0 ${width} ${height}`}>
      <path d={wires} fill="none" stroke="var(--text-muted)" strokeWidth={1.2} strokeLinejoin="round" />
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
    </svg>
  );
}

/** The drawing as a file of its own, with the present theme's colours written in. */
export function standalone(svg: SVGSVGElement): string {
  const probe = document.body.appendChild(document.createElement("span"));
  const colours = new Map<string, string>();
  const resolve = (token: string): string => {
    probe.style.color = token;
    if (!colours.has(token)) colours.set(token, getComputedStyle(probe).color);
    return colours.get(token) ?? "";
  };
  const copy = svg.cloneNode(true) as SVGSVGElement;
  copy.setAttribute("style", `font-family: system-ui, sans-serif; background: ${resolve("var(--bg)")}`);
  for (const element of copy.querySelectorAll("*")) {
    for (const name of ["fill", "stroke"]) {
      const value = element.getAttribute(name);
      if (value?.startsWith("var(")) element.setAttribute(name, resolve(value));
    }
  }
  probe.remove();
  return new XMLSerializer().serializeToString(copy);
}
