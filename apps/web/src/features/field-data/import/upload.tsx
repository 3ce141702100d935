import type { TableReport, TableSettings } from "@meantime/formats";
import { type ReactNode, useState } from "react";
import { announce, client, describeFailure, graphql, type ResultOf } from "../../../api";
import { base64Of, PART_BYTES } from "../../../api/parts";
import { useProject } from "../../../project";
import { Button, formatNumber, Link, Notice } from "../../../ui";
import styles from "../field-data.module.css";

const Create = graphql(
  `mutation CreateImport($input: CreateImportInput!) { payload: createImport(input: $input) { tableImport { id } error { message } } }`,
);
const Part = graphql(`
  mutation UploadPart($id: ID!, $index: Int!, $base64: String!) { payload: uploadImportPart(id: $id, index: $index, base64: $base64) { error { message } } }
`);
const Start = graphql(
  `mutation StartImport($id: ID!, $parts: Int!) { payload: startImport(id: $id, parts: $parts) { error { message } } }`,
);
const StateQuery = graphql(
  `query ImportState($id: ID!) { tableImport(id: $id) { status progress created updated unchanged failure report } }`,
);

type ImportState = NonNullable<ResultOf<typeof StateQuery>["tableImport"]>;

function accepted<Payload extends { error: { message: string } | null }>({
  data,
  error,
}: {
  data?: { payload: Payload };
  error?: Parameters<typeof describeFailure>[0];
}): Payload {
  if (!data || data.payload.error) throw new Error(data?.payload.error?.message ?? (error && describeFailure(error)));
  return data.payload;
}

interface Props {
  file: { name: string; bytes: Uint8Array };
  kind: "assets" | "work-orders";
  settings: TableSettings;
  skipBadRows: boolean;
  ready: boolean;
  onRefused(report: TableReport): void;
}

export function Upload({ file, kind, settings, skipBadRows, ready, onRefused }: Props): ReactNode {
  const { workspace, href } = useProject();
  const [progress, setProgress] = useState<[label: string, share: number]>();
  const [outcome, setOutcome] = useState<ImportState | { failure: string }>();

  const run = async (): Promise<ImportState> => {
    const input = {
      workspaceId: workspace.id,
      fileName: file.name,
      kind: kind === "assets" ? "ASSETS" : "WORK_ORDERS",
      settings,
      skipBadRows,
    } as const;
    const id = accepted(await client.mutation(Create, { input })).tableImport?.id ?? "";
    const parts = Math.ceil(file.bytes.length / PART_BYTES);
    for (let index = 0; index < parts; index++) {
      setProgress(["Uploading", index / parts]);
      accepted(
        await client.mutation(Part, {
          id,
          index,
          base64: base64Of(file.bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES)),
        }),
      );
    }
    accepted(await client.mutation(Start, { id, parts }));
    announce("MUTATED");
    for (;;) {
      const { data, error } = await client.query(StateQuery, { id }, { requestPolicy: "network-only" });
      if (error && !error.networkError) throw new Error(describeFailure(error));
      const state = data?.tableImport;
      if (state?.status === "SUCCEEDED" || state?.status === "FAILED") return state;
      setProgress([state?.status === "RUNNING" ? "Importing" : "Waiting for a worker", state?.progress ?? 0]);
      await new Promise((resolve) => setTimeout(resolve, 400));
    }
  };
  const start = async (): Promise<void> => {
    setOutcome(undefined);
    setProgress(["Uploading", 0]);
    const ended = await run().catch((error: Error) => ({ failure: error.message }));
    if ("report" in ended && ended.failure && ended.report) onRefused(ended.report as TableReport);
    setOutcome(ended);
    setProgress(undefined);
    announce("MUTATED");
  };
  const skipped = outcome && "report" in outcome ? (outcome.report as TableReport | null)?.bad : 0;
  return (
    <>
      <div className="row">
        <Button variant="primary" disabled={!ready} busy={progress !== undefined} onClick={start}>
          Import {kind.replace("-", " ")}
        </Button>
        {progress && <progress className={styles.progress} value={progress[1]} aria-label={progress[0]} />}
        {progress && <span className="muted">{progress[0]}</span>}
      </div>
      {outcome?.failure && <Notice tone="danger">{outcome.failure}</Notice>}
      {outcome && "created" in outcome && !outcome.failure && (
        <Notice tone="good">
          {formatNumber(outcome.created)} new, {formatNumber(outcome.updated)} updated,{" "}
          {formatNumber(outcome.unchanged)} unchanged
          {skipped ? `, ${formatNumber(skipped)} skipped` : ""}.{" "}
          <Link href={href("work-orders", { tab: kind })}>Look at them</Link> or{" "}
          <Link href={href("fitting")}>fit their lives</Link>.
        </Notice>
      )}
    </>
  );
}
