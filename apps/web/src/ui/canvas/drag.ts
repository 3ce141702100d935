/** Where the pointer is during a drag. */
export interface Pointer {
  clientX: number;
  clientY: number;
  /** In the drawing's own coordinates. */
  x: number;
  y: number;
  under: Element | null;
  overCanvas: boolean;
  /** Ctrl, or ⌘ on a Mac, is held. */
  copies: boolean;
}

type PointerLike = Pick<PointerEvent, "clientX" | "clientY" | "ctrlKey" | "metaKey">;

interface DragHandlers {
  move(pointer: Pointer): void;
  drop?(pointer: Pointer): void;
  /** After a drop, and when the drag is given up. */
  end?(): void;
  /** Default: the canvas scrolls while the pointer is at its edge. */
  scrollsAtEdge?: boolean;
}

/** A press that moves less than this is a click. */
const THRESHOLD = 5;
const EDGE = 24;

/** The key of the drawn thing that an event happened on. */
export function keyAt(target: EventTarget | null): string | undefined {
  return target instanceof Element ? target.closest<SVGElement>("[data-key]")?.dataset.key : undefined;
}

export function pointerIn(canvas: HTMLElement | null, { clientX, clientY, ctrlKey, metaKey }: PointerLike): Pointer {
  const toDrawing = canvas?.querySelector("svg")?.getScreenCTM()?.inverse();
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toDrawing);
  const under = document.elementFromPoint(clientX, clientY);
  return { clientX, clientY, x, y, under, overCanvas: canvas?.contains(under) ?? false, copies: ctrlKey || metaKey };
}

function scrollAtEdge(canvas: HTMLElement, { clientX, clientY }: Pointer): void {
  const { left, right, top, bottom } = canvas.getBoundingClientRect();
  canvas.scrollBy(
    EDGE * (Number(clientX > right - EDGE) - Number(clientX < left + EDGE)),
    EDGE * (Number(clientY > bottom - EDGE) - Number(clientY < top + EDGE)),
  );
}

/** Follows the main button from a press, which may be outside the canvas, to its release. Escape gives the drag up. */
export function followDrag(
  press: PointerLike & { button: number },
  canvas: HTMLElement | null,
  { move, drop, end, scrollsAtEdge = true }: DragHandlers,
): void {
  if (press.button !== 0 || !canvas) return;
  const ended = new AbortController();
  let moving = false;
  const follow = (event: PointerEvent): void => {
    moving ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= THRESHOLD;
    if (!moving) return;
    const pointer = pointerIn(canvas, event);
    move(pointer);
    if (scrollsAtEdge && pointer.overCanvas) scrollAtEdge(canvas, pointer);
  };
  const finish = (event: Event): void => {
    if (event instanceof KeyboardEvent && event.key !== "Escape") return;
    ended.abort();
    if (moving && event instanceof PointerEvent && event.type === "pointerup") drop?.(pointerIn(canvas, event));
    end?.();
  };
  addEventListener("pointermove", follow, { signal: ended.signal });
  for (const type of ["pointerup", "pointercancel", "keydown"])
    addEventListener(type, finish, { signal: ended.signal });
}
