import { CircleAlert, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PathLink } from "../../project";
import { entriesAt, nameOf, OPTIONS, useStudy } from "../../study";
import { Badge, Button, Disclosure, Section, type Tone } from "../../ui";
import styles from "./audit.module.css";

interface Place {
  path: string;
  message: string;
  options?: readonly string[] | null;
}

/** A finding as the solver gives it or as the API does. */
interface Listed extends Place {
  id: string;
  title: string;
  severity: string;
  instanceCount?: number;
  instances?: readonly Place[];
}

export const SEVERITIES: { id: string; noun: string; title: string; tone: Tone; icon: LucideIcon }[] = [
  { id: "error", noun: "error", title: "Errors", tone: "danger", icon: CircleAlert },
  { id: "warning", noun: "warning", title: "Warnings", tone: "warning", icon: TriangleAlert },
  { id: "note", noun: "note", title: "Notes", tone: "neutral", icon: Info },
];
const PAGE = 50;
/** More notes of one kind than this are folded, so that they do not bury the rest. */
const MOST_UNFOLDED = 3;

/** The link opens the cell under an option in which the finding holds. */
function Where({ path, options }: Place): ReactNode {
  const entries = entriesAt(useStudy().whole, OPTIONS);
  const names = options?.map((id) => nameOf(entries.find((entry) => entry.id === id) ?? { id }));
  return (
    <div className="small">
      <PathLink path={path} option={options?.[0] ?? null} />
      {names && <span className="muted"> with {names.join("; ")}</span>}
    </div>
  );
}

export interface Extras {
  badges?: ReactNode;
  below?: ReactNode;
  action?: ReactNode;
}

export function FindingItem({ finding, badges, below, action }: { finding: Listed } & Extras): ReactNode {
  const { title, message, instances = [], instanceCount = 1 } = finding;
  const severity = SEVERITIES.find(({ id }) => id === finding.severity.toLowerCase());
  return (
    <li className={styles.finding} aria-label={title}>
      <div className="stack-tight">
        <div className="row">
          <Badge tone={severity?.tone} icon={severity?.icon}>
            {severity?.noun}
          </Badge>
          <strong>{title}</strong>
          {badges}
        </div>
        <p>{message}</p>
        <Where {...finding} options={instances[0]?.options ?? finding.options} />
        {instances.length > 1 && (
          <Disclosure
            title={
              instances.length < instanceCount
                ? `The first ${instances.length} of ${instanceCount.toLocaleString("en")} cases`
                : `All ${instanceCount} cases`
            }
          >
            <ul className="plain-list stack">
              {instances.map((instance) => (
                <li key={`${instance.path} ${instance.options}`}>
                  {instance.message}
                  <Where {...instance} />
                </li>
              ))}
            </ul>
          </Disclosure>
        )}
        {below}
      </div>
      {action}
    </li>
  );
}

interface ListProps<Found> {
  findings: readonly Found[];
  extras?(finding: Found): Extras;
}

export function FindingGroup<Found extends Listed>({
  title,
  findings,
  extras,
}: ListProps<Found> & { title: string }): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  if (findings.length === 0) return null;
  const byTitle = new Map<string, Found[]>();
  for (const finding of findings.slice(0, limit))
    byTitle.set(finding.title, [...(byTitle.get(finding.title) ?? []), finding]);
  const item = (finding: Found): ReactNode => <FindingItem key={finding.id} finding={finding} {...extras?.(finding)} />;
  return (
    <Section title={`${title} (${findings.length})`}>
      <ul className="plain-list divided">
        {[...byTitle].flatMap(([rule, alike]) =>
          alike.length > MOST_UNFOLDED && alike[0].severity.toLowerCase() === "note" ? (
            <li key={rule}>
              <Disclosure title={`${rule} (${alike.length})`}>
                <ul className="plain-list divided">{alike.map(item)}</ul>
              </Disclosure>
            </li>
          ) : (
            alike.map(item)
          ),
        )}
      </ul>
      {findings.length > limit && (
        <div>
          <Button small onClick={() => setLimit(limit * 4)}>
            Show more
          </Button>
        </div>
      )}
    </Section>
  );
}

export function BySeverity<Found extends Listed>({ findings, extras }: ListProps<Found>): ReactNode {
  return SEVERITIES.map(({ id, title }) => (
    <FindingGroup
      key={id}
      title={title}
      findings={findings.filter(({ severity }) => severity.toLowerCase() === id)}
      extras={extras}
    />
  ));
}
