import { getAt } from "@meantime/model";
import { GOAL_WORDS } from "@meantime/solver";
import type { ReactNode } from "react";
import { PathLink, useProject } from "../../project";
import { CollectionEditor, type Entry, entriesAt, nameOf, OPTIONS, toTyped, useStudy } from "../../study";
import { Checkbox, Field, formatNumber, Page, plural, Section, Select, useStoredState } from "../../ui";
import { statedGoal } from "../../workbench/goal";
import { SearchForm } from "./search-form";
import { SearchList } from "./search-list";

const CHOICES = "/optionSet/choices";

function summaryOf({ type, from, to, values, items, options }: Entry): string {
  if (type === "range") return from == null || to == null ? "" : `${toTyped(from)} to ${toTyped(to)}`;
  const [list, noun] =
    type === "values" ? [values, "value"] : type === "grouping" ? [items, "item"] : [options, "option"];
  return plural(Array.isArray(list) ? list.length : 0, noun);
}

export function Optimiser(): ReactNode {
  const { whole } = useStudy();
  const [form, setForm] = useStoredState(`optimiser:${useProject().id}`, {
    base: "",
    left: [] as string[],
    exhaustive: false,
  });
  const choices = entriesAt(whole, CHOICES);
  const decided = choices.filter(({ id }) => !form.left.includes(id)).map(({ id }) => id);
  const options = entriesAt(whole, OPTIONS).map((entry) => ({ value: entry.id, label: nameOf(entry) }));
  const base = (options.find(({ value }) => value === form.base) ?? options.at(0))?.value;
  const goal = statedGoal(whole) ?? "work";
  const limit = getAt(whole, "/optionSet/budget");
  const budget = typeof limit === "number" ? formatNumber(limit, 12) : toTyped(limit);
  const requirements = entriesAt(whole, "/optionSet/require").length;
  const toggle = (id: string, on: boolean): void =>
    setForm({ ...form, left: on ? form.left.filter((other) => other !== id) : [...form.left, id] });
  const description = (
    <>
      Finds the combination of these choices with <PathLink path="/optionSet/goal">{GOAL_WORDS[goal].aim}</PathLink>
      {budget && `, within the budget of ${budget}`}
      {requirements > 0 && `, meeting ${plural(requirements, "requirement")}`}.
    </>
  );
  return (
    <Page title="Optimiser" description={description}>
      <CollectionEditor
        path={CHOICES}
        noun="choice"
        empty="A choice is something that you are free to decide: an interval, a stock level, a crew’s size, which items to replace together, or which options to fund."
        summary={summaryOf}
      />
      {choices.length > 0 && (
        <Section title="Search" boxed>
          <SearchForm
            action="Find the best"
            blocked={decided.length === 0 && "Tick a choice to decide."}
            request={{ type: "optimise", base, choices: decided, exhaustive: form.exhaustive }}
          >
            {options.length > 0 && (
              <Field
                label="Start from"
                help="Whatever is not decided stays as in this option, and its investment is counted."
              >
                <Select choices={options} value={base} onValue={(id) => setForm({ ...form, base: id })} />
              </Field>
            )}
            <fieldset
              className="full row"
              aria-label="Choices to decide"
              style={{ border: 0, padding: 0, margin: 0, columnGap: 18 }}
            >
              <span className="muted">Decide</span>
              {choices.map((choice) => (
                <Checkbox
                  key={choice.id}
                  label={nameOf(choice)}
                  checked={decided.includes(choice.id)}
                  onValue={(on) => toggle(choice.id, on)}
                />
              ))}
            </fieldset>
            <div className="full">
              <Checkbox
                label="Solve every candidate in full, dropping none early (much slower)"
                checked={form.exhaustive}
                onValue={(exhaustive) => setForm({ ...form, exhaustive })}
              />
            </div>
          </SearchForm>
        </Section>
      )}
      <SearchList />
    </Page>
  );
}
