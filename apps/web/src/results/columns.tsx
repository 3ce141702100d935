import type { StudyDocument } from "@meantime/model";
import {
  type ComparisonColumn,
  comparisonColumns,
  displayOf,
  type OptionResult,
  type StudyResult,
  silName,
  type UnitContext,
  unitContextOf,
} from "@meantime/solver";
import { Ban, Check, Trophy, X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { Badge, type Column, Help } from "../ui";
import { FigureText, isExact } from "./estimate";
import { useTimeUnit } from "./time-unit";

/** A study without options has one, whose id stands for its name. */
function optionTitle({ id, name }: Pick<OptionResult, "id" | "name">): string {
  return id === "base" && name === id ? "As modelled" : name;
}

export function OptionName({ option, result }: { option: OptionResult; result: StudyResult }): ReactNode {
  const { best, baseline, clear } = result.comparison;
  const several = result.options.length > 1;
  return (
    <span className="row" style={{ columnGap: 6, rowGap: 0, width: "max-content", maxWidth: "min(220px, 36vw)" }}>
      <span style={{ fontWeight: 500 }}>{optionTitle(option)}</span>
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

/** The units in which this reader sees a result. */
export function useUnits(result: StudyResult, study: StudyDocument): UnitContext {
  return { ...unitContextOf(result, study), time: useTimeUnit(study) };
}

/** The figures by which a result's options are compared, those that matter to its study first. */
export function useComparisonColumns(result: StudyResult, study: StudyDocument): ComparisonColumn[] {
  return useMemo(() => comparisonColumns(result, study), [result, study]);
}

interface ComparedFigureProps {
  column: ComparisonColumn;
  option: OptionResult;
  result: StudyResult;
  units: UnitContext;
}

/** One cell of the comparison. A figure that has a target or a requirement says whether it meets it. */
export function ComparedFigure({ column, option, result, units }: ComparedFigureProps): ReactNode {
  const { figure, signed } = column;
  const estimate = column.of(option);
  const meets = column.meets?.(option);
  const exact = isExact(option.work) && (!signed || isExact(result.options[0].work));
  const isLevel = figure.unit === "sil" && estimate !== undefined;
  const text = isLevel ? silName(estimate.value) : <FigureText look={figure} {...{ estimate, units, exact, signed }} />;
  if (meets === undefined || !estimate || (meets && !isLevel)) return isLevel ? <Badge>{text}</Badge> : text;
  return (
    <Badge tone={meets ? "good" : "danger"} icon={meets ? Check : X}>
      {text}
      <span className="visually-hidden">{meets ? ", meets its target" : ", misses its target"}</span>
    </Badge>
  );
}

/** A figure's column in a table of options, and one for its error in exports. */
export function optionColumns(
  column: ComparisonColumn,
  result: StudyResult,
  units: UnitContext,
  shown: boolean,
): Column<OptionResult>[] {
  const { label, figure, of } = column;
  const { symbol: unit, scale } = displayOf(figure.unit, units);
  const scaled = (value: number | undefined): number | undefined => (value === undefined ? undefined : value * scale);
  const own: Column<OptionResult> = {
    header: label,
    help: figure.help,
    unit,
    numeric: true,
    hidden: shown ? undefined : "export",
    value: (option) => scaled(of(option)?.value),
    cell: (option) => <ComparedFigure {...{ column, option, result, units }} />,
  };
  const hasErrors = result.options.some((option) => of(option)?.error);
  return hasErrors
    ? [own, { header: `${label}, error`, unit, hidden: "export", value: (option) => scaled(of(option)?.error) }]
    : [own];
}
