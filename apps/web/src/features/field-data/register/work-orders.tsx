import { type ReactNode, useState } from "react";
import { client, graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { type Column, capitalise, formatNumber } from "../../../ui";
import { Clipped, timeColumn } from "../parts";
import { AssetLink } from "./asset-link";
import { everyRow, PAGE_ROWS, PagedTable } from "./paged";

const OrdersQuery = graphql(`
  query WorkOrders($id: ID!, $search: String, $asset: String, $kind: WorkKind, $first: Int!, $after: String, $counted: Boolean!) {
    workspace(id: $id) {
      id
      workOrders(search: $search, asset: $asset, kind: $kind, first: $first, after: $after) {
        totalCount @include(if: $counted)
        pageInfo { endCursor hasNextPage }
        nodes { id externalId asset kind status description component mode reportedAt startedAt finishedAt repairHours downtimeHours cost }
      }
    }
  }
`);

type Order = NonNullable<ResultOf<typeof OrdersQuery>["workspace"]>["workOrders"]["nodes"][number];
export type Kind = Order["kind"];

export const KIND_NAMES: Record<Kind, string> = {
  CORRECTIVE: "Corrective",
  REPLACEMENT: "Replacement",
  PREVENTIVE: "Preventive",
  OTHER: "Other",
};

const text = (header: string, value: (order: Order) => string | null): Column<Order> => ({
  header,
  value,
  cell: (order) => <Clipped>{value(order)}</Clipped>,
});
const figure = (header: string, value: (order: Order) => number | null): Column<Order> => ({
  header,
  value,
  numeric: true,
  cell: (order) => formatNumber(value(order), 3),
});

// The headings are those that an import reads back.
const COLUMNS: Column<Order>[] = [
  text("Work order", ({ externalId }) => externalId),
  { header: "Asset", value: ({ asset }) => asset, cell: ({ asset }) => <AssetLink id={asset} /> },
  text("Kind", ({ kind }) => KIND_NAMES[kind]),
  text("Status", ({ status }) => capitalise(status.toLowerCase())),
  timeColumn("Reported", ({ reportedAt }) => reportedAt),
  { ...timeColumn<Order>("Started", ({ startedAt }) => startedAt), hidden: "export" },
  timeColumn("Finished", ({ finishedAt }) => finishedAt),
  text("Component", ({ component }) => component),
  text("Failure mode", ({ mode }) => mode),
  figure("Repair (h)", ({ repairHours }) => repairHours),
  figure("Downtime (h)", ({ downtimeHours }) => downtimeHours),
  figure("Cost", ({ cost }) => cost),
  text("Description", ({ description }) => description),
];

export function WorkOrders({ search, kind, asset }: { search?: string; kind?: Kind; asset?: string }): ReactNode {
  const filter = { id: useWorkspace().id, search, kind, asset };
  const [trail, setTrail] = useState<string[]>([]);
  const result = useData(OrdersQuery, { ...filter, first: PAGE_ROWS, after: trail.at(-1), counted: true });
  const fetchAll = (): Promise<Order[]> =>
    everyRow(
      async (after) =>
        (await client.query(OrdersQuery, { ...filter, first: 500, after, counted: false })).data?.workspace?.workOrders,
    );
  return (
    <Loaded result={result}>
      {({ workspace }) =>
        workspace && (
          <PagedTable
            label="Work orders"
            columns={COLUMNS}
            page={workspace.workOrders}
            trail={trail}
            onTrail={setTrail}
            fetchAll={fetchAll}
          />
        )
      }
    </Loaded>
  );
}
