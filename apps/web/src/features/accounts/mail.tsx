import type { ReactNode } from "react";
import { graphql, succeeded, useAction, useData } from "../../api";
import { useSession, useViewer } from "../../shell";
import { Button, Checkbox, hrefOf, Link, Notice, Section, toast } from "../../ui";

const TopicsQuery = graphql(`query MailTopics { viewer { mailTopics } }`);
const Choose = graphql(
  `mutation ChooseMail($topics: [MailTopic!]!) { chooseMail(topics: $topics) { error { message } } }`,
);
const SendLink = graphql(`mutation SendConfirmation { sendConfirmation { error { message } } }`);

const TOPICS = [
  { topic: "REVIEWS", label: "Requests to review a draft or a decision" },
  { topic: "MENTIONS", label: "Mentions, and what is assigned to me" },
  { topic: "OUTCOMES", label: "What became of my drafts and decisions, and deletions" },
  { topic: "DRIFT", label: "Drift in the field data, and decisions that go stale" },
] as const;

function Unconfirmed(): ReactNode {
  const { email, isAdministrator } = useViewer();
  const { sendsMail } = useSession().instance;
  const { run, busy, error } = useAction(SendLink);
  const send = async (): Promise<void> => {
    if (succeeded(await run({}))) toast(`A link is on its way to ${email}.`);
  };
  return (
    <>
      <Notice tone="warning">
        Your address is not confirmed. Until it is, you get no notices by mail, your approvals are marked, and projects
        that ask for approvals in person refuse them.{" "}
        {!sendsMail && "This server sends no mail, so an administrator must confirm it. "}
        {!sendsMail && isAdministrator && (
          <Link href={hrefOf("/", { view: "administration" })}>Go to Administration</Link>
        )}
      </Notice>
      {error && <Notice tone="danger">{error}</Notice>}
      {sendsMail && (
        <div>
          <Button busy={busy} onClick={send}>
            Mail me a link
          </Button>
        </div>
      )}
    </>
  );
}

function Topics(): ReactNode {
  const chosen = useData(TopicsQuery, {}).data?.viewer?.mailTopics;
  const { run, busy, error } = useAction(Choose);
  if (!chosen) return null;
  return (
    <div className="stack-tight">
      <p className="muted">Every notice goes to your inbox. These also come by mail:</p>
      {TOPICS.map(({ topic, label }) => (
        <Checkbox
          key={topic}
          label={label}
          checked={chosen.includes(topic)}
          disabled={busy}
          onValue={(on) => run({ topics: on ? [...chosen, topic] : chosen.filter((other) => other !== topic) })}
        />
      ))}
      {error && <Notice tone="danger">{error}</Notice>}
    </div>
  );
}

export function Mail(): ReactNode {
  const { addressConfirmed } = useViewer();
  const { sendsMail } = useSession().instance;
  return (
    <Section title="Address and mail">
      {addressConfirmed ? <p>Your address is confirmed.</p> : <Unconfirmed />}
      {sendsMail && <Topics />}
    </Section>
  );
}
