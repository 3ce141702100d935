import { type OptionResult, type SafetyFunctionResult, type StudyResult, silName } from "@meantime/solver";
import { Check, X } from "lucide-react";
import type { ReactNode } from "react";
import { Badge, type Column } from "../../../ui";

/** With more functions than this, the comparison sums them up. */
const MOST_FUNCTIONS = 2;

export function SilBadge({ sil, meetsTarget }: Pick<SafetyFunctionResult, "sil" | "meetsTarget">): ReactNode {
  if (meetsTarget === null) return <Badge>{silName(sil)}</Badge>;
  return (
    <Badge tone={meetsTarget ? "good" : "danger"} icon={meetsTarget ? Check : X}>
      {silName(sil)}
      <span className="visually-hidden">{meetsTarget ? ", meets its target" : ", misses its target"}</span>
    </Badge>
  );
}

function measureColumn(header: string, value: (option: OptionResult) => number | undefined): Column<OptionResult> {
  return { header, numeric: true, value, cell: (option) => value(option)?.toExponential(2) ?? "–" };
}

export function silColumns({ options }: StudyResult): Column<OptionResult>[] {
  const functions = [
    ...new Map(
      options.flatMap(({ safetyFunctions = [] }) => safetyFunctions.map((one) => [one.id, one] as const)),
    ).values(),
  ];
  if (functions.length <= MOST_FUNCTIONS) {
    return functions.flatMap(({ id, name, demand }): Column<OptionResult>[] => {
      const own = (option: OptionResult): SafetyFunctionResult | undefined =>
        option.safetyFunctions?.find((one) => one.id === id);
      const of = functions.length > 1 ? `, ${name}` : "";
      const cell = (option: OptionResult): ReactNode => {
        const found = own(option);
        return found ? <SilBadge {...found} /> : "–";
      };
      return [
        { header: `SIL${of}`, value: (option) => own(option)?.sil, cell },
        measureColumn(
          demand === "low" ? `PFDavg${of}` : `PFH (/h)${of}`,
          (option) => own(option)?.[demand === "low" ? "pfd" : "pfh"],
        ),
      ];
    });
  }
  const extreme = (pick: typeof Math.max, values: number[]): number | undefined =>
    values.length > 0 ? pick(...values) : undefined;
  const worst = (demand: string, key: "pfd" | "pfh", header: string): Column<OptionResult>[] =>
    functions.some((one) => one.demand === demand)
      ? [
          measureColumn(header, ({ safetyFunctions = [] }) =>
            extreme(
              Math.max,
              safetyFunctions.flatMap((one) => (one.demand === demand ? [one[key]] : [])),
            ),
          ),
        ]
      : [];
  return [
    {
      header: "Lowest SIL",
      numeric: true,
      value: ({ safetyFunctions = [] }) =>
        extreme(
          Math.min,
          safetyFunctions.map(({ sil }) => sil),
        ),
    },
    {
      header: "Targets missed",
      numeric: true,
      value: ({ safetyFunctions = [] }) => safetyFunctions.filter(({ meetsTarget }) => meetsTarget === false).length,
    },
    ...worst("low", "pfd", "Highest PFDavg"),
    ...worst("high", "pfh", "Highest PFH (/h)"),
  ];
}
