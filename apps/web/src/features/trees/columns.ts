import type { OptionResult, StudyResult } from "@meantime/solver";
import { type Column, formatNumber } from "../../ui";

export function riskColumns({ options, comparison: { losses } }: StudyResult): Column<OptionResult>[] {
  const loss = ({ id }: OptionResult): number | undefined => losses?.find((entry) => entry.id === id)?.lossPerYear;
  const columns: Column<OptionResult>[] = [];
  if (losses)
    columns.push({
      header: "Loss a year",
      numeric: true,
      help: "The expected loss of all event trees.",
      value: loss,
      cell: (option) => formatNumber(loss(option)),
    });
  if (options.some(({ hazards }) => hazards)) {
    columns.push({
      header: "Uncontrolled hazards",
      numeric: true,
      help: "Hazards that are not rated, not in an acceptable class of risk, or above their tolerable rate.",
      value: ({ hazards }) =>
        hazards?.filter(({ acceptable, meetsTolerableRate }) => !acceptable || meetsTolerableRate === false).length,
    });
  }
  return columns;
}
