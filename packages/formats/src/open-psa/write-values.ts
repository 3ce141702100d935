import {
  type BasicEvent,
  type Distribution,
  type Expression,
  exp,
  isObject,
  type Json,
  type JsonObject,
  log,
  type Parameter,
  square,
} from "@meantime/model";
import { described, type Markup, Namer, tag, tagOver } from "./markup";

const float = (value: number): Markup => tag("float", { value });
const TIME = tag("system-mission-time");

/** The deviate that is this distribution, with its mean. */
function deviateOf(spread: Distribution): [Markup, number] | undefined {
  const deviate = (name: string, a: number, b: number): Markup => tag(`${name}-deviate`, {}, float(a), float(b));
  switch (spread.type) {
    case "lognormal":
      return [deviate("lognormal", log(spread.median), spread.sigma), spread.median * exp(square(spread.sigma) / 2)];
    case "normal":
      return [deviate("normal", spread.mean, spread.sd), spread.mean];
    case "uniform":
      return [deviate("uniform", spread.min, spread.max), (spread.min + spread.max) / 2];
    case "gamma":
      return [deviate("gamma", spread.shape, spread.scale), spread.shape * spread.scale];
    default:
      return undefined;
  }
}

/** Writes numbers, keeping the parameters that the study names for them. */
export class ValueWriter {
  private readonly used = new Map<string, Parameter>();
  private readonly namer = new Namer();
  private readonly parameters: Map<string, Parameter>;

  constructor(
    parameters: Parameter[],
    private readonly notes: string[],
  ) {
    this.parameters = new Map(parameters.map((parameter) => [parameter.id, parameter]));
  }

  /** `raw` is the value as the study writes it. */
  expression(value: Expression, raw?: Json): Markup {
    if (typeof value !== "number") {
      const parts = isObject(raw) && Array.isArray(raw.of) ? raw.of : [];
      return value.op === "time"
        ? TIME
        : tagOver(
            value.op,
            {},
            value.of.map((part, index) => this.expression(part, parts[index])),
          );
    }
    const parameter =
      typeof raw === "string" && raw.trim().startsWith("$") ? this.parameters.get(raw.trim().slice(1)) : undefined;
    if (!parameter) return float(value);
    this.used.set(parameter.id, parameter);
    return tag("parameter", { name: this.namer.name([parameter.id], parameter.id) });
  }

  /** An event's probability, or nothing if the format has no way to say it. */
  law(event: BasicEvent, raw: JsonObject = {}): Markup | undefined {
    const { probability, formula, rate, repairTime, testInterval, firstTest, life } = event;
    if (probability !== undefined) return this.expression(probability, raw.probability);
    if (formula !== undefined) return this.expression(formula, raw.formula);
    if (rate === undefined) return life && this.life(life, isObject(raw.life) ? raw.life : {});
    const failing = this.expression(rate, raw.rate);
    const repair = repairTime === undefined ? [] : float(1 / repairTime);
    if (testInterval === undefined)
      return repair.length === 0
        ? tag("exponential", {}, failing, TIME)
        : tag("GLM", {}, float(0), failing, repair, TIME);
    const every = this.expression(testInterval, raw.testInterval);
    return tag(
      "periodic-test",
      {},
      failing,
      repair,
      every,
      firstTest === undefined ? every : this.expression(firstTest, raw.firstTest),
      TIME,
    );
  }

  private life(life: Distribution, raw: JsonObject = {}): Markup | undefined {
    if (life.type === "exponential") return tag("exponential", {}, this.expression(life.rate, raw.rate), TIME);
    if (life.type === "weibull")
      return tag(
        "Weibull",
        {},
        ...(["scale", "shape", "location"] as const).map((key) => this.expression(life[key], raw[key])),
        TIME,
      );
    const risks = life.type === "min" ? life.of.map((risk) => this.life(risk)) : [undefined];
    if (risks.includes(undefined)) return undefined;
    const not = (value: Markup = []): Markup => tag("sub", {}, float(1), value);
    return risks.length === 1
      ? risks[0]
      : not(
          tagOver(
            "mul",
            {},
            risks.map((risk) => not(risk)),
          ),
        );
  }

  /** The parameters that have been used. A deviate's point value is its mean, so it is written only if that is the value. */
  definitions(): Markup[] {
    return [...this.used.values()].map(({ id, name, value, source, uncertainty }) => {
      const [deviate, mean = Number.NaN] = (uncertainty && deviateOf(uncertainty)) ?? [];
      const fits = deviate && Math.abs(mean - value) <= 1e-9 * Math.abs(value);
      if (uncertainty && !fits)
        this.notes.push(
          `The uncertainty of "${id}" is left out: the format has no deviate for it whose mean is the value.`,
        );
      return tag(
        "define-parameter",
        { name: this.namer.name([id], id) },
        described(name, { source }),
        fits ? deviate : float(value),
      );
    });
  }

  isUsed(id: string): boolean {
    return this.used.has(id);
  }
}
