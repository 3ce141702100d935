import { MAX_HISTORIES, type METHODS } from "@meantime/solver";
import { Play, SlidersHorizontal } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { graphql, useAction } from "../api";
import { useProject } from "../project/context";
import { useSave } from "../saving/use-save";
import { useCommands } from "../shell";
import { useStudy } from "../study/use-study";
import {
  Button,
  type Choice,
  Dialog,
  Field,
  IconButton,
  Input,
  plural,
  readStored,
  Select,
  toast,
  useNavigate,
  useStoredState,
} from "../ui";

export const StartRun = graphql(`
  mutation StartRun($input: StartRunInput!) { startRun(input: $input) { run { id number } reused error { message } } }
`);

type Method = (typeof METHODS)[number];
const METHOD_CHOICES: Choice<Method>[] = [
  { value: "auto", label: "Automatic" },
  { value: "exact", label: "Exact only" },
  { value: "simulation", label: "Simulation" },
];
const METHOD_HINTS: Record<Method, string> = {
  auto: "Exact where the mathematics allows, simulated where it does not.",
  exact: "Refuses, with the reason, if no exact method applies.",
  simulation: "Monte Carlo, even where an exact method would do.",
};

const DEFAULTS = { method: "auto" as Method, histories: "", seed: "" };
const settingsKey = (projectId: string): string => `run-settings:${projectId}`;

/** Saves what is unsaved, and starts a run. `atOnce`, it shows itself only if something stands in the way. */
function RunDialog({ atOnce, onClose }: { atOnce: boolean; onClose(): void }): ReactNode {
  const project = useProject();
  const { base, changes } = useStudy();
  const navigate = useNavigate();
  const start = useAction(StartRun);
  const saving = useSave(onClose);
  const [form, setForm] = useStoredState(settingsKey(project.id), DEFAULTS);
  const histories =
    form.histories.trim() === "" ? undefined : Number(form.histories.replace(/[\s_]|,(?=\d{3}\b)/g, ""));
  const badHistories =
    histories !== undefined && !(Number.isInteger(histories) && histories >= 2 && histories <= MAX_HISTORIES);
  const dirty = changes.length > 0;
  const run = async (): Promise<void> => {
    const revisionId = dirty ? await saving.save() : base.id;
    if (!revisionId) return;
    const settings = { method: form.method, histories, seed: form.seed.trim() || undefined, explain: true };
    const started = await start.run({ input: { projectId: project.id, revisionId, settings } });
    if (!started?.run) return;
    if (started.reused) toast(`Run ${started.run.number} has the same inputs, so it is used again.`);
    onClose();
    navigate(project.runHref(started.run.id));
  };
  const submit = {
    label: dirty ? "Save and run" : "Start run",
    onSubmit: run,
    busy: saving.busy || start.busy,
    disabled: badHistories || (dirty && !saving.ready),
  };
  const [shown, setShown] = useState(!atOnce || submit.disabled);
  const tried = useRef(shown);
  useEffect(() => {
    if (tried.current) return;
    tried.current = true;
    run().finally(() => setShown(true));
  });
  if (!shown) return null;
  return (
    <Dialog title="Run the study" onClose={onClose} submit={submit} error={start.error}>
      <p className="muted">
        {dirty
          ? `A run pins a version, so your ${plural(changes.length, "change")} will be saved first.`
          : `This solves every option of version ${base.number}.`}
      </p>
      {dirty && saving.form}
      <Field label="Method" hint={METHOD_HINTS[form.method]}>
        <Select choices={METHOD_CHOICES} value={form.method} onValue={(method) => setForm({ ...form, method })} />
      </Field>
      <div className="form-grid">
        <Field
          label="Histories"
          help="A history is one simulated life of the system. Four times as many halve the error."
          error={badHistories && `Give a whole number from 2 to ${MAX_HISTORIES.toLocaleString("en")}.`}
        >
          <Input
            inputMode="numeric"
            placeholder="Until the winner is clear"
            value={form.histories}
            onValue={(text) => setForm({ ...form, histories: text })}
          />
        </Field>
        <Field label="Seed" help="Any text. The same seed gives the same random numbers, and so the same result.">
          <Input placeholder="meantime" value={form.seed} onValue={(seed) => setForm({ ...form, seed })} />
        </Field>
      </div>
    </Dialog>
  );
}

/** Starts a run with the settings last used. The one in the top bar also has those settings, and owns the shortcut. */
export function RunButton({ label }: { label?: string }): ReactNode {
  const { id, can, archived } = useProject();
  const [open, setOpen] = useState<"at once" | "settings">();
  const allowed = can("RUN") && !archived;
  useCommands(() =>
    allowed && !label
      ? [
          {
            title: "Run the study",
            group: "Project",
            icon: Play,
            aliases: ["solve", "simulate"],
            shortcut: "mod+enter",
            whileTyping: true,
            run: () => setOpen("at once"),
          },
          {
            title: "Run settings",
            group: "Project",
            icon: SlidersHorizontal,
            aliases: ["method", "histories", "seed", "Monte Carlo"],
            run: () => setOpen("settings"),
          },
        ]
      : [],
  );
  if (!allowed) return null;
  const isCustom = JSON.stringify(readStored(settingsKey(id)) ?? DEFAULTS) !== JSON.stringify(DEFAULTS);
  return (
    <>
      <Button variant="primary" icon={Play} onClick={() => setOpen("at once")}>
        {label ?? "Run"}
      </Button>
      {!label && (
        <IconButton
          label="Run settings"
          title={isCustom ? "Run settings (changed from the defaults)" : "Run settings"}
          variant={isCustom ? undefined : "ghost"}
          icon={SlidersHorizontal}
          onClick={() => setOpen("settings")}
        />
      )}
      {open && <RunDialog atOnce={open === "at once"} onClose={() => setOpen(undefined)} />}
    </>
  );
}
