import {
  type ComparisonColumn,
  displayOf,
  GOAL_WORDS,
  type OptionResult,
  ResultNode,
  type StudyResult,
} from "@meantime/solver";
import { ChevronDown, ChevronUp, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { ComparedFigure, ComparisonTable, EstimateText, isExact, useComparisonColumns, useUnits } from "../results";
import { useStudy } from "../study/use-study";
import { Badge, Help, IconButton, useStoredState } from "../ui";
import styles from "./preview.module.css";
import { usePreview } from "./use-preview";

const OF_WORK = ["/work/effectiveness", "/work/negativeHours", "/work/profit"];
const OF_OTHER_ANALYSES = 3;

interface EffectProps {
  column: ComparisonColumn;
  display: ReturnType<typeof displayOf>;
  now: OptionResult;
  saved?: OptionResult;
}

function Effect({ column, display, now, saved }: EffectProps): ReactNode {
  const after = column.of(now);
  const before = ResultNode.ofOption(saved).at(column.id)?.estimate;
  if (!after || !before || after.value === before.value) return null;
  const estimate = { value: after.value - before.value, error: Math.hypot(after.error, before.error) };
  return (
    <>
      {" "}
      (
      <EstimateText
        estimate={estimate}
        scale={display.scale}
        unit={display.symbol === "%" ? "points" : display.symbol}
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
  const units = useUnits(result, whole);
  const columns = useComparisonColumns(result, whole).filter(({ of }) => of(option));
  const measures = columns.filter(({ id }) => OF_WORK.includes(id) || id === GOAL_WORDS[result.comparison.goal].figure);
  const added = columns.filter(({ id }) => /^\/(?!work\/|investment$)/.test(id)).slice(0, OF_OTHER_ANALYSES);
  const before = saved.stale ? undefined : saved.result?.options.find(({ id }) => id === option.id);
  const best = result.options.length > 1 ? result.options.find(({ id }) => id === result.comparison.best) : undefined;
  if (measures.length + added.length === 0)
    return <span className="muted">Availability, profit and SIL appear here once the model has them.</span>;
  return (
    <>
      {result.options.length > 1 && <strong className="truncate">{option.name}</strong>}
      {[...measures, ...added].map((column, place) => (
        <span key={column.id} className={place < 2 ? undefined : "wide-only"} title={column.label}>
          <span className="muted">{(column.id.includes("/*/") && column.figure.summed) || column.figure.label}</span>{" "}
          <ComparedFigure {...{ column, option, result, units }} />
          {measures.includes(column) && (
            <Effect column={column} display={displayOf(column.figure.unit, units)} now={option} saved={before} />
          )}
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
