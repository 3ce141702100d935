import { addToStudy, assetAddition } from "@meantime/formats";
import { type ReactNode, useState } from "react";
import { client, graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { entriesAt, useStudy } from "../../../study";
import { Button, type Column, plural, toast } from "../../../ui";
import { timeColumn } from "../parts";
import { AssetLink } from "./asset-link";
import { everyRow, PAGE_ROWS, PagedTable } from "./paged";

const AssetsQuery = graphql(`
  query Assets($id: ID!, $search: String, $first: Int!, $after: String) {
    workspace(id: $id) {
      id
      assets(search: $search, first: $first, after: $after) {
        totalCount
        pageInfo { endCursor hasNextPage }
        nodes { id externalId name assetClass parent location installedAt retiredAt }
      }
    }
  }
`);

type Asset = NonNullable<ResultOf<typeof AssetsQuery>["workspace"]>["assets"]["nodes"][number];

const COLUMNS: Column<Asset>[] = [
  { header: "Asset", value: ({ externalId }) => externalId, cell: ({ externalId }) => <AssetLink id={externalId} /> },
  { header: "Name", value: ({ name }) => name },
  { header: "Asset class", value: ({ assetClass }) => assetClass },
  { header: "Parent", value: ({ parent }) => parent },
  { header: "Location", value: ({ location }) => location },
  timeColumn("Installed", ({ installedAt }) => installedAt),
  timeColumn("Retired", ({ retiredAt }) => retiredAt),
];

export function Assets({ search }: { search: string }): ReactNode {
  const filter = { id: useWorkspace().id, search };
  const { editWhole, whole, readOnly } = useStudy();
  const [trail, setTrail] = useState<string[]>([]);
  const [busy, setBusy] = useState(false);
  const result = useData(AssetsQuery, { ...filter, first: PAGE_ROWS, after: trail.at(-1) });
  const fetchAll = (): Promise<Asset[]> =>
    everyRow(
      async (after) => (await client.query(AssetsQuery, { ...filter, first: 500, after })).data?.workspace?.assets,
    );

  const addToModel = async (): Promise<void> => {
    const itemOf = new Map(entriesAt(whole, "/model/items").map(({ id, externalId }) => [String(externalId), id]));
    const inService = (await fetchAll()).filter(({ retiredAt }) => !retiredAt);
    const records = inService.map(({ externalId, name, assetClass, parent }) => ({
      externalId,
      name: name ?? undefined,
      assetClass: assetClass ?? undefined,
      parent: parent ?? undefined,
    }));
    editWhole((study) => addToStudy(study, assetAddition(records, itemOf)));
    toast(`The working copy has an item for each of ${plural(records.length, "asset")} in service.`);
  };
  const add = (): void => {
    setBusy(true);
    addToModel()
      .catch((error: Error) => toast(error.message))
      .finally(() => setBusy(false));
  };
  return (
    <Loaded result={result}>
      {({ workspace }) =>
        workspace && (
          <>
            {!readOnly && workspace.assets.totalCount > 0 && (
              <div className="row">
                <Button busy={busy} onClick={add}>
                  Add {plural(workspace.assets.totalCount, "asset")} to the model
                </Button>
              </div>
            )}
            <PagedTable
              label="Assets"
              columns={COLUMNS}
              page={workspace.assets}
              trail={trail}
              onTrail={setTrail}
              fetchAll={fetchAll}
            />
          </>
        )
      }
    </Loaded>
  );
}
