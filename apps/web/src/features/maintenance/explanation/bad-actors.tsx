import { CAUSE_NAMES, type Explanation, type WorkResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { describeEstimate, EstimateText, isExact, useTimeUnit } from "../../../results";
import { type Bar, Bars } from "../../../results/bars";
import type { ResultProps } from "../../../slots/feature";
import { Empty, formatNumber, formatPercent, Stat, type TimeUnit, timeUnitFor } from "../../../ui";
import { RunButton } from "../../../workbench/run-button";
import { ItemTable } from "./item-table";
import { type Loss, lossOf, type Namer, useNames } from "./loss";
import { Spread } from "./spread";

interface PartProps {
  work: WorkResult;
  explanation: Explanation;
  loss: Loss;
  time: TimeUnit;
  name: Namer;
}

function Span({ estimate, exact }: { estimate: WorkResult["meanTimeToRestore"]; exact?: boolean }): ReactNode {
  const { hours, symbol } = timeUnitFor(estimate?.value ?? 0);
  return <EstimateText estimate={estimate} scale={1 / hours} unit={symbol} exact={exact} digits={4} />;
}

function Headlines({ work, explanation, time }: PartProps): ReactNode {
  const { systemFailures, meanTimeToFirstFailure, shareFailed } = explanation;
  const cut = shareFailed.value < 1;
  return (
    <div className="row" style={{ columnGap: 40, alignItems: "start" }}>
      <Stat label="Downtime (NFW)">
        <EstimateText estimate={work.negativeHours} scale={1 / time.hours} unit={time.symbol} exact={isExact(work)} />
      </Stat>
      <Stat label="System failures" help="Stops that a failure caused. Planned stops are not counted.">
        <EstimateText estimate={systemFailures} />
      </Stat>
      <Stat label="MTBF" help="Mean time between failures: uptime over the number of system failures.">
        <Span estimate={work.meanTimeBetweenFailures ?? explanation.meanTimeBetweenFailures} />
      </Stat>
      {work.meanTimeToRestore && (
        <Stat label="MTTR" help="Mean time to restore: the mean length of those stops, with all their waiting.">
          <Span estimate={work.meanTimeToRestore} />
        </Stat>
      )}
      <Stat
        label="Mean time to first failure"
        note={cut && `Only ${formatPercent(shareFailed.value)} of the histories fail before the horizon.`}
      >
        {cut && "over "}
        <Span estimate={meanTimeToFirstFailure} />
      </Stat>
    </div>
  );
}

const NEGLIGIBLE = 1e-4;

/** Each part that is not negligible, with its share of the whole. */
function shares(parts: Omit<Bar, "note">[], whole: number): Bar[] {
  return parts
    .filter(({ estimate }) => estimate.value > NEGLIGIBLE * whole)
    .map((part) => ({ ...part, note: `(${formatPercent(part.estimate.value / whole, 2)})` }));
}

function Losses({ explanation, loss, name }: PartProps): ReactNode {
  const { items, causes, systemFailures } = explanation;
  const total = loss.of(explanation).value;
  const measure = { unit: loss.unit, scale: loss.scale };
  const itemName = (item: Explanation["items"][number]): string => item.name ?? name("items", item.id);
  const byReason = items.flatMap((item) => {
    // Runs stored by release 0.1.0 have only the modes.
    const reasons =
      item.reasons ?? item.modes.map((mode) => ({ ...mode, name: name("items", item.id, "modes", mode.id) }));
    return reasons.map((reason) => ({
      name: item.name ?? `${itemName(item)}: ${reason.name}`,
      estimate: loss.of(reason),
    }));
  });
  const waits = items.flatMap((item) =>
    (item.reasons ?? []).flatMap((reason) =>
      reason.causes
        .filter(({ id }) => id === "delay" || id === "waitingForCrew" || id === "waitingForPart")
        .map((cause) => ({
          name: `${itemName(item)}: ${reason.name}, ${CAUSE_NAMES[cause.id].toLowerCase()}`,
          estimate: loss.of(cause),
        })),
    ),
  );
  return (
    <div className="columns">
      <Bars
        title={`${loss.title} by item`}
        help="Each moment’s loss is shared among the items that cause it."
        bars={shares(
          items.map((item) => ({ name: itemName(item), estimate: loss.of(item) })),
          total,
        )}
        {...measure}
      />
      <Bars
        title={`${loss.title} by failure mode and task`}
        help="Each failure mode, failure to start and task, with the waiting that it led to."
        bars={shares(byReason, total)}
        {...measure}
      />
      <Bars
        title={`${loss.title} by cause`}
        help="What the items that cause the loss were doing meanwhile."
        bars={shares(
          causes.map((cause) => ({ name: CAUSE_NAMES[cause.id], estimate: loss.of(cause) })),
          total,
        )}
        {...measure}
      />
      <Bars
        title={`${loss.title} while waiting`}
        help="The loss during delays and waits for a part or a crew, under the failure or the task that caused the wait."
        bars={shares(waits, total)}
        {...measure}
      />
      <Bars
        title="Share of system failures"
        help="How often each item’s failure was the one that stopped the system."
        unit="system failures"
        bars={shares(
          items.map((item) => ({ name: itemName(item), estimate: item.systemFailures })),
          systemFailures.value,
        )}
      />
    </div>
  );
}

function sentenceOf(optionName: string, { explanation, loss, name }: PartProps): string {
  const total = loss.of(explanation);
  if (total.value === 0) return `${optionName} lost nothing in any history.`;
  const largest = <Part extends Parameters<Loss["of"]>[0]>(parts: Part[]): Part =>
    parts.reduce((most, part) => (loss.of(part).value > loss.of(most).value ? part : most));
  const share = (part: Parameters<Loss["of"]>[0]): string => formatPercent(loss.of(part).value / total.value, 2);
  const item = largest(explanation.items);
  const cause = largest(explanation.causes);
  const lost = describeEstimate({ value: total.value * loss.scale, error: total.error * loss.scale }).value;
  const why = CAUSE_NAMES[cause.id].toLowerCase();
  return `${optionName} loses about ${lost} ${loss.unit}. The largest share by item is ${item.name ?? name("items", item.id)} (${share(item)}), and by cause ${why} (${share(cause)}).`;
}

export function BadActorsTab({ result, study, option }: ResultProps): ReactNode {
  const time = useTimeUnit(study);
  const name = useNames(study, option.id);
  const { work } = option;
  if (!work) return <Empty title="This option has no availability to explain" />;
  const { explanation } = work;
  if (!explanation)
    return (
      <Empty title="This run has no breakdown" actions={<RunButton label="Run with a breakdown" />}>
        The breakdown comes from a simulation, and this option was only solved exactly.
      </Empty>
    );
  const props = { work, explanation, loss: lossOf(work, time), time, name };
  return (
    <>
      <p className="lead">{sentenceOf(option.name, props)}</p>
      <Headlines {...props} />
      <Losses {...props} />
      <ItemTable {...props} />
      <Spread result={result} unit={time} />
      <p className="muted small">
        From {formatNumber(explanation.histories)} simulated histories; ± is a 95% interval.
        {isExact(work) && " The comparison’s totals are exact, so they differ from these within that interval."}
      </p>
    </>
  );
}
