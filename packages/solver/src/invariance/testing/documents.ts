import {
  childSpec,
  concrete,
  formatPath,
  idOf,
  isObject,
  type Json,
  type Spec,
  type StudyDocument,
  studySpec,
  unwrap,
  variantName,
} from "@meantime/model";

/** A place in a study, given or not. */
export interface Place {
  path: string;
  /** Names the key of the format, wherever it stands: `items/repair`, `weibull/shape`, `standby/need`. */
  key: string;
  spec: Spec;
  value: Json | undefined;
}

/** Every value of the model, and every key that one of its objects could have and has not. */
export function* placesIn(document: StudyDocument): Generator<Place> {
  function* visit(declared: Spec, value: Json | undefined, path: string, key: string): Generator<Place> {
    const whole = unwrap(declared);
    const spec = value === undefined ? whole : concrete(whole, value);
    yield { path, key, spec: whole.kind === "variants" && isObject(value) ? whole : spec, value };
    if (Array.isArray(value) && spec.kind === "list") {
      for (const [place, entry] of value.entries())
        yield* visit(spec.of, entry, path + formatPath([(spec.keyed && idOf(entry)) || place]), key);
    } else if (isObject(value) && spec.kind === "object") {
      const owner = whole.kind === "variants" ? `${whole.name}:${variantName(whole, value)}` : key.split("/").at(-1);
      for (const name of Object.keys(spec.fields))
        yield* visit(childSpec(spec, value, name) as Spec, value[name], path + formatPath([name]), `${owner}/${name}`);
    }
  }
  yield* visit(childSpec(studySpec, document, "model") as Spec, document.model, "/model", "model");
}

/** The model alone, with its parameters. */
export function withoutOptions({ format, parameters, model }: StudyDocument): StudyDocument {
  return JSON.parse(JSON.stringify({ format, parameters, model }));
}
