import { formatPath, getAt, isObject, optionDocument } from "@meantime/model";
import type { Explanation, OptionResult, StudyResult } from "@meantime/solver";
import { type ReactNode, useMemo } from "react";
import { EstimateText, isExact, STATE_NAMES, useTimeUnit } from "../../../results";
import { type Bar, Bars, estimateText } from "../../../results/bars";
import { Ranges } from "../../../results/ranges";
import type { ResultProps } from "../../../slots/feature";
import { entriesAt, nameOf } from "../../../study";
import { Empty, formatNumber, formatPercent, Stat, type TimeUnit } from "../../../ui";
import { RunButton } from "../../../workbench/run-button";
import styles from "../../runs/runs.module.css";
import { Money } from "./money";

type Namer = (list: string, id: string, ...below: string[]) => string;

interface PartProps {
  explanation: Explanation;
  unit: TimeUnit;
  name: Namer;
}

function Headlines({ explanation, unit }: PartProps): ReactNode {
  const { lostHours, systemFailures, meanTimeToFirstFailure, meanTimeBetweenFailures, shareFailed } = explanation;
  const time = { scale: 1 / unit.hours, unit: unit.symbol };
  const cut = shareFailed.value < 1;
  return (
    <div className="row" style={{ columnGap: 40, alignItems: "start" }}>
      <Stat label="Lost work (NFW)">
        <EstimateText estimate={lostHours} {...time} />
      </Stat>
      <Stat label="System failures" help="Stops that a failure caused. Planned stops are not counted.">
        <EstimateText estimate={systemFailures} />
      </Stat>
      <Stat
        label="Mean time to first failure"
        note={cut && `Only ${formatPercent(shareFailed.value)} of the histories fail before the horizon.`}
      >
        {cut && "over "}
        <EstimateText estimate={meanTimeToFirstFailure} {...time} />
      </Stat>
      <Stat label="Mean time between failures" help="Working time over the number of system failures (MTBF).">
        <EstimateText estimate={meanTimeBetweenFailures} {...time} />
      </Stat>
    </div>
  );
}

/** Each part that is not zero, with its share of the whole. */
function shares(parts: Omit<Bar, "note">[], whole: number): Bar[] {
  return parts
    .filter(({ estimate }) => estimate.value > 0)
    .map((part) => ({ ...part, note: `(${formatPercent(part.estimate.value / whole, 2)})` }));
}

function Losses({ explanation: { items, causes, lostHours, systemFailures }, unit, name }: PartProps): ReactNode {
  const time = { scale: 1 / unit.hours, unit: unit.name };
  const byMode = items.flatMap((item) =>
    item.modes.map(({ id, lostHours: estimate }) => ({
      name: `${name("items", item.id)}: ${name("items", item.id, "modes", id)}`,
      estimate,
    })),
  );
  return (
    <div className="columns">
      <Bars
        title="Lost work by item"
        help="Each lost hour goes to the item that stopped the system, for as long as it holds it down."
        bars={shares(
          items.map(({ id, lostHours: estimate }) => ({ name: name("items", id), estimate })),
          lostHours.value,
        )}
        {...time}
      />
      <Bars
        title="Share of system failures"
        help="How often each item's failure was the one that stopped the system."
        unit="system failures"
        bars={shares(
          items.map(({ id, systemFailures: estimate }) => ({ name: name("items", id), estimate })),
          systemFailures.value,
        )}
      />
      <Bars
        title="Lost work by cause"
        help="What the item that held the system down was doing meanwhile."
        bars={shares(
          causes.map(({ id, lostHours: estimate }) => ({ name: STATE_NAMES[id], estimate })),
          lostHours.value,
        )}
        {...time}
      />
      <Bars
        title="Lost work by failure mode"
        help="Only for items that have modes. Shares are of all the lost work."
        bars={shares(byMode, lostHours.value)}
        {...time}
      />
    </div>
  );
}

function Support({ explanation: { crews, stores }, unit, name }: PartProps): ReactNode {
  if (crews.length + stores.length === 0) return null;
  return (
    <div className="columns">
      <Bars
        title="Crew utilisation"
        help="The share of its members' time on shift that a crew works. In brackets: how long tasks queue for it, in all."
        unit="%"
        scale={100}
        bars={crews.map(({ id, utilisation, waitingHours }) => ({
          name: name("crews", id),
          estimate: utilisation,
          note: `(queue ${formatNumber(waitingHours.value / unit.hours, 2)} ${unit.symbol})`,
        }))}
      />
      <Bars
        title="Stock-outs"
        help="Demands for a part that found the shelf empty. In brackets: all demands, and the mean number on the shelf."
        unit="stock-outs"
        bars={stores.map(({ id, stockOuts, demands, meanStock }) => ({
          name: name("stores", id),
          estimate: stockOuts,
          note: `(of ${formatNumber(demands.value, 2)}; shelf ${formatNumber(meanStock.value, 2)})`,
        }))}
      />
    </div>
  );
}

function Across({ result, unit }: { result: StudyResult; unit: TimeUnit }): ReactNode {
  const options = result.options.flatMap(({ name, work }) =>
    work?.explanation ? [{ name, work, ...work.explanation }] : [],
  );
  const time = { scale: 1 / unit.hours, unit: unit.name };
  const help =
    "What one life of the system may bring: a tenth of the histories fall below the bar and a tenth above. The mark is the median.";
  return (
    <div className="columns">
      <Ranges
        title="Work: P10, P50 and P90"
        help={help}
        ranges={options.map(({ name, workPercentiles }) => ({ name, ...workPercentiles }))}
        {...time}
      />
      {options.some(({ work }) => work.profit.value !== 0) && (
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
        title="Time between failures"
        help="Working time over the number of system failures (MTBF)."
        ordered
        bars={options.flatMap(({ name, meanTimeBetweenFailures: estimate }) => (estimate ? [{ name, estimate }] : []))}
        {...time}
      />
    </div>
  );
}

function sentenceOf(
  option: OptionResult,
  { explanation: { lostHours, items, causes }, unit, name }: PartProps,
): string {
  if (lostHours.value === 0) return `${option.name} lost no work in any history.`;
  const [item, cause] = [items, causes].map((parts) =>
    parts.reduce((most, part) => (part.lostHours.value > most.lostHours.value ? part : most)),
  );
  const share = (part: typeof item): string => formatPercent(part.lostHours.value / lostHours.value, 2);
  const lost = estimateText({ value: lostHours.value / unit.hours, error: lostHours.error / unit.hours });
  const why = STATE_NAMES[cause.id as keyof typeof STATE_NAMES].toLowerCase();
  return `${option.name} loses ${lost} ${unit.symbol}. The largest share by item is ${name("items", item.id)} (${share(item)}), and by cause ${why} (${share(cause)}).`;
}

export function ExplanationTab({ result, study, option }: ResultProps): ReactNode {
  const unit = useTimeUnit(study);
  const name = useMemo((): Namer => {
    const document = optionDocument(study, option.id);
    const lists = new Map(
      ["items", "crews", "stores"].map((list) => [
        list,
        new Map(entriesAt(document, `/model/${list}`).map((entry) => [entry.id, entry])),
      ]),
    );
    return (list, id, ...below) => {
      const entry = getAt(lists.get(list)?.get(id), formatPath(below));
      return isObject(entry) ? nameOf(entry) : id;
    };
  }, [study, option.id]);
  const explanation = option.work?.explanation;
  if (!option.work) return <Empty title="This option has no expected work to explain" />;
  if (!explanation)
    return (
      <Empty title="This run has no breakdown" actions={<RunButton label="Run with a breakdown" />}>
        The breakdown comes from a simulation, and this option was only solved exactly.
      </Empty>
    );
  const props = { explanation, unit, name };
  return (
    <>
      <p className={styles.verdict}>{sentenceOf(option, props)}</p>
      <Headlines {...props} />
      <Losses {...props} />
      <Support {...props} />
      <Money result={result} option={option} explanation={explanation} />
      <Across result={result} unit={unit} />
      <p className="muted small">
        From {formatNumber(explanation.histories)} simulated histories; ± is a 95% interval.
        {isExact(option.work) && " The comparison’s totals are exact, so they differ from these within that interval."}
      </p>
    </>
  );
}
