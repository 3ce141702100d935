import { type FormEvent, type ReactNode, useState } from "react";
import { graphql, Loaded, type ResultOf, useAction, useData, type VariablesOf } from "../../../api";
import { Entrance, readForm, SignInForm, useSession } from "../../../shell";
import { Button, Field, hrefOf, Input, LinkButton, Notice, useParam } from "../../../ui";
import { describeRole } from "./roles";

const InvitationQuery = graphql(
  `query Invitation($token: String!) { invitation(token: $token) { email invitedByName role workspaceName } }`,
);
const Accept = graphql(`
  mutation AcceptInvitation($token: String!, $account: NewAccountInput) {
    acceptInvitation(token: $token, account: $account) { workspace { id } error { message } }
  }
`);
const SignOut = graphql(`mutation SwitchAccount { signOut { done } }`);

type Invitation = NonNullable<ResultOf<typeof InvitationQuery>["invitation"]>;

function Acceptance({ token, email }: Pick<Invitation, "email"> & { token: string }): ReactNode {
  const { viewer, instance } = useSession();
  const [hasAccount, setHasAccount] = useState(useParam("signInError")[0] !== undefined);
  const { run, busy, error } = useAction(Accept);
  const signOut = useAction(SignOut);
  const [joined, setJoined] = useState(false);
  const accept = async (account?: VariablesOf<typeof Accept>["account"]): Promise<void> => {
    const workspace = (await run({ token, account }))?.workspace;
    if (!workspace) return;
    setJoined(true);
    location.replace(hrefOf("/", { workspace: workspace.id }));
  };
  const signUp = (event: FormEvent<HTMLFormElement>): void => {
    const field = readForm(event);
    accept({ name: field("name"), email: field("email"), password: field("password") });
  };
  const problem = error && <Notice tone="danger">{error}</Notice>;
  if (viewer)
    return (
      <>
        <p>You are signed in as {viewer.email}.</p>
        {problem}
        <Button variant="primary" busy={busy || joined} onClick={() => accept()}>
          Join the workspace
        </Button>
        <Button variant="ghost" onClick={() => signOut.run({}).then(() => location.reload())}>
          Use another account
        </Button>
      </>
    );
  if (!instance.takesPasswords) return <SignInForm instance={instance} />;
  if (hasAccount)
    return (
      <>
        <SignInForm instance={instance} email={email ?? undefined} />
        <Button variant="ghost" onClick={() => setHasAccount(false)}>
          I have no account yet
        </Button>
      </>
    );
  return (
    <form className="stack" onSubmit={signUp}>
      <Field label="Your name">
        <Input name="name" autoComplete="name" required autoFocus />
      </Field>
      <Field label="Email">
        <Input
          name="email"
          type="email"
          autoComplete="username"
          defaultValue={email ?? ""}
          readOnly={email !== null}
          required
        />
      </Field>
      <Field label="Password" hint="At least 10 characters.">
        <Input name="password" type="password" autoComplete="new-password" minLength={10} required />
      </Field>
      {problem}
      <Button type="submit" variant="primary" busy={busy || joined}>
        Create account and join
      </Button>
      {instance.singleSignOn && (
        <a className="button" href={hrefOf("/auth/oidc/start", { next: hrefOf("/invite", { token }) })}>
          {instance.singleSignOn}
        </a>
      )}
      <Button variant="ghost" onClick={() => setHasAccount(true)}>
        I already have an account
      </Button>
    </form>
  );
}

export function InvitationPage(): ReactNode {
  const [token = ""] = useParam("token");
  return (
    <Loaded result={useData(InvitationQuery, { token }, { fixed: true })}>
      {({ invitation }) =>
        invitation ? (
          <Entrance title={`Join ${invitation.workspaceName}`}>
            <p className="muted">
              {invitation.invitedByName} invites {invitation.email ?? "you"} as {invitation.role.toLowerCase()}.{" "}
              {describeRole(invitation.role)}
            </p>
            <Acceptance token={token} email={invitation.email} />
          </Entrance>
        ) : (
          <Entrance title="This invitation no longer works">
            <p className="muted">It has been used, was revoked or has expired. Ask whoever sent it for a new one.</p>
            <LinkButton href="/">Go to Meantime</LinkButton>
          </Entrance>
        )
      }
    </Loaded>
  );
}
