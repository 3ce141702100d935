import { ChevronDown, ChevronRight, Download, Tag } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../../api";
import { useProject } from "../../../project";
import { Badge, Button, Page, type Paged, Pager, setParams, Tabs, Time, useParam } from "../../../ui";
import type { DocumentKind } from "../parts/changes-between";
import styles from "./history.module.css";
import { DOCUMENTS, type Entry, SaveFields, TagsQuery, titleOf } from "./history-query";
import { VersionDetail } from "./version-detail";

const HistoryQuery = graphql(
  `query History($id: ID!, $after: String, $whole: Boolean!, $kind: DocumentKind!) {
    project(id: $id) {
      historyUrl
      revisions(after: $after) @include(if: $whole) { totalCount pageInfo { hasNextPage endCursor } nodes { ...SaveFields } }
      versions(after: $after, kind: $kind) @skip(if: $whole) {
        totalCount pageInfo { hasNextPage endCursor } nodes { id number kind revision { ...SaveFields } }
      }
    }
  }`,
  [SaveFields],
);
const LinkedSave = graphql(`query LinkedSave($id: ID!) { revision(id: $id) { ...SaveFields project { id } } }`, [
  SaveFields,
]);

const TABS = [{ id: "", title: "Whole study" }, ...Object.entries(DOCUMENTS).map(([id, title]) => ({ id, title }))];

function Line({ entry, others, newest }: { entry: Entry; others: Entry[]; newest: boolean }): ReactNode {
  const [chosen, choose] = useParam("version");
  const { id, message, author, createdAt, tags } = entry.save;
  const open = chosen === id;
  return (
    <li className={styles.line}>
      <button type="button" className={styles.head} aria-expanded={open} onClick={() => choose(open ? undefined : id)}>
        {open ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
        <span className="grow">
          <strong>{titleOf(entry)}</strong> {message} {newest && <Badge tone="accent">Present</Badge>}
          {tags.map(({ name }) => (
            <Badge key={name} icon={Tag}>
              {name}
            </Badge>
          ))}
          <span className={`muted small ${styles.byline}`}>
            {author.name}, <Time value={createdAt} />
          </span>
        </span>
      </button>
      {open && (
        <div className={`stack ${styles.detail}`}>
          <VersionDetail entry={entry} others={others} newest={newest} />
        </div>
      )}
    </li>
  );
}

function Lines({ list }: { list: Paged & { nodes: Entry[] } }): ReactNode {
  const project = useProject();
  const [chosen] = useParam("version");
  const [after] = useParam("after");
  // A link or a tag may name a version that is on another page, or in a draft.
  const elsewhere = chosen !== undefined && !list.nodes.some(({ save }) => save.id === chosen);
  const linked = useData(LinkedSave, { id: chosen ?? "" }, { pause: !elsewhere }).data?.revision;
  return (
    <div className="stack">
      {linked?.project.id === project.id && (
        <ul className={styles.lines}>
          <Line entry={{ save: linked }} others={list.nodes} newest={linked.id === project.head.id} />
        </ul>
      )}
      <ul className={styles.lines} aria-label="Versions">
        {list.nodes.map((entry, position) => (
          <Line key={entry.save.id} entry={entry} others={list.nodes} newest={position === 0 && !after} />
        ))}
      </ul>
      <Pager list={list} />
    </div>
  );
}

export function History(): ReactNode {
  const { id } = useProject();
  const [tab = ""] = useParam("tab");
  const [after] = useParam("after");
  const kind = Object.hasOwn(DOCUMENTS, tab) ? (tab as DocumentKind) : undefined;
  const variables = { id, after, whole: !kind, kind: kind ?? "MODEL" };
  const result = useData(HistoryQuery, variables, { refreshOn: ["REVISION", "PROJECT"] });
  const tags = useData(TagsQuery, { id }, { refreshOn: ["PROJECT"] }).data?.project?.tags ?? [];
  const exportLink = result.data?.project && (
    <a
      className="button"
      href={result.data.project.historyUrl}
      download
      title="To import into another workspace or server"
    >
      <Download aria-hidden />
      Export the project
    </a>
  );
  return (
    <Page
      actions={exportLink}
      title="History"
      description="Every save on the main line. A version never changes: restoring one makes a new version."
    >
      {tags.length > 0 && (
        <nav className="row" aria-label="Tags">
          {tags.map(({ name, revision }) => (
            <Button key={name} small icon={Tag} onClick={() => setParams({ tab: undefined, version: revision.id })}>
              <span className="truncate">{name}</span>
            </Button>
          ))}
        </nav>
      )}
      <Tabs
        label="Documents"
        tabs={TABS}
        value={kind ?? ""}
        onValue={(next) => setParams({ tab: next || undefined, after: undefined, version: undefined })}
      >
        <Loaded result={result}>
          {({ project }) => {
            const { revisions, versions } = project ?? {};
            if (revisions) return <Lines list={{ ...revisions, nodes: revisions.nodes.map((save) => ({ save })) }} />;
            const nodes = versions?.nodes.map(({ revision, ...document }) => ({ save: revision, document })) ?? [];
            return versions && <Lines list={{ ...versions, nodes }} />;
          }}
        </Loaded>
      </Tabs>
    </Page>
  );
}
