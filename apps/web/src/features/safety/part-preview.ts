import { FORMAT, isObject, type JsonObject, type StudyDocument, withTemplates } from "@meantime/model";
import { useMemo } from "react";
import { usePreview } from "../../preview";
import type { Preview } from "../../preview/use-preview";
import { entriesAt } from "../../study";

/** What failure rates and safety functions read of an item and of a mode. The rest is for the expected work. */
// biome-ignore format: short words
const ITEM_KEYS = [
  "id", "name", "parent", "quantity", "rate", "life", "age", "part", "conditions",
  "deviceType", "systematicCapability", "usefulLife", "mechanical", "diagnosticInterval", "source",
];
// biome-ignore format: short words
const MODE_KEYS = [
  "id", "name", "rate", "life", "share", "effect", "detected", "diagnostic", "severity", "lossProbability", "ratings",
];

const only = (entry: JsonObject, keys: string[]): JsonObject =>
  Object.fromEntries(keys.flatMap((key) => (entry[key] === undefined ? [] : [[key, entry[key]]])));

/** The study's items with their rates, and `more` keys of its model; nothing else, so no mistake elsewhere stops it. */
export function ratesStudy(document: StudyDocument, more: JsonObject = {}): StudyDocument {
  const items = entriesAt(withTemplates(document), "/model/items").map((item) => ({
    ...only(item, ITEM_KEYS),
    ...(Array.isArray(item.modes) && { modes: item.modes.filter(isObject).map((mode) => only(mode, MODE_KEYS)) }),
  }));
  const model = { ...only(document.model ?? {}, ["horizon"]), items, ...more };
  return { format: FORMAT, ...(document.parameters && { parameters: document.parameters }), model };
}

/** The result of a part of the study, which has no options of its own. `study` must keep its identity. */
export function usePartPreview(study: StudyDocument): Preview {
  const preview = usePreview(study);
  return useMemo(() => ({ ...preview, option: preview.result?.options[0] }), [preview]);
}
