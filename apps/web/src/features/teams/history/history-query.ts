import { type FragmentOf, graphql } from "../../../api";

export const SaveFields = graphql(`
  fragment SaveFields on Revision { id number message createdAt author { name } draft { id number } tags { id name } }
`);

export type Save = FragmentOf<typeof SaveFields>;

export const DOCUMENTS = { MODEL: "Model", PARAMETERS: "Parameters", OPTION_SET: "Option set" } as const;

/** A line of the history: a save of the whole study, or the version of one document that a save brought. */
export interface Entry {
  save: Save;
  document?: { id: string; number: number; kind: keyof typeof DOCUMENTS };
}

export function versionName({ number, draft }: { number: number; draft: { number: number } | null }): string {
  return `Version ${number}${draft ? ` of draft ${draft.number}` : ""}`;
}

export function titleOf({ save, document }: Entry): string {
  return document ? `${DOCUMENTS[document.kind]} version ${document.number}` : versionName(save);
}

export const TagsQuery = graphql(
  `query Tags($id: ID!) { project(id: $id) { tags { id name revision { id number } } } }`,
);
