import type { StudyDocument } from "@meantime/model";
import type { StudyResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { Notice } from "../../ui";
import { GoalLine } from "./goal-line";
import styles from "./runs.module.css";

/** Each distinct sentence, with the options that it is about unless that is all of them. */
export function bySentence(
  result: StudyResult,
  sentencesOf: (option: StudyResult["options"][number]) => string[] | undefined,
): { text: string; about?: string }[] {
  const names = new Map<string, string[]>();
  for (const option of result.options)
    for (const text of new Set(sentencesOf(option))) names.set(text, [...(names.get(text) ?? []), option.name]);
  return [...names].map(([text, options]) => ({
    text,
    about: options.length === result.options.length ? undefined : options.join(", "),
  }));
}

export function Sentences({ sentences }: { sentences: { text: string; about?: string }[] }): ReactNode {
  return (
    <ul className={sentences.length > 1 ? undefined : "plain-list"}>
      {sentences.map(({ text, about }) => (
        <li key={text}>
          {about && <strong>{about}: </strong>}
          {text}
        </li>
      ))}
    </ul>
  );
}

/** The answer, its goal, and what must be known before relying on it. With `study`, the goal can be changed. */
export function Verdict({ result, study }: { result: StudyResult; study?: StudyDocument }): ReactNode {
  const warnings = bySentence(result, ({ work }) => work?.warnings);
  const violations = bySentence(result, (option) => option.violations);
  return (
    <div className="stack">
      <p className={styles.verdict} data-path="/comparison">
        {result.comparison.verdict}
      </p>
      <GoalLine result={result} study={study} />
      {warnings.length > 0 && (
        <Notice tone="warning">
          <Sentences sentences={warnings} />
        </Notice>
      )}
      {violations.length > 0 && (
        <Notice>
          Infeasible:
          <Sentences sentences={violations} />
        </Notice>
      )}
    </div>
  );
}
