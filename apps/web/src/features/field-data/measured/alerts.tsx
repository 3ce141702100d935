import { formatPath } from "@meantime/model";
import type { FieldSelection } from "@meantime/solver";
import { Fragment, type ReactNode } from "react";
import { PathLink, useProject } from "../../../project";
import type { PathProps } from "../../../slots/feature";
import { Button, hrefOf, Link, LinkButton, Notice, Section } from "../../../ui";
import { useDraftFit } from "../fitting/into-draft";
import { type Alert, concerns, useAlerts } from "./drift-marks";

const MOST_LINKS = 5;

function List({ label, entries }: { label: string; entries: [key: string, link: ReactNode][] }): ReactNode {
  return (
    entries.length > 0 && (
      <div>
        {label}:{" "}
        {entries.slice(0, MOST_LINKS).map(([key, link], index) => (
          <Fragment key={key}>
            {index > 0 && ", "}
            {link}
          </Fragment>
        ))}
        {entries.length > MOST_LINKS && ` and ${entries.length - MOST_LINKS} more`}
      </div>
    )
  );
}

function AlertNotice({ alert }: { alert: Alert }): ReactNode {
  const { href, can } = useProject();
  const { run, busy, error } = useDraftFit();
  const { message, paths, parameterIds, decisions, ofRepair } = alert;
  const selection = alert.selection as Omit<FieldSelection, "from" | "until">;
  const yes = (flag: boolean | null | undefined): string | undefined => (flag ? "yes" : undefined);
  const fitting = href("fitting", {
    class: selection.assetClass,
    asset: selection.asset,
    mode: selection.mode,
    of: ofRepair ? "repair" : undefined,
    preventiveRenews: yes(selection.preventiveRenews),
    repairRenewsAll: yes(selection.repairRenewsAll),
  });
  return (
    <Notice tone="warning">
      <div className="stack-tight">
        <strong>{message}</strong>
        <List label="In the model" entries={paths.map((path) => [path, <PathLink key={path} path={path} />])} />
        <List
          label="Parameters"
          entries={parameterIds.map((id) => [
            id,
            <PathLink key={id} path={formatPath(["parameters", id])}>
              {id}
            </PathLink>,
          ])}
        />
        <List
          label="Approved decisions that rest on it"
          entries={decisions.map(({ id, title }) => [
            id,
            <Link key={id} href={hrefOf("/decision", { id })}>
              {title}
            </Link>,
          ])}
        />
        {paths.length === 0 && (
          <div>The model has moved on since. Check the decision again on its page, or supersede it.</div>
        )}
        <div className="row">
          {paths.length > 0 && can("EDIT") && (
            <Button small variant="primary" busy={busy} onClick={() => run({ paths, selection, run: true })}>
              Refit and rerun
            </Button>
          )}
          <LinkButton small href={fitting}>
            Look at the data
          </LinkButton>
        </div>
        {error && <div role="alert">{error}</div>}
      </div>
    </Notice>
  );
}

export function Alerts({ only }: { only?(alert: Alert): boolean }): ReactNode {
  return useAlerts()
    .filter(only ?? Boolean)
    .map((alert) => <AlertNotice key={alert.id} alert={alert} />);
}

export function DriftPanel(): ReactNode {
  return (
    useAlerts().length > 0 && (
      <Section boxed title="Field data contradict the model">
        <Alerts />
      </Section>
    )
  );
}

export function ParameterAlerts({ path }: PathProps): ReactNode {
  return <Alerts only={(alert) => concerns(alert, path)} />;
}
