import { isWithin } from "@meantime/model";
import { type ReactNode, useState } from "react";
import {
  addOption,
  CollectionEditor,
  entriesAt,
  NameDialog,
  OPTIONS,
  optionPath,
  StudyForm,
  useStudy,
} from "../../../study";
import { Button, Empty, Page, Section, setParams, Tabs, useParam } from "../../../ui";
import { useUnclaimedKeys } from "../settings";
import { OptionMatrix } from "./matrix";
import { OptionForm } from "./option-form";

const TABS = [
  { id: "options", title: "Options" },
  { id: "goal", title: "Goal, budget and requirements" },
];
const REQUIRE = "/optionSet/require";

function OptionList(): ReactNode {
  const { whole, editWhole, readOnly } = useStudy();
  const [adding, setAdding] = useState(false);
  const [baseline] = entriesAt(whole, OPTIONS);
  const add = (name: string): void => {
    const { document, id } = addOption(whole, name);
    editWhole(() => document);
    setParams({ view: "options", path: optionPath(id) });
  };
  if (baseline) {
    return (
      <>
        <OptionMatrix />
        <CollectionEditor path={OPTIONS} noun="option" summary={({ id }) => id === baseline.id && "baseline"}>
          {(path, option) => <OptionForm path={path} option={option} />}
        </CollectionEditor>
      </>
    );
  }
  return (
    <>
      <Empty
        title="No options yet"
        actions={
          !readOnly && (
            <Button variant="primary" onClick={() => setAdding(true)}>
              Add option
            </Button>
          )
        }
      >
        An option is something that you could do: a better seal, a spare pump, a shorter test interval. Each is compared
        with leaving things as they are.
      </Empty>
      {adding && <NameDialog title="New option" onName={add} onClose={() => setAdding(false)} />}
    </>
  );
}

export function Options(): ReactNode {
  const [[asked], [path = OPTIONS]] = [useParam("tab"), useParam("path")];
  const keys = useUnclaimedKeys("/optionSet", "options").filter((key) => key !== "options" && key !== "require");
  const tab = (asked ?? (isWithin(path, OPTIONS) ? "options" : "goal")) === "goal" ? "goal" : "options";
  return (
    <Page
      title="Options"
      description="The alternatives to choose between. The first is the baseline that the others are measured against."
    >
      <Tabs
        label="Parts of the option set"
        tabs={TABS}
        value={tab}
        onValue={(next) => setParams({ view: "options", tab: next, path: undefined })}
      >
        {tab === "options" ? (
          <OptionList />
        ) : (
          <>
            <StudyForm path="/optionSet" only={keys} />
            <Section title="Requirements">
              <CollectionEditor
                path={REQUIRE}
                noun="requirement"
                empty="An option that misses a requirement, such as a least availability or a SIL, is infeasible however much it earns."
              />
            </Section>
          </>
        )}
      </Tabs>
    </Page>
  );
}
