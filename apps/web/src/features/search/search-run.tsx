import type { StudyDocument } from "@meantime/model";
import type { SearchResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../api";
import { useProject } from "../../project";
import { formatNumber, Link, Notice } from "../../ui";
import styles from "../runs/runs.module.css";
import { OptimumView } from "./optimum";
import { SweepView } from "./sweep";
import { TornadoView } from "./tornado";
import { UncertaintyView } from "./uncertainty";

const SearchQuery = graphql(`query SearchRun($id: ID!) { run(id: $id) { id searchResult revision { id study } } }`);

function Answer({ result, study }: { result: SearchResult; study: StudyDocument }): ReactNode {
  const { href } = useProject();
  const { histories, seed } = result.settings;
  return (
    <>
      <p className={styles.verdict}>{result.verdict}</p>
      {result.warnings.length > 0 && (
        <Notice tone="warning">
          {result.warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
      {result.type === "sweep" && <SweepView result={result} study={study} />}
      {result.type === "tornado" && <TornadoView result={result} study={study} />}
      {result.type === "uncertainty" && <UncertaintyView result={result} study={study} />}
      {result.type === "optimise" && <OptimumView result={result} study={study} />}
      <p className="muted small">
        {histories
          ? `Each full simulation has ${formatNumber(histories)} histories, from the seed “${seed}”; ± is a 95% interval.`
          : "Nothing was simulated."}{" "}
        <Link href={result.type === "optimise" ? href("optimiser") : href("sensitivity", { tab: result.type })}>
          Search again
        </Link>
      </p>
    </>
  );
}

export function SearchRun({ runId }: { runId: string }): ReactNode {
  const result = useData(SearchQuery, { id: runId }, { fixed: true });
  return (
    <Loaded result={result}>
      {({ run }) =>
        run?.searchResult && <Answer result={run.searchResult} study={run.revision.study as StudyDocument} />
      }
    </Loaded>
  );
}
