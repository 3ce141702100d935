import { type KeyboardEvent, type ReactNode, useId } from "react";

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; title: string; badge?: ReactNode }[];
  value: Id;
  onValue(id: Id): void;
  /** The chosen tab's content. */
  children: ReactNode;
}

export function Tabs<Id extends string>({ label, tabs, value, onValue, children }: TabsProps<Id>): ReactNode {
  const prefix = useId();
  const move = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const next = step && tabs.at((tabs.findIndex(({ id }) => id === value) + step) % tabs.length);
    if (!next) return;
    onValue(next.id);
    document.getElementById(prefix + next.id)?.focus();
  };
  return (
    <div className="stack" style={{ gap: 18 }}>
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
        {tabs.map(({ id, title, badge }) => (
          <button
            key={id}
            id={prefix + id}
            type="button"
            role="tab"
            className="tab"
            aria-selected={id === value}
            tabIndex={id === value ? 0 : -1}
            onClick={() => onValue(id)}
          >
            {title}
            {badge}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={prefix + value} className="stack-loose">
        {children}
      </div>
    </div>
  );
}
