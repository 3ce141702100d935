import { diff } from "@meantime/model";
import { type ComparisonColumn, displayOf, type Estimate, type OptionResult, ResultNode } from "@meantime/solver";
import { ArrowLeftRight } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded, useData } from "../../api";
import { useProject } from "../../project";
import {
  ComparisonTable,
  EstimateText,
  isExact,
  type SolvedRun,
  useComparisonColumns,
  useRunResult,
  useUnits,
} from "../../results";
import { ChangeList } from "../../saving/change-list";
import { NotFound } from "../../shell";
import { type Column, hrefOf, Link, LinkButton, Page, Section, Table, useParam } from "../../ui";
import { ProjectFrame } from "../../workbench/project-frame";
import { RunQuery } from "./run-query";

interface Row {
  figure: ComparisonColumn;
  before: OptionResult;
  after: OptionResult;
}

function settingChanges({ result: a }: SolvedRun, { result: b }: SolvedRun): string[] {
  const settings = (result: typeof a): Record<string, unknown> => ({
    Method: result.settings.method,
    Histories: result.settings.histories ?? "automatic",
    Seed: result.settings.seed,
    "Breakdown by simulation": result.settings.explain ? "yes" : "no",
    "Cut sets": result.settings.cutSets ? "yes" : "no",
    Solver: result.solverVersion,
  });
  const before = settings(a);
  const after = settings(b);
  return Object.keys(before)
    .filter((key) => before[key] !== after[key])
    .map((key) => `${key}: ${before[key]} → ${after[key]}`);
}

function Differences({ a, b }: { a: SolvedRun; b: SolvedRun }): ReactNode {
  const units = useUnits(b.result, b.study);
  const figureOf =
    (side: "before" | "after") =>
    (row: Row): Estimate | undefined =>
      ResultNode.ofOption(row[side]).at(row.figure.id)?.estimate;
  const change = (row: Row): Estimate | undefined => {
    const before = figureOf("before")(row);
    const after = figureOf("after")(row);
    return before && after && { value: after.value - before.value, error: Math.hypot(before.error, after.error) };
  };
  const rows = useComparisonColumns(b.result, b.study)
    .flatMap((figure) =>
      b.result.options.flatMap((after): Row[] => {
        const before = a.result.options.find(({ id }) => id === after.id);
        return before ? [{ figure, before, after }] : [];
      }),
    )
    .filter((row) => change(row)?.value);
  const displayed = ({ figure }: Row): ReturnType<typeof displayOf> => displayOf(figure.figure.unit, units);
  const column = (
    header: string,
    of: (row: Row) => Estimate | undefined,
    sides: ("before" | "after")[],
  ): Column<Row> => ({
    header,
    numeric: true,
    value: (row) => (of(row)?.value ?? Number.NaN) * displayed(row).scale,
    cell: (row) => (
      <EstimateText
        estimate={of(row)}
        scale={displayed(row).scale}
        unit={displayed(row).symbol}
        exact={sides.every((side) => isExact(row[side].work))}
        signed={sides.length > 1}
      />
    ),
  });
  const columns: Column<Row>[] = [
    { header: "Figure", value: ({ figure }) => figure.label },
    { header: "Unit", hidden: "export", value: (row) => displayed(row).symbol },
    { header: "Option", value: ({ after }) => after.name },
    column(`Run ${a.run.number}`, figureOf("before"), ["before"]),
    column(`Run ${b.run.number}`, figureOf("after"), ["after"]),
    {
      ...column("Change", change, ["before", "after"]),
      help: "Its interval treats the two runs as independent. With the same seed, the change is usually known more closely than that.",
    },
  ];
  return (
    <Table
      label="What it did to the results"
      titled
      columns={columns}
      rows={rows}
      rowKey={({ figure, after }) => `${figure.id} ${after.id}`}
      empty={<p className="muted">No figure by which the options are compared has changed.</p>}
    />
  );
}

function Compared({ a, b }: { a: SolvedRun; b: SolvedRun }): ReactNode {
  const { runHref } = useProject();
  const changes = diff(a.study, b.study);
  const settings = settingChanges(a, b);
  return (
    <Page
      title={`Run ${a.run.number} against run ${b.run.number}`}
      description={a.result.name !== b.result.name && `${a.result.name} against ${b.result.name}`}
      actions={
        <LinkButton icon={ArrowLeftRight} href={hrefOf("/compare", { a: b.run.id, b: a.run.id })}>
          Swap
        </LinkButton>
      }
    >
      <div className="columns">
        {[a, b].map(({ run, result }) => (
          <div key={run.id} className="card stack-tight">
            <Link href={runHref(run.id)}>Run {run.number}</Link>
            <p>{result.comparison.verdict}</p>
          </div>
        ))}
      </div>
      <Section title="What differed in the inputs">
        {changes.length > 0 ? (
          <ChangeList changes={changes} from={a.study} to={b.study} />
        ) : (
          <p className="muted">The model, the parameters and the options are the same.</p>
        )}
        {settings.length > 0 && (
          <ul aria-label="Changed settings">
            {settings.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        )}
      </Section>
      <Differences a={a} b={b} />
      {[a, b].map(({ run, result, study }) => (
        <ComparisonTable key={run.id} label={`Options in run ${run.number}`} titled result={result} study={study} />
      ))}
    </Page>
  );
}

export function ComparePage(): ReactNode {
  const [a = ""] = useParam("a");
  const [b = ""] = useParam("b");
  const second = useData(RunQuery, { id: b }, { fixed: true });
  const before = useRunResult(a);
  const after = useRunResult(b);
  return (
    <Loaded result={second}>
      {({ run }) =>
        run ? (
          <ProjectFrame projectId={run.project.id} view="runs" title="Two runs compared">
            <Loaded result={before}>
              {(first) => <Loaded result={after}>{(last) => <Compared a={first} b={last} />}</Loaded>}
            </Loaded>
          </ProjectFrame>
        ) : (
          <main>
            <NotFound what="run" />
          </main>
        )
      }
    </Loaded>
  );
}
