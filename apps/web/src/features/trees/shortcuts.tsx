import { Plus } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { capitalise, ToolBar } from "../../ui";

export interface Action {
  title: string;
  /** As `KeyboardEvent.key` gives it. */
  key: string;
  /** It gets a button; the others are in a menu. */
  adds?: boolean;
  disabled?: boolean;
  run(): void;
}

const keyName = (key: string): string => (key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key);

/** Runs the action of a key that is pressed on its own, and says whether there was one. */
export function runKey(event: KeyboardEvent, actions: Action[]): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  const pressed = event.key === "Backspace" ? "Delete" : keyName(event.key);
  const action = actions.find(({ key }) => keyName(key) === pressed);
  if (!action) return false;
  event.preventDefault();
  if (!action.disabled) action.run();
  return true;
}

export function Tools({ actions }: { actions: Action[] }): ReactNode {
  const tools = actions.map(({ key, adds, ...action }) => ({
    ...action,
    ...(adds && { title: capitalise(action.title), label: `Add ${action.title}`, icon: Plus }),
    shortcut: keyName(key),
    inMenu: !adds,
  }));
  return <ToolBar tools={tools} />;
}
