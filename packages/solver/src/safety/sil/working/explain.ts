// The working of each figure, for people. The values come from the code that computes the result.
import { sum } from "../../../math/sorted";
import type { ClassRates } from "../../rates/result";
import { annexBApplies } from "../annex-b";
import { faultTolerance, isRedundant, layoutOf } from "../design";
import { deviceName, devicesOf } from "../devices";
import { type Demand, measureOf, silLimit } from "../levels";
import { logicOf, type Source } from "../logic";
import type { Integrity, Route, SafetyFunctionResult, SubsystemResult } from "../result";
import { allowanceOf } from "../verify";
import { annexWorking, spuriousWorking } from "./formulas";
import { type Equation, shown, stated, symbolsOf, writer } from "./writer";

export type Explained =
  | Exclude<keyof Integrity, "id" | "name" | "limitedBy" | "method">
  | "safeFailureFraction"
  | "dangerousCoverage"
  | "share";
export type Working = Partial<Record<Explained, Equation[]>>;

/** The figures that follow in the same way for a subsystem and for a function. */
function levelWorking(figures: Integrity, demand: Demand, whole: SafetyFunctionResult): Working {
  const { silByProbability: band, silByArchitecture, silBySystematicCapability } = figures;
  const measure = demand === "low" ? "PFDavg" : "PFH";
  const from = band < 4 ? `${shown(silLimit(band + 1, demand))} ≤ ` : "";
  const to = band > 0 ? ` < ${shown(silLimit(band, demand))}` : "";
  const limit = allowanceOf(whole);
  const barred = Math.min(whole.silByArchitecture, whole.silBySystematicCapability ?? 4) < (whole.target ?? 0);
  const search = barred
    ? `no interval helps: the architecture or the systematic capability is below SIL ${whole.target}`
    : `the longest T1 for which the function's ${measure} < ${shown(limit)}`;
  return {
    riskReductionFactor: stated("RRF", "1 / PFDavg", `1 / ${shown(figures.pfd)}`, figures.riskReductionFactor),
    silByProbability: stated("SIL", `the band of ${measure}`, from + shown(measureOf(figures, demand)) + to, band),
    sil: stated(
      "SIL",
      "min(by probability, by architecture, by systematic capability)",
      `min(${band}, ${silByArchitecture}, ${silBySystematicCapability ?? "not stated"})`,
      figures.sil,
    ),
    longestProofTestInterval: stated(
      "T1",
      "the longest T1 that meets the target",
      whole.target === null ? "there is no target" : search,
      figures.longestProofTestInterval,
      "h",
    ),
  };
}

/** Device by device, since the weakest decides. */
function architectureWorking(part: SubsystemResult, demand: Demand): Record<"sff" | "dc" | Route, Equation[]> {
  const devices = devicesOf(part);
  const each = devices.map((device) => {
    const of = devices.length > 1 ? `, ${deviceName(device)}` : "";
    const tolerance = device.hardwareFaultTolerance;
    const write = writer(symbolsOf({ ...part.design, ...device, need: part.design.need }));
    const own = device.copies > device.need ? ` + ${device.copies} − ${device.need}` : "";
    const hft = write(`HFT${of}`, `{N} − {M}${own}`, tolerance);
    const sff = write(
      `SFF${of}`,
      "({λSD} + {λSU} + {λDD}) / ({λSD} + {λSU} + {λDD} + {λDU})",
      device.safeFailureFraction,
    );
    const dc = write(`DC${of}`, "{λDD} / ({λDD} + {λDU})", device.dangerousCoverage);
    const by1H = stated(
      `SIL${of}`,
      "Route 1H table (type, SFF, HFT)",
      `table (${device.type}, ${sff.value}, ${tolerance})`,
      device.silByRoute1H,
    );
    const by2H = stated(
      `SIL${of}`,
      "Route 2H table (demand, HFT); type B needs DC ≥ 0.6",
      `table (${demand}, ${tolerance}); type ${device.type}, DC ${dc.value}`,
      device.silByRoute2H,
    );
    return { sff, dc, "1H": [sff, hft, ...by1H], "2H": [dc, hft, ...by2H] };
  });
  return {
    sff: each.map(({ sff }) => sff),
    dc: each.map(({ dc }) => dc),
    "1H": each.flatMap((one) => one["1H"]),
    "2H": each.flatMap((one) => one["2H"]),
  };
}

/** How the rates and coverages of a channel's elements come to the channel's. */
function channelWorking(part: SubsystemResult): Equation[] {
  const { design } = part;
  const devices = devicesOf(part);
  if (devices.length === 1 && devices[0].copies === 1) return [];
  const terms = (key: keyof ClassRates): string[] =>
    devices.map((device) => `${device.copies > 1 ? `${device.copies} × ` : ""}${shown(device[key])}`);
  const names = devices.map(({ name }) => name).join(" + ");
  const added = (symbol: string, key: keyof ClassRates): Equation[] =>
    design[key] > 0 ? stated(symbol, names, terms(key).join(" + "), design[key], "/h") : [];
  const weighted = (symbol: string, key: "proofTestCoverage" | "partialTestCoverage"): Equation[] => {
    if (devices.every((device) => device[key] === devices[0][key]) || design.dangerousUndetected === 0) return [];
    const products = terms("dangerousUndetected").map((term, index) => `${term} × ${shown(devices[index][key])}`);
    const numbers = `(${products.join(" + ")}) / ${shown(design.dangerousUndetected)}`;
    return stated(symbol, `Σ λDU × ${symbol} / Σ λDU, over the elements`, numbers, design[key] ?? 0);
  };
  return [
    ...added("λDU", "dangerousUndetected"),
    ...(design.onDetection === "trip" ? [] : added("λDD", "dangerousDetected")),
    ...weighted("PTC", "proofTestCoverage"),
    ...weighted("PSC", "partialTestCoverage"),
  ];
}

/** First-order means of the exact model's parts, by which its result can be checked by hand. */
function partsWorking(part: SubsystemResult): Equation[] {
  const { design } = part;
  const { channels, common } = logicOf(design);
  const mean = (symbol: string, of: string, sources: { source: Source; copies: number }[]): Equation[] => {
    const terms = sources
      .flatMap(({ source, copies }) => [
        ...source.hidden.map(({ rate, period }) => ({ rate: copies * rate, wait: period / 2 + design.testRepairTime })),
        { rate: copies * source.detected, wait: design.repairTime },
      ])
      .filter(({ rate }) => rate > 0);
    const waits = [...new Set(terms.map(({ wait }) => wait))];
    const rateAt = (wait: number): number => sum(terms.map((term) => (term.wait === wait ? term.rate : 0)));
    const numbers = waits.map((wait) => `${shown(rateAt(wait))} × ${shown(wait)}`).join(" + ");
    const value = sum(waits.map((wait) => rateAt(wait) * wait));
    return waits.length === 0 ? [] : stated(symbol, `to first order, Σ rate × mean wait, for ${of}`, numbers, value);
  };
  const kinds = channels.slice(0, layoutOf(design).length);
  const isSeries = kinds.every(({ elements }) => elements.every(({ need, copies }) => need === copies));
  const own = kinds.flatMap(({ elements }, index) =>
    mean(
      kinds.length > 1 ? `q${index + 1}` : "q",
      "a channel's own failures",
      elements.map(({ copy, copies }) => ({ source: copy, copies })),
    ),
  );
  const together = common.map((source) => ({ source, copies: 1 }));
  return [...(isSeries && design.switchover === null ? own : []), ...mean("qC", "the common cause", together)];
}

/** The exact model in words, with its symbols in braces. */
function exactModel({ design }: SubsystemResult): string {
  const layout = layoutOf(design);
  const lost =
    design.switchover === null
      ? `${faultTolerance(design) + 1} or more of {N} channels down`
      : "a hidden failure beside another, or a failed switch-over (1 − {K})";
  const plain = design.layout === undefined;
  const channel = plain
    ? "a Markov channel ({λDU}, {λDD}, {MTTR}, {MRT})"
    : `${layout.length > 1 ? "unlike channels" : "a channel"} of Markov elements ({MTTR}, {MRT})`;
  return [
    `${lost}${isRedundant(design) ? ", or the common cause ({β}, {βD})" : ""}, for ${channel} tested every {T1}`,
    design.staggered ? " in turn" : "",
    design.partialTestInterval ? ", in part every {Tp}" : "",
    design.overhaulInterval === null ? "" : `${plain ? " with coverage {PTC}" : ""} and overhauled every {T2}`,
    design.bypassTime ? `, each bypassed for ${shown(design.bypassTime)} h of every {T1}` : "",
  ].join("");
}

export function explainSubsystem(part: SubsystemResult, whole: SafetyFunctionResult): Working {
  const { design } = part;
  const write = writer(symbolsOf(design));
  const byRoute = architectureWorking(part, whole.demand);
  const model = exactModel(part);
  const simple = annexBApplies(design) ? annexWorking(design) : undefined;
  const channel = channelWorking(part);
  const measure = whole.demand === "low" ? "PFDavg" : "PFH";
  return {
    pfd: simple
      ? [...channel, ...simple.pfd]
      : [...partsWorking(part), write("PFDavg", `time average of the probability of ${model}`, part.pfd)],
    pfh: simple
      ? [...channel, ...simple.pfh]
      : [write("PFH", `time average of the frequency of ${model}`, part.pfh, "/h")],
    ...levelWorking(part, whole.demand, whole),
    pfdExact: [write("PFDavg", `time average of the probability of ${model}`, part.pfdExact)],
    pfhExact: [write("PFH", `time average of the frequency of ${model}`, part.pfhExact, "/h")],
    spuriousTripRate: spuriousWorking(design),
    safeFailureFraction: byRoute.sff,
    dangerousCoverage: byRoute.dc,
    silByRoute1H: byRoute["1H"],
    silByRoute2H: byRoute["2H"],
    silByArchitecture: byRoute[part.route ?? whole.route],
    share: stated(
      "share",
      `its ${measure} / the function's`,
      `${shown(measureOf(part, whole.demand))} / ${shown(measureOf(whole, whole.demand))}`,
      part.share,
    ),
  };
}

export function explainFunction(whole: SafetyFunctionResult): Working {
  const { subsystems } = whole;
  const names = subsystems.map(({ name }) => name);
  const of = (key: Explained & keyof Integrity): string[] => subsystems.map((part) => shown(part[key]));
  const added = (symbol: string, key: "pfd" | "pfh" | "spuriousTripRate", unit?: string): Equation[] =>
    stated(symbol, names.join(" + "), of(key).join(" + "), whole[key], unit);
  const lowest = (key: Extract<Explained, `silBy${string}`>): Equation[] =>
    stated("SIL", `min(${names.join(", ")})`, `min(${of(key).join(", ")})`, whole[key]);
  return {
    ...levelWorking(whole, whole.demand, whole),
    pfd: added("PFDavg", "pfd"),
    pfh: added("PFH", "pfh", "/h"),
    spuriousTripRate: added("STR", "spuriousTripRate", "/h"),
    pfdExact: stated(
      "PFDavg",
      "time average of 1 − Π(1 − PFDi(t))",
      `the union, in time, of subsystems whose means are ${of("pfdExact").join(", ")}`,
      whole.pfdExact,
    ),
    pfhExact: stated(
      "PFH",
      "time average of Σ wi(t) × Π(1 − PFDj(t)), j ≠ i",
      `the union, in time, of subsystems whose means are ${of("pfhExact").join(", ")}`,
      whole.pfhExact,
      "/h",
    ),
    silByArchitecture: lowest("silByArchitecture"),
    silByRoute1H: lowest("silByRoute1H"),
    silByRoute2H: lowest("silByRoute2H"),
    silBySystematicCapability: lowest("silBySystematicCapability"),
  };
}
