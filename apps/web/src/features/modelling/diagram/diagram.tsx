import { Download, Plus, ZoomIn, ZoomOut } from "lucide-react";
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type UIEvent,
  useCallback,
  useEffect,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { describeShortcut } from "../../../shell/commands";
import { NameDialog, useStudy } from "../../../study";
import { Badge, Button, download, Empty, Help, IconButton, Page, plural, ToolBar } from "../../../ui";
import type { Side } from "./blocks";
import styles from "./diagram.module.css";
import { blockId, Drawing, standalone } from "./drawing";
import { Inspector } from "./inspector";
import { actionsOf, type DiagramAction, handleKey } from "./keys";
import { Shelf } from "./shelf";
import { useDiagram } from "./use-diagram";
import { useDrag } from "./use-drag";
import { useShares } from "./use-shares";

/** A larger diagram is drawn only near the view, which moves in steps of so many pixels. */
const DRAWN_WHOLE = 200;
const STEP = 250;
const ZOOMS = [0.25, 0.4, 0.6, 0.8, 1, 1.25];

function Tools({ actions, after }: { actions: DiagramAction[]; after(): void }): ReactNode {
  const tools = actions.map(({ key, icon, run, ...action }) => ({
    ...action,
    icon: action.title.startsWith("Add") ? Plus : icon,
    shortcut: describeShortcut(key),
    inMenu: icon !== undefined,
    run(): void {
      after();
      run();
    },
  }));
  return <ToolBar tools={tools} />;
}

export function Diagram(): ReactNode {
  const { readOnly } = useStudy();
  const [width, setWidth] = useState(760);
  const [level, setLevel] = useState(ZOOMS.indexOf(1));
  const [adding, setAdding] = useState<Side>();
  const [[left, top], setCorner] = useState([0, 0]);
  const [exporting, setExporting] = useState(false);
  const zoom = ZOOMS[level];
  const editor = useDiagram(width / zoom);
  const { layout, selected, select, hierarchy } = editor;
  const simulated = useShares(hierarchy);
  const shares = simulated?.size ? simulated : undefined;
  const [svg, inspector] = [useRef<SVGSVGElement>(null), useRef<HTMLDivElement>(null)];
  const [drag, startDrag] = useDrag(svg, editor);
  const actions = actionsOf(editor, setAdding).filter(({ harmless }) => harmless || !readOnly);
  const active = selected.at(-1);
  const focus = (): void => svg.current?.parentElement?.focus({ preventScroll: true });

  const measure = useCallback((canvas: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setWidth(canvas.clientWidth));
    observer.observe(canvas);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const element = active && document.getElementById(blockId(active.key));
    if (element?.closest("[role=tree]") === document.activeElement)
      element?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [active]);

  const press = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey)
      inspector.current?.querySelector<HTMLElement>("input, select")?.focus();
    else if (!handleKey(event, editor, actions, readOnly)) return;
    event.preventDefault();
  };
  const point = (event: PointerEvent): void => {
    const key = (event.target as Element).closest<SVGElement>("[data-key]")?.dataset.key;
    const node = layout.nodes.find((other) => other.key === key);
    if (!node) return;
    const [was, others] = [selected.includes(node), selected.filter((other) => other !== node)];
    if (event.shiftKey || event.ctrlKey || event.metaKey) {
      if (event.type === "pointerdown") select(was ? others : [...others, node]);
    } else if (event.type === "pointerup") {
      if (!drag) select([node]);
    } else {
      if (!was) select([node]);
      if (!readOnly) startDrag(event, plural(was ? selected.length : 1, "block"));
    }
  };
  const scroll = ({ currentTarget }: UIEvent): void => {
    const [x, y] = [currentTarget.scrollLeft, currentTarget.scrollTop].map(
      (offset) => STEP * Math.floor(offset / STEP),
    );
    if (x !== left || y !== top) setCorner([x, y]);
  };
  const near = {
    x: (left - STEP) / zoom,
    y: (top - STEP) / zoom,
    width: (width + 3 * STEP) / zoom,
    height: (innerHeight + 2 * STEP) / zoom,
  };
  const save = (): void => {
    flushSync(() => setExporting(true));
    if (svg.current) download("Block diagram.svg", standalone(svg.current), "image/svg+xml");
    setExporting(false);
  };
  useEffect(() => {
    const done = new AbortController();
    addEventListener("beforeprint", () => flushSync(() => setExporting(true)), { signal: done.signal });
    addEventListener("afterprint", () => setExporting(false), { signal: done.signal });
    return () => done.abort();
  }, []);
  const view = active && (
    <>
      <IconButton label="Zoom out" icon={ZoomOut} disabled={level === 0} onClick={() => setLevel(level - 1)} />
      <IconButton
        label="Zoom in"
        icon={ZoomIn}
        disabled={level === ZOOMS.length - 1}
        onClick={() => setLevel(level + 1)}
      />
      <IconButton label="Export as SVG" icon={Download} onClick={save} />
    </>
  );
  const description = (
    <>
      The system works while there is a way through working blocks.
      {shares && " The darker a block, the more of the lost work it causes."}
      {simulated?.size === 0 && " A short simulation lost no work, so no block is coloured."}
      <Help term="Block diagram">
        Drag a block to the end of another to put them in series, or above or below it for parallel. With the keyboard:
        the arrows move, Shift adds to the selection, Alt and an arrow reorders, Escape selects the subsystem around a
        block, and Enter goes to its form and Escape back. Each button’s key is in its tip. The shares come from a short
        simulation, as a preview.
      </Help>
    </>
  );
  return (
    <Page title="Block diagram" description={description} actions={view} wide>
      {active ? (
        <div className={styles.editor}>
          <div className={`stack ${styles.left}`}>
            <div className="row" style={{ gap: 4 }}>
              <Tools actions={actions} after={focus} />
            </div>
            <div
              ref={measure}
              className={styles.canvas}
              role="tree"
              tabIndex={0}
              aria-label="Block diagram"
              aria-multiselectable
              aria-activedescendant={blockId(active.key)}
              onScroll={scroll}
              onKeyDown={press}
              onPointerDown={point}
              onPointerUp={point}
              onDoubleClick={editor.toggleFold}
            >
              <Drawing
                ref={svg}
                editor={editor}
                shares={shares}
                zoom={zoom}
                window={exporting || layout.nodes.length <= DRAWN_WHOLE ? undefined : near}
                place={drag?.place}
              />
            </div>
            {!readOnly && <Shelf editor={editor} drag={drag} onDrag={startDrag} />}
          </div>
          {/* biome-ignore lint/a11y/noStaticElementInteractions: it only hears Escape from the fields inside it */}
          <div
            ref={inspector}
            className="no-print"
            onKeyDown={(event) =>
              event.key === "Escape" && !(event.target as Element).closest("dialog, [popover]") && focus()
            }
          >
            <Inspector editor={editor} />
          </div>
        </div>
      ) : (
        <Empty
          title="Nothing to draw yet"
          actions={
            !readOnly && (
              <Button variant="primary" onClick={() => setAdding("after")}>
                Add the first block
              </Button>
            )
          }
        >
          Each block is an item that can fail.
        </Empty>
      )}
      {drag && (
        <div className={styles.ghost} style={{ left: drag.x, top: drag.y }}>
          <Badge tone="accent">{drag.label}</Badge>
        </div>
      )}
      {adding && (
        <NameDialog
          title="New item"
          onClose={() => setAdding(undefined)}
          onName={(name) => {
            editor.addNew(name, adding);
            requestAnimationFrame(focus);
          }}
        />
      )}
    </Page>
  );
}
