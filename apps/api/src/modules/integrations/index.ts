import type { Subject } from "../../core/services";
import { ALLOWED_NETWORKS, readNetworks } from "./addresses";
import "./connector-types";
import { DELIVERY_JOB, deliver, sweepDeliveries } from "./deliveries";
import { eventListeners } from "./events";
import "./feed";
import { SYNC_JOB, sweepConnectors, syncConnector } from "./sync";
import { sendOnApproval, sweepWriteBacks, WRITE_BACK_JOB, writeBack } from "./write-back";

export const integrations: Subject = {
  name: "integrations",
  listeners: {
    ...eventListeners,
    async decisionChanged(change, event) {
      await eventListeners.decisionChanged(change, event);
      await sendOnApproval(change, event.decision);
    },
  },
  jobs(services) {
    // A mistake in the list should stop the start, not the first delivery.
    readNetworks(services.settings.environment[ALLOWED_NETWORKS]);
    return [
      { name: DELIVERY_JOB, concurrency: 4, handle: (id, signal) => deliver(services, id, signal) },
      { name: SYNC_JOB, concurrency: 2, handle: (id, signal) => syncConnector(services, id, signal) },
      { name: WRITE_BACK_JOB, concurrency: 2, handle: (id, signal) => writeBack(services, id, signal) },
    ];
  },
  async sealed(db) {
    const [webhooks, connectors] = await Promise.all([db.webhook.findMany(), db.connector.findMany()]);
    return [
      ...webhooks.map(({ url, sealedSecret }) => ({ kind: "webhook", destination: url, text: sealedSecret })),
      ...connectors.map(({ url, sealedCredentials }) => ({
        kind: "connector",
        destination: url,
        text: sealedCredentials,
      })),
    ];
  },
  async sweep(services) {
    await sweepDeliveries(services);
    await sweepConnectors(services);
    await sweepWriteBacks(services);
  },
};
