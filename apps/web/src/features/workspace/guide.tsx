import { readQuantity } from "@meantime/model";
import { Plus, X } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { useWorkspace } from "../../shell";
import { describeReading, fromTyped } from "../../study";
import { Button, type Choice, Field, IconButton, Input, Notice, Section, Select, useStoredState } from "../../ui";
import {
  type Answers,
  CHANGES,
  type GuideChange,
  type GuideItem,
  MONEY,
  PATTERNS,
  studyFrom,
  TIME,
} from "./guide-study";
import { useCreateProject } from "./use-create-project";

const blankItem = (key: number): GuideItem => ({ key, name: "", life: "", pattern: "random", repair: "" });
const blankChange = (key: number, item: number): GuideChange => ({
  key,
  item,
  kind: "repair",
  amount: "",
  investment: "",
});
const BLANK: Answers = {
  name: "",
  horizon: "5 years",
  revenue: "",
  items: [blankItem(0)],
  changes: [blankChange(0, 0)],
};
const nextKey = (rows: { key: number }[]): number => Math.max(-1, ...rows.map(({ key }) => key)) + 1;
const NO_PARAMETERS = new Map();

interface AmountProps {
  label: string;
  spec: typeof TIME;
  value: string;
  onValue(text: string): void;
  example?: string;
  help?: string;
}

/** A time, which is required, or an amount of money, which is not. */
function Amount({ label, spec, value, onValue, example, help }: AmountProps): ReactNode {
  const [typing, setTyping] = useState(false);
  const raw = fromTyped(value);
  const read = raw === undefined ? 0 : readQuantity(spec, raw, NO_PARAMETERS);
  const problem = read !== null && typeof read === "object" ? `${read.message} ${read.fix ?? ""}` : "";
  return (
    <Field label={label} help={help} hint={describeReading(spec, raw, NO_PARAMETERS)} error={!typing && problem}>
      <Input
        ref={(input) => input?.setCustomValidity(problem)}
        required={spec === TIME}
        placeholder={example}
        value={value}
        onValue={onValue}
        onFocus={() => setTyping(true)}
        onBlur={() => setTyping(false)}
      />
    </Field>
  );
}

function Row({ label, onRemove, children }: { label: string; onRemove?(): void; children: ReactNode }): ReactNode {
  return (
    <fieldset className="card row" aria-label={label} style={{ margin: 0, alignItems: "flex-start" }}>
      <div className="form-grid grow">{children}</div>
      {onRemove && <IconButton small icon={X} label={`Remove ${label.toLowerCase()}`} onClick={onRemove} />}
    </fieldset>
  );
}

/** From a few plain questions to a first comparison. */
export function Guide(): ReactNode {
  const { create, busy, error } = useCreateProject();
  const [answers, setAnswers] = useStoredState(`guide:${useWorkspace().id}`, BLANK);
  const { items, changes } = answers;
  const answer = (part: Partial<Answers>): void => setAnswers({ ...answers, ...part });
  const itemChoices = items.map(({ key, name }, position) => ({
    value: String(key),
    label: name.trim() || `Item ${position + 1}`,
  }));
  const send = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (await create(answers.name, studyFrom(answers), "Start from the guided form", { run: true }))
      setAnswers(undefined);
  };
  return (
    <form className="stack-loose" style={{ maxWidth: 920 }} onSubmit={send}>
      <Section title="1. What are you studying?">
        <div className="form-grid">
          <Field label="Project name">
            <Input required placeholder="e.g. Pump station" value={answers.name} onValue={(name) => answer({ name })} />
          </Field>
          <Amount
            label="Over how long"
            spec={TIME}
            value={answers.horizon}
            onValue={(horizon) => answer({ horizon })}
          />
          <Amount
            label="An hour of work earns"
            spec={MONEY}
            example="Optional"
            help="With this, the options are ranked by profit. Without it, by the work that they give."
            value={answers.revenue}
            onValue={(revenue) => answer({ revenue })}
          />
        </div>
      </Section>
      <Section
        title="2. What fails?"
        description="List what stops the system when it fails. Rough figures will do: everything can be refined afterwards."
      >
        {items.map((item, position) => {
          const change = (part: Partial<GuideItem>): void =>
            answer({ items: items.with(position, { ...item, ...part }) });
          const remove = (): void =>
            answer({
              items: items.toSpliced(position, 1),
              changes: changes.filter((other) => other.item !== item.key),
            });
          return (
            <Row key={item.key} label={`Item ${position + 1}`} onRemove={items.length > 1 ? remove : undefined}>
              <Field label="What fails">
                <Input required placeholder="e.g. Pump" value={item.name} onValue={(name) => change({ name })} />
              </Field>
              <Amount
                label="Fails about every"
                spec={TIME}
                example="e.g. 6 months"
                help="Its mean life: the mean running time from new to failure."
                value={item.life}
                onValue={(life) => change({ life })}
              />
              <Field
                label="How it fails"
                help="At random is an exponential life. Wearing out is a Weibull life of shape 3 with the same mean."
              >
                <Select
                  choices={
                    Object.entries(PATTERNS).map(([value, label]) => ({ value, label })) as Choice<
                      GuideItem["pattern"]
                    >[]
                  }
                  value={item.pattern}
                  onValue={(pattern) => change({ pattern })}
                />
              </Field>
              <Amount
                label="Time to fix"
                spec={TIME}
                example="e.g. 2 days"
                help="The mean time from the failure until it runs again, taken as exponential."
                value={item.repair}
                onValue={(repair) => change({ repair })}
              />
            </Row>
          );
        })}
        <div>
          <Button icon={Plus} onClick={() => answer({ items: [...items, blankItem(nextKey(items))] })}>
            Add an item
          </Button>
        </div>
      </Section>
      <Section title="3. What could be changed?" description="Each change is compared with leaving things as they are.">
        {changes.map((entry, position) => {
          const change = (part: Partial<GuideChange>): void =>
            answer({ changes: changes.with(position, { ...entry, ...part }) });
          const { amount } = CHANGES[entry.kind];
          return (
            <Row
              key={entry.key}
              label={`Change ${position + 1}`}
              onRemove={() => answer({ changes: changes.toSpliced(position, 1) })}
            >
              <Field label="For">
                <Select
                  choices={itemChoices}
                  value={String(entry.item)}
                  onValue={(item) => change({ item: Number(item) })}
                />
              </Field>
              <Field label="We could">
                <Select
                  choices={
                    Object.entries(CHANGES).map(([value, { label }]) => ({ value, label })) as Choice<
                      GuideChange["kind"]
                    >[]
                  }
                  value={entry.kind}
                  onValue={(kind) => change({ kind })}
                />
              </Field>
              {amount && (
                <Amount label={amount} spec={TIME} value={entry.amount} onValue={(text) => change({ amount: text })} />
              )}
              <Amount
                label="It would cost"
                spec={MONEY}
                example="Optional"
                value={entry.investment}
                onValue={(investment) => change({ investment })}
              />
            </Row>
          );
        })}
        <div>
          <Button
            icon={Plus}
            onClick={() => answer({ changes: [...changes, blankChange(nextKey(changes), items[0].key)] })}
          >
            Add a change
          </Button>
        </div>
      </Section>
      {error && <Notice tone="danger">{error}</Notice>}
      <div>
        <Button type="submit" variant="primary" busy={busy}>
          Compare the options
        </Button>
      </div>
    </form>
  );
}
