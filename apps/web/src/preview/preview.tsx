import type { OptionResult, StudyResult } from "@meantime/solver";
import { ChevronDown, ChevronUp, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { ComparisonTable, EstimateText, isExact, useTimeUnit } from "../results";
import { type Measure, measureColumn, measuresOf, useFeatureColumns } from "../results/columns";
import { useStudy } from "../study/use-study";
import { Badge, Help, IconButton, useStoredState } from "../ui";
import styles from "./preview.module.css";
import { usePreview } from "./use-preview";

const IN_THE_STRIP = ["work", "profit"];
const FEATURE_FIGURES = 4;

function Effect({ measure, now, saved }: { measure: Measure; now: OptionResult; saved?: OptionResult }): ReactNode {
  const [after, before] = [now, saved].map((option) => option?.work && measure.of(option.work));
  if (!after || !before || after.value === before.value) return null;
  const estimate = { value: after.value - before.value, error: Math.hypot(after.error, before.error) };
  return (
    <>
      {" "}
      (
      <EstimateText
        estimate={estimate}
        scale={measure.scale}
        exact={isExact(now.work) && isExact(saved?.work)}
        signed
        digits={3}
      />{" "}
      <span className="muted">since saved</span>)
    </>
  );
}

function Figures({ result, option }: { result: StudyResult; option: OptionResult }): ReactNode {
  const { whole, base } = useStudy();
  const saved = usePreview(base.study);
  const measures = measuresOf(result, useTimeUnit(whole)).filter(
    ({ id }) => IN_THE_STRIP.includes(id) || id === result.comparison.goal,
  );
  const added = useFeatureColumns(result)
    .filter(({ hidden }) => !hidden)
    .slice(0, FEATURE_FIGURES);
  const best = result.options.length > 1 ? result.options.find(({ id }) => id === result.comparison.best) : undefined;
  if (measures.length + added.length === 0)
    return <span className="muted">Work, profit and SIL appear here once the model has them.</span>;
  return (
    <>
      {result.options.length > 1 && <strong className="truncate">{option.name}</strong>}
      {measures.map((measure) => (
        <span key={measure.id}>
          <span className="muted">{measure.id === "work" ? "Work" : measure.header}</span>{" "}
          {measureColumn(measure).cell?.(option)}
          {!saved.stale && (
            <Effect measure={measure} now={option} saved={saved.result?.options.find(({ id }) => id === option.id)} />
          )}
        </span>
      ))}
      {added.map(({ header, cell, value }, index) => (
        <span key={header} className={measures.length + index < 2 ? "row" : "row wide-only"} style={{ gap: 4 }}>
          <span className="muted">{header}</span>
          {cell?.(option) ?? value?.(option)}
        </span>
      ))}
      {!option.feasible && <Badge tone="danger">Infeasible</Badge>}
      {best && (
        <span className="truncate wide-only">
          <span className="muted">{result.comparison.clear ? "Best" : "Narrowly ahead"}</span> {best.name}
        </span>
      )}
    </>
  );
}

/** The effect of the edits, as one types. */
export function Preview(): ReactNode {
  const { whole, allMistakes } = useStudy();
  const { result, option, stale, problem } = usePreview();
  const [open, setOpen] = useStoredState("preview-open", false);
  const busy = stale && !problem;
  const waiting = allMistakes.length > 0 ? "Waiting for the mistakes to be mended." : (problem ?? "Working it out…");
  return (
    <section className={`${styles.preview} no-print`} aria-label="Preview" aria-busy={busy}>
      <div className={styles.line}>
        <span className="numeric">
          <Badge tone="accent">Preview</Badge>
          <Help term="Preview">
            Worked out in your browser as you type, and kept nowhere. Where it has to simulate, it uses few histories.
            Run the study for a result to rely on.
          </Help>
        </span>
        <div className={styles.figures}>
          {result && option && !problem ? (
            <Figures result={result} option={option} />
          ) : (
            <span className="muted">{waiting}</span>
          )}
        </div>
        {busy && <LoaderCircle className="spin" aria-label="Updating" />}
        <IconButton
          label={open ? "Hide the preview of all options" : "Preview all options"}
          icon={open ? ChevronDown : ChevronUp}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        />
      </div>
      {open && result && !problem && (
        <div className="stack-tight">
          <p>{result.comparison.verdict}</p>
          <ComparisonTable label="Preview of all options" result={result} study={whole} />
        </div>
      )}
    </section>
  );
}
