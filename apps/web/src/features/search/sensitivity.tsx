import { canonicalJson, formatPath } from "@meantime/model";
import type { ReactNode } from "react";
import { PathLink, useProject } from "../../project";
import { entriesAt, nameOf, OPTIONS, useStudy } from "../../study";
import { Checkbox, Field, Input, Page, Select, Tabs, useParam, useStoredState } from "../../ui";
import { PathPicker } from "./path-picker";
import { SearchForm, typedCount } from "./search-form";
import { SearchList } from "./search-list";
import { figureChoices, needsFactor, rangeAround } from "./study-values";

function FigureField({ value, onValue }: { value: string; onValue(path: string): void }): ReactNode {
  const choices = [{ value: "", label: "The goal" }, ...figureChoices(useStudy().whole)];
  return (
    <Field label="Figure to follow">
      <Select choices={choices} value={value} onValue={onValue} />
    </Field>
  );
}

function SweepForm(): ReactNode {
  const { whole } = useStudy();
  const [form, setForm] = useStoredState(`sweep:${useProject().id}`, {
    path: "",
    from: "",
    to: "",
    points: "11",
    log: false,
    result: "",
  });
  const { path, from, to } = form;
  const scale = needsFactor(whole, path);
  const spacing = form.log ? "log" : "linear";
  const hint = scale && "A factor on all its times";
  return (
    <>
      <p className="muted">Varies one value over a range, and finds where the best option changes.</p>
      <SearchForm
        action="Start the sweep"
        blocked={
          path === ""
            ? "Choose a value to vary."
            : (from.trim() === "" || to.trim() === "") && "Give both ends of the range."
        }
        request={{
          type: "sweep",
          path,
          from,
          to,
          scale,
          spacing,
          points: typedCount(form.points),
          result: form.result || undefined,
        }}
      >
        <PathPicker
          document={whole}
          value={path}
          onValue={(next) => setForm({ ...form, path: next, ...rangeAround(whole, next) })}
        />
        <FigureField value={form.result} onValue={(result) => setForm({ ...form, result })} />
        <div className="full form-grid">
          <Field label="From" hint={hint}>
            <Input value={from} onValue={(text) => setForm({ ...form, from: text })} />
          </Field>
          <Field label="To" hint={hint}>
            <Input value={to} onValue={(text) => setForm({ ...form, to: text })} />
          </Field>
          <Field label="Points">
            <Input inputMode="numeric" value={form.points} onValue={(points) => setForm({ ...form, points })} />
          </Field>
        </div>
        <div className="full">
          <Checkbox
            label="Space the points by equal ratios"
            checked={form.log}
            onValue={(log) => setForm({ ...form, log })}
          />
        </div>
      </SearchForm>
    </>
  );
}

function TornadoForm(): ReactNode {
  const { whole } = useStudy();
  const [form, setForm] = useStoredState(`tornado:${useProject().id}`, {
    option: "",
    swing: "20%",
    result: "",
    parametersOnly: false,
  });
  const options = entriesAt(whole, OPTIONS).map((entry) => ({ value: entry.id, label: nameOf(entry) }));
  const parameters = entriesAt(whole, "/parameters").map(({ id }) => formatPath(["parameters", id]));
  const option = options.find(({ value }) => value === form.option)?.value;
  const paths = form.parametersOnly && parameters.length > 0 ? parameters : undefined;
  return (
    <>
      <p className="muted">
        Moves the study’s values one at a time, from lives to investments, and ranks them by how much they matter.
      </p>
      <SearchForm
        action="Rank the inputs"
        request={{
          type: "tornado",
          option,
          paths,
          swing: form.swing.trim() || undefined,
          result: form.result || undefined,
        }}
      >
        <Field label="Option to follow">
          <Select
            choices={[{ value: "", label: "The best" }, ...options]}
            value={option ?? ""}
            onValue={(id) => setForm({ ...form, option: id })}
          />
        </Field>
        <FigureField value={form.result} onValue={(result) => setForm({ ...form, result })} />
        <Field
          label="Swing"
          help="How far a value is moved each way. A parameter with an uncertainty goes from its P10 to its P90 instead."
        >
          <Input value={form.swing} onValue={(swing) => setForm({ ...form, swing })} />
        </Field>
        {parameters.length > 0 && (
          <div className="full">
            <Checkbox
              label="Only the parameters, which is quicker"
              checked={form.parametersOnly}
              onValue={(parametersOnly) => setForm({ ...form, parametersOnly })}
            />
          </div>
        )}
      </SearchForm>
    </>
  );
}

function UncertaintyForm(): ReactNode {
  const { whole } = useStudy();
  const [samples, setSamples] = useStoredState(`uncertainty:${useProject().id}`, "200");
  const uncertain = entriesAt(whole, "/parameters").filter(({ uncertainty }) => uncertainty != null);
  const none = uncertain.length === 0 && !canonicalJson(entriesAt(whole, OPTIONS)).includes("uncertainty");
  const blocked = none && (
    <>
      First give a <PathLink path="/parameters">parameter</PathLink> an uncertainty.
    </>
  );
  return (
    <>
      <p className="muted">
        Draws the uncertain parameters together and solves every analysis with each draw, for the probability that each
        option is best and that each requirement is met.
        {uncertain.length > 0 && ` Uncertain: ${uncertain.map(nameOf).join(", ")}.`}
      </p>
      <SearchForm
        action="Draw the parameters"
        blocked={blocked}
        request={{ type: "uncertainty", samples: typedCount(samples) }}
      >
        <Field label="Draws" help="With 200, a probability is known to within about 7 points.">
          <Input inputMode="numeric" value={samples} onValue={setSamples} />
        </Field>
      </SearchForm>
    </>
  );
}

const TABS = [
  { id: "sweep", title: "Sweep", Form: SweepForm },
  { id: "tornado", title: "Tornado", Form: TornadoForm },
  { id: "uncertainty", title: "Uncertainty", Form: UncertaintyForm },
];

export function Sensitivity(): ReactNode {
  const [asked, setTab] = useParam("tab");
  const { id, Form } = TABS.find((tab) => tab.id === asked) ?? TABS[0];
  return (
    <Page
      title="Sensitivity"
      description="How far the answer depends on the inputs. Each question runs in the background, on a saved version."
    >
      <Tabs label="Kinds of question" tabs={TABS} value={id} onValue={setTab}>
        <Form />
      </Tabs>
      <SearchList />
    </Page>
  );
}
