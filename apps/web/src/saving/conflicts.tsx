import { describeValue, type Json, type StudyDocument, specAt } from "@meantime/model";
import { type ReactNode, useId, useState } from "react";
import { type FragmentOf, graphql } from "../api";
import styles from "./saving.module.css";

export const RefusalFields = graphql(`
  fragment RefusalFields on UserError {
    code message headRevisionId
    mistakes { path message fix }
    conflicts { path label base mine theirs }
  }
`);

export type Refusal = FragmentOf<typeof RefusalFields>;
export type Side = "MINE" | "THEIRS";

/** What a mutation that merges is sent with, to settle the conflicts of its last attempt. */
export interface Resolved {
  resolutions?: { path: string; take: Side }[];
  resolvedAgainstRevisionId?: string | null;
}

export interface Settlement {
  refusal?: Refusal | null;
  sides: ReadonlyMap<string, Side>;
  choose(sides: ReadonlyMap<string, Side>): void;
  /** No conflict is without a choice. */
  settled: boolean;
  variables: Resolved;
  /** Takes in an attempt's outcome. */
  answered(refusal: Refusal | null): void;
}

/** The round trip of a three-way merge: a refusal lists the conflicts, and the next attempt carries the choices. */
export function useSettlement(known?: Refusal): Settlement {
  const [refusal, setRefusal] = useState<Refusal | null | undefined>(known);
  const [sides, choose] = useState<ReadonlyMap<string, Side>>(new Map());
  const conflicts = refusal?.conflicts ?? [];
  const resolutions = [...sides].map(([path, take]) => ({ path, take }));
  return {
    refusal,
    sides,
    choose,
    settled: conflicts.every(({ path }) => sides.has(path)),
    variables: conflicts.length > 0 ? { resolutions, resolvedAgainstRevisionId: refusal?.headRevisionId } : {},
    answered: (next) => {
      // Choices that make the study invalid stay on the page, to be changed.
      if (next?.code === "INVALID_STUDY" && refusal && conflicts.length > 0)
        return setRefusal({ ...refusal, message: next.message, mistakes: next.mistakes });
      setRefusal(next);
      choose(new Map());
    },
  };
}

interface ConflictsProps extends Pick<Settlement, "sides" | "choose"> {
  conflicts: Refusal["conflicts"];
  /** What choosing each side is called. */
  labels: Record<Side, string>;
  /** For the units of bare numbers. */
  study: StudyDocument;
}

/** For each field that two sides changed differently, a choice between their values. */
export function Conflicts({ conflicts, labels, study, sides, choose }: ConflictsProps): ReactNode {
  const group = useId();
  const show = (path: string, value: unknown): string =>
    value == null ? "not there" : describeValue(value as Json, specAt(study, path), study);
  return conflicts.map(({ path, label, base, mine, theirs }) => (
    <fieldset key={path} className={styles.conflict}>
      <legend>
        {label} <span className="muted small">was {show(path, base)}</span>
      </legend>
      {(["MINE", "THEIRS"] as const).map((side) => (
        <label key={side}>
          <input
            type="radio"
            name={group + path}
            checked={sides.get(path) === side}
            onChange={() => choose(new Map(sides).set(path, side))}
          />
          <span>
            <span className="muted">{labels[side]}:</span> {show(path, side === "MINE" ? mine : theirs)}
          </span>
        </label>
      ))}
    </fieldset>
  ));
}
