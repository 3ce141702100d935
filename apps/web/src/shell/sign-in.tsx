import { type FormEvent, type ReactNode, useEffect, useState } from "react";
import { graphql, useAction } from "../api";
import { Button, Field, hrefOf, Input, Notice, useParam } from "../ui";
import { Logo } from "./logo";

const SetUp = graphql(`mutation SetUp($input: SetUpInput!) { setUp(input: $input) { error { message } } }`);
const SignIn = graphql(
  `mutation SignIn($email: String!, $password: String!, $code: String) { signIn(email: $email, password: $password, code: $code) { error { code message } } }`,
);

export function useTitle(...parts: (string | undefined)[]): void {
  const title = [...parts, "Meantime"].filter(Boolean).join(" · ");
  useEffect(() => {
    document.title = title;
  }, [title]);
}

/** The page around a form for someone who is not signed in. */
export function Entrance({ title, children }: { title: string; children: ReactNode }): ReactNode {
  useTitle(title);
  return (
    <main className="entrance stack">
      <Logo size={36} />
      <h1>{title}</h1>
      {children}
    </main>
  );
}

/** Stops the browser from sending a form, and reads its named fields. */
export function readForm(event: FormEvent<HTMLFormElement>): (name: string) => string {
  event.preventDefault();
  const form = new FormData(event.currentTarget);
  return (name) => String(form.get(name) ?? "");
}

export function SetUpForm(): ReactNode {
  const { run, busy, error } = useAction(SetUp);
  const send = (event: FormEvent<HTMLFormElement>): void => {
    const field = readForm(event);
    run({
      input: {
        name: field("name"),
        email: field("email"),
        password: field("password"),
        workspaceName: field("workspace").trim() || null,
      },
    });
  };
  return (
    <form className="stack" onSubmit={send}>
      <p className="muted">Create the owner’s account. You can invite your team afterwards.</p>
      <Field label="Your name">
        <Input name="name" autoComplete="name" required autoFocus />
      </Field>
      <Field label="Email">
        <Input name="email" type="email" autoComplete="username" required />
      </Field>
      <Field label="Password" hint="At least 10 characters.">
        <Input name="password" type="password" autoComplete="new-password" minLength={10} required />
      </Field>
      <Field label="Workspace" hint="Optional: your team or site.">
        <Input name="workspace" autoComplete="organization" />
      </Field>
      {error && <Notice tone="danger">{error}</Notice>}
      <Button type="submit" variant="primary" busy={busy}>
        Create account
      </Button>
    </form>
  );
}

/** The field for a second factor, named "code". */
export function CodeField(): ReactNode {
  return (
    <Field label="Code" hint="From your authenticator app, or one of your recovery codes.">
      <Input name="code" autoComplete="one-time-code" required autoFocus />
    </Field>
  );
}

interface SignInProps {
  instance: { singleSignOn: string | null; takesPasswords: boolean };
  email?: string;
}

export function SignInForm({ instance: { singleSignOn, takesPasswords }, email }: SignInProps): ReactNode {
  const { run, busy, error } = useAction(SignIn);
  const [providerError, setProviderError] = useParam("signInError");
  const [code, setCode] = useState<"asked for" | "sent">();
  const send = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    const field = readForm(event);
    if (providerError) setProviderError(undefined);
    const answer = await run({ email: field("email"), password: field("password"), code: field("code") });
    setCode(answer?.error?.code === "SECOND_FACTOR_REQUIRED" ? "asked for" : code && "sent");
  };
  const problem = (code === "asked for" ? undefined : error) ?? providerError;
  const notice = problem && <Notice tone="danger">{problem}</Notice>;
  const provider = singleSignOn && (
    <a
      className="button"
      href={hrefOf("/auth/oidc/start", { next: providerError ? "/" : location.pathname + location.search })}
    >
      {singleSignOn}
    </a>
  );
  if (!takesPasswords)
    return (
      <div className="stack">
        {notice}
        {provider}
      </div>
    );
  return (
    <form className="stack" onSubmit={send}>
      <Field label="Email">
        <Input name="email" type="email" autoComplete="username" defaultValue={email} required autoFocus />
      </Field>
      <Field label="Password">
        <Input name="password" type="password" autoComplete="current-password" required />
      </Field>
      {code && <CodeField />}
      {notice}
      <Button type="submit" variant="primary" busy={busy}>
        Sign in
      </Button>
      {provider}
      <p className="muted small">
        Forgot your password? Whoever runs this server can give you a link to set a new one.
      </p>
    </form>
  );
}
