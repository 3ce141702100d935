import type { StudyResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { Bars } from "../../../results/bars";
import { Ranges } from "../../../results/ranges";
import type { TimeUnit } from "../../../ui";

/** How the options differ from one life of the system to another. */
export function Spread({ result, unit }: { result: StudyResult; unit: TimeUnit }): ReactNode {
  const options = result.options.flatMap(({ name, work }) =>
    work?.explanation ? [{ name, work, ...work.explanation }] : [],
  );
  const time = { scale: 1 / unit.hours, unit: unit.name };
  const help =
    "What one life of the system may bring: a tenth of the histories fall below the bar and a tenth above. The mark is the median.";
  return (
    <div className="columns">
      <Ranges
        title="Uptime: P10, P50 and P90"
        help={help}
        ranges={options.map(({ name, workPercentiles }) => ({ name, ...workPercentiles }))}
        {...time}
      />
      {options.some(({ work }) => work.revenue.value !== 0) && (
        <Ranges
          title="Profit: P10, P50 and P90"
          help={help}
          unit={options[0].work.currency ?? ""}
          ranges={options.map(({ name, profitPercentiles }) => ({ name, ...profitPercentiles }))}
        />
      )}
      <Bars
        title="Time to first failure"
        help="The mean, with a history that never fails counted as the horizon."
        ordered
        bars={options.map(({ name, meanTimeToFirstFailure: estimate, shareFailed }) => ({
          name,
          estimate,
          note: shareFailed.value < 1 ? "or more" : undefined,
        }))}
        {...time}
      />
      <Bars
        title="MTBF"
        help="Uptime over the number of system failures."
        ordered
        bars={options.flatMap(({ name, meanTimeBetweenFailures: estimate }) => (estimate ? [{ name, estimate }] : []))}
        {...time}
      />
    </div>
  );
}
