import { checkStudy, diff, getAt, isObject, type Mistake, parameterValues, type StudyDocument } from "@meantime/model";
import { type ReactNode, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { listen } from "../api";
import { useViewer } from "../shell/session";
import { Failed, Loading, toast, useParam } from "../ui";
import { nameOf, put } from "./entries";
import { fetchRevision, type OpenCopy, openCopy, watchOtherTabs } from "./kept-copy";
import { beforeOption, optionPath, placeOf, recordInOption, withOption } from "./option-edits";
import { type Line, StudyContext, type StudyEditor } from "./use-study";
import { inFormWords } from "./vocabulary";

const CHECK_DELAY_MS = 200;

function useMistakes(whole: StudyDocument): Mistake[] {
  const [mistakes, setMistakes] = useState<Mistake[]>([]);
  useEffect(() => {
    const timer = setTimeout(() => {
      const found = inFormWords(checkStudy(whole), whole);
      setMistakes((earlier) => (earlier.length + found.length === 0 ? earlier : found));
    }, CHECK_DELAY_MS);
    return () => clearTimeout(timer);
  }, [whole]);
  return mistakes;
}

function inPlace(mistakes: Mistake[], optionId: string | undefined): Mistake[] {
  return mistakes.map((mistake) => {
    const { path, option } = placeOf(mistake.path);
    return optionId !== undefined && option === optionId ? { ...mistake, path } : mistake;
  });
}

interface ProviderProps {
  line: Line;
  /** Whether the address's `option` applies. */
  withOption?: boolean;
  children: ReactNode;
}

function Editing({ open, line, withOption: optionApplies, children }: ProviderProps & { open: OpenCopy }): ReactNode {
  const { copy, kept } = open;
  const { base, head, document: whole, past, future } = useSyncExternalStore(copy.subscribe, () => copy.state);
  const [asked] = useParam("option");
  const entry = optionApplies && asked !== undefined ? getAt(whole, optionPath(asked)) : undefined;
  const optionId = isObject(entry) ? asked : undefined;
  const allMistakes = useMistakes(whole);
  const changes = useMemo(() => diff(base.study, whole), [base, whole]);
  const mistakes = useMemo(() => inPlace(allMistakes, optionId), [allMistakes, optionId]);
  const shown = useMemo(() => {
    const document = withOption(whole, optionId);
    const option =
      optionId !== undefined && isObject(entry)
        ? { id: optionId, name: nameOf(entry), before: beforeOption(whole, optionId) }
        : undefined;
    return { document, option, parameters: parameterValues(document) };
  }, [whole, optionId, entry]);

  const actions = useMemo((): Pick<StudyEditor, "set" | "edit" | "editWhole"> => {
    const editWhole: StudyEditor["editWhole"] = (change, field) => {
      if (!line.readOnly) copy.edit(change(copy.state.document), field);
    };
    const edit: StudyEditor["edit"] = (change, field) =>
      editWhole(
        (present) =>
          optionId === undefined
            ? change(present)
            : recordInOption(present, optionId, change(withOption(present, optionId))),
        field,
      );
    return { editWhole, edit, set: (path, value) => edit((document) => put(document, path, value), path) };
  }, [copy, optionId, line.readOnly]);

  useEffect(() => {
    if (kept) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [kept]);

  const { undo, redo, discard, saved } = copy;
  const editor: StudyEditor = {
    ...shown,
    ...actions,
    whole,
    mistakes,
    allMistakes,
    line,
    base,
    changes,
    kept,
    undo,
    redo,
    discard,
    saved,
    readOnly: line.readOnly,
    behind: head.id !== base.id,
    canUndo: past.length > 0,
    canRedo: future.length > 0,
  };
  return <StudyContext value={editor}>{children}</StudyContext>;
}

export function StudyProvider(props: ProviderProps): ReactNode {
  const { key: lineKey, headId } = props.line;
  const key = `copy:${useViewer().id}:${lineKey}`;
  const [state, setState] = useState<{ open?: OpenCopy; error?: string }>({});
  const [attempt, setAttempt] = useState(0);
  const again = (): void => setAttempt((count) => count + 1);

  useEffect(() => watchOtherTabs((changed) => changed === key && setAttempt((count) => count + 1)), [key]);
  useEffect(() => (state.error ? listen(() => setAttempt((count) => count + 1)) : undefined), [state.error]);
  useEffect(() => {
    let wanted = true;
    const open = async (): Promise<void> => {
      const opened = await openCopy(key, headId);
      if (opened.copy.state.head.id !== headId) {
        const head = await fetchRevision(headId);
        if (wanted && opened.copy.follow(head))
          toast(`Version ${head.number} was saved meanwhile, and is now on this page.`);
      }
      if (wanted) setState({ open: opened });
    };
    open().catch((error: Error) => wanted && setState((earlier) => ({ ...earlier, error: error.message })));
    return () => {
      wanted = false;
    };
  }, [key, headId, attempt]);

  if (state.open) return <Editing {...props} open={state.open} />;
  return state.error ? <Failed onRetry={again}>{state.error}</Failed> : <Loading />;
}
