import type { FaultTreeResult } from "@meantime/solver";
import { type KeyboardEvent, type PointerEvent, type ReactNode, type RefObject, useMemo, useState } from "react";
import { type Entry, nameOf } from "../../../study";
import { Canvas, keyAt } from "../canvas";
import { type Action, runKey, Tools } from "../shortcuts";
import { Drawing, nodeId } from "./drawing";
import type { TreeNode } from "./outline";
import { type Outline, useOutline } from "./use-outline";

const NONE = new Set<string>();
const VIEWING =
  "The arrow keys move, and Space or a double click folds. A triangle is a gate that is drawn in full elsewhere. Choose a cut set below to light it up.";
const EDITING =
  " Drag a node onto a gate to move it, or with Ctrl to use it there too. Enter goes to the form, and Escape comes back. Each button’s key is in its tip.";

interface TreeCanvasProps {
  name: string;
  outline: Outline;
  editing?: {
    actions: Action[];
    wrong: Set<string>;
    frame: RefObject<HTMLDivElement | null>;
    canDrop(node: TreeNode, on: TreeNode): boolean;
    drop(node: TreeNode, on: TreeNode, keep: boolean): void;
  };
}

export function TreeCanvas({ name, outline, editing }: TreeCanvasProps): ReactNode {
  const { nodes, selected, width, height } = outline;
  const [drag, setDrag] = useState<{ node: TreeNode; over?: TreeNode }>();
  const actions = [...(editing?.actions ?? []), ...outline.actions];
  const nodeAt = ({ clientX, clientY }: { clientX: number; clientY: number }): TreeNode | undefined => {
    const key = keyAt(document.elementFromPoint(clientX, clientY));
    return nodes.find((node) => node.key === key);
  };
  const press = (event: PointerEvent<HTMLDivElement>): void => {
    const node = nodeAt(event);
    if (!node) return;
    outline.select(node.key);
    if ((event.target as Element).closest("[data-fold]")) outline.toggle(node);
    else if (editing && event.button === 0) setDrag({ node });
  };
  const move = (event: PointerEvent): void => {
    const node = drag && nodeAt(event);
    const over = drag && node && editing?.canDrop(drag.node, node) ? node : undefined;
    if (drag && over !== drag.over) setDrag({ ...drag, over });
  };
  const release = (event: PointerEvent): void => {
    if (drag?.over) editing?.drop(drag.node, drag.over, event.ctrlKey || event.metaKey);
    setDrag(undefined);
  };
  const type = (event: KeyboardEvent): void => {
    if (!runKey(event, actions)) outline.navigate(event);
  };
  return (
    <Canvas
      ref={editing?.frame}
      label={name}
      width={width}
      height={height}
      tools={<Tools actions={actions} />}
      help={VIEWING + (editing ? EDITING : "")}
      role="tree"
      aria-activedescendant={nodeId(selected.key)}
      style={drag?.over && { cursor: "grabbing" }}
      onFocus={(event) => event.currentTarget.focus({ preventScroll: true })}
      onKeyDown={type}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onPointerLeave={() => setDrag(undefined)}
      onDoubleClick={(event) => nodeAt(event) && outline.toggle(selected)}
    >
      <Drawing
        nodes={nodes}
        logic={outline.logic}
        probabilities={outline.probabilities}
        lit={outline.lit}
        wrong={editing?.wrong ?? NONE}
        marked={[selected.key, drag?.over?.key]}
      />
    </Canvas>
  );
}

/** A tree that is only looked at: a run's, or a generated one. */
export function TreeViewer({
  tree,
  trees,
  result,
}: {
  tree: Entry;
  trees: Entry[];
  result: FaultTreeResult;
}): ReactNode {
  const whole = useMemo(() => ({ ...tree, ...result.generated }) as Entry, [tree, result]);
  return <TreeCanvas name={nameOf(tree)} outline={useOutline(whole, trees, result)} />;
}
