import { connectorSettings } from "@meantime/formats";
import { invalid, optionalText, Refusal, requiredText, wholeNumber } from "../../common/refusal";
import { seal, unseal } from "../../common/sealing";
import { OperatorError } from "../../common/settings";
import type { Change, Services } from "../../core/services";
import type { Row } from "../../database/client";
import { refusing } from "../field-data/fitting";
import { maximo } from "./maximo";
import { checkedUrl, NoReply } from "./outgoing";
import { type Credentials, type Remote, RemoteError } from "./remote";
import { sap } from "./sap";

type Connector = Row<"Connector">;

interface ConnectorFields {
  name?: string | null;
  url?: string | null;
  credentials?: Credentials | null;
  settings?: unknown;
  syncEveryMinutes?: number | null;
  sendsOnApproval?: boolean | null;
}

export const settingsOf = ({
  system,
  settings,
}: Pick<Connector, "system" | "settings">): ReturnType<typeof connectorSettings> =>
  connectorSettings(system === "MAXIMO" ? "maximo" : "sap", JSON.parse(settings));

export function remoteOf({ settings }: Services, connector: Connector, signal?: AbortSignal): Remote {
  const credentials = JSON.parse(unseal(settings, connector.url, connector.sealedCredentials));
  return (connector.system === "MAXIMO" ? maximo : sap)(
    settings,
    connector.url,
    credentials,
    settingsOf(connector),
    signal,
  );
}

/** What users may be told of a failure. Anything unexpected goes only to the log. */
export function causeOf({ log }: Services, error: unknown): string {
  if ([RemoteError, NoReply, Refusal, OperatorError].some((kind) => error instanceof kind))
    return (error as Error).message;
  log.error({ err: error }, "a connector failed");
  return "The server failed. Its log has the cause.";
}

function checkedCredentials(system: Connector["system"], { apiKey, user, password }: Credentials): Credentials {
  if (system === "SAP")
    return { user: requiredText("user", user), password: password || requiredText("password", password) };
  if (/[^!-~]/.test(requiredText("apiKey", apiKey, 4000)))
    throw invalid("apiKey", "An API key has only letters, digits and signs.");
  return { apiKey: apiKey?.trim() };
}

/** Adds a connector, or changes the given fields of one. */
export async function saveConnector(
  change: Change,
  system: Connector["system"],
  before: Connector | null,
  fields: ConnectorFields,
): Promise<Connector> {
  const { tx, workspaceId } = change;
  const name = requiredText("name", fields.name ?? before?.name);
  if (await tx.connector.findFirst({ where: { workspaceId, name, id: { not: before?.id } } }))
    throw new Refusal("NAME_TAKEN", `There is a connector called "${name}" already.`, { field: "name" });
  const url = checkedUrl("url", fields.url ?? before?.url ?? "");
  if (/[?#]/.test(url)) throw invalid("url", "Give the system's address without a query.");
  const kept = before?.url === url ? before.sealedCredentials : undefined;
  const sealedCredentials = fields.credentials
    ? seal(change.services.settings, url, JSON.stringify(checkedCredentials(system, fields.credentials)))
    : kept;
  if (!sealedCredentials) throw invalid("credentials", "A new address needs its credentials.");
  const settings =
    fields.settings == null ? (before?.settings ?? "{}") : optionalText("settings", JSON.stringify(fields.settings));
  refusing("settings", () => settingsOf({ system, settings }));
  const every = fields.syncEveryMinutes === undefined ? (before?.syncEveryMinutes ?? null) : fields.syncEveryMinutes;
  const data = {
    name,
    url,
    sealedCredentials,
    settings,
    syncEveryMinutes: every === null ? null : wholeNumber("syncEveryMinutes", every, 5, 44_640),
    sendsOnApproval: fields.sendsOnApproval ?? undefined,
    nextSyncAt: every === null ? null : new Date(),
    // Another mapping gives other records, so all are read again; a sync under way loses its claim.
    ...((before?.settings !== settings || before.url !== url) && {
      assetsReadUntil: null,
      ordersReadUntil: null,
      busyUntil: null,
    }),
  };
  const connector = await (before
    ? tx.connector.update({ where: { id: before.id }, data })
    : tx.connector.create({ data: { ...data, workspaceId, system } }));
  const summary = `${before ? "Changed" : "Added"} the connector "${name}" to ${new URL(url).host}`;
  change.audit({
    action: before ? "connector.changed" : "connector.created",
    subjectId: connector.id,
    summary,
    details: { newCredentials: sealedCredentials !== kept },
  });
  return connector;
}

/** Reads one page of each collection, and stores nothing. */
export async function testConnector(
  services: Services,
  connector: Connector,
  signal: AbortSignal,
): Promise<{ works: boolean; message: string }> {
  try {
    const remote = remoteOf(services, connector, signal);
    const count = async (collection: "assets" | "orders"): Promise<number> => {
      for await (const page of remote.pages(collection, null)) return page.length;
      return 0;
    };
    return {
      works: true,
      message: `Connected. The first pages have ${await count("assets")} assets and ${await count("orders")} orders.`,
    };
  } catch (error) {
    return { works: false, message: signal.aborted ? "The test was broken off." : causeOf(services, error) };
  }
}
