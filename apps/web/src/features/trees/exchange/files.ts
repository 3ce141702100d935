import { readGalileo, readOpenPsa, type TreeImport } from "@meantime/formats";
import { checkStudy, getAt, LIMITS, type StudyDocument, StudyError, setAt } from "@meantime/model";
import { entriesAt } from "../../../study/entries";
import { below, EVENT_TREES, FAULT_TREES, GROUPS } from "../raw";

/** Throws a `StudyError` whose mistakes have their lines. */
export async function readFiles(files: File[]): Promise<TreeImport> {
  if (files.reduce((total, { size }) => total + size, 0) > LIMITS.characters)
    throw new StudyError([
      { path: "", message: `The files are larger than the limit of ${LIMITS.characters / 1e6} MB.` },
    ]);
  const given = await Promise.all(
    files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
  const isGalileo = given.some(({ name }) => /\.dft$/i.test(name));
  if (isGalileo && given.length > 1)
    throw new StudyError([{ path: "", message: "A Galileo tree is one file.", fix: "Import one at a time." }]);
  const source = isGalileo ? readGalileo(given[0]) : readOpenPsa(given);
  const mistakes = checkStudy(source.document);
  if (mistakes.length > 0) throw new StudyError(source.locate(mistakes));
  return source;
}

/** Adds an import to a study. Nothing is overwritten, and no event is joined to one of the study's by chance of its id. */
export function addImport(document: StudyDocument, imported: StudyDocument): StudyDocument {
  const lists = ["/parameters", FAULT_TREES, GROUPS, EVENT_TREES];
  const idsOf = (study: StudyDocument): string[] => [
    ...lists.flatMap((list) => entriesAt(study, list).map(({ id }) => below(list, id))),
    ...entriesAt(study, FAULT_TREES).flatMap((tree) =>
      entriesAt(study, below(FAULT_TREES, tree.id, "events")).map(({ id }) => `the event "${id}"`),
    ),
  ];
  const taken = new Set(idsOf(document));
  const clashes = idsOf(imported).filter((id) => taken.has(id));
  if (clashes.length > 0) {
    const message = `The study already has ${clashes.slice(0, 5).join(", ")}${clashes.length > 5 ? ` and ${clashes.length - 5} more` : ""}.`;
    throw new StudyError([{ path: "", message, fix: "Rename or delete those, or open the files as a new project." }]);
  }
  const timed = setAt(
    document,
    "/model/horizon",
    getAt(document, "/model/horizon") ?? getAt(imported, "/model/horizon") ?? null,
  );
  return lists.reduce(
    (next, list) =>
      entriesAt(imported, list).length > 0
        ? setAt(next, list, [...entriesAt(next, list), ...entriesAt(imported, list)])
        : next,
    timed,
  );
}
