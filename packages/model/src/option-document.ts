import type { StudyDocument } from "./document";
import { type AppliedOption, applyOwnEdits } from "./options";
import { parameterValues } from "./parameters";
import { getAt } from "./paths";
import { type OptionEntry, optionSet } from "./schema/study";
import { Reader } from "./spec/reader";

/** The study as an option leaves it, for editors: it works on a study with mistakes, and skips an edit that cannot be made. */
export function optionDocument(document: StudyDocument, optionId: string): StudyDocument {
  const reader = new Reader(document, parameterValues(document), false);
  const options =
    reader.salvage(optionSet, { options: getAt(document, "/optionSet/options") }, ["optionSet"])?.options ?? [];
  const chain: OptionEntry[] = [];
  for (let option = options.find(({ id }) => id === optionId); option && !chain.includes(option); ) {
    chain.unshift(option);
    option = options.find(({ id }) => id === chain[0].extends);
  }
  return chain.reduce<AppliedOption>((applied, option) => applyOwnEdits(option, applied, []), { document, edits: [] })
    .document;
}
