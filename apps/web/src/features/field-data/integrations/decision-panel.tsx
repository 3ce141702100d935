import { type ReactNode, useState } from "react";
import { graphql, type ResultOf, useAction, useData } from "../../../api";
import { useProject } from "../../../project";
import type { DecisionProps } from "../../../slots/feature";
import { Button, Input, Section, Select } from "../../../ui";
import { Alerts } from "../measured/alerts";
import { SendingBadge } from "./sending-badge";

const ActionsQuery = graphql(`
  query ActionsToSend($id: ID!, $workspaceId: ID!) {
    decision(id: $id) { id status actions { id title asset writeBack { status asset externalId failure connector { id name } } } }
    workspace(id: $workspaceId) { id connectors { id name } }
  }
`);
const Send = graphql(`
  mutation SendAction($actionId: ID!, $connectorId: ID!, $asset: String) { sendAction(actionId: $actionId, connectorId: $connectorId, asset: $asset) { error { message } } }
`);

type Action = NonNullable<ResultOf<typeof ActionsQuery>["decision"]>["actions"][number];

function ActionRow({
  action,
  connectors,
  sendable,
}: {
  action: Action;
  connectors: { id: string; name: string }[];
  sendable: boolean;
}): ReactNode {
  const { id, title, writeBack } = action;
  const { run, busy, error } = useAction(Send);
  const [asset, setAsset] = useState(writeBack?.asset ?? action.asset ?? "");
  const [connectorId, setConnectorId] = useState(writeBack?.connector?.id ?? connectors[0]?.id);
  return (
    <li className="stack-tight">
      <div className="row">
        <span className="grow">{title}</span>
        {writeBack?.externalId && (
          <span>
            {writeBack.externalId} in {writeBack.connector?.name ?? "a removed connector"}
          </span>
        )}
        {writeBack && <SendingBadge status={writeBack.status} />}
      </div>
      {sendable && connectorId && (!writeBack || writeBack.status === "FAILED") && (
        <div className="row">
          <div className="grow">
            <Input aria-label={`Asset for ${title}`} placeholder="The asset's id" value={asset} onValue={setAsset} />
          </div>
          {connectors.length > 1 && (
            <div>
              <Select
                aria-label={`System for ${title}`}
                value={connectorId}
                choices={connectors.map((one) => ({ value: one.id, label: one.name }))}
                onValue={setConnectorId}
              />
            </div>
          )}
          <Button busy={busy} disabled={!asset.trim()} onClick={() => run({ actionId: id, connectorId, asset })}>
            {connectors.length > 1 ? "Send" : `Send to ${connectors[0].name}`}
          </Button>
        </div>
      )}
      {(error ?? writeBack?.failure) && (
        <div className={error || writeBack?.status === "FAILED" ? "field-error" : "muted"}>
          {error ?? writeBack?.failure}
        </div>
      )}
    </li>
  );
}

export function DecisionPanel({ decision: { id } }: DecisionProps): ReactNode {
  const { workspace, can } = useProject();
  const { data } = useData(ActionsQuery, { id, workspaceId: workspace.id }, { refreshOn: ["DECISION"] });
  const connectors = data?.workspace?.connectors ?? [];
  const adopted =
    connectors.length > 0 && (data?.decision?.status === "APPROVED" || data?.decision?.status === "IMPLEMENTED");
  const actions = data?.decision?.actions.filter(({ writeBack }) => adopted || writeBack) ?? [];
  return (
    <>
      <Alerts only={({ decisions }) => decisions.some((one) => one.id === id)} />
      {actions.length > 0 && (
        <Section
          boxed
          title="Work orders"
          description="Each action becomes one order in the asset-management system, however often it is sent."
        >
          <ul className="plain-list stack">
            {actions.map((action) => (
              <ActionRow key={action.id} action={action} connectors={connectors} sendable={adopted && can("EDIT")} />
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
