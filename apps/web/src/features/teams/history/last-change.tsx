import { isWithin, parsePath } from "@meantime/model";
import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../../api";
import { useProject } from "../../../project";
import type { PathProps } from "../../../slots/feature";
import { useStudy } from "../../../study";
import { Link, Section, Time } from "../../../ui";
import { parameterSetHref, versionHref } from "../parts/links";
import { SaveFields, versionName } from "./history-query";

const Provenance = graphql(
  `query Provenance($id: ID!) {
    revision(id: $id) {
      parameterInfo { parameterId lastChange { ...SaveFields } }
      project { pins { id outdated parameterSet { id name } version { number parameters } } }
    }
  }`,
  [SaveFields],
);

/** Who last changed a parameter, and the library's set that it came from. */
export function LastChange({ path }: PathProps): ReactNode {
  const project = useProject();
  const { base, changes } = useStudy();
  const [, id] = parsePath(path);
  const unsaved = changes.some((change) => isWithin(change.path, path));
  return (
    <Section title="Last change">
      <Loaded result={useData(Provenance, { id: base.id }, { refreshOn: ["PROJECT"] })}>
        {({ revision }) => {
          const save = revision?.parameterInfo.find(({ parameterId }) => parameterId === id)?.lastChange;
          const pins = (revision?.project.pins ?? []).filter(({ version }) =>
            (version.parameters as { id: unknown }[]).some((parameter) => String(parameter.id) === id),
          );
          return (
            <div className="stack-tight">
              {(unsaved || !save) && <p className="muted">Your change is not saved yet.</p>}
              {save && (
                <p>
                  {save.author.name}, <Time value={save.createdAt} />, in{" "}
                  <Link href={versionHref(project.id, save.id)}>{versionName(save).toLowerCase()}</Link>:{" "}
                  <span className="muted">{save.message}</span>
                </p>
              )}
              {pins.map(({ parameterSet, version, outdated }) => (
                <p key={parameterSet.id}>
                  It came from version {version.number} of the library’s{" "}
                  <Link href={parameterSetHref(project.workspace.id, parameterSet.id)}>{parameterSet.name}</Link>
                  {outdated && ", which has a newer version"}.
                </p>
              ))}
            </div>
          );
        }}
      </Loaded>
    </Section>
  );
}
