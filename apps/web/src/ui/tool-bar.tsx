import { Ellipsis, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Menu } from "./popover";

interface Tool {
  title: string;
  /** For screen readers, where the title says too little. */
  label?: string;
  /** Its key, in words. */
  shortcut: string;
  icon?: LucideIcon;
  inMenu: boolean;
  disabled?: boolean;
  run(): void;
}

/** An editor's actions, each of which tells its key. */
export function ToolBar({ tools }: { tools: Tool[] }): ReactNode {
  const items = tools
    .filter(({ inMenu }) => inMenu)
    .map(({ title, shortcut, icon, disabled, run }) => ({
      label: `${title} (${shortcut})`,
      icon,
      disabled,
      onSelect: run,
    }));
  return (
    <>
      {tools
        .filter(({ inMenu }) => !inMenu)
        .map(({ title, label, shortcut, icon, disabled, run }) => (
          <Button
            key={shortcut}
            small
            icon={icon}
            aria-label={label}
            title={`Key: ${shortcut}`}
            disabled={disabled}
            onClick={run}
          >
            {title}
          </Button>
        ))}
      <Menu small label="More actions" icon={Ellipsis} items={items} />
    </>
  );
}
