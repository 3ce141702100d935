import { type ReactNode, useState } from "react";
import { renderSVG } from "uqr";
import { ActionDialog, graphql, useData } from "../../api";
import { useSession, useViewer } from "../../shell";
import { Button, Dialog, download, Field, Input, Section } from "../../ui";

const StateQuery = graphql(`query SecondFactor { viewer { hasSecondFactor } }`);
const Start = graphql(
  `mutation StartSecondFactor($password: String!) { startSecondFactor(password: $password) { secret uri error { message } } }`,
);
const Activate = graphql(
  `mutation ActivateSecondFactor($code: String!) { activateSecondFactor(code: $code) { recoveryCodes error { message } } }`,
);
const Remove = graphql(
  `mutation RemoveSecondFactor($code: String!) { removeSecondFactor(code: $code) { error { message } } }`,
);

type Step =
  | { name: "password" | "remove" }
  | { name: "scan"; secret: string; uri: string }
  | { name: "recovery"; codes: string[] };

function StepDialog({ step, go }: { step: Step; go(next?: Step): void }): ReactNode {
  const [typed, setTyped] = useState("");
  const onClose = (): void => go(undefined);
  const codeField = (hint: string): ReactNode => (
    <Field label="Code" hint={hint}>
      <Input autoComplete="one-time-code" required value={typed} onValue={setTyped} />
    </Field>
  );
  switch (step.name) {
    case "password":
      return (
        <ActionDialog
          title="Add a second factor"
          label="Continue"
          mutation={Start}
          variables={{ password: typed }}
          onClose={onClose}
          onDone={({ secret, uri }) => secret && uri && go({ name: "scan", secret, uri })}
        >
          <Field label="Your password">
            <Input type="password" autoComplete="current-password" required value={typed} onValue={setTyped} />
          </Field>
        </ActionDialog>
      );
    case "scan":
      return (
        <ActionDialog
          title="Scan this with an authenticator app"
          label="Turn on"
          mutation={Activate}
          variables={{ code: typed }}
          onClose={onClose}
          onDone={({ recoveryCodes }) => go({ name: "recovery", codes: recoveryCodes ?? [] })}
        >
          <img
            alt="QR code of the secret"
            width={200}
            height={200}
            src={`data:image/svg+xml,${encodeURIComponent(renderSVG(step.uri, { border: 4 }))}`}
          />
          <p className="muted">
            Or type this secret into it: <code>{step.secret.replace(/.{4}\B/g, "$& ")}</code>
          </p>
          {codeField("The six digits that the app now shows.")}
        </ActionDialog>
      );
    case "recovery":
      return (
        <Dialog
          title="Keep these recovery codes"
          submit={{ label: "Done", onSubmit: onClose }}
          actions={
            <Button onClick={() => download("meantime-recovery-codes.txt", step.codes.join("\n"), "text/plain")}>
              Download
            </Button>
          }
        >
          <p>Each signs you in once if you lose your device. They are not shown again.</p>
          <pre>{step.codes.join("\n")}</pre>
        </Dialog>
      );
    case "remove":
      return (
        <ActionDialog
          title="Remove the second factor"
          danger
          mutation={Remove}
          variables={{ code: typed }}
          onClose={onClose}
        >
          {codeField("From your authenticator app, or one of your recovery codes.")}
        </ActionDialog>
      );
  }
}

/** With single sign-on, a second factor is the identity provider's to ask for. */
export function SecondFactor(): ReactNode {
  const { hasPassword } = useViewer();
  const { takesPasswords } = useSession().instance;
  const active = useData(StateQuery, {}).data?.viewer?.hasSecondFactor;
  const [step, setStep] = useState<Step>();
  if (!hasPassword || !takesPasswords || active === undefined) return null;
  return (
    <Section
      title="Second factor"
      description={
        active
          ? "Signing in needs your password and a code from your authenticator app."
          : "With one, signing in also needs a code from an authenticator app."
      }
    >
      <div>
        <Button onClick={() => setStep({ name: active ? "remove" : "password" })}>
          {active ? "Remove the second factor" : "Add a second factor"}
        </Button>
      </div>
      {step && <StepDialog key={step.name} step={step} go={setStep} />}
    </Section>
  );
}
