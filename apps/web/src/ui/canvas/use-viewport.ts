import { type PointerEvent, type RefObject, useEffect, useLayoutEffect, useState } from "react";
import { flushSync } from "react-dom";
import { followDrag, keyAt } from "./drag";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Below this the text cannot be read, so a drawing scrolls unless it is asked to fit. */
const LEGIBLE = 0.55;
export const ZOOM = { least: 0.02, most: 2.5, step: 1.25 };
/** The part in view is told in steps of so many pixels, so that scrolling seldom redraws. */
const SCROLL_STEP = 250;

interface Viewport {
  zoom: number;
  /** The part of the drawing that is in view, or near it. */
  near: Box;
  zoomBy(factor: number): void;
  fit(): void;
  /** Pans, if the press is on the background. */
  pan(press: PointerEvent): void;
}

/** Zooming and panning of a drawing in a frame that scrolls. Until it is zoomed, it follows the frame's size. */
export function useViewport(
  frame: RefObject<HTMLDivElement | null>,
  drawing: { width: number; height: number },
  fills: boolean,
): Viewport {
  const [room, setRoom] = useState({ width: 800, height: 600 });
  const [corner, setCorner] = useState({ left: 0, top: 0 });
  const [chosen, setChosen] = useState<number | "fit">();
  const fitsWidth = Math.min(1, (room.width - 4) / drawing.width);
  const fitsWhole = Math.min(fitsWidth, (room.height - 40) / drawing.height);
  const zoom = chosen === "fit" ? fitsWhole : (chosen ?? Math.max(LEGIBLE, fills ? fitsWhole : fitsWidth));

  /** Keeps the point under the pointer, or else the middle, where it is. */
  const zoomBy = (factor: number, around?: { clientX: number; clientY: number }): void => {
    const element = frame.current;
    const svg = element?.querySelector("svg");
    if (!element || !svg) return;
    const outer = element.getBoundingClientRect();
    const { clientX, clientY } = around ?? { clientX: outer.x + outer.width / 2, clientY: outer.y + outer.height / 2 };
    const before = svg.getBoundingClientRect();
    flushSync(() => setChosen(Math.min(ZOOM.most, Math.max(ZOOM.least, zoom * factor))));
    const after = svg.getBoundingClientRect();
    const grown = after.width / before.width;
    element.scrollBy(
      after.x + (clientX - before.x) * grown - clientX,
      after.y + (clientY - before.y) * grown - clientY,
    );
  };

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    // The outer size, which scroll bars do not change: otherwise fitting and scrolling would take turns for ever.
    const observer = new ResizeObserver(() => setRoom({ width: element.offsetWidth, height: element.offsetHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, [frame]);
  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const done = new AbortController();
    const wheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomBy(Math.exp(-Math.max(-50, Math.min(50, event.deltaY)) / 200), event);
    };
    const scroll = (): void => {
      const left = SCROLL_STEP * Math.floor(element.scrollLeft / SCROLL_STEP);
      const top = SCROLL_STEP * Math.floor(element.scrollTop / SCROLL_STEP);
      setCorner((earlier) => (earlier.left === left && earlier.top === top ? earlier : { left, top }));
    };
    element.addEventListener("wheel", wheel, { passive: false, signal: done.signal });
    element.addEventListener("scroll", scroll, { signal: done.signal });
    return () => done.abort();
  });

  return {
    zoom,
    zoomBy,
    fit: () => setChosen("fit"),
    near: {
      x: (corner.left - SCROLL_STEP) / zoom,
      y: (corner.top - SCROLL_STEP) / zoom,
      width: (room.width + 3 * SCROLL_STEP) / zoom,
      height: (room.height + 3 * SCROLL_STEP) / zoom,
    },
    pan(press) {
      const element = frame.current;
      // A finger scrolls by itself, and so does a press on a scroll bar.
      const onScrollBar =
        press.target === element &&
        (press.nativeEvent.offsetX > element.clientWidth || press.nativeEvent.offsetY > element.clientHeight);
      if (!element || press.pointerType === "touch" || onScrollBar || keyAt(press.target) !== undefined) return;
      const left = element.scrollLeft + press.clientX;
      const top = element.scrollTop + press.clientY;
      followDrag(press, element, {
        scrollsAtEdge: false,
        move: ({ clientX, clientY }) => element.scrollTo(left - clientX, top - clientY),
      });
    },
  };
}
