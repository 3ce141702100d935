import { type Conditions, formatPath, type Part, StudyError } from "@meantime/model";
import { formatNumber } from "../../format";
import { type Bands, type ByEnvironment, COLUMNS, type Edition, type Qualities, type Quality } from "./tables";

export interface PredictionFactor {
  id: string;
  symbol: string;
  value: number;
  /** The inputs that gave it. */
  basis: string;
}

export interface Prediction {
  handbook: Part["handbook"];
  family: Part["family"];
  /** The edition whose model was used, which may not be the one asked for. */
  edition: Edition;
  section: string;
  /** In the factors' symbols. It gives failures per million hours. */
  formula: string;
  factors: PredictionFactor[];
  /** Per hour. */
  rate: number;
  /** Coefficients that are in doubt, and choices that had to be made. */
  warnings: string[];
}

const SYMBOLS = {
  base: "λb",
  generic: "λg",
  temperature: "πT",
  stress: "πS",
  voltage: "πV",
  power: "πP",
  rating: "πR",
  resistance: "πR",
  capacitance: "πCV",
  seriesResistance: "πSR",
  construction: "πC",
  application: "πA",
  taps: "πTAPS",
  load: "πL",
  cycling: "πCYC",
  form: "πF",
  use: "πU",
  mating: "πK",
  pins: "πP",
  count: "N",
  die: "C1",
  package: "C2",
  learning: "πL",
  quality: "πQ",
  environment: "πE",
} as const;

/** The working of one part's prediction. A section of the handbook writes its factors on it. */
export class Sheet {
  edition: Edition;
  private readonly factors: PredictionFactor[] = [];
  private readonly warnings: string[] = [];

  /** `conditions` are the part's own, over those that it inherits. */
  constructor(
    private readonly item: string,
    private readonly part: Part,
    private readonly conditions: Conditions,
  ) {
    this.edition = conditions.edition ?? "notice-1";
  }

  refuse(key: string, message: string, fix?: string): never {
    throw new StudyError([{ path: formatPath(["model", "items", this.item, "part", key]), message, fix }]);
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  /** An input that this edition or type cannot do without. */
  need<T>(key: string, value: T | undefined): T {
    if (value !== undefined) return value;
    const inherited = key === "temperature" || key === "quality" || key === "environment";
    const fix = inherited
      ? 'Add it to the part, or to the "conditions" of an assembly above it.'
      : "Add it to the part.";
    return this.refuse(key, `The prediction for "${this.item}" (${this.edition}) needs "${key}".`, fix);
  }

  /** For a part that has a model here in one edition alone. */
  onlyIn(edition: Edition): void {
    const asked = this.conditions.edition;
    if (asked && asked !== edition) this.warn(`There is no model for this part in ${asked}, so ${edition} is used.`);
    this.edition = edition;
  }

  get ambient(): number {
    return this.need("temperature", this.conditions.temperature);
  }

  get environmentCode(): Conditions["environment"] & string {
    return this.need("environment", this.conditions.environment);
  }

  get isMilitary(): boolean {
    const quality = this.need("quality", this.conditions.quality);
    return quality !== "lower" && quality !== "plastic";
  }

  /** The handbook's models do not hold for an overstressed part. */
  withinRating(celsius: number, rated: number): void {
    if (celsius <= rated) return;
    const message = `"${this.item}" runs at ${formatNumber(celsius)} °C, above its rated ${rated} °C, where the handbook's model does not hold.`;
    this.refuse("ratedTemperature", message, "Lower the temperature, or choose a part with a higher rating.");
  }

  band<T>(key: string, bands: Bands<T>, value: number): T {
    const found = bands.find(([upTo]) => value <= upTo);
    return found
      ? found[1]
      : this.refuse(key, `The handbook's table ends at ${bands.at(-1)?.[0]}.`, 'Give the item a "rate" instead.');
  }

  factor(id: keyof typeof SYMBOLS, value: number, basis: string): number {
    this.factors.push({ id, symbol: SYMBOLS[id], value, basis });
    return value;
  }

  /** An inherited level that this family lacks falls to the nearest that is no better. */
  level(levels: Qualities): [Quality, number] {
    const asked = this.need("quality", this.conditions.quality);
    const value = levels[asked];
    if (value !== undefined) return [asked, value];
    if (this.part.quality !== undefined)
      this.refuse(
        "quality",
        `This part has no quality level "${asked}".`,
        `Use one of: ${Object.keys(levels).join(", ")}.`,
      );
    const level = this.isMilitary ? "mil-spec" : "lower";
    if (this.isMilitary) this.warn(`This part has no quality level "${asked}", so "mil-spec" is used.`);
    return [level, levels[level]];
  }

  quality(levels: Qualities): number {
    const [level, value] = this.level(levels);
    return this.factor("quality", value, this.basis("quality", level));
  }

  environment(row: ByEnvironment, id: "environment" | "generic" = "environment"): number {
    const code = this.environmentCode;
    const value = row[COLUMNS.indexOf(code)];
    if (value === null)
      this.refuse(
        "environment",
        `The handbook does not allow "${this.item}" in the environment ${code}.`,
        "Choose another part.",
      );
    return this.factor(id, value, this.basis("environment", code));
  }

  private basis(key: keyof Conditions, value: string): string {
    return this.part[key] === undefined ? `${value}, inherited` : value;
  }

  /** The rate is the product of the factors, unless the section says otherwise. */
  finish(section: string, other?: { formula: string; perMillionHours: number }): Prediction {
    const { factors, warnings, edition, part } = this;
    const perMillionHours = other?.perMillionHours ?? factors.reduce((product, { value }) => product * value, 1);
    // One failure an hour is far outside anything that the models were fitted to.
    if (!(perMillionHours < 1e6))
      this.refuse(
        "family",
        `The inputs of "${this.item}" are outside the range of the handbook's model.`,
        "Check their units.",
      );
    const formula = other?.formula ?? factors.map(({ symbol }) => symbol).join(" × ");
    return {
      handbook: part.handbook,
      family: part.family,
      edition,
      section,
      formula,
      factors,
      rate: perMillionHours / 1e6,
      warnings,
    };
  }
}

export function degrees(celsius: number): string {
  return `${formatNumber(celsius)} °C`;
}
