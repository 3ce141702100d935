import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { foldGutter, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Mistake } from "@meantime/model";
import { suggestionsAt } from "./completion";

/** Past this many characters the text is too slow to parse at every key. */
export const LARGE = 100_000;

const LOOK = EditorView.theme({
  "&": {
    height: "max(300px, 100dvh - 260px)",
    border: "1px solid var(--border)",
    borderRadius: "8px",
    overflow: "hidden",
    fontSize: "12.5px",
  },
  "&.cm-focused": { outline: "none", borderColor: "var(--accent)" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.6" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-gutters, .cm-panels": {
    background: "var(--bg-subtle)",
    color: "var(--text-muted)",
    borderColor: "var(--border)",
  },
  ".cm-activeLine": { background: "color-mix(in srgb, var(--text) 4%, transparent)" },
  ".cm-tooltip, .cm-textfield, .cm-button, .cm-foldPlaceholder": {
    background: "var(--bg-raised)",
    color: "var(--text)",
    border: "1px solid var(--border-strong)",
    borderRadius: "4px",
  },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent-solid)", color: "var(--on-solid)" },
});
const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: "var(--accent)" },
  { tag: tags.string, color: "var(--good)" },
  { tag: [tags.comment, tags.punctuation], color: "var(--text-muted)" },
]);

function complete(context: CompletionContext): CompletionResult | null {
  const { doc } = context.state;
  const word = context.matchBefore(/[$\p{L}][\p{L}\d_-]*/u);
  if (!context.explicit && (!word || doc.length > LARGE)) return null;
  const from = word?.from ?? context.pos;
  const options = suggestionsAt(doc.sliceString(0, from), doc.sliceString(context.pos).replace(/^[\p{L}\d_-]+/u, ""));
  return { from, options, validFor: /^\$?[\p{L}\d_-]*$/u };
}

export function createEditor(parent: HTMLElement, text: string, readOnly: boolean, onType: () => void): EditorView {
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      lineNumbers(),
      foldGutter(),
      lintGutter(),
      history(),
      highlightActiveLine(),
      yaml(),
      LOOK,
      syntaxHighlighting(COLOURS),
      EditorView.lineWrapping,
      EditorState.readOnly.of(readOnly),
      EditorView.contentAttributes.of({ "aria-label": "The study as YAML", tabindex: "0" }),
      autocompletion({ override: [complete], icons: false }),
      // Tab is not trapped, and Ctrl-Enter is left to start a run.
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
        ...searchKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onType()),
    ],
  });
}

export function lineAt(view: EditorView, line = 1): { from: number; to: number } {
  const { from, to, text } = view.state.doc.line(Math.min(Math.max(1, line), view.state.doc.lines));
  return { from: from + text.length - text.trimStart().length, to };
}

export function showMistakes(view: EditorView, mistakes: Mistake[]): void {
  view.dispatch(
    setDiagnostics(
      view.state,
      mistakes.map(({ line, message, fix }) => ({
        ...lineAt(view, line),
        severity: "error",
        message: `${message} ${fix ?? ""}`,
      })),
    ),
  );
}

/** Replaces the text, outside the editor's own undo history: that must not take back what was changed elsewhere. */
export function setText(view: EditorView, text: string): void {
  const anchor = Math.min(view.state.selection.main.head, text.length);
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor },
    annotations: Transaction.addToHistory.of(false),
  });
}
