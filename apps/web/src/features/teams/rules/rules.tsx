import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useProject } from "../../../project";
import { Checkbox, Page, Section } from "../../../ui";
import { DeletionButton } from "../parts/deletion";
import { useMay } from "../parts/hooks";
import { Access } from "./access";

const RulesQuery = graphql(`
  query Rules($id: ID!) {
    project(id: $id) {
      rules { protectedMain bindingDraftReviews approvalsInPerson staleNeedsReason fixedTags }
      restrictedTo { id name }
    }
  }
`);
const SetRules = graphql(`
  mutation SetRules($id: ID!, $rules: ProjectRulesInput!) { setProjectRules(id: $id, rules: $rules) { error { message } } }
`);

type Chosen = NonNullable<ResultOf<typeof RulesQuery>["project"]>["rules"];

const RULES: { name: keyof Chosen; label: string; meaning: string }[] = [
  {
    name: "protectedMain",
    label: "Protected main line",
    meaning: "The main line changes only through a draft that someone else has approved.",
  },
  {
    name: "bindingDraftReviews",
    label: "Binding reviews of drafts",
    meaning: "A request for changes stops a draft’s merge until an approval answers it.",
  },
  {
    name: "approvalsInPerson",
    label: "Approvals in person",
    meaning: "Approvals and waivers need a confirmed address, and cannot come through an API token.",
  },
  {
    name: "staleNeedsReason",
    label: "Reasons for stale decisions",
    meaning: "Implementing a decision whose inputs have changed needs a written reason.",
  },
  {
    name: "fixedTags",
    label: "Fixed tags",
    meaning: "A tag cannot be removed, and so cannot be moved to another version.",
  },
];

function RuleList({ chosen }: { chosen: Chosen }): ReactNode {
  const { id } = useProject();
  const mayManage = useMay("MANAGE");
  const [asked, setAsked] = useState<{ rule: (typeof RULES)[number]; on: boolean }>();
  return (
    <Section title="Rules" description="Only an owner changes them, and each change is in the audit log." boxed>
      {RULES.map((rule) => (
        <div key={rule.name}>
          <Checkbox
            label={<strong>{rule.label}</strong>}
            checked={chosen[rule.name]}
            disabled={!mayManage}
            onValue={(on) => setAsked({ rule, on })}
          />
          <p className="muted">{rule.meaning}</p>
        </div>
      ))}
      {asked && (
        <ActionDialog
          title={asked.rule.label}
          label={asked.on ? "Turn on" : "Turn off"}
          danger={!asked.on}
          mutation={SetRules}
          variables={{ id, rules: { [asked.rule.name]: asked.on } }}
          onClose={() => setAsked(undefined)}
        >
          <p>
            {asked.on ? "From now on" : "This will no longer hold"}: {asked.rule.meaning}
          </p>
        </ActionDialog>
      )}
    </Section>
  );
}

export function Rules(): ReactNode {
  const project = useProject();
  const result = useData(RulesQuery, { id: project.id }, { refreshOn: ["PROJECT"] });
  return (
    <Page title="Rules and access" actions={project.can("MANAGE") && <DeletionButton kind="project" of={project} />}>
      <Loaded result={result}>
        {({ project: settings }) =>
          settings && (
            <>
              <RuleList chosen={settings.rules} />
              <Access named={settings.restrictedTo} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
