import { CircleHelp, type LucideIcon } from "lucide-react";
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { Button, type ButtonLook } from "./button";

const MARGIN = 8;

function place(panel: HTMLElement): void {
  const anchor = document.querySelector(`[popovertarget="${panel.id}"]`)?.getBoundingClientRect();
  if (!anchor) return;
  const { offsetWidth: width, offsetHeight: height } = panel;
  const fitsBelow = anchor.bottom + height + MARGIN < innerHeight;
  const left = anchor.left + width + MARGIN > innerWidth ? anchor.right - width : anchor.left;
  panel.style.left = `${Math.max(MARGIN, left)}px`;
  panel.style.top = `${Math.max(MARGIN, fitsBelow ? anchor.bottom + 4 : anchor.top - height - 4)}px`;
}

/** A panel beside the button whose `popoverTarget` is its id. Its content exists only while it is open. */
export function Popover({ children, ...rest }: ComponentProps<"span"> & { id: string }): ReactNode {
  const [open, setOpen] = useState(false);
  const panel = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (!open || !panel.current) return;
    place(panel.current);
    panel.current.querySelector<HTMLElement>("[role=menuitem]:enabled")?.focus();
  }, [open]);
  return (
    <span
      ref={panel}
      popover="auto"
      className="popover"
      style={{ visibility: open ? "visible" : "hidden" }}
      onToggle={(event) => event.target === panel.current && setOpen(event.newState === "open")}
      {...rest}
    >
      {open && children}
    </span>
  );
}

/** Explains a term of art. `quiet` keeps it out of the tab order, where a field already carries the same text. */
export function Help({ term, quiet, children }: { term: string; quiet?: boolean; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <>
      <button
        type="button"
        className="help"
        popoverTarget={id}
        aria-label="Help"
        title={`About: ${term}`}
        tabIndex={quiet ? -1 : undefined}
      >
        <CircleHelp aria-hidden />
      </button>
      <Popover id={id} role="status">
        {children}
      </Popover>
    </>
  );
}

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  danger?: boolean;
  disabled?: boolean;
  onSelect(): void;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  if (event.key === "Tab") event.currentTarget.hidePopover();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  event.stopPropagation();
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>("[role=menuitem]:enabled")];
  items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
}

interface MenuProps extends ButtonLook {
  label: string;
  items: MenuItem[];
  disabled?: boolean;
  /** The button's content. Without any, it shows only the icon. */
  children?: ReactNode;
}

export function Menu({ label, items, children, ...look }: MenuProps): ReactNode {
  const id = useId();
  return (
    <>
      <Button
        popoverTarget={id}
        aria-haspopup="menu"
        aria-label={label}
        title={label}
        data-icon={children ? undefined : true}
        {...look}
      >
        {children}
      </Button>
      <Popover id={id} role="menu" aria-label={label} onKeyDown={moveFocus}>
        {items.map(({ label: text, icon: Icon, danger, disabled, onSelect }, position) => (
          <button
            key={position}
            type="button"
            role="menuitem"
            className="menu-item"
            data-danger={danger || undefined}
            disabled={disabled}
            onClick={() => {
              document.getElementById(id)?.hidePopover();
              onSelect();
            }}
          >
            {Icon && <Icon aria-hidden />}
            <span className="truncate">{text}</span>
          </button>
        ))}
      </Popover>
    </>
  );
}
