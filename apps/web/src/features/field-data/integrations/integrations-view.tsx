import type { ReactNode } from "react";
import { useWorkspace } from "../../../shell";
import { Page } from "../../../ui";
import { Connectors } from "./connectors";
import { Webhooks } from "./webhooks";

export function IntegrationsView(): ReactNode {
  return (
    <Page
      title="Integrations"
      description="Take assets and work orders from an asset-management system, send approved work back, and tell other systems what happens here."
    >
      <Connectors />
      {useWorkspace().can("MANAGE") && <Webhooks />}
    </Page>
  );
}
