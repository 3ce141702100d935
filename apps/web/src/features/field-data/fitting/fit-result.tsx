import { type Fit, fittedDistribution, type LifeAnalysis, type RateEstimate, timeDistribution } from "@meantime/solver";
import type { ReactNode } from "react";
import { Badge, capitalise, formatDuration, formatNumber, Table, useParam } from "../../../ui";
import { Warnings } from "../parts";
import { ProbabilityPlot, SurvivalChart } from "./charts";

function describe({ id, value, lower, upper }: Fit["parameters"][number], unit: string): string {
  const suffix = id === "rate" ? ` /${unit}` : id === "shape" || id === "sigma" ? "" : ` ${unit}`;
  return `${id} ${formatNumber(value, 3)}${suffix}${lower === null ? "" : ` (${formatNumber(lower, 3)} to ${formatNumber(upper, 3)})`}`;
}

function describeRate({ failures, exposure, value, lower, upper }: RateEstimate, unit: string): string {
  const perMillion = (rate: number): string => formatNumber(rate * 1e6, 3);
  const watched = `${formatNumber(exposure, 3)} ${unit}`;
  return failures === 0
    ? `Nothing failed in ${watched}. With 95% confidence, a constant rate is below ${perMillion(upper)} per million ${unit}.`
    : `As a constant rate, ${formatNumber(failures)} in ${watched} is ${perMillion(value)} per million ${unit} (${perMillion(lower)} to ${perMillion(upper)}).`;
}

/** A mean that is so many times the last failure's age says more about the distribution than about the data. */
const FARTHEST_MEAN = 100;

interface Props {
  analysis: LifeAnalysis;
  of: "life" | "repair";
  unit?: string;
  /** What can be done with the chosen fit. */
  children(fit: Fit): ReactNode;
}

export function FitResult({ analysis, of, unit = "h", children }: Props): ReactNode {
  const [type, setType] = useParam("distribution");
  const { fits, best, rate, warnings, survival } = analysis;
  const fit = fits.find(({ id }) => id === type) ?? fits[0];
  const time = (value: number): string =>
    unit === "h" && value < 1e9 ? formatDuration(value) : `${formatNumber(value, 3)} ${unit}`;
  const distribution = (one: Fit): ReturnType<typeof timeDistribution> => timeDistribution(fittedDistribution(one));
  const isMeanInSight =
    fits.length > 0 && distribution(fits[0]).mean < FARTHEST_MEAN * (survival.at(-1)?.time ?? Infinity);
  const least = fits[0]?.aicc ?? 0;
  return (
    <>
      <div className="stack-tight">
        {fits.length > 0 && (
          <h2>
            The best fit is {fits[0].type === "weibull" ? "Weibull" : fits[0].type}
            {isMeanInSight
              ? `, with a mean ${of === "life" ? "life" : "repair time"} of ${time(distribution(fits[0]).mean)}`
              : ", but the data end too early to tell its mean"}
          </h2>
        )}
        {of === "life" && rate && <p className="muted">{describeRate(rate, unit)}</p>}
      </div>
      <Warnings messages={warnings.map(({ message }) => message)} />
      {survival.length > 0 && (
        <div className="columns">
          {fit && <ProbabilityPlot analysis={analysis} fit={fit} unit={unit} />}
          <SurvivalChart analysis={analysis} fit={fit} unit={unit} />
        </div>
      )}
      {fit && (
        <Table
          titled
          label="Distributions"
          rows={fits}
          rowKey={({ id }) => id}
          selected={(one) => one === fit}
          columns={[
            {
              header: "Distribution",
              value: ({ id }) => id,
              cell: ({ id }) => (
                <label className="checkbox">
                  <input type="radio" name="distribution" checked={id === fit.id} onChange={() => setType(id)} />
                  {capitalise(id)} {id === best && <Badge tone="good">Best</Badge>}
                </label>
              ),
            },
            {
              header: "Parameters (95% interval)",
              value: ({ parameters }) => parameters.map((one) => describe(one, unit)).join(", "),
            },
            {
              header: "Mean",
              unit,
              numeric: true,
              value: (one) => distribution(one).mean,
              cell: (one) => time(distribution(one).mean),
            },
            {
              header: "B10",
              help: "The time by which a tenth have ended.",
              unit,
              numeric: true,
              value: (one) => distribution(one).quantile(0.1),
              cell: (one) => time(distribution(one).quantile(0.1)),
            },
            {
              header: "Log-likelihood",
              numeric: true,
              value: ({ logLikelihood }) => logLikelihood,
              cell: ({ logLikelihood }) => logLikelihood.toFixed(1),
            },
            {
              header: "AICc above best",
              help: "Akaike's criterion, corrected for small samples. Within 2 of the best, the data cannot tell two distributions apart; beyond 10, they rule one out.",
              numeric: true,
              value: ({ aicc }) => (aicc === null ? null : aicc - least),
              cell: ({ aicc }) => (aicc === null ? "–" : (aicc - least).toFixed(1)),
            },
          ]}
        />
      )}
      {fit && children(fit)}
    </>
  );
}
