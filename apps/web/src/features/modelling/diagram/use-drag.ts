import type { Json } from "@meantime/model";
import { type PointerEvent, type RefObject, useRef, useState } from "react";
import { followDrag, type Pointer } from "../../../ui/canvas";
import { isInside, type Side } from "../structure/blocks";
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

export type StartDrag = (event: PointerEvent, label: string, outsider?: Json) => void;

/** Drags the selection, or a block from outside the diagram, to a place or a group. A finger scrolls instead. */
export function useDrag(canvas: RefObject<HTMLElement | null>, editor: DiagramEditor): [Drag | undefined, StartDrag] {
  const [drag, setDrag] = useState<Drag>();
  const latest = useRef(editor);
  latest.current = editor;
  const start: StartDrag = (press, label, outsider) => {
    if (press.pointerType === "touch") return;
    const dragAt = ({ clientX, clientY, x, y, under, overCanvas }: Pointer): Drag => {
      const { layout, selected } = latest.current;
      const place = overCanvas ? dropAt(layout, x, y) : undefined;
      if (outsider !== undefined) return { label, x: clientX, y: clientY, place };
      const ontoItself = place && selected.some(({ address }) => isInside(place.node.address, address));
      const group = under?.closest<HTMLElement>("[data-group]")?.dataset.group;
      return { label, x: clientX, y: clientY, place: ontoItself ? undefined : place, group };
    };
    followDrag(press, canvas.current, {
      move: (pointer) => setDrag(dragAt(pointer)),
      drop(pointer) {
        const { place, group } = dragAt(pointer);
        canvas.current?.focus({ preventScroll: true });
        if (place && outsider !== undefined) latest.current.addExisting([outsider], place.node.address, place.side);
        else if (place) latest.current.moveTo(place.node.address, place.side);
        else if (group !== undefined) latest.current.group(group || undefined);
      },
      end: () => setDrag(undefined),
    });
  };
  return [drag, start];
}
