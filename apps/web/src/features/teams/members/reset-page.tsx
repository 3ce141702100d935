import type { FormEvent, ReactNode } from "react";
import { graphql, succeeded, useAction } from "../../../api";
import { Entrance, readForm } from "../../../shell";
import { Button, Field, Input, Notice, useParam } from "../../../ui";

const Reset = graphql(`
  mutation ResetPassword($token: String!, $newPassword: String!) {
    resetPassword(token: $token, newPassword: $newPassword) { error { message } }
  }
`);

/** Where the link from `meantime reset-password` leads. */
export function ResetPage(): ReactNode {
  const [token = ""] = useParam("token");
  const { run, busy, error } = useAction(Reset);
  const send = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    if (succeeded(await run({ token, newPassword: readForm(event)("password") }))) location.replace("/");
  };
  return (
    <Entrance title="Choose a new password">
      <form className="stack" onSubmit={send}>
        <Field label="New password" hint="At least 10 characters.">
          <Input name="password" type="password" autoComplete="new-password" minLength={10} required autoFocus />
        </Field>
        {error && <Notice tone="danger">{error}</Notice>}
        <Button type="submit" variant="primary" busy={busy}>
          Set password and sign in
        </Button>
      </form>
    </Entrance>
  );
}
