import {
  autoUpdate,
  FloatingFocusManager,
  flip,
  offset,
  shift,
  useDismiss,
  useFloating,
  useInteractions,
  useListNavigation,
  useTypeahead,
} from "@floating-ui/react";
import { CircleHelp, type LucideIcon } from "lucide-react";
import { type MouseEvent, type ReactNode, useCallback, useRef, useState } from "react";
import { Button, type ButtonLook } from "./button";

interface Anchored {
  /** The button that opened it. */
  anchor: HTMLElement;
  onClose(): void;
}

interface Trigger {
  "aria-expanded": boolean;
  onClick(event: MouseEvent<HTMLElement>): void;
}

/** A page has hundreds of these buttons, so a panel exists only while it is open. */
function useTrigger(): [Trigger, Anchored | undefined] {
  const [anchor, setAnchor] = useState<HTMLElement>();
  return [
    {
      "aria-expanded": anchor !== undefined,
      onClick: ({ currentTarget }) => setAnchor(anchor ? undefined : currentTarget),
    },
    anchor && { anchor, onClose: () => setAnchor(undefined) },
  ];
}

/** Floating UI places and dismisses the panel; the browser's top layer keeps it above dialogs and out of what scrolls. */
function usePanel({ anchor, onClose }: Anchored): Pick<ReturnType<typeof useFloating>, "context"> & { props: object } {
  const { refs, floatingStyles, context } = useFloating({
    open: true,
    onOpenChange(_, event) {
      // Escape must not go on to close a dialog around it.
      if (event instanceof KeyboardEvent) event.preventDefault();
      onClose();
    },
    elements: { reference: anchor },
    placement: "bottom-start",
    strategy: "fixed",
    middleware: [offset(4), flip({ padding: 8 }), shift({ padding: 8 })],
    whileElementsMounted: autoUpdate,
  });
  const { setFloating } = refs;
  const ref = useCallback(
    (panel: HTMLElement | null) => {
      panel?.showPopover();
      setFloating(panel);
    },
    [setFloating],
  );
  return { context, props: { ref, popover: "manual", className: "popover", style: floatingStyles } };
}

function Note({ children, ...anchored }: Anchored & { children: ReactNode }): ReactNode {
  const { context, props } = usePanel(anchored);
  const { getFloatingProps } = useInteractions([useDismiss(context)]);
  return (
    <span role="status" {...props} {...getFloatingProps()}>
      {children}
    </span>
  );
}

/** A panel beside the button that `button` makes with the given props. */
export function Popover({ button, children }: { button(trigger: Trigger): ReactNode; children: ReactNode }): ReactNode {
  const [trigger, anchored] = useTrigger();
  return (
    <>
      {button(trigger)}
      {anchored && <Note {...anchored}>{children}</Note>}
    </>
  );
}

/** Explains a term of art. `quiet` keeps it out of the tab order, where a field already carries the same text. */
export function Help({ term, quiet, children }: { term: string; quiet?: boolean; children: ReactNode }): ReactNode {
  const button = (trigger: Trigger): ReactNode => (
    <button
      type="button"
      className="help"
      aria-label="Help"
      title={`About: ${term}`}
      tabIndex={quiet ? -1 : undefined}
      {...trigger}
    >
      <CircleHelp aria-hidden />
    </button>
  );
  return <Popover button={button}>{children}</Popover>;
}

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  danger?: boolean;
  disabled?: boolean;
  onSelect(): void;
}

function MenuList({ label, items, ...anchored }: Anchored & { label: string; items: MenuItem[] }): ReactNode {
  const { context, props } = usePanel(anchored);
  const [activeIndex, setActiveIndex] = useState<number | null>(null);
  const listRef = useRef<(HTMLElement | null)[]>([]);
  const labels = useRef(items.map((item) => (item.disabled ? null : item.label)));
  const { getFloatingProps, getItemProps } = useInteractions([
    useDismiss(context),
    useListNavigation(context, { listRef, activeIndex, onNavigate: setActiveIndex, loop: true, focusItemOnOpen: true }),
    useTypeahead(context, { listRef: labels, activeIndex, onMatch: setActiveIndex }),
  ]);
  const choose = ({ onSelect }: MenuItem): void => {
    // First, so that a dialog which the choice opens gives the focus back to the button.
    anchored.anchor.focus({ preventScroll: true });
    anchored.onClose();
    onSelect();
  };
  const leave = (event: { key: string }): void => {
    if (event.key === "Escape") anchored.anchor.focus({ preventScroll: true });
  };
  return (
    <FloatingFocusManager context={context} modal={false} returnFocus={false}>
      <span role="menu" aria-label={label} {...props} {...getFloatingProps({ onKeyDown: leave })}>
        {items.map((item, position) => (
          <button
            key={position}
            ref={(button) => {
              listRef.current[position] = button;
            }}
            type="button"
            role="menuitem"
            className="menu-item"
            tabIndex={position === activeIndex ? 0 : -1}
            data-danger={item.danger || undefined}
            disabled={item.disabled}
            {...getItemProps({ onClick: () => choose(item) })}
          >
            {item.icon && <item.icon aria-hidden />}
            <span className="truncate">{item.label}</span>
          </button>
        ))}
      </span>
    </FloatingFocusManager>
  );
}

interface MenuProps extends ButtonLook {
  label: string;
  items: MenuItem[];
  disabled?: boolean;
  /** The button's content. Without any, it shows only the icon. */
  children?: ReactNode;
}

export function Menu({ label, items, children, ...look }: MenuProps): ReactNode {
  const [trigger, anchored] = useTrigger();
  return (
    <>
      <Button
        aria-haspopup="menu"
        aria-label={label}
        title={label}
        data-icon={children ? undefined : true}
        {...trigger}
        {...look}
      >
        {children}
      </Button>
      {anchored && <MenuList label={label} items={items} {...anchored} />}
    </>
  );
}
