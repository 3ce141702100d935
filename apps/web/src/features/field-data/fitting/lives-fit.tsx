import type { LifeRecord } from "@meantime/formats";
import { StudyError } from "@meantime/model";
import { fitGrowth, fitLives, historiesOf, subsetsOf } from "@meantime/solver";
import { type ReactNode, useMemo, useState } from "react";
import { Field, Notice, Select } from "../../../ui";
import styles from "../field-data.module.css";
import { Warnings } from "../parts";
import { FitResult } from "./fit-result";
import { GrowthResult } from "./growth-result";
import { IntoDraft } from "./into-draft";

function attempt<T>(work: () => T): { value?: T; refusal?: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof StudyError) return { refusal: error.message };
    throw error;
  }
}

export function LivesFit({ file, lives: all }: { file: string; lives: LifeRecord[] }): ReactNode {
  const [chosen, choose] = useState("");
  const { subsets, warnings } = useMemo(() => subsetsOf(all), [all]);
  const subset = subsets.find(({ id }) => id === chosen);
  const lives = subset?.lives ?? all;
  const analysis = useMemo(() => fitLives(lives), [lives]);
  const unit = all[0]?.unit ?? "h";
  const rows = lives.map(({ lower, upper, count, entry }) => ({ lower, upper, count, entry }));
  return (
    <>
      <Warnings messages={warnings.map(({ message }) => message)} />
      {subsets.length > 0 && (
        <div className={styles.filters}>
          <Field
            label="Group or failure mode"
            help="A mode is fitted with the other modes' failures as suspensions, and a group from its own units."
          >
            <Select
              value={subset?.id ?? ""}
              choices={[{ value: "", label: "All together" }, ...subsets.map(({ id }) => ({ value: id, label: id }))]}
              onValue={choose}
            />
          </Field>
        </div>
      )}
      <FitResult analysis={analysis} of="life" unit={unit}>
        {({ type }) =>
          unit === "h" ? (
            <IntoDraft
              of="life"
              input={{ lives: { file: subset ? `${file} (${subset.id})` : file, rows }, distribution: type }}
            />
          ) : (
            <Notice>A study counts in time, so a fit in {unit} cannot go into it.</Notice>
          )
        }
      </FitResult>
    </>
  );
}

export function GrowthFit({ rows }: { rows: LifeRecord[] }): ReactNode {
  const { value: growth, refusal } = useMemo(() => attempt(() => fitGrowth(historiesOf(rows))), [rows]);
  if (growth) return <GrowthResult growth={growth} unit={rows[0].unit} />;
  return (
    <Notice tone="danger">{refusal ?? "A growth fit needs two failures or more, not all at the very end."}</Notice>
  );
}
