import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql, Loaded, type ResultOf, useAction, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Button, Checkbox, Dialog, Empty, Field, Input, Menu, Notice, Section, Table, Time } from "../../../ui";
import styles from "../field-data.module.css";
import { usePolling } from "../parts";
import { Removal } from "./removal";
import { SendingBadge } from "./sending-badge";

const WebhooksQuery = graphql(`
  query Webhooks($id: ID!) {
    workspace(id: $id) {
      id
      webhooks { id url topics enabled deliveries(first: 25) { nodes { id createdAt status nextAttemptAt event { type } attempts { statusCode failure } } } }
    }
  }
`);
const Create = graphql(`
  mutation CreateWebhook($workspaceId: ID!, $url: String!, $topics: [WebhookTopic!]!) {
    createWebhook(workspaceId: $workspaceId, url: $url, topics: $topics) { secret error { message } }
  }
`);
const Update = graphql(`
  mutation UpdateWebhook($id: ID!, $enabled: Boolean, $newSecret: Boolean) { updateWebhook(id: $id, enabled: $enabled, newSecret: $newSecret) { secret error { message } } }
`);
const Ping = graphql(`mutation PingWebhook($id: ID!) { pingWebhook(id: $id) { error { message } } }`);
const Replay = graphql(`mutation ReplayDelivery($id: ID!) { replayDelivery(id: $id) { error { message } } }`);
const Delete = graphql(`mutation DeleteWebhook($id: ID!) { deleteWebhook(id: $id) { error { message } } }`);

type Webhook = NonNullable<ResultOf<typeof WebhooksQuery>["workspace"]>["webhooks"][number];
type Topic = Webhook["topics"][number];

const TOPICS: Record<Topic, string> = { RUNS: "Finished runs", DECISIONS: "Decisions", DRIFT: "Drift alerts" };
const ALL = Object.keys(TOPICS) as Topic[];

function NewWebhook({ onClose }: { onClose(secret?: string): void }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const { run, busy, error } = useAction(Create);
  const [url, setUrl] = useState("");
  const [topics, setTopics] = useState(ALL);
  const onSubmit = async (): Promise<void> => {
    const secret = (await run({ workspaceId, url, topics }))?.secret;
    if (secret) onClose(secret);
  };
  return (
    <Dialog title="Add a webhook" onClose={() => onClose()} error={error} submit={{ label: "Add", onSubmit, busy }}>
      <Field label="Address">
        <Input value={url} onValue={setUrl} placeholder="https://hooks.example.com/meantime" />
      </Field>
      {ALL.map((topic) => (
        <Checkbox
          key={topic}
          label={TOPICS[topic]}
          checked={topics.includes(topic)}
          onValue={(on) => setTopics(ALL.filter((one) => (one === topic ? on : topics.includes(one))))}
        />
      ))}
    </Dialog>
  );
}

function Card({
  webhook: { id, url, topics, enabled, deliveries },
  onSecret,
}: {
  webhook: Webhook;
  onSecret(secret?: string): void;
}): ReactNode {
  const update = useAction(Update);
  const ping = useAction(Ping);
  const replay = useAction(Replay);
  const error = update.error ?? ping.error ?? replay.error;
  const renew = {
    label: "Replace the secret now",
    danger: true,
    onSelect: async () => onSecret((await update.run({ id, newSecret: true }))?.secret ?? undefined),
  };
  const actions = (
    <>
      <Checkbox label="On" checked={enabled} onValue={(on) => update.run({ id, enabled: on })} />
      <Button disabled={!enabled} busy={ping.busy} onClick={() => ping.run({ id })}>
        Send a ping
      </Button>
      <Menu label="Signing secret" icon={KeyRound} items={[renew]}>
        Secret
      </Menu>
      <Removal label="Remove the webhook" mutation={Delete} id={id}>
        Nothing more is sent to {url}, and its log is deleted.
      </Removal>
    </>
  );
  return (
    <Section
      boxed
      title={new URL(url).host}
      description={`${topics.map((topic) => TOPICS[topic]).join(", ")}, to ${url}`}
      actions={actions}
    >
      {error && <Notice tone="danger">{error}</Notice>}
      <Table
        label="Latest deliveries"
        rows={deliveries.nodes}
        rowKey={(delivery) => delivery.id}
        empty="Nothing has been sent yet."
        columns={[
          { header: "Event", value: ({ event }) => event.type },
          { header: "When", value: ({ createdAt }) => createdAt, cell: ({ createdAt }) => <Time value={createdAt} /> },
          { header: "Status", value: ({ status }) => status, cell: ({ status }) => <SendingBadge status={status} /> },
          { header: "Attempts", numeric: true, value: ({ attempts }) => attempts.length },
          { header: "Last answer", value: ({ attempts }) => attempts.at(-1)?.failure ?? attempts.at(-1)?.statusCode },
          {
            header: "Next attempt",
            value: ({ nextAttemptAt }) => nextAttemptAt,
            cell: ({ nextAttemptAt }) => nextAttemptAt && <Time value={nextAttemptAt} />,
          },
          {
            header: "Replay",
            hidden: "header",
            cell: (delivery) => (
              <Button small variant="ghost" disabled={!enabled} onClick={() => replay.run({ id: delivery.id })}>
                Replay
              </Button>
            ),
          },
        ]}
      />
    </Section>
  );
}

export function Webhooks(): ReactNode {
  const result = useData(WebhooksQuery, { id: useWorkspace().id });
  const [adding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string>();
  const webhooks = result.data?.workspace?.webhooks ?? [];
  usePolling(
    webhooks.some(({ deliveries }) =>
      deliveries.nodes.some(({ status, attempts }) => status === "PENDING" && attempts.length < 2),
    ),
    result.refetch,
  );
  return (
    <Section
      title="Webhooks"
      actions={
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add a webhook
        </Button>
      }
    >
      <Loaded result={result}>
        {() =>
          webhooks.length === 0 ? (
            <Empty title="No webhooks">
              A webhook posts runs, decisions and drift alerts to an address of yours, signed as Standard Webhooks.
            </Empty>
          ) : (
            webhooks.map((webhook) => <Card key={webhook.id} webhook={webhook} onSecret={setSecret} />)
          )
        }
      </Loaded>
      {adding && (
        <NewWebhook
          onClose={(made) => {
            setAdding(false);
            setSecret(made);
          }}
        />
      )}
      {secret && (
        <Dialog title="The signing secret" submit={{ label: "I have copied it", onSubmit: () => setSecret(undefined) }}>
          <p>Give it to the receiver, which checks each request with it. It is shown only this once.</p>
          <p className={styles.code}>{secret}</p>
        </Dialog>
      )}
    </Section>
  );
}
