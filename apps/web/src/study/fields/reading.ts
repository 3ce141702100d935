import { type Json, type ParameterValues, parseQuantity, readQuantity, type Spec } from "@meantime/model";
import { formatDuration, formatNumber } from "../../ui/format";

/** How a typed quantity was understood, such as "= 4,380 h (183 d)". Undefined where it would only repeat the text. */
export function describeReading(
  spec: Spec & { kind: "quantity" },
  raw: Json | undefined,
  parameters: ParameterValues,
): string | undefined {
  if (typeof raw !== "string" && typeof raw !== "number") return undefined;
  const value = readQuantity(spec, raw, parameters);
  if (typeof value !== "number") return undefined;
  const written = String(raw).startsWith("$") ? parameters.get(String(raw).slice(1)) : parseQuantity(raw);
  const dimension = spec.dimension === "any" && written && "value" in written ? written.dimension : spec.dimension;
  const exact = formatNumber(value, 6);
  if (dimension === "duration") {
    const longer = formatDuration(value);
    if (raw === `${exact} h` && longer.endsWith(" h")) return undefined;
    return longer.endsWith(" h") || longer === raw ? `= ${exact} h` : `= ${exact} h (${longer})`;
  }
  if (dimension === "rate") return value > 0 ? `= ${exact} /h (once in ${formatDuration(1 / value)})` : "= 0 /h";
  return typeof raw === "number" ? undefined : `= ${exact}`;
}
