import { PanelRightClose, PanelRightOpen, Plus } from "lucide-react";
import { Fragment, type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from "react";
import { describeShortcut } from "../../../shell/commands";
import { NameDialog, useStudy } from "../../../study";
import { Badge, Button, Empty, IconButton, plural, ToolBar, useStoredState } from "../../../ui";
import { Canvas, keyAt } from "../../../ui/canvas";
import { blockAt, type Side } from "../structure/blocks";
import { describeGate } from "./block-shape";
import styles from "./diagram.module.css";
import { blockId, Drawing } from "./drawing";
import { Inspector } from "./inspector";
import { actionsOf, type DiagramAction, handleKey } from "./keys";
import type { Placed } from "./layout";
import { PhaseChoice, PhaseForm, usePhase } from "./phases";
import { Shelf } from "./shelf";
import { phasePath, STRUCTURE } from "./structure-edits";
import { type DiagramEditor, useDiagram } from "./use-diagram";
import { useDrag } from "./use-drag";
import { useShares } from "./use-shares";

/** A larger diagram is drawn only near the view. */
const DRAWN_WHOLE = 200;
const HELP =
  "The system works while there is a way through working blocks. The darker a block, the more of the loss it causes in a short simulation. Drag a block to the end of another to put them in series, or above or below it for parallel. Shift and a click adds to the selection, and a double click goes into a subsystem. The arrows move, Alt and an arrow reorders, Escape selects the subsystem around a block, and Enter goes to its form. Each button’s key is in its tip.";

function Tools({ actions, after }: { actions: DiagramAction[]; after(): void }): ReactNode {
  const tools = actions.map(({ key, icon, adds, run, ...action }) => ({
    ...action,
    icon: adds ? Plus : icon,
    shortcut: describeShortcut(key),
    inMenu: icon !== undefined,
    run(): void {
      after();
      run();
    },
  }));
  return <ToolBar tools={tools} />;
}

/** The subsystems around the one that fills the diagram, each a way back. */
function Trail({ editor: { root, inside, goInto } }: { editor: DiagramEditor }): ReactNode {
  if (inside.length === 0) return null;
  return (
    <nav className="row" aria-label="Subsystems" style={{ gap: 2 }}>
      {inside.map((_, depth) => (
        <Fragment key={depth}>
          <Button small variant="ghost" onClick={() => goInto(inside.slice(0, depth))}>
            {depth === 0 ? "Whole system" : describeGate(blockAt(root, inside.slice(0, depth)) ?? null)}
          </Button>
          <span aria-hidden>›</span>
        </Fragment>
      ))}
      <strong className="small">&ensp;{describeGate(blockAt(root, inside) ?? null)}</strong>
    </nav>
  );
}

function Editor({ phase }: { phase?: string }): ReactNode {
  const { readOnly } = useStudy();
  const [adding, setAdding] = useState<Side | "tank">();
  const [showsForm, setShowsForm] = useStoredState("diagram-form", true);
  const editor = useDiagram(phase === undefined ? STRUCTURE : phasePath(phase));
  const { layout, selected, select, hierarchy } = editor;
  const shares = useShares(hierarchy);
  const canvas = useRef<HTMLDivElement>(null);
  const inspector = useRef<HTMLDivElement>(null);
  const [drag, startDrag] = useDrag(canvas, editor);
  const actions = actionsOf(editor, setAdding).filter(({ harmless }) => harmless || !readOnly);
  const active = selected.at(-1);
  const focus = (): void => canvas.current?.focus({ preventScroll: true });
  const nodeAt = (target: EventTarget): Placed | undefined => layout.nodes.find(({ key }) => key === keyAt(target));

  const press = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) {
      setShowsForm(true);
      requestAnimationFrame(() => inspector.current?.querySelector<HTMLElement>("input, select")?.focus());
    } else if (!handleKey(event, editor, actions, readOnly)) return;
    event.preventDefault();
  };
  const point = (event: PointerEvent): void => {
    const node = nodeAt(event.target);
    if (!node) return;
    const was = selected.includes(node);
    if (event.shiftKey || event.ctrlKey || event.metaKey) {
      if (event.type === "pointerdown") select(was ? selected.filter((other) => other !== node) : [...selected, node]);
    } else if (event.type === "pointerup") {
      if (!drag) select([node]);
    } else {
      if (!was) select([node]);
      if (!readOnly) startDrag(event, plural(was ? selected.length : 1, "block"));
    }
  };
  const add = (name: string): void => {
    if (adding === "tank") editor.addNewTank(name);
    else if (adding) editor.addNew(name, adding);
    requestAnimationFrame(focus);
  };
  return (
    <div className={styles.editor}>
      <div className={styles.main}>
        <div className="row">
          <h1>Block diagram</h1>
          <Trail editor={editor} />
          <span className="grow" />
          {active && (
            <>
              <PhaseChoice phase={phase} />
              <IconButton
                small
                label={showsForm ? "Hide the form" : "Show the form"}
                icon={showsForm ? PanelRightClose : PanelRightOpen}
                onClick={() => setShowsForm(!showsForm)}
              />
            </>
          )}
        </div>
        {active ? (
          <>
            <Canvas
              ref={canvas}
              fills
              label="Block diagram"
              width={layout.width}
              height={layout.height}
              tools={<Tools actions={actions} after={focus} />}
              help={HELP}
              role="tree"
              aria-multiselectable
              aria-activedescendant={blockId(active.key)}
              onKeyDown={press}
              onPointerDown={point}
              onPointerUp={point}
              onDoubleClick={({ target }) => {
                const node = nodeAt(target);
                if (node?.kind) editor.goInto(node.address);
              }}
            >
              {(near) => (
                <Drawing
                  editor={editor}
                  shares={shares?.size ? shares : undefined}
                  window={layout.nodes.length > DRAWN_WHOLE ? near : undefined}
                  place={drag?.place}
                />
              )}
            </Canvas>
            {!readOnly && <Shelf editor={editor} drag={drag} onDrag={startDrag} />}
          </>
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
      </div>
      {active && showsForm && (
        // biome-ignore lint/a11y/noStaticElementInteractions: it only hears Escape from the fields inside it
        <div
          ref={inspector}
          className={`stack-loose no-print ${styles.inspector}`}
          onKeyDown={(event) =>
            event.key === "Escape" && !(event.target as Element).closest("dialog, [popover]") && focus()
          }
        >
          {phase !== undefined && <PhaseForm phase={phase} />}
          <Inspector editor={editor} />
        </div>
      )}
      {drag && (
        <div className={styles.ghost} style={{ left: drag.x, top: drag.y }}>
          <Badge tone="accent">{drag.label}</Badge>
        </div>
      )}
      {adding && (
        <NameDialog
          title={adding === "tank" ? "New tank" : "New item"}
          onClose={() => setAdding(undefined)}
          onName={add}
        />
      )}
    </div>
  );
}

export function Diagram(): ReactNode {
  const phase = usePhase();
  return <Editor key={phase} phase={phase} />;
}
