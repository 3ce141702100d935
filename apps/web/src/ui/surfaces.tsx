import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import { Fragment, type ReactNode, useState } from "react";
import { Help } from "./popover";

export type Tone = "neutral" | "accent" | "good" | "warning" | "danger";

export function Badge({
  tone = "neutral",
  icon: Icon,
  children,
}: {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {Icon && <Icon aria-hidden />}
      {children}
    </span>
  );
}

const NOTICE_ICONS = { neutral: Info, accent: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Notice({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  const Icon = NOTICE_ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === "danger" ? "alert" : undefined}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
    </div>
  );
}

interface Titled {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** The body of a view, with its one h1. `wide` lifts the limit on its width. */
export function Page({ title, description, actions, wide, children }: Titled & { wide?: boolean }): ReactNode {
  return (
    <div className="page" data-wide={wide || undefined}>
      <div className="page-head">
        <div className="stack-tight">
          <h1>{title}</h1>
          {description && <div className="muted prose">{description}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Section({
  title,
  description,
  help,
  actions,
  boxed,
  children,
}: Titled & { help?: string; boxed?: boolean }): ReactNode {
  return (
    <section className={boxed ? "stack card" : "stack"} aria-label={title}>
      <div className="row spread">
        <div className="grow" style={{ flexBasis: description ? 260 : "auto" }}>
          <div className="field-head">
            <h2>{title}</h2>
            {help && <Help term={title}>{help}</Help>}
          </div>
          {description && <div className="muted">{description}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** A part that starts folded unless `open`, and unfolds when that becomes true. */
export function Disclosure({
  title,
  open = false,
  children,
}: {
  title: ReactNode;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  const [state, setState] = useState({ asked: open, shown: open });
  if (state.asked !== open) setState({ asked: open, shown: state.shown || open });
  return (
    <details
      className="disclosure full"
      open={state.shown}
      onToggle={(event) =>
        event.target === event.currentTarget && setState({ asked: open, shown: event.currentTarget.open })
      }
    >
      <summary>{title}</summary>
      {state.shown && children}
    </details>
  );
}

export function Stat({
  label,
  help,
  note,
  children,
}: {
  label: string;
  help?: string;
  note?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="stat">
      <div className="muted small">
        {label}
        {help && <Help term={label}>{help}</Help>}
      </div>
      <div className="stat-value">{children}</div>
      {note && <div className="muted small">{note}</div>}
    </div>
  );
}

/** Labelled values. Those that are null, undefined or false are left out. */
export function Facts({ facts }: { facts: [label: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="facts">
      {facts
        .filter(([, value]) => value != null && value !== false)
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

const AGES = [
  ["year", 31_536_000],
  ["month", 2_592_000],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
] as const;

/** "3 hours ago", with the full date on hover. */
export function Time({ value }: { value: string }): ReactNode {
  const date = new Date(value);
  const seconds = (date.getTime() - Date.now()) / 1000;
  const age = AGES.find(([, length]) => Math.abs(seconds) >= length);
  const text = age ? new Intl.RelativeTimeFormat("en").format(Math.round(seconds / age[1]), age[0]) : "just now";
  return (
    <time dateTime={value} title={date.toLocaleString()}>
      {text}
    </time>
  );
}
