import type { LucideIcon } from "lucide-react";
import { useEffect, useRef } from "react";

export interface Command {
  title: string;
  group: string;
  /** Its other names, and a sentence about it. Search looks in both. */
  aliases?: readonly string[];
  help?: string;
  icon?: LucideIcon;
  /** "mod+s" (Ctrl, or ⌘ on a Mac), a single key such as "?", or two in turn such as "g i". */
  shortcut?: string;
  /** The shortcut also works while the cursor is in a field. */
  whileTyping?: boolean;
  run(): void;
}

type Source = { current: (search: boolean) => Command[] };
const sources = new Set<Source>();

/** Offers commands in the palette, and binds their shortcuts, while the component is shown. Long lists belong under `search`, which only the palette sets. */
export function useCommands(list: (search: boolean) => Command[]): void {
  const source = useRef(list);
  source.current = list;
  useEffect(() => {
    sources.add(source);
    return () => {
      sources.delete(source);
    };
  }, []);
}

export function allCommands(search: boolean): Command[] {
  return [...sources].flatMap((source) => source.current(search));
}

export function describeShortcut(shortcut: string): string {
  const mod = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  return shortcut
    .replace(" ", " then ")
    .replace("mod", mod)
    .replace("shift", "Shift")
    .replace("enter", "Enter")
    .replace(/\b[a-z]\b/g, (key) => key.toUpperCase())
    .replaceAll("+", " ");
}

function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches("textarea, select, input:not([type=checkbox], [type=radio])"))
  );
}

export function useShortcuts(): void {
  useEffect(() => {
    let previous = { key: "", time: 0 };
    const press = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || event.altKey || !event.key || document.querySelector("dialog[open]")) return;
      const held = event.ctrlKey || event.metaKey ? `mod+${event.shiftKey ? "shift+" : ""}` : "";
      const key = held + event.key.toLowerCase();
      const typing = isTyping(event.target);
      const keys = [key, event.timeStamp - previous.time < 1500 ? `${previous.key} ${key}` : key];
      previous = { key: typing ? "" : key, time: event.timeStamp };
      const command = allCommands(false).find(
        ({ shortcut = "", whileTyping }) => keys.includes(shortcut) && (whileTyping || !typing),
      );
      if (!command) return;
      event.preventDefault();
      command.run();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
}
