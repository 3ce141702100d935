import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { Button, Notice, TextArea } from "../../../ui";
import { useUnsent } from "../parts/hooks";
import { useMembers } from "../parts/people";
import { mentionBeingTyped, mentionOf, type Person } from "./mentions";

interface ComposerProps {
  /** Under which the unsent text is kept. */
  storageKey: string;
  /** Names the box. */
  label: string;
  button: string;
  /** One line high, and without its button, until something is typed. */
  compact?: boolean;
  busy: boolean;
  error?: string;
  /** True if it was sent. */
  onSend(body: string): Promise<boolean>;
}

const SUGGESTIONS = 5;

/** A box for a comment, which completes @mentions. */
export function Composer({ storageKey, label, button, compact, busy, error, onSend }: ComposerProps): ReactNode {
  const [body, setBody] = useUnsent(storageKey, "");
  const [caret, setCaret] = useState(0);
  const [active, setActive] = useState(0);
  const box = useRef<HTMLTextAreaElement>(null);
  const moveTo = useRef<number>(undefined);
  useLayoutEffect(() => {
    if (moveTo.current !== undefined) box.current?.setSelectionRange(moveTo.current, moveTo.current);
    moveTo.current = undefined;
  });
  const everyone = useMembers().map(({ user }) => user);
  const typing = mentionBeingTyped(body.slice(0, caret), everyone);
  const people = typing?.people.slice(0, SUGGESTIONS) ?? [];
  const chosen = people.at(active % people.length);
  const mention = (person: Person): void => {
    const before = `${body.slice(0, typing?.start)}${mentionOf(person, everyone)} `;
    setBody(before + body.slice(caret));
    setCaret(before.length);
    moveTo.current = before.length;
    box.current?.focus();
  };
  const send = async (): Promise<void> => {
    if (body.trim() !== "" && !busy && (await onSend(body))) setBody(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) send();
    else if (chosen && (event.key === "Enter" || event.key === "Tab")) mention(chosen);
    else if (chosen && step) setActive(active + step);
    else return;
    event.preventDefault();
  };
  const folded = compact && body === "";
  return (
    <div className="stack-tight no-print">
      <TextArea
        ref={box}
        aria-label={label}
        placeholder={compact ? `${label}…` : `${label}. Type @ to mention someone.`}
        rows={folded ? 1 : 3}
        value={body}
        readOnly={busy}
        onValue={(text) => {
          setBody(text || undefined);
          setCaret(box.current?.selectionStart ?? text.length);
          setActive(0);
        }}
        onSelect={(event) => setCaret(event.currentTarget.selectionStart)}
        onKeyDown={onKeyDown}
      />
      <div aria-live="polite">
        {people.map((person) => (
          <button
            key={person.id}
            type="button"
            className="pick"
            aria-current={person === chosen}
            onClick={() => mention(person)}
          >
            {person.name} <span className="muted truncate">{person.email}</span>
          </button>
        ))}
      </div>
      {error && <Notice tone="danger">{error}</Notice>}
      {!folded && (
        <div>
          <Button busy={busy} disabled={body.trim() === ""} onClick={send}>
            {button}
          </Button>
        </div>
      )}
    </div>
  );
}
