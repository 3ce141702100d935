import { type FormEvent, type ReactNode, useEffect } from "react";
import { graphql, useAction } from "../api";
import { Button, Field, hrefOf, Input, Notice, useParam } from "../ui";
import { Logo } from "./logo";

const SetUp = graphql(`mutation SetUp($input: SetUpInput!) { setUp(input: $input) { error { message } } }`);
const SignIn = graphql(
  `mutation SignIn($email: String!, $password: String!) { signIn(email: $email, password: $password) { error { message } } }`,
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

export function SignInForm({ singleSignOn, email }: { singleSignOn: string | null; email?: string }): ReactNode {
  const { run, busy, error } = useAction(SignIn);
  const [providerError, setProviderError] = useParam("signInError");
  const send = (event: FormEvent<HTMLFormElement>): void => {
    const field = readForm(event);
    if (providerError) setProviderError(undefined);
    run({ email: field("email"), password: field("password") });
  };
  return (
    <form className="stack" onSubmit={send}>
      <Field label="Email">
        <Input name="email" type="email" autoComplete="username" defaultValue={email} required autoFocus />
      </Field>
      <Field label="Password">
        <Input name="password" type="password" autoComplete="current-password" required />
      </Field>
      {(error ?? providerError) && <Notice tone="danger">{error ?? providerError}</Notice>}
      <Button type="submit" variant="primary" busy={busy}>
        Sign in
      </Button>
      {singleSignOn && (
        <a
          className="button"
          href={hrefOf("/auth/oidc/start", { next: providerError ? "/" : location.pathname + location.search })}
        >
          {singleSignOn}
        </a>
      )}
      <p className="muted small">
        Forgot your password? Whoever runs this server can give you a link to set a new one.
      </p>
    </form>
  );
}
