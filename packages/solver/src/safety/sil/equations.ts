// The working of each figure, for people. The values come from the code that computes the result.
import { formatNumber } from "../../format";
import { binomial } from "../../math/binomial";
import { annexB, hiddenTime } from "./annex-b";
import { type Demand, measureOf, silLimit } from "./levels";
import type { Integrity, SafetyFunctionResult, SubsystemDesign, SubsystemResult } from "./result";
import { spuriousTrips } from "./spurious-trips";

export interface Equation {
  symbol: string;
  formula: string;
  /** The formula with the numbers put in. */
  numbers: string;
  value: string;
}

export type Explained =
  Exclude<keyof Integrity, "id" | "name" | "limitedBy"> | "safeFailureFraction" | "dangerousCoverage" | "share";
export type Working = Partial<Record<Explained, Equation[]>>;

const shown = (value: number | "Infinity" | null): string =>
  value === null ? "none" : value === "Infinity" ? "unlimited" : formatNumber(value, 5);

/** Writes equations whose formulas hold symbols in braces, and remembers each one's value for the next. */
function writer(
  known: Record<string, number>,
): (symbol: string, template: string, value: number | "Infinity" | null, unit?: string) => Equation {
  return (symbol, template, value, unit = "") => {
    const numbers = template.replace(/\{(.+?)\}/g, (_, name: string) => shown(known[name]));
    if (typeof value === "number") known[symbol] = value;
    return {
      symbol,
      formula: template.replace(/[{}]/g, ""),
      numbers,
      value: typeof value === "number" && unit ? `${shown(value)} ${unit}` : shown(value),
    };
  };
}

function symbolsOf(design: SubsystemDesign): Record<string, number> {
  return {
    λDU: design.dangerousUndetected,
    λDD: design.dangerousDetected,
    λSU: design.safeUndetected,
    λSD: design.safeDetected,
    β: design.beta,
    βD: design.betaDetected,
    T1: design.proofTestInterval,
    T2: design.overhaulInterval ?? 0,
    PTC: design.proofTestCoverage,
    MTTR: design.repairTime,
    MRT: design.testRepairTime,
    K: design.switchover ?? 1,
    M: design.need,
    N: design.channels,
  };
}

function annexWorking(design: SubsystemDesign): Working {
  const write = writer(symbolsOf(design));
  const { pfd, pfh, downTimes, undetected, independent, orders } = annexB(design);
  const wait = design.overhaulInterval === null ? "{T1}" : "({PTC} × {T1} + (1 − {PTC}) × {T2})";
  const waits = downTimes.map((_, n) =>
    write(`w${n + 2}`, `${wait} / ${n + 2} + {MRT}`, hiddenTime(design, n + 2), "h"),
  );
  if (downTimes.length === 1) {
    const times = orders > 1 ? `${orders} × ` : "";
    return {
      pfd: [...waits, write("PFDavg", `${times}({λDU} × {w2} + {λDD} × {MTTR})`, pfd)],
      pfh: [write("PFH", `${times}{λDU}`, pfh, "/h")],
    };
  }
  const rates = [
    write("λU", "(1 − {β}) × {λDU}", undetected, "/h"),
    write("λI", "{λU} + (1 − {βD}) × {λDD}", independent, "/h"),
  ];
  if (design.switchover !== null) {
    const down = write(
      "tCE′",
      "({λDU} × {w2} + ({λDD} + {λSD}) × {MTTR}) / ({λDU} + {λDD} + {λSD})",
      downTimes[0],
      "h",
    );
    const both = "2 × {λU} × ({λI} + {λSD}) × {tCE′}";
    return {
      pfd: [
        ...rates,
        ...waits,
        down,
        write("PFDavg", `${both} × {w3} + 2 × (1 − {K}) × {λDD} × {tCE′} + {β} × {λDU} × {w2}`, pfd),
      ],
      pfh: [...rates, waits[0], down, write("PFH", `${both} + 2 × (1 − {K}) × {λDD} + {β} × {λDU}`, pfh, "/h")],
    };
  }
  const names = downTimes.map((_, n) => ["tCE", "tGE"][n] ?? `tG${n}E`);
  const downs = names.map((name, n) =>
    write(name, `({λDU} × {w${n + 2}} + {λDD} × {MTTR}) / ({λDU} + {λDD})`, downTimes[n], "h"),
  );
  const product = (count: number): string =>
    [count > 1 ? `({λI})^${count}` : "{λI}", ...names.slice(0, count).map((name) => `{${name}}`)].join(" × ");
  const common = "{β} × {λDU} × {w2} + {βD} × {λDD} × {MTTR}";
  return {
    pfd: [...rates, ...waits, ...downs, write("PFDavg", `${orders} × ${product(names.length)} + ${common}`, pfd)],
    pfh: [
      ...rates,
      ...waits.slice(0, -1),
      ...downs.slice(0, -1),
      write("PFH", `${orders} × {λU} × ${product(names.length - 1)} + {β} × {λDU}`, pfh, "/h"),
    ],
  };
}

function spuriousWorking(design: SubsystemDesign): Equation[] {
  const write = writer(symbolsOf(design));
  const { rate, independent, common, waiting } = spuriousTrips(design);
  const { channels, need } = design;
  if (channels === 1) return [write("STR", "{λSU} + {λSD}", rate, "/h")];
  if (design.switchover !== null) {
    return [
      write("λd", "(1 − {βD}) × ({λSD} + {λDD})", independent, "/h"),
      write("λC", "{β} × {λSU} + {βD} × ({λSD} + {λDD})", common, "/h"),
      write("STR", "2 × (1 − {β}) × {λSU} + 2 × ({λd})^2 × {MTTR} + {λC}", rate, "/h"),
    ];
  }
  const rates = [
    write("λS", "(1 − {β}) × {λSU} + (1 − {βD}) × {λSD}", independent, "/h"),
    write("λC", "{β} × {λSU} + {βD} × {λSD}", common, "/h"),
  ];
  if (need === 1) return [...rates, write("STR", "{N} × {λS} + {λC}", rate, "/h")];
  const voting = `mean over t from 0 to {T1} of ((1 − {β}) × {λSU} × (t + {MRT}) + (1 − {βD}) × {λSD} × {MTTR})^${need - 1}`;
  return [
    ...rates,
    write("P", voting, waiting),
    write("STR", `${need * binomial(channels, need)} × {λS} × {P} + {λC}`, rate, "/h"),
  ];
}

function stated(
  symbol: string,
  formula: string,
  numbers: string,
  value: number | "Infinity" | null,
  unit = "",
): Equation[] {
  return [{ ...writer({})(symbol, "", value, unit), formula, numbers }];
}

/** The figures that follow in the same way for a subsystem and for a function. */
function levelWorking(figures: Integrity, demand: Demand, whole: SafetyFunctionResult): Working {
  const { silByProbability: band, silByArchitecture, silBySystematicCapability } = figures;
  const measure = demand === "low" ? "PFDavg" : "PFH";
  const from = band < 4 ? `${shown(silLimit(band + 1, demand))} ≤ ` : "";
  const to = band > 0 ? ` < ${shown(silLimit(band, demand))}` : "";
  const limit = Math.min(
    whole.target ? silLimit(whole.target, demand) : Infinity,
    whole.tolerableHazardRate ?? Infinity,
  );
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
      "the longest T1 that meets the target, by Annex B",
      whole.target === null ? "there is no target" : search,
      figures.longestProofTestInterval,
      "h",
    ),
  };
}

export function explainSubsystem(part: SubsystemResult, whole: SafetyFunctionResult): Working {
  const { design, hardwareFaultTolerance: tolerance, safeFailureFraction, dangerousCoverage } = part;
  const write = writer(symbolsOf(design));
  const hft = write("HFT", "{N} − {M}", tolerance);
  const sff = write("SFF", "({λSD} + {λSU} + {λDD}) / ({λSD} + {λSU} + {λDD} + {λDU})", safeFailureFraction);
  const dc = write("DC", "{λDD} / ({λDD} + {λDU})", dangerousCoverage);
  const byRoute = {
    "1H": [
      sff,
      hft,
      ...stated(
        "SIL",
        "Route 1H table (type, SFF, HFT)",
        `table (${design.type}, ${sff.value}, ${tolerance})`,
        part.silByRoute1H,
      ),
    ],
    "2H": [
      dc,
      hft,
      ...stated(
        "SIL",
        "Route 2H table (demand, HFT); type B needs DC ≥ 0.6",
        `table (${whole.demand}, ${tolerance}); type ${design.type}, DC ${dc.value}`,
        part.silByRoute2H,
      ),
    ],
  };
  const lost =
    design.switchover === null
      ? `${tolerance + 1} or more of {N} channels down`
      : "a hidden failure beside another, or a failed switch-over (1 − {K})";
  const model = `${lost}${tolerance > 0 ? ", or the common cause ({β}, {βD})" : ""}, for a Markov channel ({λDU}, {λDD}, {MTTR}, {MRT}) tested every {T1}${design.overhaulInterval === null ? "" : " with coverage {PTC} and overhauled every {T2}"}`;
  const measure = whole.demand === "low" ? "PFDavg" : "PFH";
  return {
    ...annexWorking(design),
    ...levelWorking(part, whole.demand, whole),
    pfdExact: [write("PFDavg", `time average of the probability of ${model}`, part.pfdExact)],
    pfhExact: [write("PFH", `time average of the frequency of ${model}`, part.pfhExact, "/h")],
    spuriousTripRate: spuriousWorking(design),
    safeFailureFraction: [sff],
    dangerousCoverage: [dc],
    silByRoute1H: byRoute["1H"],
    silByRoute2H: byRoute["2H"],
    silByArchitecture: byRoute[whole.route],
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
