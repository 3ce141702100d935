import { Pencil, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql, Loaded, type ResultOf, useAction, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import {
  Button,
  Disclosure,
  Empty,
  Facts,
  formatNumber,
  IconButton,
  Notice,
  plural,
  Section,
  Table,
  Time,
} from "../../../ui";
import { usePolling } from "../parts";
import { ConnectorDialog, SYSTEM_NAMES } from "./connector-dialog";
import { Removal } from "./removal";

const ConnectorsQuery = graphql(`
  query Connectors($id: ID!) {
    workspace(id: $id) { id connectors { id name system url settings syncEveryMinutes sendsOnApproval syncing nextSyncAt lastSyncAt lastFailure lastReport } }
  }
`);
const Sync = graphql(`mutation SyncConnector($id: ID!) { syncConnector(id: $id) { error { message } } }`);
const Test = graphql(`mutation TestConnector($id: ID!) { testConnector(id: $id) { works message error { message } } }`);
const Delete = graphql(`mutation DeleteConnector($id: ID!) { deleteConnector(id: $id) { error { message } } }`);

type Connector = NonNullable<ResultOf<typeof ConnectorsQuery>["workspace"]>["connectors"][number];
type Counts = { created: number; updated: number };

interface SyncReport {
  assets: Counts;
  orders: Counts;
  skipped: number;
  problems: { id: string; message: string }[];
  unknownWorkTypes: string[];
}

const counted = ({ created, updated }: Counts): string =>
  `${formatNumber(created)} new, ${formatNumber(updated)} updated`;

function Card({ connector, onEdit }: { connector: Connector; onEdit(): void }): ReactNode {
  const { id, name, system, url, syncing, nextSyncAt, lastSyncAt, lastFailure, sendsOnApproval } = connector;
  const manages = useWorkspace().can("MANAGE");
  const sync = useAction(Sync);
  const test = useAction(Test);
  const [tested, setTested] = useState<{ works: boolean | null; message: string | null }>();
  const report = connector.lastReport as SyncReport | null;
  const actions = (
    <>
      {manages && (
        <Button busy={test.busy} onClick={async () => setTested(await test.run({ id }))}>
          Test connection
        </Button>
      )}
      <Button busy={syncing || sync.busy} onClick={() => sync.run({ id })}>
        Sync now
      </Button>
      {manages && <IconButton label={`Edit ${name}`} icon={Pencil} onClick={onEdit} />}
      {manages && (
        <Removal label={`Remove ${name}`} mutation={Delete} id={id}>
          Its credentials are deleted. The assets and work orders that it brought in stay.
        </Removal>
      )}
    </>
  );
  return (
    <Section boxed title={name} description={`${SYSTEM_NAMES[system]} at ${url}`} actions={actions}>
      {tested && <Notice tone={tested.works ? "good" : "danger"}>{tested.message}</Notice>}
      {(sync.error ?? test.error) && <Notice tone="danger">{sync.error ?? test.error}</Notice>}
      {lastFailure && <Notice tone="danger">The last sync failed. {lastFailure}</Notice>}
      {report && report.unknownWorkTypes.length > 0 && (
        <Notice tone="warning">
          These work types have no meaning in the mapping, so their orders count as neither failures nor preventive:{" "}
          {report.unknownWorkTypes.join(", ")}.
        </Notice>
      )}
      <Facts
        facts={[
          ["Last sync", lastSyncAt ? <Time key="last" value={lastSyncAt} /> : "Never"],
          ["Assets", report && counted(report.assets)],
          ["Work orders", report && counted(report.orders)],
          ["Next sync", syncing ? "Under way" : nextSyncAt ? new Date(nextSyncAt).toLocaleString() : "When asked"],
          ["Approved actions", sendsOnApproval ? "Sent at once" : "Sent from the decision's page"],
        ]}
      />
      {report && report.skipped > 0 && (
        <Disclosure title={`${plural(report.skipped, "record")} could not be used`}>
          <Table
            label="Records that could not be used"
            rows={report.problems}
            rowKey={(problem) => `${problem.id} ${problem.message}`}
            columns={[
              { header: "Record", value: (problem) => problem.id },
              { header: "Cause", value: ({ message }) => message },
            ]}
          />
        </Disclosure>
      )}
    </Section>
  );
}

export function Connectors(): ReactNode {
  const { id, can } = useWorkspace();
  const result = useData(ConnectorsQuery, { id });
  const [editing, setEditing] = useState<Connector | "new">();
  const connectors = result.data?.workspace?.connectors ?? [];
  usePolling(
    connectors.some(({ syncing }) => syncing),
    result.refetch,
  );
  return (
    <Section
      title="Connectors"
      actions={
        can("MANAGE") && (
          <Button icon={Plus} onClick={() => setEditing("new")}>
            Add a connector
          </Button>
        )
      }
    >
      <Loaded result={result}>
        {() =>
          connectors.length === 0 ? (
            <Empty title="No connectors">
              An owner can connect IBM Maximo or SAP S/4HANA. Any other system can send its data through the API.
            </Empty>
          ) : (
            connectors.map((connector) => (
              <Card key={connector.id} connector={connector} onEdit={() => setEditing(connector)} />
            ))
          )
        }
      </Loaded>
      {editing && (
        <ConnectorDialog connector={editing === "new" ? undefined : editing} onClose={() => setEditing(undefined)} />
      )}
    </Section>
  );
}
