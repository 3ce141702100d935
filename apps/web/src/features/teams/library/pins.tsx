import { Pin, PinOff, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, Loaded, useAction, useData } from "../../../api";
import { useProject } from "../../../project";
import { Changes } from "../../../saving/change-list";
import { RefusalFields } from "../../../saving/conflicts";
import { type Entry, entriesAt, nameOf, toTyped, useStudy } from "../../../study";
import { Button, Empty, Field, Link, Notice, Page, plural, Section, Select, Table, useOpen } from "../../../ui";
import { useMay } from "../parts/hooks";
import { parameterSetHref } from "../parts/links";
import { MergeDialog } from "../parts/merge-dialog";
import { useTargetLine } from "../parts/use-target-line";
import { PinsQuery, SetQuery, SetsQuery } from "./library-query";
import { NewSetDialog } from "./new-set-dialog";

const PinVersion = graphql(
  `mutation PinVersion($projectId: ID!, $versionId: ID!, $draftId: ID, $resolutions: [ResolutionInput!], $resolvedAgainstRevisionId: ID) {
    pinParameterSet(projectId: $projectId, versionId: $versionId, draftId: $draftId, resolutions: $resolutions, resolvedAgainstRevisionId: $resolvedAgainstRevisionId) {
      error { ...RefusalFields }
    }
  }`,
  [RefusalFields],
);
const Unpin = graphql(`
  mutation Unpin($projectId: ID!, $setId: ID!) { unpinParameterSet(projectId: $projectId, parameterSetId: $setId) { error { message } } }
`);

function PinDialog({ sets, onClose }: { sets: { id: string; name: string }[]; onClose(): void }): ReactNode {
  const { id: projectId, head } = useProject();
  const target = useTargetLine();
  const [choice, setChoice] = useState({ setId: sets[0].id, versionId: "" });
  const { data, error } = useData(SetQuery, { id: choice.setId }, { fixed: true });
  const versions = data?.parameterSet?.versions.nodes ?? [];
  const version = versions.find(({ id }) => id === choice.versionId) ?? versions.at(0);
  const action = useAction(PinVersion);
  return (
    <MergeDialog
      subject={version?.id}
      title="Pin this version"
      labels={{ MINE: "The library’s", THEIRS: "The project’s" }}
      state={{ ...action, error: target.error ?? action.error }}
      attempt={async (resolved) => {
        if (!version) return undefined;
        const name = sets.find(({ id }) => id === choice.setId)?.name;
        const line = await target.open(`Pin version ${version.number} of ${name}`, head.id);
        return line && action.run({ projectId, versionId: version.id, ...line, ...resolved });
      }}
      onDone={() => target.finish("The set’s parameters are now in the project.")}
      onClose={onClose}
    >
      <div className="form-grid">
        <Field label="Set">
          <Select
            choices={sets.map(({ id, name }) => ({ value: id, label: name }))}
            value={choice.setId}
            onValue={(setId) => setChoice({ setId, versionId: "" })}
          />
        </Field>
        <Field label="Version" error={error}>
          <Select
            choices={versions.map(({ id, number, message }) => ({
              value: id,
              label: message ? `${number}: ${message}` : String(number),
            }))}
            value={version?.id ?? ""}
            onValue={(versionId) => setChoice({ ...choice, versionId })}
          />
        </Field>
      </div>
      {version && (
        <Table<Entry>
          label="Its parameters"
          rows={version.parameters as Entry[]}
          rowKey={({ id }) => id}
          exportable={false}
          columns={[
            { header: "Parameter", value: nameOf },
            { header: "Value", value: ({ value }) => toTyped(value) },
            { header: "Source", value: ({ source }) => toTyped(source) },
          ]}
        />
      )}
      <p className="muted">
        This saves a new version {target.where}. Where the project has a value of its own, you are asked which to keep.
      </p>
    </MergeDialog>
  );
}

type NamedSet = { id: string; name: string };

export function Pins(): ReactNode {
  const { id, workspace } = useProject();
  const parameters = entriesAt(useStudy().base.study, "/parameters");
  const mayEdit = useMay("EDIT");
  const [open, show, onClose] = useOpen<{ pin?: NamedSet[]; unpin?: NamedSet; share?: true }>();
  const sets = useData(SetsQuery, { id: workspace.id }).data?.workspace?.parameterSets.nodes ?? [];
  const actions = mayEdit && (
    <>
      <Button icon={Upload} disabled={parameters.length === 0} onClick={() => show({ share: true })}>
        Share in the library
      </Button>
      <Button icon={Pin} disabled={sets.length === 0} onClick={() => show({ pin: sets })}>
        Pin a set
      </Button>
    </>
  );
  return (
    <Page
      title="Pinned parameters"
      description="Sets from the workspace’s library. The project keeps the version that it pins until you take a newer one."
      actions={actions}
    >
      <Loaded result={useData(PinsQuery, { id }, { refreshOn: ["PROJECT"] })}>
        {({ project }) =>
          project?.pins.length ? (
            project.pins.map(({ parameterSet: set, version, outdated, pinnedBy, pendingChanges }) => (
              <Section key={set.id} title={set.name} boxed>
                <p className="muted">
                  {pinnedBy.name} pinned version {version.number}
                  {!outdated && ", which is the newest"}.{" "}
                  <Link href={parameterSetHref(workspace.id, set.id)}>See it in the library</Link>
                </p>
                {outdated && (
                  <Notice tone="warning">
                    <strong>There is a newer version, {set.latest.number}.</strong>
                    <Changes changes={pendingChanges} first={8} />
                  </Notice>
                )}
                {mayEdit && (
                  <div className="row">
                    <Button small variant={outdated ? "primary" : undefined} onClick={() => show({ pin: [set] })}>
                      {outdated ? `Take version ${set.latest.number}` : "Pin another version"}
                    </Button>
                    <Button small icon={PinOff} onClick={() => show({ unpin: set })}>
                      Unpin
                    </Button>
                  </div>
                )}
              </Section>
            ))
          ) : (
            <Empty title="No set is pinned">
              {sets.length > 0
                ? "Pin a set to use the same figures as other projects."
                : "The library is empty. Share this project’s parameters, or make a set in the workspace’s library."}
            </Empty>
          )
        }
      </Loaded>
      {open?.pin && <PinDialog sets={open.pin} onClose={onClose} />}
      {open?.unpin && (
        <ActionDialog
          title="Unpin the set"
          mutation={Unpin}
          variables={{ projectId: id, setId: open.unpin.id }}
          onClose={onClose}
        >
          <p>The parameters of {open.unpin.name} stay in the project, which is no longer told of newer versions.</p>
        </ActionDialog>
      )}
      {open?.share && (
        <NewSetDialog parameters={parameters} onClose={onClose}>
          <p className="muted">It starts with this project’s {plural(parameters.length, "saved parameter")}.</p>
        </NewSetDialog>
      )}
    </Page>
  );
}
