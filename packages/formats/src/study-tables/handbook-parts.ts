import { defined, type Json, type Spec, specAt, unwrap } from "@meantime/model";
import { type Field, field } from "../tables/field";
import type { Row } from "../tables/row";
import { FLAG, type Vocabulary } from "../tables/vocabulary";

const PREFIXES: Record<string, number> = {
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  μ: 1e-6,
  m: 1e-3,
  k: 1e3,
  K: 1e3,
  M: 1e6,
  G: 1e9,
};
/** The unit in which the study takes a handbook key, with its size. */
const OWN_UNITS: Record<string, [unit: RegExp, size: number]> = {
  resistance: [/^(Ω|ohms?|R|)$/i, 1],
  capacitance: [/^F$/, 1e-6],
  power: [/^W$/, 1],
  temperature: [/^°?C$/, 1],
};

const fieldsOf = (spec: Spec | undefined): Record<string, Spec> => (spec?.kind === "object" ? spec.fields : {});

/** The handbook's families and their keys, from the study format itself. */
function families(): Record<string, Spec> {
  const part = specAt({ model: { items: [{ id: "part" }] } }, "/model/items/part/part");
  return part?.kind === "variants" ? part.variants : {};
}

const vocabularyOf = (values: readonly string[]): Vocabulary<string> =>
  Object.fromEntries(values.map((value) => [value, [value, ""]]));

function handbookValue(row: Row, key: string, spec: Spec): Json | undefined {
  if (spec.kind === "flag") return ((flag) => flag && flag === "yes")(row.choice(key, FLAG));
  if (spec.kind === "choice")
    return spec.values.find((value) => value === row.text(key)) ?? row.choice(key, vocabularyOf(spec.values));
  if (spec.kind === "quantity" && spec.max === 1) return row.share(key);
  const figure = row.figure(key);
  const written = (figure?.unit || row.heading(key).remark || "").normalize("NFKC");
  if (!figure || written === "") return figure?.value;
  const [unit, size] =
    OWN_UNITS[key] ?? row.fail(key, `Give this without the unit "${written}", as the study format takes it.`);
  const factor = unit.test(written) ? 1 : unit.test(written.slice(1)) ? PREFIXES[written[0]] : undefined;
  return factor
    ? Number(((figure.value * factor) / size).toPrecision(14))
    : row.fail(key, `The unit "${written}" is not known.`);
}

/** The columns that describe a part to the handbook, and how a row's cells become its `part`. */
export function handbookColumns(): { fields: Field[]; partOf(row: Row): Json | undefined } {
  const known = families();
  const names = vocabularyOf(Object.keys(known));
  const keys = new Map(Object.values(known).flatMap((family) => Object.entries(fieldsOf(family))));
  const words = (key: string): string =>
    key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const partOf = (row: Row): Json | undefined => {
    const family = row.choice("family", names);
    if (family === undefined) return undefined;
    const values = Object.entries(fieldsOf(known[family])).map(([key, spec]) => [
      key,
      handbookValue(row, key, unwrap(spec)),
    ]);
    return defined({ family, ...Object.fromEntries(values) });
  };
  const fields = [
    field("family", "Handbook family", "text", "family,part family"),
    ...[...keys].map(([key, { kind }]) => field(key, words(key), kind === "quantity" ? "number" : "text", key)),
  ];
  return { fields, partOf };
}
