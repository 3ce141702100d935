import type { EditorView } from "@codemirror/view";
import {
  canonicalJson,
  checkStudy,
  type Mistake,
  merge,
  readStudy,
  type StudyDocument,
  StudyError,
  type StudySource,
} from "@meantime/model";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { useViewer } from "../../../shell";
import { useStudy } from "../../../study";
import { studyText } from "../../../study/study-text";
import { Button, Notice, Page, readStored, writeStored } from "../../../ui";
import { ExportStudy } from "../settings";
import { createEditor, LARGE, lineAt, setText, showMistakes } from "./editor";

function parse(text: string): StudySource | StudyError {
  try {
    return readStudy(text);
  } catch (error) {
    if (error instanceof StudyError) return error;
    throw error;
  }
}

/** Text that does not parse, so is not in the study yet, and the study that it was last in step with. */
interface Unfinished {
  text: string;
  from: StudyDocument;
}

const same = (a: StudyDocument, b: StudyDocument): boolean => a === b || canonicalJson(a) === canonicalJson(b);

/** The study as YAML, in step with the forms in both directions. */
export function Source(): ReactNode {
  const { whole, editWhole, readOnly, line } = useStudy();
  const key = `source:${useViewer().id}:${line.key}`;
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  /** The study that the text last spelled, and whether the text has since gone beyond it. */
  const step = useRef({ from: whole, ahead: false, replacing: false });
  const [found, setFound] = useState<{ mistakes: Mistake[]; broken: boolean }>({ mistakes: [], broken: false });

  const report = (mistakes: Mistake[], broken: boolean): void => {
    if (view.current) showMistakes(view.current, mistakes);
    setFound({ mistakes, broken });
  };
  const replaceText = (document: StudyDocument): void => {
    const text = studyText(document);
    step.current = { from: document, ahead: false, replacing: true };
    if (view.current) setText(view.current, text);
    step.current.replacing = false;
    writeStored(key, undefined);
    const mistakes = checkStudy(document);
    report(mistakes.length > 0 ? readStudy(text).locate(mistakes) : [], false);
  };
  const takeText = useEffectEvent((): void => {
    const text = view.current?.state.doc.toString() ?? "";
    const source = parse(text);
    const { from } = step.current;
    if (source instanceof StudyError) {
      writeStored(key, { text, from } satisfies Unfinished);
      report(source.mistakes, true);
      return;
    }
    writeStored(key, undefined);
    step.current = { from: source.document, ahead: false, replacing: false };
    // What was changed elsewhere while the text was unfinished is kept.
    editWhole(
      (present) =>
        same(present, source.document)
          ? present
          : same(present, from)
            ? source.document
            : merge(from, source.document, present).document,
      "source",
    );
    report(source.locate(checkStudy(source.document)), false);
  });
  const follow = useEffectEvent((document: StudyDocument, force: boolean): void => {
    if (force || (!step.current.ahead && !same(document, step.current.from))) replaceText(document);
  });

  const open = useEffectEvent((parent: HTMLElement): (() => void) => {
    const unfinished = readOnly ? undefined : readStored<Unfinished>(key);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const flush = (): void => {
      if (timer === undefined) return;
      clearTimeout(timer);
      timer = undefined;
      takeText();
    };
    const editor = createEditor(parent, unfinished?.text ?? "", readOnly, () => {
      if (step.current.replacing) return;
      step.current.ahead = true;
      clearTimeout(timer);
      timer = setTimeout(flush, editor.state.doc.length > LARGE ? 800 : 60);
    });
    view.current = editor;
    if (unfinished) {
      step.current = { from: unfinished.from, ahead: true, replacing: false };
      takeText();
    } else follow(whole, true);
    editor.contentDOM.addEventListener("blur", flush);
    addEventListener("pagehide", flush);
    return () => {
      flush();
      removeEventListener("pagehide", flush);
      editor.destroy();
    };
  });
  useEffect(() => (element.current ? open(element.current) : undefined), []);
  useEffect(() => follow(whole, false), [whole]);

  const goTo = (number?: number): void => {
    view.current?.dispatch({ selection: { anchor: lineAt(view.current, number).from }, scrollIntoView: true });
    view.current?.focus();
  };
  return (
    <Page
      title="Source"
      description="The same study as the forms show. Ctrl Space offers keys and values. Comments and spacing are not kept: use notes."
      actions={<ExportStudy />}
      wide
    >
      <div ref={element} />
      {found.mistakes.length > 0 && (
        <Notice tone="danger">
          {found.broken && (
            <p>
              The text is not valid YAML, so the forms keep the last version that was.{" "}
              <Button small onClick={() => replaceText(whole)}>
                Go back to that
              </Button>
            </p>
          )}
          <ul className="plain-list">
            {found.mistakes.slice(0, 20).map(({ line: number, path, message, fix }) => (
              <li key={`${number} ${path} ${message}`}>
                <Button small variant="ghost" onClick={() => goTo(number)}>
                  Line {number ?? 1}
                </Button>{" "}
                {message} {fix}
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </Page>
  );
}
