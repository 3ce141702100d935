import type { Distribution } from "@meantime/model";
import { timeDistribution } from "@meantime/solver";
import { type ReactNode, useMemo } from "react";
import { formatDuration, Help, type TimeUnit } from "../../ui";
import styles from "./fields.module.css";

const [WIDTH, HEIGHT, BINS] = [200, 46, 80];

interface Sketch {
  outline: string;
  end: number;
  mean: number;
  low: number;
  high: number;
}

/** The density as the probability in each of a row of bins, which also shows fixed times and infinite peaks. */
function sketch(distribution: Distribution): Sketch | undefined {
  const law = timeDistribution(distribution);
  const end = law.quantile(0.99) * 1.1;
  if (!(end > 0 && end < Infinity)) return undefined;
  const masses = Array.from(
    { length: BINS },
    (_, bin) => law.cdf(((bin + 1) * end) / BINS) - (bin === 0 ? 0 : law.cdf((bin * end) / BINS)),
  );
  const peak = Math.max(...masses);
  const points = masses.map(
    (mass, bin) => `${((bin * WIDTH) / (BINS - 1)).toFixed(1)},${(HEIGHT - (mass / peak) * (HEIGHT - 3)).toFixed(1)}`,
  );
  return { outline: points.join(" "), end, mean: law.mean, low: law.quantile(0.1), high: law.quantile(0.9) };
}

export function DistributionCurve({
  distribution,
  isLife,
  unit,
}: {
  distribution: Distribution;
  isLife: boolean;
  unit?: TimeUnit;
}): ReactNode {
  const spelling = JSON.stringify(distribution);
  const drawn = useMemo(() => sketch(JSON.parse(spelling)), [spelling]);
  if (!drawn) return null;
  const { outline, end, mean, low, high } = drawn;
  const meanAt = (mean / end) * WIDTH;
  return (
    <div className={styles.curve}>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT + 13}`}
        role="img"
        aria-label={`Probability density from 0 to ${formatDuration(end)}`}
        style={{ display: "block", width: "100%" }}
      >
        <polygon points={`0,${HEIGHT} ${outline} ${WIDTH},${HEIGHT}`} fill="var(--accent-bg)" />
        <polyline points={outline} fill="none" stroke="var(--accent)" strokeWidth="1.3" strokeLinejoin="round" />
        <path d={`M0 ${HEIGHT}H${WIDTH}`} stroke="var(--border-strong)" />
        {meanAt < WIDTH && <path d={`M${meanAt} 0V${HEIGHT}`} stroke="var(--text-muted)" strokeDasharray="2 2" />}
        <g fill="var(--text-muted)" fontSize="10">
          <text y={HEIGHT + 11}>0</text>
          <text x={WIDTH} y={HEIGHT + 11} textAnchor="end">
            {formatDuration(end, 2, unit)}
          </text>
        </g>
      </svg>
      Mean <strong>{formatDuration(mean, 3, unit)}</strong> · {isLife ? "B10" : "90% within"}{" "}
      <strong>{formatDuration(isLife ? low : high, 3, unit)}</strong>
      {isLife && (
        <Help term="B10 life" quiet>
          The B10 life is the age by which one in ten has failed. The dashed line is the mean.
        </Help>
      )}
    </div>
  );
}
