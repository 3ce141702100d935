import { useSyncExternalStore } from "react";
import { writeStored } from "./stored-state";

export type Theme = "light" | "dark";

const DARK = "(prefers-color-scheme: dark)";

/** Undefined follows the system. */
export function setTheme(theme: Theme | undefined): void {
  writeStored("theme", theme);
  if (theme) document.documentElement.dataset.theme = theme;
  else delete document.documentElement.dataset.theme;
  dispatchEvent(new Event("themechange"));
}

function subscribe(notify: () => void): () => void {
  const system = matchMedia(DARK);
  system.addEventListener("change", notify);
  addEventListener("themechange", notify);
  return () => {
    system.removeEventListener("change", notify);
    removeEventListener("themechange", notify);
  };
}

function present(): Theme {
  return (document.documentElement.dataset.theme as Theme | undefined) ?? (matchMedia(DARK).matches ? "dark" : "light");
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, present, () => "light");
}
