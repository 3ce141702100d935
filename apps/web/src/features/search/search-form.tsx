import { isWithin, parsePath, type SearchRequest } from "@meantime/model";
import { Play } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { graphql, useAction } from "../../api";
import { useProject } from "../../project";
import { useSave } from "../../saving/use-save";
import { useStudy } from "../../study";
import {
  Button,
  capitalise,
  Dialog,
  Disclosure,
  Field,
  Input,
  Notice,
  plural,
  Select,
  toast,
  useNavigate,
  useStoredState,
} from "../../ui";

const StartSearch = graphql(`
  mutation StartSearch($input: StartRunInput!) {
    startRun(input: $input) { run { id number } reused error { message mistakes { path message fix } } }
  }
`);

type Method = NonNullable<NonNullable<SearchRequest["settings"]>["method"]>;
const METHODS: { value: Method; label: string }[] = [
  { value: "auto", label: "Automatic" },
  { value: "exact", label: "Exact only" },
  { value: "simulation", label: "Simulation" },
];

/** Undefined for nothing typed. What is no number goes as it is, for the server to say so. */
export function typedCount(text: string): number | undefined {
  const digits = text.replace(/[\s_]|,(?=\d{3}\b)/g, "");
  return digits === "" ? undefined : Number.isFinite(Number(digits)) ? Number(digits) : (text as unknown as number);
}

/** Names the field or the choice that a mistake is about. */
function fieldOf(path: string): string {
  const [root, , choice] = parsePath(path);
  if (isWithin(path, "/optionSet/choices") && choice) return `Choice “${choice}”: `;
  const key = parsePath(path)
    .slice(1)
    .findLast((step) => !/^\d+$/.test(step));
  return root === "search" && key ? `${capitalise(key === "samples" ? "draws" : key)}: ` : "";
}

interface SearchFormProps {
  request: SearchRequest;
  /** The button's words. */
  action: string;
  /** Why it cannot start yet. */
  blocked?: ReactNode;
  children?: ReactNode;
}

function SaveFirst({ onSaved, onClose }: { onSaved(revisionId: string): void; onClose(): void }): ReactNode {
  const { changes } = useStudy();
  const saving = useSave(onClose);
  const onSubmit = async (): Promise<void> => {
    const revisionId = await saving.save();
    if (revisionId) onSaved(revisionId);
  };
  return (
    <Dialog
      title="Save before searching"
      onClose={onClose}
      submit={{ label: "Save and start", onSubmit, busy: saving.busy, disabled: !saving.ready }}
    >
      <p className="muted">A search pins a version, so your {plural(changes.length, "change")} will be saved first.</p>
      {saving.form}
    </Dialog>
  );
}

/** The fields of a request, the settings that all share, and the button that starts it as a run. */
export function SearchForm({ request, action, blocked, children }: SearchFormProps): ReactNode {
  const project = useProject();
  const { base, changes } = useStudy();
  const navigate = useNavigate();
  const { run, busy, error } = useAction(StartSearch);
  const [form, setForm] = useStoredState(`search-settings:${project.id}`, {
    method: "auto" as Method,
    histories: "",
    seed: "",
  });
  const [asking, setAsking] = useState(false);
  const [mistakes, setMistakes] = useState<string[]>([]);
  const start = async (revisionId: string): Promise<void> => {
    setAsking(false);
    const settings = {
      method: form.method,
      histories: typedCount(form.histories),
      seed: form.seed.trim() || undefined,
    };
    const started = await run({ input: { projectId: project.id, revisionId, search: { ...request, settings } } });
    setMistakes(
      (started?.error?.mistakes ?? []).map(({ path, message, fix }) => `${fieldOf(path)}${message} ${fix ?? ""}`),
    );
    if (!started?.run) return;
    if (started.reused) toast(`Run ${started.run.number} asked the same, so it is used again.`);
    navigate(project.runHref(started.run.id));
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (changes.length > 0) setAsking(true);
    else start(base.id);
  };
  const allowed = project.can("RUN") && !project.archived;
  return (
    <>
      <form className="stack" onSubmit={submit}>
        {children && <div className="form-grid">{children}</div>}
        <Disclosure
          title="Method, histories and seed"
          open={form.method !== "auto" || form.histories !== "" || form.seed !== ""}
        >
          <div className="form-grid">
            <Field label="Method">
              <Select choices={METHODS} value={form.method} onValue={(method) => setForm({ ...form, method })} />
            </Field>
            <Field label="Histories" help="For each simulation. Four times as many halve the errors.">
              <Input
                inputMode="numeric"
                placeholder="By the study’s size"
                value={form.histories}
                onValue={(histories) => setForm({ ...form, histories })}
              />
            </Field>
            <Field label="Seed">
              <Input placeholder="meantime" value={form.seed} onValue={(seed) => setForm({ ...form, seed })} />
            </Field>
          </div>
        </Disclosure>
        {error && (
          <Notice tone="danger">
            {mistakes.length > 0 ? [...new Set(mistakes)].map((text) => <p key={text}>{text}</p>) : error}
          </Notice>
        )}
        <div className="row">
          <Button type="submit" variant="primary" icon={Play} busy={busy} disabled={!allowed || Boolean(blocked)}>
            {action}
          </Button>
          <span className="muted">
            {allowed ? blocked : project.archived ? "The project is archived." : "Your role cannot start runs."}
          </span>
        </div>
      </form>
      {asking && <SaveFirst onSaved={start} onClose={() => setAsking(false)} />}
    </>
  );
}
