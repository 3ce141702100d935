import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useProject } from "../../../project";
import {
  Badge,
  capitalise,
  formatNumber,
  formatPercent,
  hrefOf,
  Link,
  LinkButton,
  Notice,
  Page,
  Section,
  Table,
} from "../../../ui";
import { WorkOrders } from "./work-orders";

const AssetQuery = graphql(`
  query AssetReliability($id: ID!, $externalId: String!) {
    assetReliability(workspaceId: $id, externalId: $externalId) {
      asset { id name assetClass location }
      projects {
        project { id name }
        run { id number isCurrent }
        optionName
        systemAvailability
        items { itemId name availability failures }
        safetyFunctions { functionId name sil target meetsTarget }
        openFindings { id severity message }
        decisions { id number title status optionName }
      }
    }
  }
`);

type InProject = ResultOf<typeof AssetQuery>["assetReliability"]["projects"][number];

const inWords = (constant: string): string => capitalise(constant.toLowerCase().replaceAll("_", " "));
const percent = (share: number | null): string => (share === null ? "–" : formatPercent(share, 4));

function Source({ found: { run, optionName, systemAvailability } }: { found: InProject }): ReactNode {
  if (!run) return "No run has this asset yet.";
  return (
    <>
      From <Link href={hrefOf("/run", { id: run.id })}>run {run.number}</Link>
      {optionName !== "base" && `, option "${optionName}"`}.
      {systemAvailability !== null && ` The whole system is available ${percent(systemAvailability)} of the time.`}
      {!run.isCurrent && " The study has changed since."}
    </>
  );
}

function ProjectSection({ found }: { found: InProject }): ReactNode {
  const { project, items, safetyFunctions, openFindings, decisions } = found;
  return (
    <Section
      boxed
      title={project.name}
      actions={
        <LinkButton small href={hrefOf("/project", { id: project.id })}>
          Open the project
        </LinkButton>
      }
    >
      <p className="muted">
        <Source found={found} />
      </p>
      {items.length > 0 && (
        <Table
          titled
          label="Items that model it"
          rows={items}
          rowKey={({ itemId }) => itemId}
          columns={[
            { header: "Item", value: ({ name }) => name },
            {
              header: "Availability",
              numeric: true,
              value: ({ availability }) => availability,
              cell: ({ availability }) => percent(availability),
            },
            {
              header: "Expected failures",
              numeric: true,
              value: ({ failures }) => failures,
              cell: ({ failures }) => (failures === null ? "–" : formatNumber(failures, 3)),
            },
          ]}
        />
      )}
      {safetyFunctions.length > 0 && (
        <Table
          titled
          label="Safety functions that use it"
          rows={safetyFunctions}
          rowKey={({ functionId }) => functionId}
          columns={[
            { header: "Function", value: ({ name }) => name },
            { header: "Reaches", value: ({ sil }) => (sil === 0 ? "No SIL" : `SIL ${sil}`) },
            {
              header: "Target",
              value: ({ target }) => target,
              cell: ({ target, meetsTarget }) =>
                meetsTarget === null ? (
                  "–"
                ) : (
                  <Badge tone={meetsTarget ? "good" : "danger"}>
                    {target ? `SIL ${target}: ` : ""}
                    {meetsTarget ? "met" : "missed"}
                  </Badge>
                ),
            },
          ]}
        />
      )}
      {openFindings.length > 0 && (
        <Table
          titled
          label="Open findings"
          rows={openFindings}
          rowKey={({ id }) => id}
          columns={[
            { header: "Severity", value: ({ severity }) => inWords(severity) },
            { header: "Finding", value: ({ message }) => message },
          ]}
        />
      )}
      {decisions.length > 0 && (
        <Table
          titled
          label="Decisions that touch it"
          rows={decisions}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Decision",
              value: ({ title }) => title,
              cell: ({ id, number, title }) => (
                <Link href={hrefOf("/decision", { id })}>
                  {number}. {title}
                </Link>
              ),
            },
            { header: "Option", value: ({ optionName }) => optionName },
            { header: "Status", value: ({ status }) => inWords(status) },
          ]}
        />
      )}
    </Section>
  );
}

export function AssetPage({ externalId }: { externalId: string }): ReactNode {
  const { workspace, href } = useProject();
  const result = useData(AssetQuery, { id: workspace.id, externalId });
  const asset = result.data?.assetReliability.asset;
  const actions = (
    <>
      <LinkButton href={href("work-orders", { tab: "assets" })}>All assets</LinkButton>
      <LinkButton href={href("fitting", { asset: externalId })}>Fit its life</LinkButton>
    </>
  );
  return (
    <Page
      wide
      title={asset?.name ?? externalId}
      description={[asset?.name && externalId, asset?.assetClass, asset?.location].filter(Boolean).join(" · ")}
      actions={actions}
    >
      <Loaded result={result}>
        {({ assetReliability: { projects } }) =>
          projects.length === 0 ? (
            <Notice>No project models this asset. Give an item the external id "{externalId}", and save.</Notice>
          ) : (
            projects.map((found) => <ProjectSection key={found.project.id} found={found} />)
          )
        }
      </Loaded>
      <Section title="Its work orders">
        <WorkOrders asset={externalId} />
      </Section>
    </Page>
  );
}
