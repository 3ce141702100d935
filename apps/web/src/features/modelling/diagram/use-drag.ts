import { type PointerEvent as ReactPointerEvent, type RefObject, useRef, useState } from "react";
import { isInside, type Side } from "./blocks";
import { dropAt, type Placed } from "./layout";
import type { DiagramEditor } from "./use-diagram";

export interface Drag {
  label: string;
  x: number;
  y: number;
  place?: { node: Placed; side: Side };
  /** The replacement group under the pointer; "" is a new one. */
  group?: string;
}

export type StartDrag = (event: ReactPointerEvent, label: string, itemId?: string) => void;

const THRESHOLD = 5;
const EDGE = 24;

/** Drags the selection, or an item from outside the diagram, to a place or a group. A finger scrolls instead. */
export function useDrag(svg: RefObject<SVGSVGElement | null>, editor: DiagramEditor): [Drag | undefined, StartDrag] {
  const [drag, setDrag] = useState<Drag>();
  const latest = useRef(editor);
  latest.current = editor;
  const start: StartDrag = (down, label, itemId) => {
    if (down.button !== 0 || down.pointerType === "touch") return;
    const ended = new AbortController();
    let present: Drag | undefined;
    const follow = ({ clientX: x, clientY: y }: PointerEvent): void => {
      if (!present && Math.hypot(x - down.clientX, y - down.clientY) < THRESHOLD) return;
      const { layout, selected } = latest.current;
      const under = document.elementFromPoint(x, y);
      const canvas = svg.current?.parentElement;
      const point = new DOMPoint(x, y).matrixTransform(svg.current?.getScreenCTM()?.inverse());
      const place = canvas?.contains(under) ? dropAt(layout, point.x, point.y) : undefined;
      const ontoItself =
        itemId === undefined && place && selected.some(({ address }) => isInside(place.node.address, address));
      present = {
        label,
        x,
        y,
        place: ontoItself ? undefined : place,
        group: itemId === undefined ? under?.closest<HTMLElement>("[data-group]")?.dataset.group : undefined,
      };
      setDrag(present);
      const box = canvas?.contains(under) && canvas.getBoundingClientRect();
      if (box)
        canvas?.scrollBy(
          EDGE * (Number(x > box.right - EDGE) - Number(x < box.left + EDGE)),
          EDGE * (Number(y > box.bottom - EDGE) - Number(y < box.top + EDGE)),
        );
    };
    const end = (event: Event): void => {
      if (event instanceof KeyboardEvent && event.key !== "Escape") return;
      ended.abort();
      setDrag(undefined);
      if (event.type !== "pointerup" || !present) return;
      const { place, group } = present;
      svg.current?.parentElement?.focus({ preventScroll: true });
      if (place && itemId !== undefined) latest.current.addExisting([itemId], place.node.address, place.side);
      else if (place) latest.current.moveTo(place.node.address, place.side);
      else if (group !== undefined) latest.current.group(group || undefined);
    };
    addEventListener("pointermove", follow, { signal: ended.signal });
    for (const type of ["pointerup", "pointercancel", "keydown"]) addEventListener(type, end, { signal: ended.signal });
  };
  return [drag, start];
}
