import { exp, type JsonObject, parseQuantity } from "@meantime/model";
import gammaln from "@stdlib/math-base-special-gammaln";
import { isNear } from "../tables/column";
import { type Clues, field } from "../tables/field";
import type { Row } from "../tables/row";
import type { Vocabulary } from "../tables/vocabulary";

type Family = "exponential" | "weibull" | "normal" | "lognormal" | "gamma" | "fixed";

const FAMILY: Vocabulary<Family> = {
  exponential: ["Exponential", "exp,expo,random,constant rate"],
  weibull: ["Weibull", "weibull 2p,2p weibull"],
  normal: ["Normal", "gaussian"],
  lognormal: ["Lognormal", ""],
  gamma: ["Gamma", ""],
  fixed: ["A fixed time", "deterministic"],
};

const NAMES_FAMILIES: Clues = { suits: (column) => column.speaks(FAMILY), strict: true };

export const lifeFields = [
  field("lifeType", "Life distribution", "text", "life,distribution,failure distribution,life type", NAMES_FAMILIES),
  field("mtbf", "MTBF", "duration", "mtbf,mttf,mean life,mean time between failures,mean time to failure,life", {
    never: "design useful service characteristic repair",
  }),
  field(
    "scale",
    "Weibull scale",
    "duration",
    "eta,η,scale,characteristic life,scale parameter,alpha,life mean or scale",
  ),
  // A β of a few percent is a common-cause factor.
  field("shape", "Weibull shape", "number", "beta,β,shape,slope,shape parameter,life sd or shape", {
    suits: (column) => column.within(0.2, Infinity),
    strict: true,
    never: "factor ccf common",
  }),
  field(
    "lifeSd",
    "Life's standard deviation",
    "duration",
    "life sd,life standard deviation,sd,standard deviation,std dev",
    { never: "repair mttr" },
  ),
  field("repairType", "Repair distribution", "text", "repair,repair distribution,repair type", NAMES_FAMILIES),
  field(
    "repair",
    "Repair time",
    "duration",
    "mttr,repair,repair time,mean time to repair,mdt,downtime,down time,repair duration,repair mean or scale",
  ),
  field("repairRate", "Repair rate", "rate", "repair rate,mu,μ"),
  field(
    "repairSpread",
    "Repair's standard deviation or shape",
    "duration",
    "repair sd,mttr sd,repair standard deviation,repair sd or shape",
  ),
];

const LIVES = ["mtbf", "scale", "lifeSd"];

/** A time as a study writes it. A bare one is in hours, as there, unless its neighbours are in something else. */
function timeOf(row: Row, id: string): { text: string; hours: number } | undefined {
  const neighbours = LIVES.includes(id) ? LIVES : ["repair", "repairSpread"];
  const isPlain =
    row.heading(id).remark === undefined && neighbours.every((other) => /^(h|$)/i.test(row.unitOf(other) ?? ""));
  const hours = row.quantity(id, "duration", isPlain ? "h" : undefined);
  if (hours === undefined) return undefined;
  const figure = /^\d+:/.test(row.text(id) ?? "") ? { value: hours, unit: "h" } : row.figure(id);
  const unit = figure?.unit || row.unitOf(id);
  if (unit === undefined) row.note(`"${row.heading(id).full}" gives no unit, so it was read as hours.`);
  const text = `${figure?.value} ${unit?.toLowerCase()}`;
  const read = parseQuantity(text);
  return { text: "value" in read && isNear(read.value, hours, 1e-9) ? text : `${hours} h`, hours };
}

/** A distribution from its size, and from the column `spread` as a shape or a standard deviation. */
function distributionOf(row: Row, type: Family, size: string, spread: string): JsonObject | string {
  if (type === "fixed") return size;
  if (type === "exponential") return { type, mean: size };
  const missing = (what: string): never => row.fail(spread, `A ${type} distribution needs ${what}.`);
  if (type === "weibull" || type === "gamma")
    return { type, scale: size, shape: row.number(spread) || missing("a shape") };
  return { type, mean: size, sd: timeOf(row, spread)?.text ?? missing("a standard deviation") };
}

/** The life that a row's MTBF, or Weibull shape and scale, describe, with its mean in hours. */
export function lifeOf(row: Row): { life: JsonObject | string; mean: number; isExponential: boolean } | undefined {
  const mean = timeOf(row, "mtbf");
  const scale = timeOf(row, "scale");
  const size = scale ?? mean;
  const hasShape = row.figure("shape") !== undefined;
  if (!size) return hasShape ? row.fail("shape", "There is a shape, but neither a scale nor an MTBF.") : undefined;
  if (size.hours === 0) row.fail(scale ? "scale" : "mtbf", "A life cannot be 0.");
  const isScale = scale !== undefined && !row.mapping.get("scale")?.says("mean");
  if (row.text("lifeSd") !== undefined && !row.has("lifeType"))
    row.ask(["defaults", "lifeType"], "Which distribution has this mean and standard deviation?", {
      normal: "Normal",
      lognormal: "Lognormal",
    });
  const type = row.choice("lifeType", FAMILY) ?? (hasShape || isScale ? "weibull" : "exponential");
  if (type !== "weibull" && type !== "gamma") {
    const { text, hours } = mean ?? size;
    const life = distributionOf(row, type, text, row.has("lifeSd") ? "lifeSd" : "shape");
    return { life, mean: hours, isExponential: type === "exponential" };
  }
  const shape = row.number("shape") || row.fail("shape", "There is a scale, but no shape.");
  if (shape < 0.05) row.fail("shape", `${shape} is too small for a shape.`);
  const meanOverScale = type === "gamma" ? shape : exp(gammaln(1 + 1 / shape));
  const hours = scale?.hours ?? size.hours / meanOverScale;
  if (!scale) row.note("Where a row has a shape and an MTBF but no scale, the scale was chosen to give that mean.");
  if (scale && mean && !isNear(mean.hours, hours * meanOverScale, 0.05))
    row.note(
      `Row ${row.source.number}: its shape and scale give a mean of ${Math.round(hours * meanOverScale)} h, not its MTBF of ${mean.text}. The shape and scale were used.`,
    );
  const life = { type, scale: scale?.text ?? `${Number(hours.toPrecision(6))} h`, shape };
  return { life, mean: hours * meanOverScale, isExponential: false };
}

export function repairOf(row: Row): JsonObject | string | undefined {
  const rate = row.quantity("repairRate", "rate", row.unitOf("rate"));
  const time = timeOf(row, "repair");
  if (rate && !time) return { type: "exponential", mean: `${Number((1 / rate).toPrecision(6))} h` };
  if (!time || time.hours === 0) return time?.text;
  const type = row.choice("repairType", FAMILY) ?? (row.figure("repairSpread") ? "lognormal" : "exponential");
  if (!row.has("repairType"))
    row.note(
      `"${row.heading("repair").full}" was taken as the mean of ${type === "lognormal" ? "a lognormal" : "an exponential"} repair time.`,
    );
  return distributionOf(row, type, time.text, "repairSpread");
}
