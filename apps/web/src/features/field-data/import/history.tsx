import type { TableReport } from "@meantime/formats";
import { type ReactNode, useState } from "react";
import { graphql, useAction, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Badge, Button, Dialog, formatPercent, Notice, Table, Time } from "../../../ui";
import { Clipped, usePolling } from "../parts";
import { Problems } from "./report";

const ImportsQuery = graphql(`
  query Imports($id: ID!) {
    workspace(id: $id) { id imports(first: 30) { nodes { id fileName kind status progress created updated unchanged createdAt withdrawnAt author { name } } } }
  }
`);
const ReportQuery = graphql(`query ImportReport($id: ID!) { tableImport(id: $id) { failure report } }`);
const Withdraw = graphql(`mutation WithdrawImport($id: ID!) { withdrawImport(id: $id) { error { message } } }`);

function Details({
  id,
  fileName,
  withdrawable,
  onClose,
}: {
  id: string;
  fileName: string;
  withdrawable: boolean;
  onClose(): void;
}): ReactNode {
  const found = useData(ReportQuery, { id }).data?.tableImport;
  const withdraw = useAction(Withdraw);
  const onSubmit = async (): Promise<unknown> => (await withdraw.run({ id }))?.error === null && onClose();
  return (
    <Dialog
      wide
      title={fileName}
      onClose={onClose}
      error={withdraw.error}
      submit={withdrawable ? { label: "Withdraw its orders", danger: true, busy: withdraw.busy, onSubmit } : undefined}
    >
      {found?.failure && <Notice tone="danger">{found.failure}</Notice>}
      {found?.report != null && <Problems report={found.report as TableReport} />}
      {withdrawable && (
        <p className="muted">
          Withdrawing cancels every order that this import added or last changed. Importing them again brings them back.
        </p>
      )}
    </Dialog>
  );
}

export function ImportHistory(): ReactNode {
  const result = useData(ImportsQuery, { id: useWorkspace().id });
  const [openId, setOpenId] = useState<string>();
  const rows = result.data?.workspace?.imports.nodes ?? [];
  const open = rows.find(({ id }) => id === openId);
  usePolling(
    rows.some(({ status }) => status === "QUEUED" || status === "RUNNING"),
    result.refetch,
  );
  if (rows.length === 0) return null;
  return (
    <>
      <Table
        titled
        label="Latest imports"
        rows={rows}
        rowKey={({ id }) => id}
        columns={[
          { header: "File", value: ({ fileName }) => fileName, cell: ({ fileName }) => <Clipped>{fileName}</Clipped> },
          {
            header: "Status",
            value: ({ status, withdrawnAt }) => (withdrawnAt ? "withdrawn" : status.toLowerCase()),
            cell: ({ status, progress, withdrawnAt }) => {
              if (withdrawnAt) return <Badge>Withdrawn</Badge>;
              if (status === "SUCCEEDED") return <Badge tone="good">Imported</Badge>;
              return status === "FAILED" ? (
                <Badge tone="danger">Refused</Badge>
              ) : (
                <Badge tone="accent">{formatPercent(progress, 2)}</Badge>
              );
            },
          },
          { header: "New", numeric: true, value: ({ created }) => created },
          { header: "Updated", numeric: true, value: ({ updated }) => updated },
          { header: "Unchanged", numeric: true, value: ({ unchanged }) => unchanged },
          { header: "By", value: ({ author }) => author.name },
          { header: "When", value: ({ createdAt }) => createdAt, cell: ({ createdAt }) => <Time value={createdAt} /> },
          {
            header: "Details",
            hidden: "header",
            cell: ({ id }) => (
              <Button small variant="ghost" onClick={() => setOpenId(id)}>
                Details
              </Button>
            ),
          },
        ]}
      />
      {open && (
        <Details
          {...open}
          withdrawable={open.kind === "WORK_ORDERS" && open.status === "SUCCEEDED" && !open.withdrawnAt}
          onClose={() => setOpenId(undefined)}
        />
      )}
    </>
  );
}
