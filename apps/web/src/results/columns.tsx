import type { Estimate, OptionResult, StudyResult, WorkResult } from "@meantime/solver";
import { Ban, Trophy } from "lucide-react";
import { type ReactNode, use, useEffect, useState } from "react";
import { FeaturesContext } from "../slots/feature";
import { Badge, type Column, formatNumber, Help, type TimeUnit } from "../ui";
import { EstimateText, isExact } from "./estimate";

type OptionColumn = Column<OptionResult>;

export const GAIN_HELP =
  "Over the baseline; positive is better. Simulated options share their random numbers, so a gain is known more closely than either total.";

/** The columns that features add for this result, such as SIL. */
export function useFeatureColumns(result: StudyResult | undefined): OptionColumn[] {
  const features = use(FeaturesContext);
  const [makers, setMakers] = useState<((result: StudyResult) => OptionColumn[])[]>([]);
  useEffect(() => {
    // Offline they cannot be fetched, and the table does without them until it is next shown.
    Promise.all(features.flatMap((feature) => feature.comparisonColumns?.() ?? [])).then(setMakers, () => undefined);
  }, [features]);
  return result ? makers.flatMap((make) => make(result)) : [];
}

export function OptionName({ option, result }: { option: OptionResult; result: StudyResult }): ReactNode {
  const { best, baseline, clear } = result.comparison;
  const several = result.options.length > 1;
  return (
    <span className="row" style={{ columnGap: 6, rowGap: 0, width: "max-content", maxWidth: "min(250px, 36vw)" }}>
      <span style={{ fontWeight: 500 }}>{option.name}</span>
      {several && option.id === best && (
        <Badge tone={clear ? "good" : "warning"} icon={Trophy}>
          {clear ? "Best" : "Narrowly ahead"}
        </Badge>
      )}
      {several && option.id === baseline && <Badge>Baseline</Badge>}
      {!option.feasible && (
        <span>
          <Badge tone="danger" icon={Ban}>
            Infeasible
          </Badge>
          <Help term="Why it is infeasible">{option.violations.join(" ")}</Help>
        </span>
      )}
    </span>
  );
}

export interface Measure {
  id: string;
  header: string;
  help: string;
  unit: string;
  scale: number;
  of(work: WorkResult): Estimate | null;
}

/** The figures of expected work that this result has something to say about. */
export function measuresOf(result: StudyResult, time: TimeUnit): Measure[] {
  const works = result.options.flatMap(({ work }) => work ?? []);
  if (works.length === 0) return [];
  const money = { unit: works[0].currency ?? "", scale: 1 };
  const share = { unit: "%", scale: 100 };
  const earns = works.some(({ revenue }) => revenue.value !== 0) || result.comparison.goal === "profit";
  const costs = works.some(({ cost }) => cost.value !== 0) || result.comparison.goal === "cost";
  const partial = works.some(
    ({ production, effectiveness }) => Math.abs(production.value - effectiveness.value) > 1e-9,
  );
  const measures: (Measure | false)[] = [
    {
      id: "work",
      header: "Expected work (PFW)",
      help: "Positive functionability work: how long the system is expected to be working within the horizon.",
      unit: time.symbol,
      scale: 1 / time.hours,
      of: (work) => work.positiveHours,
    },
    {
      id: "lost",
      header: "Lost (NFW)",
      help: "Negative functionability work: how long the system is expected to be down within the horizon.",
      unit: time.symbol,
      scale: 1 / time.hours,
      of: (work) => work.negativeHours,
    },
    {
      id: "effectiveness",
      header: "Effectiveness",
      help: "Expected work as a share of the horizon; also called mean availability.",
      ...share,
      of: (work) => work.effectiveness,
    },
    partial && {
      id: "production",
      header: "Production",
      help: "The mean share of the demand that is met, counting hours at partial capacity.",
      ...share,
      of: (work) => work.production,
    },
    costs && {
      id: "cost",
      header: "Cost",
      help: "The present value of all costs over the horizon, the investment included.",
      ...money,
      of: (work) => work.cost,
    },
    earns && {
      id: "profit",
      header: "Profit",
      help: "The present value of revenue less cost, the investment included.",
      ...money,
      of: (work) => work.profit,
    },
  ];
  return measures.filter((measure) => measure !== false);
}

export function measureColumn({ header, help, unit, scale, of }: Measure): OptionColumn {
  const estimate = ({ work }: OptionResult): Estimate | null => (work ? of(work) : null);
  return {
    header,
    help,
    unit,
    numeric: true,
    value: (option) => {
      const found = estimate(option);
      return found && found.value * scale;
    },
    cell: (option) => (
      <EstimateText estimate={estimate(option)} scale={scale} unit={unit} exact={isExact(option.work)} />
    ),
  };
}

/** The unit of the goal, in which gains and margins are given. */
export function goalUnit(result: StudyResult, time: TimeUnit): { unit: string; scale: number } {
  const currency = result.options.find(({ work }) => work)?.work?.currency ?? "";
  return result.comparison.goal === "work"
    ? { unit: time.symbol, scale: 1 / time.hours }
    : { unit: currency, scale: 1 };
}

/** What decides comes first, since a wide table scrolls: the goal and its gain, work and profit, then what features add. */
export function comparisonColumns(result: StudyResult, time: TimeUnit, added: OptionColumn[] = []): OptionColumn[] {
  const { goal, gains, baseline } = result.comparison;
  const { unit, scale } = goalUnit(result, time);
  const gainOf = ({ id }: OptionResult): Estimate | undefined =>
    id === baseline ? undefined : gains.find((gain) => gain.id === id);
  const exact = result.options.every(({ work }) => isExact(work));
  const measured = (wanted: (id: string) => boolean): OptionColumn[] =>
    measuresOf(result, time)
      .filter(({ id }) => wanted(id))
      .flatMap((measure): OptionColumn[] => [
        measureColumn(measure),
        {
          header: `${measure.header}, error`,
          unit: measure.unit,
          hidden: "export",
          value: ({ work }) => work && (measure.of(work)?.error ?? 0) * measure.scale,
        },
      ]);
  const leading = ["work", "profit"];
  const columns: (OptionColumn | false)[] = [
    { header: "Option", value: ({ name }) => name, cell: (option) => <OptionName option={option} result={result} /> },
    { header: "Feasible", hidden: "export", value: ({ feasible }) => (feasible ? "yes" : "no") },
    ...measured((id) => id === goal),
    result.options.length > 1 &&
      gains.length > 0 && {
        header: goal === "cost" ? "Saving" : `Gain in ${goal}`,
        help: GAIN_HELP,
        unit,
        numeric: true,
        value: (option) => {
          const gain = gainOf(option);
          return gain && gain.value * scale;
        },
        cell: (option) => <EstimateText estimate={gainOf(option)} scale={scale} unit={unit} exact={exact} signed />,
      },
    ...measured((id) => id !== goal && leading.includes(id)),
    ...added,
    result.options.some(({ investment }) => investment > 0) && {
      header: "Investment",
      numeric: true,
      value: ({ investment }) => investment,
      cell: ({ investment }) => formatNumber(investment),
    },
    ...measured((id) => id !== goal && !leading.includes(id)),
  ];
  return columns.filter((column) => column !== false);
}
