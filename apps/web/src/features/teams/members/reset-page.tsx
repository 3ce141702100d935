import { type FormEvent, type ReactNode, useState } from "react";
import { graphql, succeeded, useAction } from "../../../api";
import { CodeField, Entrance, readForm } from "../../../shell";
import { Button, Field, Input, Notice, useParam } from "../../../ui";

const Reset = graphql(`
  mutation ResetPassword($token: String!, $newPassword: String!, $code: String) {
    resetPassword(token: $token, newPassword: $newPassword, code: $code) { error { code message } }
  }
`);

/** Where the link from `meantime reset-password` leads. */
export function ResetPage(): ReactNode {
  const [token = ""] = useParam("token");
  const { run, busy, error } = useAction(Reset);
  const [needsCode, setNeedsCode] = useState(false);
  const send = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    const field = readForm(event);
    const answer = await run({ token, newPassword: field("password"), code: field("code") });
    if (succeeded(answer)) location.replace("/");
    else if (answer?.error?.code === "SECOND_FACTOR_REQUIRED") setNeedsCode(true);
  };
  return (
    <Entrance title="Choose a new password">
      <form className="stack" onSubmit={send}>
        <Field label="New password" hint="At least 10 characters.">
          <Input name="password" type="password" autoComplete="new-password" minLength={10} required autoFocus />
        </Field>
        {needsCode && <CodeField />}
        {error && <Notice tone="danger">{error}</Notice>}
        <Button type="submit" variant="primary" busy={busy}>
          Set password and sign in
        </Button>
      </form>
    </Entrance>
  );
}
