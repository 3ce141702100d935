import { Download, Maximize, ZoomIn, ZoomOut } from "lucide-react";
import { type ComponentProps, type ReactNode, type RefObject, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { IconButton } from "../button";
import { download } from "../export";
import { Help } from "../popover";
import styles from "./canvas.module.css";
import { standalone } from "./standalone";
import { type Box, useViewport, ZOOM } from "./use-viewport";

export interface CanvasProps extends Omit<ComponentProps<"div">, "ref" | "children"> {
  label: string;
  width: number;
  height: number;
  /** Buttons above the drawing. */
  tools?: ReactNode;
  help?: string;
  /** It takes all the height of its parent, and starts with the whole drawing in view. */
  fills?: boolean;
  ref?: RefObject<HTMLDivElement | null>;
  /** A large drawing can be a function of the part near the view, which is undefined when all of it is wanted. */
  children?: ReactNode | ((near: Box | undefined) => ReactNode);
}

const MOVING = " Drag the background to pan, and hold Ctrl and scroll to zoom.";

function bringIntoView(frame: HTMLElement | null, id: string | undefined): void {
  const outer = frame?.getBoundingClientRect();
  const inner = document.getElementById(id ?? "")?.getBoundingClientRect();
  if (!outer || !inner) return;
  const sticksOut = inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right);
  const across = sticksOut ? (inner.left + inner.right - outer.left - outer.right) / 2 : 0;
  frame?.scrollBy(across, Math.min(inner.top - outer.top - 8, Math.max(0, inner.bottom - outer.bottom + 24)));
}

/** A drawing that pans, zooms and is exported as SVG. It keeps its active descendant in view. */
export function Canvas(props: CanvasProps): ReactNode {
  const { label, width, height, tools, help, fills = false, ref, children, onPointerDown, ...rest } = props;
  const own = useRef<HTMLDivElement>(null);
  const frame = ref ?? own;
  const { zoom, near, zoomBy, fit, pan } = useViewport(frame, { width, height }, fills);
  const [whole, setWhole] = useState(false);
  const active = rest["aria-activedescendant"];
  useEffect(() => bringIntoView(frame.current, active), [active, frame, width]);
  useEffect(() => {
    const done = new AbortController();
    addEventListener("beforeprint", () => flushSync(() => setWhole(true)), { signal: done.signal });
    addEventListener("afterprint", () => setWhole(false), { signal: done.signal });
    return () => done.abort();
  }, []);
  const save = (): void => {
    flushSync(() => setWhole(true));
    const svg = frame.current?.querySelector("svg");
    if (svg) download(`${label}.svg`, standalone(svg, { width, height }), "image/svg+xml");
    setWhole(false);
  };
  return (
    <div className={`stack-tight ${fills ? styles.fills : ""}`}>
      {(tools || help) && (
        <div className="row no-print" style={{ gap: 4 }}>
          {tools}
          {help && <Help term={label}>{help + MOVING}</Help>}
        </div>
      )}
      <div className={styles.frame}>
        <div
          ref={frame}
          className={styles.canvas}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
          tabIndex={0}
          role="img"
          aria-label={label}
          data-canvas
          onPointerDown={(event) => {
            pan(event);
            onPointerDown?.(event);
          }}
          {...rest}
        >
          <svg
            role="presentation"
            width={width * zoom}
            height={height * zoom}
            viewBox={`0 0 ${width} ${height}`}
            fontSize={11}
          >
            {typeof children === "function" ? children(whole ? undefined : near) : children}
          </svg>
        </div>
        <span className={`no-print ${styles.zoom}`}>
          <IconButton
            small
            label="Zoom out"
            icon={ZoomOut}
            disabled={zoom <= ZOOM.least}
            onClick={() => zoomBy(1 / ZOOM.step)}
          />
          <IconButton
            small
            label="Zoom in"
            icon={ZoomIn}
            disabled={zoom >= ZOOM.most}
            onClick={() => zoomBy(ZOOM.step)}
          />
          <IconButton small label="Fit to the screen" icon={Maximize} onClick={fit} />
          <IconButton small label="Export as SVG" icon={Download} onClick={save} />
        </span>
      </div>
    </div>
  );
}
