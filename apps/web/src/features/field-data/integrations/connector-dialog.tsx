import { CONNECTOR_DEFAULTS, type ConnectorSettings, WORK_KINDS } from "@meantime/formats";
import { type ReactNode, useState } from "react";
import { graphql, useAction } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Checkbox, capitalise, Dialog, Disclosure, Field, Input, Select, TextArea } from "../../../ui";
import styles from "../field-data.module.css";

const Create = graphql(`
  mutation CreateConnector($workspaceId: ID!, $system: AssetSystem!, $input: ConnectorInput!) {
    createConnector(workspaceId: $workspaceId, system: $system, input: $input) { error { message } }
  }
`);
const Update = graphql(
  `mutation UpdateConnector($id: ID!, $input: ConnectorInput!) { updateConnector(id: $id, input: $input) { error { message } } }`,
);

export const SYSTEM_NAMES = { MAXIMO: "IBM Maximo", SAP: "SAP S/4HANA" };
type System = keyof typeof SYSTEM_NAMES;

const SCHEDULES = { "": "Only when asked", 15: "Every 15 minutes", 60: "Every hour", 1440: "Every day" };
const LISTS = {
  workTypes: ["Work types", `Each is one of: ${WORK_KINDS.join(", ")}.`],
  statuses: ["Statuses", "Each is open, done or cancelled."],
  writeBack: ["Fields on what is written back", "Such as the work type or the plant."],
} as const;
type ListKey = keyof typeof LISTS;

const defaultsOf = (system: System): ConnectorSettings => CONNECTOR_DEFAULTS[system === "SAP" ? "sap" : "maximo"];
const typed = (map: object): string =>
  Object.entries(map)
    .map(([key, value]) => `${key} = ${value}`)
    .join("\n");

/** A value that was not touched keeps its type. */
function untyped(text: string, before: Record<string, unknown>): Record<string, unknown> {
  const pairs = text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => line.split(/=(.*)/).map((part) => part.trim()));
  return Object.fromEntries(
    pairs.map(([key, value = ""]) => [key, String(before[key]) === value ? before[key] : value]),
  );
}

interface Existing {
  id: string;
  name: string;
  system: System;
  url: string;
  settings: unknown;
  syncEveryMinutes: number | null;
  sendsOnApproval: boolean;
}

export function ConnectorDialog({ connector, onClose }: { connector?: Existing; onClose(): void }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const create = useAction(Create);
  const update = useAction(Update);
  const [system, setSystem] = useState<System>(connector?.system ?? "MAXIMO");
  const [form, setForm] = useState({
    name: connector?.name ?? "",
    url: connector?.url ?? "",
    apiKey: "",
    user: "",
    password: "",
    every: String(connector ? (connector.syncEveryMinutes ?? "") : 60),
  });
  const [sendsOnApproval, setSendsOnApproval] = useState(connector?.sendsOnApproval ?? false);
  const [settings, setSettings] = useState(
    (connector?.settings as ConnectorSettings | undefined) ?? defaultsOf(system),
  );
  const [lists, setLists] = useState<Partial<Record<ListKey, string>>>({});
  const bound = (key: keyof typeof form): { value: string; onValue(value: string): void } => ({
    value: form[key],
    onValue: (value) => setForm({ ...form, [key]: value }),
  });

  const submit = async (): Promise<void> => {
    const { name, url, every, ...credentials } = form;
    const edited = Object.entries(lists).map(([key, text]) => [key, untyped(text, settings[key as ListKey])]);
    const input = {
      name,
      url,
      credentials: !connector || Object.values(credentials).some(Boolean) ? credentials : undefined,
      settings: { ...settings, ...Object.fromEntries(edited) },
      syncEveryMinutes: every === "" ? null : Number(every),
      sendsOnApproval,
    };
    const saved = await (connector
      ? update.run({ id: connector.id, input })
      : create.run({ workspaceId, system, input }));
    if (saved && !saved.error) onClose();
  };
  const kept = connector && "Kept, unless you type anew";
  const schedules = { [form.every]: `Every ${form.every} minutes`, ...SCHEDULES };
  return (
    <Dialog
      wide
      title={connector ? `Edit ${connector.name}` : "Add a connector"}
      onClose={onClose}
      error={create.error ?? update.error}
      submit={{ label: "Save", onSubmit: submit, busy: create.busy || update.busy }}
    >
      <div className="form-grid">
        <Field label="Name">
          <Input {...bound("name")} />
        </Field>
        <Field label="System">
          <Select
            value={system}
            disabled={connector !== undefined}
            choices={(["MAXIMO", "SAP"] as const).map((value) => ({ value, label: SYSTEM_NAMES[value] }))}
            onValue={(value) => {
              setSystem(value);
              setSettings(defaultsOf(value));
              setLists({});
            }}
          />
        </Field>
        <Field full label="Address" hint="A private address must first be allowed by the server's operator.">
          <Input
            {...bound("url")}
            placeholder={system === "SAP" ? "https://sap.example.com:44300" : "https://assets.example.com/maximo"}
          />
        </Field>
        {system === "SAP" && (
          <Field label="User">
            <Input {...bound("user")} placeholder={kept} />
          </Field>
        )}
        <Field label={system === "SAP" ? "Password" : "API key"}>
          <Input
            type="password"
            autoComplete="new-password"
            {...bound(system === "SAP" ? "password" : "apiKey")}
            placeholder={kept}
          />
        </Field>
        <Field label={system === "SAP" ? "Client" : "Site"}>
          <Input
            value={settings.scope}
            placeholder={system === "SAP" ? "The default" : "All"}
            onValue={(scope) => setSettings({ ...settings, scope })}
          />
        </Field>
        <Field label="Time zone" help="Of the times that the system gives without an offset, such as Europe/Berlin.">
          <Input value={settings.timeZone} onValue={(timeZone) => setSettings({ ...settings, timeZone })} />
        </Field>
        <Field
          label="Reference field"
          help="The field that takes Meantime's reference on what is written back, so that nothing is sent twice."
        >
          <Input
            value={settings.referenceField}
            onValue={(referenceField) => setSettings({ ...settings, referenceField })}
          />
        </Field>
        <Field label="Sync">
          <Select {...bound("every")} choices={Object.entries(schedules).map(([value, label]) => ({ value, label }))} />
        </Field>
      </div>
      <Checkbox
        label="Send a decision's actions as soon as it is approved"
        checked={sendsOnApproval}
        onValue={setSendsOnApproval}
      />
      <Disclosure title="Work types and statuses">
        <div className="form-grid">
          {(Object.keys(LISTS) as ListKey[]).map((key) => (
            <Field key={key} label={LISTS[key][0]} hint={LISTS[key][1]}>
              <TextArea
                rows={7}
                value={lists[key] ?? typed(settings[key])}
                onValue={(text) => setLists({ ...lists, [key]: text })}
              />
            </Field>
          ))}
        </div>
      </Disclosure>
      {(["assetFields", "orderFields"] as const).map((group) => (
        <Disclosure key={group} title={group === "assetFields" ? "Fields of an asset" : "Fields of an order"}>
          <p className="muted">"a|b" takes the first that has a value, and "a+b" adds them.</p>
          <div className={styles.filters}>
            {Object.entries(settings[group]).map(([field, theirs]) => (
              <Field
                key={field}
                label={capitalise(field.replace(/At$/, "").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`))}
              >
                <Input
                  value={theirs}
                  onValue={(value) => setSettings({ ...settings, [group]: { ...settings[group], [field]: value } })}
                />
              </Field>
            ))}
          </div>
        </Disclosure>
      ))}
    </Dialog>
  );
}
