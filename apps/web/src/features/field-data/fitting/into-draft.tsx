import { formatPath } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { graphql, useAction, type VariablesOf } from "../../../api";
import { useProject } from "../../../project";
import { entriesAt, nameOf, useStudy } from "../../../study";
import { Button, Field, Notice, plural, Section, Select, useNavigate } from "../../../ui";
import styles from "../field-data.module.css";

const DraftFit = graphql(
  `mutation DraftFit($input: DraftFitInput!) { draftFit(input: $input) { draft { id } error { message } } }`,
);

type FitInput = Omit<VariablesOf<typeof DraftFit>["input"], "projectId">;

/** Makes the draft, and opens it. */
export function useDraftFit(): { run(input: FitInput): Promise<void>; busy: boolean; error?: string } {
  const { id: projectId, href } = useProject();
  const navigate = useNavigate();
  const { run, busy, error } = useAction(DraftFit);
  return {
    busy,
    error,
    async run(input) {
      const draft = (await run({ input: { ...input, projectId } }))?.draft;
      if (draft) navigate(href("drafts", { open: draft.id }));
    },
  };
}

interface Props {
  of: "life" | "repair";
  input: Pick<FitInput, "selection" | "lives" | "distribution">;
}

export function IntoDraft({ of, input }: Props): ReactNode {
  const { base, line, readOnly } = useStudy();
  const [chosen, setChosen] = useState<string>();
  const { run, busy, error } = useDraftFit();
  const { assetClass, mode } = input.selection ?? {};
  // The draft starts from what is saved.
  const items = entriesAt(base.study, "/model/items");
  const pathOf = (...steps: string[]): string => formatPath(["model", "items", ...steps, of]);
  const ofClass = items.filter(
    (item) =>
      item.assetClass !== undefined &&
      (assetClass == null || item.assetClass === assetClass) &&
      (item.recordedAs ?? null) === (mode ?? null),
  );
  const targets = [
    ...(ofClass.length > 1 && assetClass != null
      ? [
          {
            label: `All ${plural(ofClass.length, "item")} of the class ${assetClass}`,
            paths: ofClass.map(({ id }) => pathOf(id)),
          },
        ]
      : []),
    ...[...new Set([...ofClass, ...items])].flatMap((item) => [
      { label: nameOf(item), paths: [pathOf(item.id)] },
      ...(of === "life" ? entriesAt(item, "/modes") : []).map((one) => ({
        label: `${nameOf(item)}: ${nameOf(one)}`,
        paths: [pathOf(item.id, "modes", one.id)],
      })),
    ]),
  ].map((target) => ({ ...target, value: target.paths.length > 1 ? "class" : target.paths[0] }));
  const target = targets.find(({ value }) => value === chosen) ?? targets[0];
  if (readOnly) return null;
  if (!target) return <Notice>Add an item to the model and save it, and this fit can become its {of}.</Notice>;
  return (
    <Section
      boxed
      title="Use this fit"
      description="Its values become parameters, with where they came from and how uncertain they are."
    >
      <div className={styles.filters}>
        <Field label={`As the ${of} of`}>
          <Select value={target.value} choices={targets} onValue={setChosen} />
        </Field>
        <div className="row">
          <Button
            variant="primary"
            busy={busy}
            onClick={() => run({ ...input, paths: target.paths, draftId: line.draftId, run: true })}
          >
            {line.draftId ? "Put into this draft" : "Put into a draft"}
          </Button>
        </div>
      </div>
      {error && <Notice tone="danger">{error}</Notice>}
    </Section>
  );
}
