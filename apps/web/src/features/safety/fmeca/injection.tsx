import { isObject, type Model } from "@meantime/model";
import { type Fault, type FunctionState, injectFaults } from "@meantime/solver";
import { Plus, X } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useStudy } from "../../../study";
import {
  Badge,
  Button,
  capitalise,
  Empty,
  IconButton,
  Input,
  Notice,
  Page,
  Section,
  Select,
  Table,
  type Tone,
  useParam,
} from "../../../ui";
import { resolveModel } from "../figures";

const OFFERED = 12;
const TONES: Record<FunctionState, Tone> = { working: "good", degraded: "warning", tripped: "accent", lost: "danger" };

interface Candidate extends Fault {
  label: string;
  effect: string;
}

function candidatesIn({ items }: Model): Candidate[] {
  return items.flatMap(({ id, name = id, modes }) => [
    { item: id, label: `${name}: fails whole`, effect: "taken as dangerous undetected" },
    ...modes.map((mode) => ({
      item: id,
      mode: mode.id,
      label: `${name}: ${mode.name ?? mode.id}`,
      effect: !mode.effect
        ? "taken as dangerous undetected"
        : mode.effect === "none"
          ? "no effect"
          : `${mode.effect}, ${mode.detected === 1 ? "detected" : mode.detected > 0 ? "not always detected" : "undetected"}`,
    })),
  ]);
}

/** The address may be old or mistyped: whatever names no mode or item of this model is dropped. */
function faultsIn(text: string | undefined, candidates: Candidate[]): Candidate[] {
  try {
    const listed: unknown = JSON.parse(text ?? "[]");
    return (Array.isArray(listed) ? listed : []).filter(isObject).flatMap(({ item, mode, channel }) => {
      const found = candidates.find((one) => one.item === item && one.mode === mode);
      return found ? [{ ...found, channel: typeof channel === "number" ? channel : undefined }] : [];
    });
  } catch {
    return [];
  }
}

function Consequences({ model, faults }: { model: Model; faults: Fault[] }): ReactNode {
  const { safetyFunctions, systemWorks } = injectFaults(model, faults);
  const order = Object.keys(TONES).reverse();
  const lost = safetyFunctions.filter(({ state }) => state === "lost").map(({ name }) => name);
  const unreachable = model.safetyFunctions.some(({ subsystems }) => subsystems.some(({ item }) => item === undefined));
  if (safetyFunctions.length === 0 && systemWorks === null) {
    return (
      <Empty title="No functions to lose">
        Add a safety function whose subsystems name items, or draw a block diagram.
      </Empty>
    );
  }
  return (
    <Section title="Consequences">
      <Notice tone={lost.length > 0 || systemWorks === false ? "danger" : "good"}>
        {safetyFunctions.length > 0 &&
          (lost.length > 0 ? `Lost: ${lost.join(", ")}. ` : "No safety function is lost. ")}
        {systemWorks !== null && `The block diagram is ${systemWorks ? "still up" : "down"}.`}
      </Notice>
      {safetyFunctions.length > 0 && (
        <Table
          label="Safety functions under these faults"
          rows={safetyFunctions.toSorted((a, b) => order.indexOf(a.state) - order.indexOf(b.state))}
          rowKey={({ id }) => id}
          columns={[
            { header: "Function", value: ({ name }) => name },
            {
              header: "State",
              help: "Degraded: it still works, with a fault in it. Tripped: it has acted without a demand.",
              value: ({ state }) => state,
              cell: ({ state }) => <Badge tone={TONES[state]}>{capitalise(state)}</Badge>,
            },
            {
              header: "Hidden fault",
              help: "A dangerous fault that no diagnostic is sure to report.",
              value: ({ hidden }) => (hidden ? "yes" : "no"),
            },
            {
              header: "Subsystems",
              value: ({ subsystems }) =>
                subsystems.flatMap(({ name, state }) => (state === "working" ? [] : [`${name} ${state}`])).join(", "),
            },
          ]}
        />
      )}
      {unreachable && (
        <p className="muted small">
          A subsystem that states its rates, and names no item, cannot be reached by these faults.
        </p>
      )}
    </Section>
  );
}

function Bench({ model }: { model: Model }): ReactNode {
  const [text, setText] = useParam("faults");
  const [search, setSearch] = useState("");
  const candidates = useMemo(() => candidatesIn(model), [model]);
  const faults = faultsIn(text, candidates);
  const setFaults = (next: Fault[]): void =>
    setText(
      next.length > 0 ? JSON.stringify(next.map(({ item, mode, channel }) => ({ item, mode, channel }))) : undefined,
    );
  const widest = Math.max(
    1,
    ...model.safetyFunctions.map(({ subsystems }) => Math.max(...subsystems.map(({ voting }) => voting.channels))),
  );
  const channels = [
    { value: "", label: "All channels" },
    ...Array.from({ length: widest }, (_, n) => ({ value: String(n + 1), label: `Channel ${n + 1}` })),
  ];
  const words = search.toLowerCase().split(/\s+/);
  const found = candidates.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  // The same fault again goes into the next channel.
  const add = ({ item, mode }: Fault): void =>
    setFaults([
      ...faults,
      {
        item,
        mode,
        channel: Math.min(widest, 1 + faults.filter((fault) => fault.item === item && fault.mode === mode).length),
      },
    ]);
  return (
    <div className="columns">
      <div className="stack-loose">
        <Section
          title="Forced faults"
          actions={
            faults.length > 0 && (
              <Button small onClick={() => setFaults([])}>
                Clear
              </Button>
            )
          }
        >
          {faults.length === 0 && <p className="muted">None yet. Add some from below.</p>}
          {faults.map((fault, index) => (
            <div key={index} className="row">
              <span className="grow">
                {fault.label} <span className="muted small">{fault.effect}</span>
              </span>
              {widest > 1 && (
                <Select
                  aria-label={`Channel of ${fault.label}`}
                  choices={channels}
                  value={String(fault.channel ?? "")}
                  onValue={(channel) =>
                    setFaults(faults.with(index, { ...fault, channel: channel ? Number(channel) : undefined }))
                  }
                />
              )}
              <IconButton
                small
                icon={X}
                label={`Remove ${fault.label}`}
                onClick={() => setFaults(faults.toSpliced(index, 1))}
              />
            </div>
          ))}
        </Section>
        <Section title="Add a fault">
          <Input
            type="search"
            aria-label="Find an item or mode"
            placeholder="Find an item or mode"
            value={search}
            onValue={setSearch}
          />
          <div>
            {found.slice(0, OFFERED).map((one) => (
              <button
                key={JSON.stringify([one.item, one.mode])}
                type="button"
                className="pick"
                onClick={() => add(one)}
              >
                <Plus aria-hidden />
                <span className="grow">{one.label}</span>
                <span className="muted small wide-only">{one.effect}</span>
              </button>
            ))}
          </div>
          {found.length > OFFERED && <p className="muted small">{found.length - OFFERED} more: search to find them.</p>}
        </Section>
      </div>
      <Consequences model={model} faults={faults} />
    </div>
  );
}

export function FaultInjection(): ReactNode {
  const { document } = useStudy();
  const model = useMemo(() => resolveModel(document), [document]);
  return (
    <Page
      title="Fault injection"
      description="Force modes or items failed, and see which functions are lost. This changes nothing in the study; tests on real equipment are recorded against their rows in the FMECA."
    >
      {typeof model === "string" ? (
        <Notice tone="warning">The model has a mistake. {model}</Notice>
      ) : (
        <Bench model={model} />
      )}
    </Page>
  );
}
