import type { FaultTreeResult } from "@meantime/solver";
import { type KeyboardEvent, type PointerEvent, type ReactNode, type RefObject, useMemo, useState } from "react";
import { type Entry, nameOf } from "../../../study";
import { Canvas, followDrag, keyAt, type Pointer } from "../../../ui/canvas";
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
  const [over, setOver] = useState<TreeNode>();
  const actions = [...(editing?.actions ?? []), ...outline.actions];
  const nodeAt = (target: EventTarget | null): TreeNode | undefined => nodes.find(({ key }) => key === keyAt(target));
  const press = (event: PointerEvent<HTMLDivElement>): void => {
    const node = nodeAt(event.target);
    if (!node) return;
    outline.select(node.key);
    if ((event.target as Element).closest("[data-fold]")) outline.toggle(node);
    else if (editing) {
      const gateAt = ({ under }: Pointer): TreeNode | undefined => {
        const gate = nodeAt(under);
        return gate && editing.canDrop(node, gate) ? gate : undefined;
      };
      followDrag(event, event.currentTarget, {
        move: (pointer) => setOver(gateAt(pointer)),
        drop(pointer) {
          const gate = gateAt(pointer);
          if (gate) editing.drop(node, gate, pointer.copies);
        },
        end: () => setOver(undefined),
      });
    }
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
      style={over && { cursor: "grabbing" }}
      onFocus={(event) => event.currentTarget.focus({ preventScroll: true })}
      onKeyDown={type}
      onPointerDown={press}
      onDoubleClick={(event) => nodeAt(event.target) && outline.toggle(selected)}
    >
      <Drawing
        nodes={nodes}
        logic={outline.logic}
        probabilities={outline.probabilities}
        lit={outline.lit}
        wrong={editing?.wrong ?? NONE}
        marked={[selected.key, over?.key]}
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
