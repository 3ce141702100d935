import {
  compareText,
  devicePlaces,
  formatPath,
  type Model,
  type SafetyFunction,
  StudyError,
  type Subsystem,
} from "@meantime/model";
import { sum } from "../../math/sorted";
import type { Rates } from "../rates/result";
import { shareOf } from "../rates/split";
import { annexB, annexBApplies } from "./annex-b";
import { type Designed, designOf, faultTolerance, type ItemLookup } from "./design";
import { exactExposure, exactFigures } from "./exact";
import { type Demand, measureOf, ROUNDING, silForReduction, silLimit, silOf, withArchitecture } from "./levels";
import { longestInterval } from "./longest-interval";
import type { Integrity, SafetyFunctionResult, SilConstraint, SubsystemResult } from "./result";
import { spuriousTrips } from "./spurious-trips";
import type { Exposure } from "./voted-group";

type Figures = Pick<
  Integrity,
  | "method"
  | "pfd"
  | "pfh"
  | "spuriousTripRate"
  | "silByArchitecture"
  | "silByRoute1H"
  | "silByRoute2H"
  | "silBySystematicCapability"
>;

type Target = Pick<SafetyFunctionResult, "target" | "targetRiskReduction" | "tolerableHazardRate" | "demand">;

/** Of those that are stated. */
function lowest(values: (number | null)[]): number | null {
  const stated = values.filter((value) => value !== null);
  return stated.length > 0 ? Math.min(...stated) : null;
}

/** The SIL is the lowest that the probability, the architecture and the systematic capability allow. */
function integrityOf(demand: Demand, figures: Figures, exact: Exposure): Omit<Integrity, "id" | "name"> {
  const silByProbability = silOf(measureOf(figures, demand), demand);
  const constraints: [SilConstraint, number][] = [
    ["probability", silByProbability],
    ["architecture", figures.silByArchitecture],
    ["systematic-capability", figures.silBySystematicCapability ?? 4],
  ];
  const sil = Math.min(...constraints.map(([, level]) => level));
  return {
    ...figures,
    pfdExact: exact.down,
    pfhExact: exact.frequency,
    riskReductionFactor: Number.isFinite(1 / figures.pfd) ? 1 / figures.pfd : "Infinity",
    silByProbability,
    sil,
    limitedBy: constraints.filter(([, level]) => level === sil && sil < 4).map(([constraint]) => constraint),
    longestProofTestInterval: null,
  };
}

function verifySubsystem(
  whole: SafetyFunction,
  entry: Subsystem,
  designed: Designed,
  exact: Exposure,
): SubsystemResult {
  const { design } = designed;
  const route = entry.route ?? whole.route;
  const listed = devicePlaces(entry).flatMap((places) => places.map(({ steps }) => steps.join("/")));
  const devices = designed.devices
    .flat()
    .sort((a, b) => listed.indexOf(a.id) - listed.indexOf(b.id))
    .map((one) => withArchitecture(one, faultTolerance(design), whole.demand));
  const silByRoute1H = Math.min(...devices.map((device) => device.silByRoute1H));
  const silByRoute2H = Math.min(...devices.map((device) => device.silByRoute2H));
  const simple = annexBApplies(design);
  const { pfd, pfh } = simple ? annexB(design) : exactFigures(design);
  const figures: Figures = {
    method: simple ? "annex-b" : "exact",
    pfd,
    pfh,
    spuriousTripRate: spuriousTrips(design).rate,
    silByArchitecture: route === "1H" ? silByRoute1H : silByRoute2H,
    silByRoute1H,
    silByRoute2H,
    silBySystematicCapability: lowest(devices.map((device) => device.systematicCapability)),
  };
  return {
    id: entry.id,
    name: entry.name ?? entry.id,
    ...integrityOf(whole.demand, figures, exact),
    route,
    share: null,
    hardwareFaultTolerance: Math.min(...devices.map((device) => device.hardwareFaultTolerance)),
    dangerousCoverage: lowest(devices.map((device) => device.dangerousCoverage)),
    safeFailureFraction: lowest(devices.map((device) => device.safeFailureFraction)),
    design,
    devices,
  };
}

function inSeries(parts: SubsystemResult[]): Figures {
  const total = (key: "pfd" | "pfh" | "spuriousTripRate"): number => sum(parts.map((part) => part[key]));
  const weakest = (key: "silByArchitecture" | "silByRoute1H" | "silByRoute2H"): number =>
    Math.min(...parts.map((part) => part[key]));
  return {
    method: parts.every(({ method }) => method === parts[0].method) ? parts[0].method : "mixed",
    pfd: total("pfd"),
    pfh: total("pfh"),
    spuriousTripRate: total("spuriousTripRate"),
    silByArchitecture: weakest("silByArchitecture"),
    silByRoute1H: weakest("silByRoute1H"),
    silByRoute2H: weakest("silByRoute2H"),
    silBySystematicCapability: lowest(parts.map((part) => part.silBySystematicCapability)),
  };
}

function targetOf({ demand, target, targetRiskReduction, tolerableHazardRate }: SafetyFunction): Target {
  const levels = [
    target,
    tolerableHazardRate === undefined ? undefined : silOf(tolerableHazardRate, "high"),
    targetRiskReduction === undefined ? undefined : silForReduction(targetRiskReduction),
  ].filter((level) => level !== undefined);
  return {
    demand,
    target: levels.length > 0 ? Math.max(...levels) : null,
    targetRiskReduction: targetRiskReduction ?? null,
    tolerableHazardRate: tolerableHazardRate ?? null,
  };
}

/** The highest PFDavg or PFH that a risk reduction or a tolerable hazard rate allows. */
function ceilingOf({ targetRiskReduction, tolerableHazardRate }: Target): number {
  return (targetRiskReduction ? 1 / targetRiskReduction : (tolerableHazardRate ?? Infinity)) * (1 + ROUNDING);
}

/** The PFDavg or PFH that the function must keep within, by all its targets together. */
export function allowanceOf(whole: Target): number {
  return Math.min(whole.target ? silLimit(whole.target, whole.demand) : Infinity, ceilingOf(whole));
}

/** Whether this PFDavg or PFH meets the function's targets, leaving architecture and capability aside. */
export function figureMeets(whole: Target, measure: number): boolean {
  return silOf(measure, whole.demand) >= (whole.target ?? 0) && measure <= ceilingOf(whole);
}

function verify(safetyFunction: SafetyFunction, lookUp: ItemLookup): SafetyFunctionResult {
  const { id, name = id, demand, route } = safetyFunction;
  // In the order of the ids, so that the order of the list never changes a digit.
  const entries = safetyFunction.subsystems.toSorted((a, b) => compareText(a.id, b.id));
  const designed = entries.map((entry) => designOf(entry, lookUp));
  const designs = designed.map(({ design }) => design);
  const exact = exactExposure(designs);
  const parts = entries.map((entry, index) =>
    verifySubsystem(safetyFunction, entry, designed[index], exact.each[index]),
  );
  const whole = integrityOf(demand, inSeries(parts), exact.whole);
  if (![whole.pfd, whole.pfh, whole.pfdExact, whole.pfhExact, whole.spuriousTripRate].every(Number.isFinite)) {
    const path = formatPath(["model", "safetyFunctions", id]);
    throw new StudyError([
      { path, message: "Its rates and times are too extreme to compute with.", fix: "Check their units." },
    ]);
  }

  const wanted = targetOf(safetyFunction);
  const measure = measureOf(whole, demand);
  for (const part of parts) part.share = shareOf(measureOf(part, demand), measure);
  const capable =
    wanted.target !== null && Math.min(whole.silByArchitecture, whole.silBySystematicCapability ?? 4) >= wanted.target;
  if (capable) {
    const lifeOf = (some: SubsystemResult[]): number =>
      lowest(some.flatMap(({ devices = [] }) => devices.map(({ usefulLife }) => usefulLife))) ?? Infinity;
    whole.longestProofTestInterval = longestInterval(designs, demand, allowanceOf(wanted), lifeOf(parts));
    for (const part of parts) {
      const others = sum(parts.map((other) => (other === part ? 0 : measureOf(other, demand))));
      part.longestProofTestInterval =
        parts.length === 1
          ? whole.longestProofTestInterval
          : longestInterval([part.design], demand, allowanceOf(wanted) - others, lifeOf([part]));
    }
  }
  return {
    id,
    name,
    route,
    ...wanted,
    meetsTarget: wanted.target === null ? null : capable && figureMeets(wanted, measure),
    ...whole,
    subsystems: safetyFunction.subsystems.map((entry) => parts[entries.indexOf(entry)]),
  };
}

/** Finds the items that the functions name. It refuses one with no rate, which would pass as SIL 4. */
export function itemLookup(model: Model, rates: Rates | undefined): ItemLookup {
  const items = new Map(model.items.map((item) => [item.id, item]));
  const rated = new Map(rates?.items.map((item) => [item.id, item]));
  const mistakes = model.safetyFunctions.flatMap(({ id, subsystems }) =>
    subsystems.flatMap((subsystem) =>
      devicePlaces(subsystem)
        .flat()
        .filter(({ device: { item } }) => item !== undefined && !rated.get(item)?.total)
        .map(({ device, steps }) => ({
          path: formatPath(["model", "safetyFunctions", id, "subsystems", subsystem.id, ...steps, "item"]),
          message: rates ? `"${device.item}" has no failure rate.` : "The items have no finite failure rates.",
          fix: rates ? "Give a rate to it, to its modes or to its parts." : "Remove the life that is always zero.",
        })),
    ),
  );
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return (id) => ({ item: items.get(id), rates: rated.get(id) }) as ReturnType<ItemLookup>;
}

/** `rates` are the model's own, from which a device that names an item takes one copy's. */
export function verifySafetyFunctions(model: Model, rates: Rates | undefined): SafetyFunctionResult[] {
  const lookUp = itemLookup(model, rates);
  return model.safetyFunctions.map((entry) => verify(entry, lookUp));
}
