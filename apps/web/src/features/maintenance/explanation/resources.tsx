import type { Explanation } from "@meantime/solver";
import type { ReactNode } from "react";
import { useTimeUnit } from "../../../results";
import { Bars } from "../../../results/bars";
import type { ResultProps } from "../../../slots/feature";
import { Empty, formatNumber, type TimeUnit } from "../../../ui";
import { type Namer, useNames } from "./loss";
import { Money } from "./money";

interface SupportProps {
  explanation: Explanation;
  unit: TimeUnit;
  name: Namer;
}

function Support({ explanation: { crews, stores }, unit, name }: SupportProps): ReactNode {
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
        help="Demands for a part that found the shelf empty. In brackets: all demands, and the mean stock."
        unit="stock-outs"
        bars={stores.map(({ id, stockOuts, demands, meanStock }) => ({
          name: name("stores", id),
          estimate: stockOuts,
          note: `(of ${formatNumber(demands.value, 2)}; stock ${formatNumber(meanStock.value, 2)})`,
        }))}
      />
    </div>
  );
}

export function ResourcesTab({ result, study, option }: ResultProps): ReactNode {
  const unit = useTimeUnit(study);
  const name = useNames(study, option.id);
  const explanation = option.work?.explanation;
  if (!explanation) return <Empty title="This option has no breakdown" />;
  return (
    <>
      <Money result={result} option={option} explanation={explanation} />
      <Support explanation={explanation} unit={unit} name={name} />
    </>
  );
}
