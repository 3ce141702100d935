import { diff } from "@meantime/model";
import { DEFAULT_PRECISION } from "@meantime/solver";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { ChangeList } from "../../saving/change-list";
import type { ResultProps } from "../../slots/feature";
import { useStudy } from "../../study";
import { studyText } from "../../study/study-text";
import { Button, capitalise, download, Facts, formatNumber, Section } from "../../ui";
import type { Run } from "./run-query";

export function RunInputs({ details, result, study }: ResultProps & { details: Run }): ReactNode {
  const { base } = useStudy();
  const { revision, number } = details;
  const { method, histories, precision = DEFAULT_PRECISION, stopAt, seed } = result.settings;
  const since = diff(study, base.study);
  const pinned = (version: { number: number; hash: string }): ReactNode => (
    <>
      Version {version.number}&ensp;<code className="muted">{version.hash.slice(0, 16)}</code>
    </>
  );
  const actions = (
    <>
      <Button
        icon={Download}
        onClick={() => download(`${result.name} run ${number}.yaml`, studyText(study), "application/yaml")}
      >
        Study
      </Button>
      <Button
        icon={Download}
        onClick={() =>
          download(`${result.name} run ${number}.json`, JSON.stringify(result, null, 2), "application/json")
        }
      >
        Result
      </Button>
    </>
  );
  return (
    <>
      <Section
        title="What this run pins"
        description="With the study file and these settings, meantime solve gives the same numbers."
        actions={actions}
      >
        <Facts
          facts={[
            ["Saved as", `Version ${revision.number}: ${revision.message}`],
            ["Model", pinned(revision.model)],
            ["Parameters", pinned(revision.parameters)],
            ["Option set", pinned(revision.optionSet)],
            ["Method", method === "auto" ? "Automatic" : capitalise(method)],
            [
              "Histories",
              histories === undefined
                ? `Until the winner is clear and the figures are good to ${formatNumber(100 * precision)}%`
                : formatNumber(histories),
            ],
            ["Stopped and kept", stopAt !== undefined && `At ${formatNumber(stopAt)} histories (--stop-at ${stopAt})`],
            ["Seed", seed],
            ["Solver", details.solverVersion],
            ["Solver time", result.timing && `${formatNumber(result.timing.solveSeconds, 2)} s`],
            ["Input hash", <code key="input">{details.inputHash}</code>],
            ["Result hash", details.resultHash && <code>{details.resultHash}</code>],
          ]}
        />
      </Section>
      <Section title={`Changed since, up to version ${base.number}`}>
        {since.length > 0 ? (
          <ChangeList changes={since} from={study} to={base.study} />
        ) : (
          <p className="muted">Nothing.</p>
        )}
      </Section>
    </>
  );
}
