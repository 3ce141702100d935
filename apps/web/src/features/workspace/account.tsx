import type { FormEvent, ReactNode } from "react";
import { graphql, useAction } from "../../api";
import { readForm, useViewer } from "../../shell";
import { Each } from "../../slots/each";
import { useSlot } from "../../slots/feature";
import { Button, Field, Input, Notice, Page, Section, toast } from "../../ui";
import { TokenList } from "./api-tokens";

const ChangePassword = graphql(
  `mutation ChangePassword($current: String!, $next: String!) { changePassword(currentPassword: $current, newPassword: $next) { done error { message } } }`,
);

function Password(): ReactNode {
  const { run, busy, error } = useAction(ChangePassword);
  const change = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    const form = event.currentTarget;
    const field = readForm(event);
    if (!(await run({ current: field("current"), next: field("next") }))?.done) return;
    form.reset();
    toast("Your password was changed.");
  };
  return (
    <Section title="Password">
      <form className="stack" style={{ maxWidth: 320 }} onSubmit={change}>
        <Field label="Current password">
          <Input name="current" type="password" autoComplete="current-password" required />
        </Field>
        <Field label="New password" hint="At least 10 characters.">
          <Input name="next" type="password" autoComplete="new-password" minLength={10} required />
        </Field>
        {error && <Notice tone="danger">{error}</Notice>}
        <div>
          <Button type="submit" busy={busy}>
            Change password
          </Button>
        </div>
      </form>
    </Section>
  );
}

export function Account(): ReactNode {
  const { name, email, hasPassword } = useViewer();
  return (
    <Page title="Account" description={`${name}, ${email}`}>
      <TokenList />
      {hasPassword && <Password />}
      <Each of={useSlot("accountPanels")} props={{}} />
    </Page>
  );
}
