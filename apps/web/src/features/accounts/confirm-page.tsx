import type { ReactNode } from "react";
import { graphql, useAction } from "../../api";
import { Entrance, SignedIn, useViewer } from "../../shell";
import { Button, LinkButton, Notice, useParam } from "../../ui";

const Confirm = graphql(
  `mutation ConfirmAddress($token: String!) { confirmAddress(token: $token) { error { message } } }`,
);

function Confirmation(): ReactNode {
  const [token = ""] = useParam("token");
  const { email, addressConfirmed } = useViewer();
  const { run, busy, error } = useAction(Confirm);
  return (
    <Entrance title={addressConfirmed ? "Your address is confirmed" : "Confirm your address"}>
      <p className="muted">You are signed in as {email}.</p>
      {error && <Notice tone="danger">{error}</Notice>}
      {!addressConfirmed && (
        <Button variant="primary" busy={busy} onClick={() => run({ token })}>
          Confirm
        </Button>
      )}
      <LinkButton href="/">Go to Meantime</LinkButton>
    </Entrance>
  );
}

/** Where the mailed link leads. */
export function ConfirmPage(): ReactNode {
  return (
    <SignedIn>
      <Confirmation />
    </SignedIn>
  );
}
