import {
  describeChange,
  describePlace,
  describeValue,
  diff,
  getAt,
  isObject,
  isWithin,
  type Json,
  type StudyDocument,
  specAt,
  withOwnCopy,
} from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { PathLink } from "../../../project";
import { entriesAt, nameOf, OPTIONS, toTyped, useStudy, withOption } from "../../../study";
import { type Column, Empty, formatNumber, Table } from "../../../ui";
import { SmallDiagram } from "../diagram/small-diagram";

export const describeTarget = (document: StudyDocument, path: string): string =>
  describePlace(document, path.startsWith("/") ? path : "");

/** A value in a few words. An entry's id and name are left to the heading beside it. */
export function describeAt(document: StudyDocument, path: string): string {
  const value = getAt(withOwnCopy(document, path), path);
  const shown: Json | undefined =
    isObject(value) && "id" in value
      ? Object.fromEntries(Object.entries(value).filter(([key]) => key !== "id" && key !== "name"))
      : value;
  const text = describeValue(shown, specAt(document, path), document).replace(/^\((.*)\)$/, "$1") || "added";
  return text.length > 140 ? `${text.slice(0, 139)}…` : text;
}

/** The diagram that a change rearranges, if it does more than give one of its blocks another value. */
function rearranged(document: StudyDocument, path: string): string | undefined {
  const kind = specAt(document, path)?.kind;
  return kind === "quantity" || kind === "flag" ? undefined : diagramOf(path);
}

const diagramOf = (path: string): string | undefined =>
  /^\/model\/(seasons\/[^/]+\/)?structure(?=\/|$)/.exec(path)?.[0];
const isDiagram = (path: string): boolean => diagramOf(path) === path;

/** What each option changes, against the shared model. */
export function OptionMatrix(): ReactNode {
  const { whole } = useStudy();
  const options = useMemo(
    () =>
      entriesAt(whole, OPTIONS).map((entry) => {
        const document = withOption(whole, entry.id);
        const changes = diff(whole, document).filter(({ kind }) => kind !== "reordered");
        return {
          entry,
          document,
          changes,
          paths: changes.map(({ path }) => rearranged(document, path) ?? path),
        };
      }),
    [whole],
  );
  const paths = [...new Set(options.flatMap((option) => option.paths))].sort();
  const INVESTMENT = "investment";
  const rows = [...paths, ...(options.some(({ entry }) => entry.investment) ? [INVESTMENT] : [])];
  const holder = (path: string): StudyDocument =>
    options.find(({ document }) => getAt(document, path) !== undefined)?.document ?? whole;
  const title = (path: string): string => (path === INVESTMENT ? "Investment" : describeTarget(holder(path), path));
  const columns: Column<string>[] = [
    { header: "What", value: title, cell: (path) => <div style={{ minWidth: 170 }}>{title(path)}</div> },
    {
      header: "Shared model",
      value: (path) => (path === INVESTMENT ? null : describeAt(whole, path)),
      cell: (path) =>
        path === INVESTMENT ? (
          "–"
        ) : isDiagram(path) ? (
          <PathLink path={path} option={null}>
            as drawn
          </PathLink>
        ) : (
          describeAt(whole, path)
        ),
    },
    ...options.map(({ entry, document, changes, paths: own }): Column<string> => {
      const value = (path: string): string | null => {
        if (path === INVESTMENT) return toTyped(entry.investment) || null;
        if (!own.some((changed) => (isWithin(changed, path) && !isDiagram(path)) || isWithin(path, changed)))
          return null;
        if (diagramOf(path) && !isDiagram(path) && !own.includes(path)) return null;
        return getAt(document, path) === undefined ? "removed" : describeAt(document, path);
      };
      const cell = (path: string): ReactNode => {
        const text = value(path);
        if (path === INVESTMENT)
          return typeof entry.investment === "number" ? formatNumber(entry.investment) : (text ?? "–");
        const told = changes.filter((change) => isWithin(change.path, path));
        if (text !== null && isDiagram(path))
          return (
            <PathLink path={path} option={entry.id}>
              <span className="row" style={{ flexWrap: "nowrap", alignItems: "start" }}>
                <SmallDiagram caption="Before" study={whole} other={document} path={path} />
                <SmallDiagram caption="After" study={document} other={whole} path={path} />
              </span>
              <span className="small">{told.map((change) => describeChange(change, whole, document)).join("; ")}</span>
            </PathLink>
          );
        return text === null ? (
          <span className="muted">same</span>
        ) : (
          <PathLink path={path} option={entry.id}>
            {text}
          </PathLink>
        );
      };
      return { header: nameOf(entry), value, cell };
    }),
  ];
  return (
    <Table
      label="What each option changes"
      titled
      columns={columns}
      rows={rows}
      rowKey={(path) => path}
      empty={
        options.length > 0 && (
          <Empty title="No option changes anything yet">
            Choose one below, then edit the model as usual: the difference becomes the option.
          </Empty>
        )
      }
    />
  );
}
