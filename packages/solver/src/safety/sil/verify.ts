import { compareText, formatPath, type Model, type SafetyFunction, StudyError } from "@meantime/model";
import { sum } from "../../math/sorted";
import type { ClassRates, Rates } from "../rates/result";
import { shareOf } from "../rates/split";
import { annexB } from "./annex-b";
import { designOf, faultTolerance } from "./design";
import { exactExposure } from "./exact";
import { coverageOf, measureOf, ROUNDING, route1H, route2H, silLimit, silOf } from "./levels";
import { longestInterval } from "./longest-interval";
import type { Integrity, SafetyFunctionResult, SilConstraint, SubsystemResult } from "./result";
import { spuriousTrips } from "./spurious-trips";
import type { Exposure } from "./voted-group";

type Figures = Pick<
  Integrity,
  "pfd" | "pfh" | "spuriousTripRate" | "silByRoute1H" | "silByRoute2H" | "silBySystematicCapability"
>;

function judge({ demand, route }: SafetyFunction, figures: Figures, exact: Exposure): Omit<Integrity, "id" | "name"> {
  const silByProbability = silOf(measureOf(figures, demand), demand);
  const silByArchitecture = route === "1H" ? figures.silByRoute1H : figures.silByRoute2H;
  const constraints: [SilConstraint, number][] = [
    ["probability", silByProbability],
    ["architecture", silByArchitecture],
    ["systematic-capability", figures.silBySystematicCapability ?? 4],
  ];
  const sil = Math.min(...constraints.map(([, level]) => level));
  return {
    pfd: figures.pfd,
    pfh: figures.pfh,
    spuriousTripRate: figures.spuriousTripRate,
    silByRoute1H: figures.silByRoute1H,
    silByRoute2H: figures.silByRoute2H,
    silBySystematicCapability: figures.silBySystematicCapability,
    pfdExact: exact.down,
    pfhExact: exact.frequency,
    riskReductionFactor: Number.isFinite(1 / figures.pfd) ? 1 / figures.pfd : "Infinity",
    silByProbability,
    silByArchitecture,
    sil,
    limitedBy: constraints.filter(([, level]) => level === sil && sil < 4).map(([constraint]) => constraint),
    longestProofTestInterval: null,
  };
}

function verify(safetyFunction: SafetyFunction, channelRates: (item?: string) => ClassRates): SafetyFunctionResult {
  const { id, name, demand, route, tolerableHazardRate } = safetyFunction;
  // In the order of the ids, so that the order of the list never changes a digit.
  const entries = safetyFunction.subsystems.toSorted((a, b) => compareText(a.id, b.id));
  const designs = entries.map((entry) => designOf(entry, entry.rates ?? channelRates(entry.item)));
  const exact = exactExposure(designs);
  const parts = designs.map((design, index): SubsystemResult => {
    const entry = entries[index];
    const { pfd, pfh } = annexB(design);
    const figures = {
      pfd,
      pfh,
      spuriousTripRate: spuriousTrips(design).rate,
      silByRoute1H: route1H(design),
      silByRoute2H: route2H(design, demand),
      silBySystematicCapability: entry.systematicCapability ?? null,
    };
    return {
      id: entry.id,
      name: entry.name ?? entry.id,
      ...judge(safetyFunction, figures, exact.each[index]),
      share: null,
      hardwareFaultTolerance: faultTolerance(design),
      ...coverageOf(design),
      design,
    };
  });
  const total = (key: "pfd" | "pfh" | "spuriousTripRate"): number => sum(parts.map((part) => part[key]));
  const capabilities = entries.flatMap(({ systematicCapability }) => systematicCapability ?? []);
  const figures = {
    pfd: total("pfd"),
    pfh: total("pfh"),
    spuriousTripRate: total("spuriousTripRate"),
    silByRoute1H: Math.min(...parts.map((part) => part.silByRoute1H)),
    silByRoute2H: Math.min(...parts.map((part) => part.silByRoute2H)),
    silBySystematicCapability: capabilities.length > 0 ? Math.min(...capabilities) : null,
  };
  const whole = judge(safetyFunction, figures, exact.whole);
  if (![whole.pfd, whole.pfh, whole.pfdExact, whole.pfhExact, whole.spuriousTripRate].every(Number.isFinite)) {
    const path = formatPath(["model", "safetyFunctions", id]);
    throw new StudyError([
      { path, message: "Its rates and times are too extreme to compute with.", fix: "Check their units." },
    ]);
  }

  const byHazard = tolerableHazardRate === undefined ? undefined : silOf(tolerableHazardRate, "high");
  const target =
    (safetyFunction.target ?? byHazard) === undefined ? null : Math.max(safetyFunction.target ?? 0, byHazard ?? 0);
  const measure = measureOf(whole, demand);
  const tolerable = (tolerableHazardRate ?? Infinity) * (1 + ROUNDING);
  for (const part of parts) part.share = shareOf(measureOf(part, demand), measure);
  if (target !== null && Math.min(whole.silByArchitecture, whole.silBySystematicCapability ?? 4) >= target) {
    const limit = Math.min(target > 0 ? silLimit(target, demand) : Infinity, tolerable);
    whole.longestProofTestInterval = longestInterval(designs, demand, limit);
    for (const part of parts) {
      const others = sum(parts.map((other) => (other === part ? 0 : measureOf(other, demand))));
      part.longestProofTestInterval = longestInterval([part.design], demand, limit - others);
    }
  }
  return {
    id,
    name: name ?? id,
    demand,
    route,
    target,
    tolerableHazardRate: tolerableHazardRate ?? null,
    meetsTarget: target === null ? null : whole.sil >= target && measure <= tolerable,
    ...whole,
    subsystems: safetyFunction.subsystems.map((entry) => parts[entries.indexOf(entry)]),
  };
}

/** `rates` are the model's own, from which a subsystem that names an item takes one channel's. */
export function verifySafetyFunctions(model: Model, rates: Rates | undefined): SafetyFunctionResult[] {
  const items = new Map<string | undefined, Rates["items"][number]>(rates?.items.map((item) => [item.id, item]));
  // A channel that never fails would pass as SIL 4.
  const mistakes = model.safetyFunctions.flatMap(({ id, subsystems }) =>
    subsystems
      .filter(({ item }) => item !== undefined && !items.get(item)?.total)
      .map((subsystem) => ({
        path: formatPath(["model", "safetyFunctions", id, "subsystems", subsystem.id, "item"]),
        message: rates ? `"${subsystem.item}" has no failure rate.` : "The items have no finite failure rates.",
        fix: rates ? "Give a rate to it, to its modes or to its parts." : "Remove the life that is always zero.",
      })),
  );
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return model.safetyFunctions.map((entry) => verify(entry, (item) => items.get(item) as ClassRates));
}
