import { checkStudy, isWithin, type Mistake, type StudyDocument } from "@meantime/model";
import { type ReactNode, useMemo, useState } from "react";
import { FeaturesContext } from "../slots/feature";
import { put } from "./entries";
import { StudyContext, type StudyEditor, useStudy } from "./use-study";
import { inFormWords } from "./vocabulary";

interface Trial {
  document: StudyDocument;
  /** Those at or below the path that is tried. */
  mistakes: Mistake[];
  /** Points the fields inside it at the trial. */
  around(fields: ReactNode): ReactNode;
}

/** A copy of the study for a dialog's fields to edit, so that nothing changes until it is confirmed. */
export function useTrial(start: (document: StudyDocument) => StudyDocument, path: string): Trial {
  const study = useStudy();
  const [document, setDocument] = useState(() => start(study.document));
  const mistakes = useMemo(() => {
    const { format, parameters, model } = document;
    const found = checkStudy({ format, parameters, model }).filter((mistake) => isWithin(mistake.path, path));
    return inFormWords(found, document);
  }, [document, path]);
  const [touched, setTouched] = useState(false);
  const edit: StudyEditor["edit"] = (change) => {
    setTouched(true);
    setDocument(change);
  };
  const editor: StudyEditor = {
    ...study,
    document,
    mistakes: touched ? mistakes : [],
    option: undefined,
    edit,
    set: (place, value) => edit((present) => put(present, place, value)),
  };
  // Comments and the like belong to the study itself.
  const around = (fields: ReactNode): ReactNode => (
    <StudyContext value={editor}>
      <FeaturesContext value={[]}>{fields}</FeaturesContext>
    </StudyContext>
  );
  return { document, mistakes, around };
}
