import { type FaultTreeResult, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";
import { formatDuration, formatNumber, plural, Stat } from "../../../ui";
import { chanceText } from "../figures";
import styles from "../trees.module.css";

const METHOD_NOTES: Record<FaultTreeResult["method"], string> = {
  exact: "Exact",
  simulation: "Simulated, with its 95% interval",
  bounds: "Not exact",
  qualitative: "Not known",
};

function meanTimeNote({ meanTimeToFailure, meanTimeMethod, meanTimeError }: FaultTreeResult): string | undefined {
  if (meanTimeToFailure === "Infinity") return "It may never occur";
  if (meanTimeError !== undefined) return `± ${formatDuration(Z95 * meanTimeError)}`;
  return meanTimeMethod === "approximate" ? "Approximate" : undefined;
}

export function TreeStats({ result }: { result: FaultTreeResult }): ReactNode {
  const { meanProbability, frequency, meanFrequency, cutSetCount, cutSetsByOrder, uncertainty, curve } = result;
  const { meanTimeToFailure } = result;
  return (
    <div className={styles.stats}>
      <Stat label={curve ? "Probability at the horizon" : "Probability"} note={METHOD_NOTES[result.method]}>
        {chanceText(result)}
      </Stat>
      {meanProbability !== undefined && <Stat label="Mean over the horizon">{formatNumber(meanProbability)}</Stat>}
      {meanTimeToFailure != null && (
        <Stat
          label="Mean time to failure"
          help="The mean time from the start until the top event first occurs."
          note={meanTimeNote(result)}
        >
          {typeof meanTimeToFailure === "number" ? formatDuration(meanTimeToFailure) : "Infinite"}
        </Stat>
      )}
      {frequency == null && meanFrequency != null && (
        <Stat label="Mean failure frequency">{formatNumber(meanFrequency)} /h</Stat>
      )}
      {frequency != null && (
        <Stat
          label="Failure frequency"
          help="How often the top event comes about, at the horizon."
          note={meanFrequency != null && `Mean ${formatNumber(meanFrequency)} /h`}
        >
          {formatNumber(frequency)} /h
        </Stat>
      )}
      {cutSetCount != null && (
        <Stat
          label="Minimal cut sets"
          help="The least sets of events that bring the top about."
          note={`${formatNumber(cutSetsByOrder?.[0], 15)} of one event, ${formatNumber(cutSetsByOrder?.[1], 15)} of two`}
        >
          {formatNumber(cutSetCount, 15)}
        </Stat>
      )}
      {uncertainty && uncertainty.p05 < uncertainty.p95 && (
        <Stat
          label="Uncertainty, 5% to 95%"
          help={`From ${uncertainty.samples} draws of ${plural(uncertainty.parameters.length, "uncertain parameter")}.`}
          note={`Mean ${formatNumber(uncertainty.mean.value, 3)}${uncertainty.rejected > 0 ? `; ${uncertainty.rejected} impossible draws left out` : ""}`}
        >
          {formatNumber(uncertainty.p05, 3)} to {formatNumber(uncertainty.p95, 3)}
        </Stat>
      )}
    </div>
  );
}
