import { type ReactNode, useDeferredValue } from "react";
import { graphql, Loaded, useData } from "../../../api";
import { useProject } from "../../../project";
import { Empty, Field, formatNumber, Input, LinkButton, Page, Select, Stat, Tabs, useParam } from "../../../ui";
import styles from "../field-data.module.css";
import { AssetPage } from "./asset-page";
import { Assets } from "./assets";
import { KIND_NAMES, type Kind, WorkOrders } from "./work-orders";

const CountsQuery = graphql(`
  query FieldCounts($id: ID!) {
    workspace(id: $id) {
      id
      assets(first: 0) { totalCount }
      all: workOrders(first: 0) { totalCount }
      corrective: workOrders(first: 0, kind: CORRECTIVE) { totalCount }
      replacement: workOrders(first: 0, kind: REPLACEMENT) { totalCount }
      preventive: workOrders(first: 0, kind: PREVENTIVE) { totalCount }
    }
  }
`);

export function NoFieldData(): ReactNode {
  const { href, can } = useProject();
  return (
    <Empty
      title="No field data yet"
      actions={
        can("EDIT") && (
          <LinkButton variant="primary" href={href("import")}>
            Import a file
          </LinkButton>
        )
      }
    >
      Import an asset register and its work orders, or connect Maximo or SAP under the workspace's Integrations.
    </Empty>
  );
}

export function Register(): ReactNode {
  const [asset] = useParam("asset");
  return asset === undefined ? <Lists /> : <AssetPage key={asset} externalId={asset} />;
}

function Lists(): ReactNode {
  const { workspace } = useProject();
  const counts = useData(CountsQuery, { id: workspace.id });
  const [tab = "work-orders", setTab] = useParam("tab");
  const [typed = "", setSearch] = useParam("search");
  const [kind, setKind] = useParam("kind");
  const search = useDeferredValue(typed);
  const tabs = [
    { id: "work-orders", title: "Work orders" },
    { id: "assets", title: "Assets" },
  ];
  return (
    <Page
      wide
      title="Assets and orders"
      description="The workspace's field data, which all its projects share. Times are in UTC."
    >
      <Loaded result={counts}>
        {({ workspace: found }) =>
          !found?.assets.totalCount ? (
            <NoFieldData />
          ) : (
            <>
              <div className={styles.stats}>
                {Object.entries({
                  Assets: found.assets,
                  "Work orders": found.all,
                  Corrective: found.corrective,
                  Replacements: found.replacement,
                  Preventive: found.preventive,
                }).map(([label, { totalCount }]) => (
                  <Stat key={label} label={label}>
                    {formatNumber(totalCount)}
                  </Stat>
                ))}
              </div>
              <Tabs label="Field data" tabs={tabs} value={tab} onValue={setTab}>
                <div className={styles.filters}>
                  <Field label="Search">
                    <Input type="search" defaultValue={typed} onValue={(text) => setSearch(text || undefined)} />
                  </Field>
                  {tab !== "assets" && (
                    <Field label="Kind of work">
                      <Select
                        value={kind ?? ""}
                        choices={[
                          { value: "", label: "Any" },
                          ...Object.entries(KIND_NAMES).map(([value, label]) => ({ value, label })),
                        ]}
                        onValue={(value) => setKind(value || undefined)}
                      />
                    </Field>
                  )}
                </div>
                <div className="stack">
                  {tab === "assets" ? (
                    <Assets key={search} search={search} />
                  ) : (
                    <WorkOrders key={`${kind} ${search}`} search={search} kind={kind as Kind | undefined} />
                  )}
                </div>
              </Tabs>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
