import { diff } from "@meantime/model";
import type { Estimate, OptionResult } from "@meantime/solver";
import { ArrowLeftRight } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded, useData } from "../../api";
import { useProject } from "../../project";
import { ComparisonTable, EstimateText, isExact, type SolvedRun, useRunResult, useTimeUnit } from "../../results";
import { type Measure, measuresOf } from "../../results/columns";
import { ChangeList } from "../../saving/change-list";
import { NotFound } from "../../shell";
import { type Column, hrefOf, Link, LinkButton, Page, Section, Table, useParam } from "../../ui";
import { ProjectFrame } from "../../workbench/project-frame";
import { RunQuery } from "./run-query";

interface Row {
  measure: Measure;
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
  const [before, after] = [settings(a), settings(b)];
  return Object.keys(before)
    .filter((key) => before[key] !== after[key])
    .map((key) => `${key}: ${before[key]} → ${after[key]}`);
}

function Differences({ a, b }: { a: SolvedRun; b: SolvedRun }): ReactNode {
  const unit = useTimeUnit(b.study);
  const measures = [
    ...new Map(
      [a, b].flatMap(({ result }) => measuresOf(result, unit)).map((measure) => [measure.id, measure]),
    ).values(),
  ].filter(({ id }) => ["work", "production", "cost", "profit"].includes(id));
  const rows = measures.flatMap((measure) =>
    b.result.options.flatMap((after): Row[] => {
      const before = a.result.options.find(({ id }) => id === after.id);
      return before?.work && after.work ? [{ measure, before, after }] : [];
    }),
  );
  const figure =
    (side: "before" | "after") =>
    (row: Row): Estimate | null =>
      row[side].work ? row.measure.of(row[side].work) : null;
  const change = (row: Row): Estimate | null => {
    const [before, after] = [figure("before")(row), figure("after")(row)];
    return before && after && { value: after.value - before.value, error: Math.hypot(before.error, after.error) };
  };
  const column = (header: string, of: (row: Row) => Estimate | null, sides: ("before" | "after")[]): Column<Row> => ({
    header,
    numeric: true,
    value: (row) => (of(row)?.value ?? Number.NaN) * row.measure.scale,
    cell: (row) => (
      <EstimateText
        estimate={of(row)}
        scale={row.measure.scale}
        unit={row.measure.unit}
        exact={sides.every((side) => isExact(row[side].work))}
        signed={sides.length > 1}
      />
    ),
  });
  const columns: Column<Row>[] = [
    { header: "Figure", value: ({ measure }) => measure.header },
    { header: "Unit", hidden: "export", value: ({ measure }) => measure.unit },
    { header: "Option", value: ({ after }) => after.name },
    column(`Run ${a.run.number}`, figure("before"), ["before"]),
    column(`Run ${b.run.number}`, figure("after"), ["after"]),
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
      rowKey={({ measure, after }) => `${measure.id} ${after.id}`}
      empty={false}
    />
  );
}

function Compared({ a, b }: { a: SolvedRun; b: SolvedRun }): ReactNode {
  const { runHref } = useProject();
  const [changes, settings] = [diff(a.study, b.study), settingChanges(a, b)];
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
  const [[a = ""], [b = ""]] = [useParam("a"), useParam("b")];
  const [second, before, after] = [useData(RunQuery, { id: b }, { fixed: true }), useRunResult(a), useRunResult(b)];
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
