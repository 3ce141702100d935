import { isWithin, type Mistake, type StudyDocument } from "@meantime/model";
import { channelTag, formatExponent, type SafetyFunctionResult, silName } from "@meantime/solver";
import { CircleAlert, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { entriesAt, nameOf, toTyped } from "../../../study";
import { Badge, formatPercent, IconButton } from "../../../ui";
import { sheetOf } from "./data-sheets";
import { channelsOf, MOST_DRAWN, type Placed, placedAt } from "./layout";
import styles from "./sil.module.css";

interface ArchitectureProps {
  document: StudyDocument;
  /** The function's. */
  path: string;
  whole?: SafetyFunctionResult;
  /** With these it is an editor. */
  mistakes?: Mistake[];
  selected?: string;
  onSelect?(path: string): void;
  onAdd?(): void;
}

function Subsystem({ subsystem, ...props }: ArchitectureProps & { subsystem: Placed }): ReactNode {
  const { document, whole, mistakes = [], selected, onSelect } = props;
  const part = whole?.subsystems.find(({ id }) => id === subsystem.entry.id);
  const channels = channelsOf(document, subsystem);
  const box = (path: string, className: string, label: string, children: ReactNode): ReactNode =>
    onSelect ? (
      <button
        key={path}
        type="button"
        className={className}
        aria-label={label}
        aria-pressed={path === selected}
        onClick={() => onSelect(path)}
      >
        {children}
        {mistakes.some((mistake) => isWithin(mistake.path, path)) && (
          <CircleAlert className={styles.mistake} aria-label="Has a mistake" />
        )}
      </button>
    ) : (
      <div key={path} className={className}>
        {children}
      </div>
    );
  const deviceBox = ({ path, entry }: Placed, index: number, alike: boolean): ReactNode => {
    const item = entriesAt(document, "/model/items").find(({ id }) => id === toTyped(entry.item));
    const kind = item ? nameOf(item) : sheetOf(document, path)?.name;
    const name = path === subsystem.path ? (kind ?? nameOf(entry)) : toTyped(entry.name) || (kind ?? entry.id);
    const tag =
      entry.tag === undefined ? "" : channelTag(toTyped(entry.tag), alike ? index : 0, alike ? channels.length : 1);
    const vote = path === subsystem.path || entry.voting === "1oo1" ? "" : toTyped(entry.voting);
    return box(
      path,
      styles.device,
      `${name}, channel ${index + 1} of ${nameOf(subsystem.entry)}`,
      <>
        {tag && <strong>{tag}</strong>}
        <span>
          {name} {vote && <Badge>{vote}</Badge>}
        </span>
      </>,
    );
  };
  const short = (part?.sil ?? 4) < (whole?.target ?? 0);
  return (
    <li className={styles.subsystem}>
      {box(
        subsystem.path,
        styles.heading,
        nameOf(subsystem.entry),
        <>
          <strong>{nameOf(subsystem.entry)}</strong>
          <Badge tone="accent">{toTyped(subsystem.entry.voting) || "no vote"}</Badge>
        </>,
      )}
      <div className={styles.channels}>
        {channels.slice(0, MOST_DRAWN).map(({ channel, devices }, index) => (
          <div key={index} className={styles.channel}>
            {channel &&
              channel !== devices[0] &&
              box(channel.path, styles.label, nameOf(channel.entry), nameOf(channel.entry))}
            {devices.map((device) => deviceBox(device, index, !channel))}
          </div>
        ))}
      </div>
      <div className={styles.figures}>
        {channels.length > MOST_DRAWN &&
          (channels[0].channel
            ? channels
                .slice(MOST_DRAWN)
                .flatMap(({ devices }, index) => devices.map((one) => deviceBox(one, MOST_DRAWN + index, false)))
            : `and ${channels.length - MOST_DRAWN} more channels`)}
        {part && whole && (
          <>
            <span>
              {whole.demand === "low" ? `PFDavg ${formatExponent(part.pfd)}` : `PFH ${formatExponent(part.pfh)} /h`}
              {part.share !== null && `, ${formatPercent(part.share)}`}
            </span>
            <Badge tone={short ? "danger" : "neutral"}>
              {silName(part.sil)}
              {short && ", below the target"}
            </Badge>
          </>
        )}
      </div>
    </li>
  );
}

/** A function as a block diagram: subsystems in series, their channels in parallel, and each channel's devices in series. */
export function Architecture(props: ArchitectureProps): ReactNode {
  const { document, path, onAdd } = props;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className={styles.architecture} tabIndex={0} aria-label="Architecture" data-path={`${path}/subsystems`}>
      <ol>
        {placedAt(document, path, "subsystems").map((subsystem) => (
          <Subsystem key={subsystem.path} {...props} subsystem={subsystem} />
        ))}
      </ol>
      {onAdd && <IconButton icon={Plus} label="Add subsystem" onClick={onAdd} />}
    </section>
  );
}
