import { plural } from "@meantime/model";
import {
  describeTrend,
  type FieldAnalysis,
  type Fit,
  formatNumber,
  type Growth,
  type LifeAnalysis,
} from "@meantime/solver";
import { table } from "../print/table";

const unitOf = (id: string, unit: string): string =>
  id === "rate" ? ` /${unit}` : id === "shape" || id === "sigma" ? "" : ` ${unit}`;

function parametersOf({ parameters }: Fit, unit: string): string {
  return parameters
    .map(({ id, value, lower, upper }) => {
      const interval =
        lower === null || upper === null ? "" : ` (${formatNumber(lower, 3)} to ${formatNumber(upper, 3)})`;
      return `${id} ${formatNumber(value)}${unitOf(id, unit)}${interval}`;
    })
    .join(", ");
}

function verdict({ fits, rate }: LifeAnalysis, unit: string): string[] {
  if (fits.length > 0) return [`Best by AICc: ${fits[0].type}, ${parametersOf(fits[0], unit)}.`];
  if (!rate) return [];
  const exposure = `${formatNumber(rate.exposure)} ${unit}`;
  return rate.failures === 0
    ? [
        `Nothing failed in ${exposure}: with 95% confidence, a constant rate is below ${formatNumber(rate.upper, 3)} /${unit}.`,
      ]
    : [
        `${rate.failures} failures in ${exposure}: a constant rate is ${formatNumber(rate.lower, 3)} to ${formatNumber(rate.upper, 3)} /${unit}.`,
      ];
}

const warningsOf = ({ warnings }: Pick<LifeAnalysis, "warnings">): string[] =>
  warnings.map(({ message }) => `Warning: ${message}`);
const countsOf = ({ failures, suspensions }: LifeAnalysis): string =>
  `${formatNumber(failures)} failures and ${formatNumber(suspensions)} suspensions`;

export function describeLives(analysis: LifeAnalysis, unit: string): string[] {
  const rows = analysis.fits.map((fit) => [
    fit.type,
    parametersOf(fit, unit),
    fit.logLikelihood.toFixed(2),
    fit.aicc?.toFixed(2) ?? "-",
  ]);
  return [
    `${countsOf(analysis)}.`,
    ...verdict(analysis, unit),
    ...(rows.length > 0
      ? ["", ...table(["Distribution", "Parameters (95% interval)", "Log-likelihood", "AICc"], rows, 2), ""]
      : []),
    ...warningsOf(analysis),
  ];
}

export function describeSubset(name: string, analysis: LifeAnalysis, unit: string): string[] {
  const lines = [...verdict(analysis, unit), ...warningsOf(analysis)];
  return ["", `${name}: ${countsOf(analysis)}`, ...lines.map((line) => `  ${line}`)];
}

export function describeGrowth(growth: Growth, unit: string): string[] {
  const { beta, betaInterval, lambda, currentMtbf, currentMtbfInterval, cumulativeMtbf, test } = growth;
  const between = ({ lower, upper }: Growth["betaInterval"]): string =>
    `${formatNumber(lower, 3)} to ${formatNumber(upper, 3)}`;
  return [
    `${describeTrend(growth)}: ${plural(growth.failures, "failure")} of ${plural(growth.systems, "system")} by ${formatNumber(growth.end)} ${unit}.`,
    `Crow-AMSAA: beta ${formatNumber(beta)} (${between(betaInterval)}), lambda ${formatNumber(lambda)}.`,
    `The MTBF is now ${formatNumber(currentMtbf)} ${unit} (${between(currentMtbfInterval)}), against ${formatNumber(cumulativeMtbf)} ${unit} over the whole time.`,
    ...(test
      ? [`Test of fit (Cramér-von Mises): ${formatNumber(test.statistic, 3)}, p = ${formatNumber(test.pValue, 2)}.`]
      : []),
    ...warningsOf(growth),
  ];
}

export function describeSeries(name: string, { assets, life, repair, growth, leftOut }: FieldAnalysis): string[] {
  const repairs =
    repair.failures === 0 ? [] : [...verdict(repair, "h"), ...warningsOf(repair)].map((line) => `Repair: ${line}`);
  const left = leftOut.map(({ reason, count }) => `Left out: ${reason}: ${formatNumber(count)}`);
  return [
    "",
    `${name}: ${countsOf(life)} on ${formatNumber(assets)} assets`,
    ...[
      ...verdict(life, "h"),
      ...warningsOf(life),
      ...(growth ? describeGrowth(growth, "h") : []),
      ...repairs,
      ...left,
    ].map((line) => `  ${line}`),
  ];
}
