import { formatPath, type StudyDocument } from "@meantime/model";
import type { OptionResult, StudyResult } from "@meantime/solver";
import { type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from "react";
import { Checkbox, type Column, Table } from "../ui";
import { OptionName, optionColumns, useComparisonColumns, useUnits } from "./columns";

/** On a phone these scroll, since one figure alone compares nothing. */
const FEWEST_COLUMNS = 3;
const MOST_COLUMNS = 10;

/** How many columns fit without scrolling. It takes one away at a time, before the page is painted. */
function useFittingCount(frame: RefObject<HTMLElement | null>, content: unknown[], paused: boolean): number {
  const [width, setWidth] = useState(0);
  const [fit, setFit] = useState({ count: MOST_COLUMNS, of: [width, ...content] });
  const now = [width, ...content];
  const count = now.every((value, place) => value === fit.of[place]) ? fit.count : MOST_COLUMNS;
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.round(entry.contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [frame]);
  useLayoutEffect(() => {
    const scroller = frame.current?.querySelector(".table-scroll");
    if (!paused && scroller && scroller.scrollWidth > scroller.clientWidth && count > FEWEST_COLUMNS)
      setFit({ count: count - 1, of: now });
  });
  return count;
}

interface ComparisonTableProps {
  result: StudyResult;
  study: StudyDocument;
  label?: string;
  titled?: boolean;
  actions?: ReactNode;
}

/** Every option's figures side by side: as many as fit, those that matter to this study first, and the rest on request. */
export function ComparisonTable({
  result,
  study,
  label = "Options compared",
  titled,
  actions,
}: ComparisonTableProps): ReactNode {
  const figures = useComparisonColumns(result, study);
  const units = useUnits(result, study);
  const [all, setAll] = useState(false);
  const frame = useRef<HTMLDivElement>(null);
  const fitting = useFittingCount(frame, [result, units.time], all);
  const columns: Column<OptionResult>[] = [
    { header: "Option", value: ({ name }) => name, cell: (option) => <OptionName option={option} result={result} /> },
    { header: "Feasible", hidden: "export", value: ({ feasible }) => (feasible ? "yes" : "no") },
    ...figures.flatMap((figure, place) => optionColumns(figure, result, units, all || place < fitting)),
  ];
  const more = (all || figures.length > fitting) && (
    <Checkbox label={`All ${figures.length} figures`} checked={all} onValue={setAll} />
  );
  return (
    <div ref={frame} style={{ minWidth: 0 }}>
      <Table
        label={label}
        titled={titled}
        actions={
          (more || actions) && (
            <>
              {more}
              {actions}
            </>
          )
        }
        columns={columns}
        rows={result.options}
        rowKey={({ id }) => id}
        rowPath={({ id }) => formatPath(["options", id])}
      />
    </div>
  );
}
