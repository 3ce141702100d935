import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import type { StudyDocument } from "../document";
import { canonicalJson } from "../json";

/** SHA-256 of a JSON value, whatever the order of its keys. */
export function contentHash(value: unknown): string {
  return bytesToHex(sha256(canonicalJson(value)));
}

/** The hash of what the solver reads: diagram positions and the description are left out. */
export function solvedHash({ name, parameters, model, optionSet, claims }: StudyDocument): string {
  return contentHash({
    name,
    parameters: parameters ?? [],
    model: { ...model, layout: undefined },
    optionSet: optionSet ?? {},
    claims: claims ?? [],
  });
}
