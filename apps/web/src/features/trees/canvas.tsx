import { Download, Maximize, ZoomIn, ZoomOut } from "lucide-react";
import {
  type ComponentProps,
  type ReactNode,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { download, Help, IconButton } from "../../ui";
import { standalone } from "../modelling/diagram/drawing";
import styles from "./trees.module.css";

/** Below this the text cannot be read, so a drawing scrolls unless it is asked to fit. */
const LEGIBLE = 0.7;

export interface CanvasProps extends Omit<ComponentProps<"div">, "ref"> {
  label: string;
  width: number;
  height: number;
  /** Buttons above the drawing. */
  tools?: ReactNode;
  help?: string;
  ref?: RefObject<HTMLDivElement | null>;
}

/** A drawing that scrolls, zooms and is exported as SVG. It keeps its active descendant in view. */
export function Canvas({ label, width, height, tools, help, ref, children, ...rest }: CanvasProps): ReactNode {
  const own = useRef<HTMLDivElement>(null);
  const frame = ref ?? own;
  const [room, setRoom] = useState(800);
  const [chosen, setChosen] = useState<number>();
  const fit = Math.min(1, (room - 4) / width);
  const zoom = chosen ?? Math.max(LEGIBLE, fit);
  const active = rest["aria-activedescendant"];
  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const observer = new ResizeObserver(() => setRoom(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, [frame]);
  useEffect(() => {
    const [outer, inner] = [frame.current, document.getElementById(active ?? "")].map((one) =>
      one?.getBoundingClientRect(),
    );
    if (!outer || !inner) return;
    const across =
      inner.left < outer.left || inner.right > outer.right
        ? (inner.left + inner.right - outer.left - outer.right) / 2
        : 0;
    frame.current?.scrollBy(across, Math.min(inner.top - outer.top - 8, Math.max(0, inner.bottom - outer.bottom + 24)));
  }, [active, frame, zoom, width]);
  const save = (): void => {
    const svg = frame.current?.querySelector("svg")?.cloneNode(true) as SVGSVGElement;
    for (const mark of svg.querySelectorAll("[data-screen-only]")) mark.remove();
    for (const [name, size] of Object.entries({ width, height })) svg.setAttribute(name, String(size));
    download(`${label}.svg`, standalone(svg), "image/svg+xml");
  };
  return (
    <div className="stack-tight">
      <div className="row no-print" style={{ gap: 4 }}>
        {tools}
        {help && <Help term={label}>{help}</Help>}
        <span className="grow" />
        <IconButton
          small
          label="Zoom out"
          icon={ZoomOut}
          disabled={zoom < 0.05}
          onClick={() => setChosen(zoom / 1.25)}
        />
        <IconButton small label="Zoom in" icon={ZoomIn} disabled={zoom > 2} onClick={() => setChosen(zoom * 1.25)} />
        <IconButton small label="Fit to the width" icon={Maximize} onClick={() => setChosen(fit)} />
        <IconButton small label="Export as SVG" icon={Download} onClick={save} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <div ref={frame} className={styles.canvas} tabIndex={0} role="img" aria-label={label} {...rest}>
        <svg
          role="presentation"
          width={width * zoom}
          height={height * zoom}
          viewBox={`0 0 ${width} ${height}`}
          fontSize={11}
        >
          {children}
        </svg>
      </div>
    </div>
  );
}

/** The key of the drawn thing that an event happened on. */
export function keyAt(target: EventTarget | null): string | undefined {
  return target instanceof Element ? target.closest<SVGElement>("[data-key]")?.dataset.key : undefined;
}

function wrap(text: string, length: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.slice(0, length * (most + 1)).match(new RegExp(`\\S{1,${length}}`, "gu")) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < length) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.length > most ? [...lines.slice(0, most - 1), `${lines[most - 1].slice(0, length - 1)}…`] : lines;
}

interface LabelProps extends ComponentProps<"text"> {
  x: number;
  y: number;
  children: string;
  /** The width to wrap at. */
  room?: number;
  lines?: number;
}

/** Text centred on a point, wrapped and cut to its room. */
export function Label({ x, y, children, room = 400, lines = 1, ...rest }: LabelProps): ReactNode {
  const rows = wrap(children, Math.floor(room / 6), lines);
  return (
    <text textAnchor="middle" fill="var(--text)" {...rest}>
      {rows.map((row, index) => (
        <tspan key={index} x={x} y={y + 4 + 13 * (index - (rows.length - 1) / 2)}>
          {index + 1 < rows.length ? `${row} ` : row}
        </tspan>
      ))}
    </text>
  );
}
