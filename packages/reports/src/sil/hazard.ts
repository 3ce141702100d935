import { type Barrier, capitalise, type Hazard, type Model } from "@meantime/model";
import {
  formatNumber,
  type HazardResult,
  type OptionResult,
  type SafetyFunctionResult,
  silName,
} from "@meantime/solver";
import type { Report } from "../pdf/writer";
import { columns, rateWriter, small, subheading } from "./words";

interface Named {
  id: string;
  name?: string;
  notes?: string;
}

const nameOf = ({ id, name }: Named): string => name ?? id;
const nameIn = (entries: Named[], id: string | undefined): string =>
  nameOf(entries.find((entry) => entry.id === id) ?? { id: id ?? "" });
const noted = (entry: Named): string => [nameOf(entry), entry.notes].filter(Boolean).join("\n");

function layersOf(report: Report, hazard: Hazard, result: HazardResult, model: Model, option: OptionResult): void {
  const rate = rateWriter(result.requiredSilBasis === "risk-reduction");
  const {
    causes = [],
    barriers,
    cause,
    frequency,
  } = model.eventTrees.find(({ id }) => id === hazard.eventTree) ?? hazard;
  const functionOf = ({ safetyFunction }: Barrier): SafetyFunctionResult | undefined =>
    option.safetyFunctions?.find(({ id }) => id === safetyFunction);
  const layerName = (barrier: Barrier): string => barrier.name ?? functionOf(barrier)?.name ?? barrier.id;
  if (causes.length > 0) {
    report.table(
      columns({
        Cause: 2.6,
        "Frequency>": 1,
        "Layers that act on it": 2.4,
        "Without the functions>": 1.15,
        "With every layer>": 1.15,
      }),
      causes.map((one) => {
        const line = result.causes?.find(({ id }) => id === one.id);
        const acting = barriers.filter(({ id }) => one.barriers?.includes(id) ?? true);
        return [
          noted(one),
          rate(one.frequency),
          acting.map(layerName).join("; ") || "None",
          rate(line?.rateWithoutFunctions),
          rate(line?.rate),
        ];
      }),
    );
  } else if (cause !== undefined || frequency !== undefined) {
    const tree = cause === undefined ? "" : `the top event of the fault tree "${nameIn(model.faultTrees, cause)}"`;
    const often = frequency === undefined ? "" : `${rate(frequency)}${tree && ", put to "}`;
    report.paragraph(`Initiating event: ${often}${tree}.`, { size: 9 });
  }
  const layerRow = (barrier: Barrier): string[] => {
    const whole = functionOf(barrier);
    if (whole)
      return [noted({ ...barrier, name: whole.name }), "Safety function, by its exact PFDavg", small(whole.pfdExact)];
    if (barrier.probability !== undefined) return [noted(barrier), "Protection layer", small(barrier.probability)];
    return [noted(barrier), `Fault tree "${nameIn(model.faultTrees, barrier.faultTree)}"`, "by its tree"];
  };
  const rows = [
    ...barriers.map(layerRow),
    ...hazard.modifiers.map((one) => [noted(one), "Modifier", small(one.probability)]),
  ];
  if (rows.length > 0) report.table(columns({ "Layer or modifier": 3.6, Kind: 3.55, "Probability>": 1.15 }), rows);
}

/** A hazard from its causes to what it asks of the functions. */
export function describeHazard(report: Report, hazard: Hazard, model: Model, option: OptionResult): void {
  const result = option.hazards?.find(({ id }) => id === hazard.id);
  if (!result) return;
  const { requiredRiskReduction: needed, requiredSil, meetsTolerableRate: met, layers = [] } = result;
  const byReduction = result.requiredSilBasis === "risk-reduction";
  const rate = rateWriter(byReduction);
  subheading(report, `Hazard: ${result.name}`, 110);
  if (hazard.notes) report.paragraph(hazard.notes, { size: 9 });
  if (hazard.eventTree !== undefined) {
    const tree = model.eventTrees.find(({ id }) => id === hazard.eventTree);
    const outcomes = (hazard.outcomes ?? []).map((id) => `"${nameIn(tree?.outcomes ?? [], id)}"`).join(" or ");
    report.paragraph(`It is the outcome ${outcomes} of the event tree "${nameIn(model.eventTrees, tree?.id)}".`, {
      size: 9,
    });
  }
  layersOf(report, hazard, result, model, option);
  const shared = [...new Set(layers.flatMap(({ sharedItems }) => sharedItems))].map((id) => nameIn(model.items, id));
  const facts: [string, string | false][] = [
    ["Severity", capitalise(nameIn(model.riskMatrix.severities, hazard.severity))],
    ["Tolerable rate", result.tolerableRate === null ? "None stated" : rate(result.tolerableRate)],
    [
      "Required reduction",
      byReduction &&
        needed !== null &&
        `${rate(result.rateWithoutFunctions)} ÷ ${rate(result.tolerableRate)} = ${formatNumber(needed, 3)}, which calls for ${silName(requiredSil ?? 0)}`,
    ],
    ["Required SIL", !byReduction && requiredSil !== null && `${silName(requiredSil)}, the band of the tolerable rate`],
    ["Rate with every layer", `${rate(result.rate)}${met === null ? "" : met ? ": tolerable" : ": NOT TOLERABLE"}`],
    [
      "Shared devices",
      shared.length > 0 && `${shared.join("; ")}. The rate allows for the functions' failing together.`,
    ],
    [
      "Limit",
      layers.some(({ limitsRate }) => limitsRate) &&
        "Demands are so frequent that the rate is that at which a function fails.",
    ],
  ];
  report.facts(facts.flatMap(([label, value]): [string, string][] => (value ? [[label, value]] : [])));
}
