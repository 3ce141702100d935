import type { FieldAnalysis } from "@meantime/solver";
import type { ReactNode } from "react";
import { graphql, Loaded, useData, type VariablesOf } from "../../../api";
import { useWorkspace } from "../../../shell";
import {
  Checkbox,
  Field,
  formatNumber,
  Page,
  plural,
  Select,
  Stat,
  setParams,
  Table,
  Tabs,
  useParam,
} from "../../../ui";
import styles from "../field-data.module.css";
import { usePeriod } from "../parts";
import { NoFieldData } from "../register/register";
import { FitResult } from "./fit-result";
import { GrowthResult } from "./growth-result";
import { IntoDraft } from "./into-draft";

const SeriesQuery = graphql(
  `query FailureSeries($id: ID!) { workspace(id: $id) { id failureSeries { assetClass mode assets failures } } }`,
);
const FitQuery = graphql(
  `query FieldFit($id: ID!, $selection: FieldSelectionInput) { fieldFit(workspaceId: $id, selection: $selection) }`,
);

type Selection = NonNullable<VariablesOf<typeof FitQuery>["selection"]>;

const TABS = [
  { id: "life", title: "Life" },
  { id: "repair", title: "Repair time" },
] as const;
const GROWTH_TAB = { id: "growth", title: "Growth or wear" } as const;

function Analysis({ analysis, selection }: { analysis: FieldAnalysis; selection: Selection }): ReactNode {
  const [tab, setTab] = useParam("of");
  const of = tab === "repair" ? "repair" : "life";
  const { assets, from, until, life, repair, renewed, running, trend, growth, leftOut } = analysis;
  const showsGrowth = growth && tab === "growth";
  return (
    <>
      <div className={styles.stats}>
        <Stat label="Assets" note={from && `${from.slice(0, 10)} to ${until?.slice(0, 10)}`}>
          {formatNumber(assets)}
        </Stat>
        <Stat label="Failures" note="after a known renewal">
          {formatNumber(life.failures)}
        </Stat>
        <Stat
          label="Suspensions"
          help="Lives that ended without this failure. Leaving them out would make the life seem too short."
          note={`${formatNumber(renewed)} renewed, ${formatNumber(running)} still running`}
        >
          {formatNumber(life.suspensions)}
        </Stat>
        <Stat label="Repair times">{formatNumber(repair.failures)}</Stat>
        <Stat
          label="Trend"
          help="A log-rank test of whether later lives differ from earlier ones. One distribution describes them only if they do not."
          note={trend && (trend.pValue < 0.001 ? "p < 0.001" : `p = ${formatNumber(trend.pValue, 2)}`)}
        >
          {trend
            ? { worsening: "Worsening", improving: "Improving", none: "None seen" }[trend.direction ?? "none"]
            : "Too few data"}
        </Stat>
      </div>
      <Tabs
        label="What is fitted"
        tabs={growth ? [...TABS, GROWTH_TAB] : TABS}
        value={showsGrowth ? "growth" : of}
        onValue={setTab}
      >
        {showsGrowth ? (
          <GrowthResult growth={growth} unit="h" />
        ) : (
          <FitResult analysis={analysis[of]} of={of}>
            {({ type }) => <IntoDraft of={of} input={{ selection, distribution: type }} />}
          </FitResult>
        )}
      </Tabs>
      <Table
        titled
        label="Left out"
        rows={leftOut}
        rowKey={({ id }) => id}
        empty="Nothing was left out."
        columns={[
          { header: "What, and why", value: ({ reason }) => reason },
          { header: "Count", numeric: true, value: ({ count }) => count },
        ]}
      />
    </>
  );
}

export function FittingView(): ReactNode {
  const { id } = useWorkspace();
  const all = useData(SeriesQuery, { id });
  const [assetClass] = useParam("class");
  const [asset] = useParam("asset");
  const [mode, setMode] = useParam("mode");
  const [routine, setRoutine] = useParam("preventiveRenews");
  const [whole, setWhole] = useParam("repairRenewsAll");
  const { from, until, fields } = usePeriod();
  const selection = {
    assetClass,
    asset,
    mode,
    from,
    until,
    preventiveRenews: routine === "yes",
    repairRenewsAll: whole === "yes",
  };
  const series = all.data?.workspace?.failureSeries ?? [];
  const fitted = useData(FitQuery, { id, selection }, { pause: series.length === 0, fixed: true });
  const classes = series
    .filter((one) => one.mode === null)
    .map((one) => ({
      value: one.assetClass ?? "",
      label: `${one.assetClass ?? "All assets"} (${plural(one.assets, "asset")})`,
    }));
  const modes = series
    .filter((one) => one.assetClass === (assetClass ?? null))
    .map((one) => ({ value: one.mode ?? "", label: `${one.mode ?? "Every failure"} (${formatNumber(one.failures)})` }));
  return (
    <Page
      title="Fitting"
      description="Work orders become lives, suspensions and repair times, and five distributions are fitted to them by maximum likelihood."
    >
      <Loaded result={all}>
        {() =>
          series.length === 0 ? (
            <NoFieldData />
          ) : (
            <>
              <div className="stack">
                <div className={styles.filters}>
                  <Field label="Asset class">
                    <Select
                      value={asset ? "\n" : (assetClass ?? "")}
                      choices={asset ? [{ value: "\n", label: `Only ${asset}` }, ...classes] : classes}
                      onValue={(value) => setParams({ class: value || undefined, asset: undefined, mode: undefined })}
                    />
                  </Field>
                  <Field label="Component or mode">
                    <Select value={mode ?? ""} choices={modes} onValue={(value) => setMode(value || undefined)} />
                  </Field>
                  {fields}
                </div>
                <div className={styles.stats}>
                  <Checkbox
                    label="Routine preventive work renews the asset"
                    checked={selection.preventiveRenews}
                    onValue={(on) => setRoutine(on ? "yes" : undefined)}
                  />
                  <Checkbox
                    label="Any repair or replacement renews all of it"
                    checked={selection.repairRenewsAll}
                    onValue={(on) => setWhole(on ? "yes" : undefined)}
                  />
                </div>
              </div>
              <Loaded result={fitted}>
                {({ fieldFit }) => <Analysis analysis={fieldFit as FieldAnalysis} selection={selection} />}
              </Loaded>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
