import {
  ClipboardPaste,
  Copy,
  CornerDownRight,
  CornerLeftUp,
  FoldVertical,
  Group,
  type LucideIcon,
  Scissors,
  Trash2,
  Ungroup,
} from "lucide-react";
import type { KeyboardEvent } from "react";
import { isInside, type Side } from "../structure/blocks";
import { neighbour } from "./layout";
import type { DiagramEditor } from "./use-diagram";

export interface DiagramAction {
  title: string;
  key: string;
  /** It adds a block, and so has a plus on its button. */
  adds?: boolean;
  /** Without one, it has a button of its own. */
  icon?: LucideIcon;
  /** It changes nothing, so anyone may use it. */
  harmless?: boolean;
  disabled?: boolean;
  run(): void;
}

/** Everything that can be done to the selection, for the tool bar and the keyboard alike. */
export function actionsOf(editor: DiagramEditor, add: (what: Side | "tank") => void): DiagramAction[] {
  const active = editor.selected.at(-1);
  const notGate = active?.kind === undefined;
  return [
    { title: "Add in series", key: "a", adds: true, run: () => add("after") },
    { title: "Add in parallel", key: "shift+a", adds: true, run: () => add("below") },
    { title: "Add a tank", key: "t", adds: true, run: () => add("tank") },
    { title: "Series", key: "s", run: () => editor.wrapIn("series") },
    { title: "Parallel", key: "p", run: () => editor.wrapIn("parallel") },
    { title: "k out of n", key: "k", run: () => editor.wrapIn("atLeast") },
    { title: "Standby", key: "b", run: () => editor.wrapIn("standby") },
    { title: "Network", key: "n", run: () => editor.wrapIn("network") },
    {
      title: "Go into the subsystem",
      key: "i",
      icon: CornerDownRight,
      harmless: true,
      disabled: notGate,
      run: () => active?.kind && editor.goInto(active.address),
    },
    {
      title: "Go out one level",
      key: "o",
      icon: CornerLeftUp,
      harmless: true,
      disabled: editor.inside.length === 0,
      run: () => editor.goInto(editor.inside.slice(0, -1)),
    },
    { title: "Replace as a group", key: "r", icon: Group, run: () => editor.group() },
    { title: "Copy", key: "mod+c", icon: Copy, harmless: true, run: editor.copy },
    { title: "Cut", key: "mod+x", icon: Scissors, run: editor.cut },
    { title: "Paste in series", key: "mod+v", icon: ClipboardPaste, run: () => editor.paste("after") },
    { title: "Paste in parallel", key: "mod+shift+v", icon: ClipboardPaste, run: () => editor.paste("below") },
    {
      title: "Fold or unfold",
      key: "f",
      icon: FoldVertical,
      harmless: true,
      disabled: notGate,
      run: editor.toggleFold,
    },
    { title: "Dissolve the subsystem", key: "u", icon: Ungroup, disabled: notGate, run: editor.dissolve },
    { title: "Take out of the diagram", key: "delete", icon: Trash2, run: editor.takeOut },
  ];
}

/** True if the key meant something to the diagram. */
export function handleKey(
  event: KeyboardEvent,
  editor: DiagramEditor,
  actions: DiagramAction[],
  readOnly: boolean,
): boolean {
  const { layout, selected, select } = editor;
  const active = selected.at(-1);
  const mod = event.ctrlKey || event.metaKey;
  const key = `${mod ? "mod+" : ""}${event.shiftKey ? "shift+" : ""}${event.key.toLowerCase().replace("backspace", "delete")}`;
  const action = event.altKey ? undefined : actions.find((other) => other.key === key);
  if (!active) return false;
  if (action) action.run();
  else if (event.key.startsWith("Arrow") && (event.altKey || mod)) {
    if (!readOnly) editor.nudge(event.key === "ArrowLeft" || event.key === "ArrowUp" ? -1 : 1);
  } else if (event.key.startsWith("Arrow")) {
    const next = neighbour(layout, active, event.key);
    if (next) select([...(event.shiftKey ? selected.filter((node) => node !== next) : []), next]);
  } else if (key === "escape")
    select([layout.nodes.findLast((node) => node !== active && isInside(active.address, node.address)) ?? active]);
  else if (key === "mod+a") select(layout.nodes.filter(({ address }) => address.length === editor.inside.length + 1));
  else return false;
  return true;
}
