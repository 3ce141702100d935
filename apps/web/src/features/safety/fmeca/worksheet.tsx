import { parsePath } from "@meantime/model";
import { type RateSplit, totalRates } from "@meantime/solver";
import { Trash2, Zap } from "lucide-react";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { Live } from "../../../preview";
import type { Preview } from "../../../preview/use-preview";
import { useProject } from "../../../project";
import { nameOf, parameterName, StudyForm, useStudy } from "../../../study";
import { Button, Dialog, Input, plural, Select, setParams, toast, useNavigate, useParam } from "../../../ui";
import { Sheet } from "../../../ui/sheet";
import { useTablePaste } from "../../field-data/import/use-table-paste";
import { RATE_UNITS, RateTotals, type RateUnit } from "../figures";
import { HandbookModes } from "../rates/handbook-modes";
import { COLUMN_SETS, wideEnough, worksheetColumns } from "./columns";
import { applyEdits, removeRows } from "./edits";
import { keyOf, type Row, type Solved, undivided } from "./rows";

const SEARCHED = ["effect", "diagnostic", "cause", "localEffect", "endEffect"];
const MOST_INJECTED = 50;
const rowKey = ({ key }: Row): string => key;

function matches({ item, assembly, mode }: Row, words: string[]): boolean {
  const texts = [
    item.id,
    item.name,
    item.function,
    assembly?.id,
    assembly?.name,
    mode?.id,
    mode?.name,
    ...SEARCHED.map((key) => mode?.[key]),
  ];
  const text = texts.join("\n").toLowerCase();
  return words.every((word) => text.includes(word));
}

/** The rows' rates times their copies. An item's undivided rate counts once all its modes are among them. */
function counted(
  rows: Row[],
  solved: (row: Row) => Solved | undefined,
): { parts: [RateSplit, number][]; rest: number } {
  const seen = new Map<Solved["item"], number>();
  const parts = rows.flatMap((row): [RateSplit, number][] => {
    const figures = solved(row);
    if (figures && row.mode) seen.set(figures.item, (seen.get(figures.item) ?? 0) + 1);
    return figures ? [[figures.rates, figures.item.copies]] : [];
  });
  let rest = 0;
  for (const [item, count] of seen) {
    if (count < item.modes.length || item.unassigned === 0) continue;
    parts.push([undivided(item), item.copies]);
    rest += item.unassigned * item.copies;
  }
  return { parts, rest };
}

interface WorksheetProps {
  rows: Row[];
  solved(row: Row): Solved | undefined;
  preview: Preview;
  unit: RateUnit;
}

export function Worksheet({ rows: all, solved, preview, unit }: WorksheetProps): ReactNode {
  const { whole, mistakes, parameters, edit, readOnly } = useStudy();
  const { href } = useProject();
  const navigate = useNavigate();
  const [chosenSet, chooseSet] = useParam("columns");
  const [path = ""] = useParam("path");
  const [linkedFilter = ""] = useParam("filter");
  const [filter, setFilter] = useState(linkedFilter);
  const pasting = useTablePaste("worksheet");
  const [detailed, setDetailed] = useState<Row>();
  // A row that is edited out of the filter stays until the filter changes.
  const [touched, setTouched] = useState<ReadonlySet<string>>(new Set());
  const words = useDeferredValue(filter).toLowerCase().trim();
  const rows = useMemo(
    () => (words ? all.filter((row) => touched.has(row.key) || matches(row, words.split(/\s+/))) : all),
    [all, words, touched],
  );
  const { parts, rest } = useMemo(() => counted(rows, solved), [rows, solved]);

  const [, , item, , mode, ...steps] = path.startsWith("/model/items/") ? parsePath(path) : [];
  const linked = steps.join(".");
  const set =
    COLUMN_SETS.find(({ value }) => value === chosenSet) ??
    COLUMN_SETS.find(({ columns }) => columns.includes(linked)) ??
    COLUMN_SETS[0];
  const { stale } = preview;
  const columns = useMemo(() => {
    const every = worksheetColumns({ unit, solved, stale, mistakes, parameters });
    return set.columns.flatMap((id) => every.filter((column) => column.id === id)).map((one) => wideEnough(one, all));
  }, [set, unit, solved, stale, mistakes, parameters, all]);

  const toolbar = (selected: Row[]): ReactNode => (
    <>
      <Input
        type="search"
        aria-label="Filter rows"
        placeholder="Filter"
        style={{ width: 160 }}
        value={filter}
        onValue={(text) => {
          setFilter(text);
          setTouched(new Set());
        }}
        onBlur={() => setParams({ filter: filter || undefined })}
      />
      <Select aria-label="Columns" choices={COLUMN_SETS} value={set.value} onValue={chooseSet} />
      <Button small disabled={!selected[0]?.mode} onClick={() => setDetailed(selected[0])}>
        Actions and tests
      </Button>
      {!readOnly && <HandbookModes item={selected[0]?.item.id} />}
      <Button
        small
        icon={Zap}
        disabled={selected.length === 0 || selected.length > MOST_INJECTED}
        onClick={() =>
          navigate(
            href("injection", {
              faults: JSON.stringify(selected.map((row) => ({ item: row.item.id, mode: row.mode?.id, channel: 1 }))),
            }),
          )
        }
      >
        Inject
      </Button>
      {!readOnly && (
        <Button
          small
          icon={Trash2}
          disabled={selected.length === 0}
          onClick={() => {
            edit((document) => removeRows(document, selected));
            toast(`Deleted ${plural(selected.length, "row")}. Undo brings them back.`);
          }}
        >
          Delete
        </Button>
      )}
    </>
  );
  const label = words
    ? `${rows.length.toLocaleString("en")} of ${plural(all.length, "row")}`
    : plural(all.length, "row");
  return (
    <>
      <div style={{ minHeight: 52 }} className="stack">
        <Live preview={preview}>
          <RateTotals label={label} totals={totalRates(parts)} unit={unit} />
        </Live>
      </div>
      <Sheet
        label="FMECA worksheet"
        nameFor={(text) => parameterName(whole, text)}
        columns={columns}
        rows={rows}
        rowKey={rowKey}
        grows={!words}
        onPasteTable={pasting.take}
        height="max(320px, 100vh - 440px)"
        reveal={item === undefined ? undefined : { rowKey: keyOf(item, mode), columnId: linked }}
        toolbar={toolbar}
        onEdit={
          readOnly
            ? undefined
            : (edits) => {
                if (words) setTouched(new Set([...touched, ...edits.flatMap(({ row }) => row?.key ?? [])]));
                edit((document) => applyEdits(document, edits, unit, all.at(-1)));
              }
        }
      />
      <p className="muted small">
        Rows show one copy, and the totals count every copy.
        {rest > 0 &&
          ` They include ${Number((rest * RATE_UNITS[unit]).toPrecision(5))} ${unit} that no mode's share accounts for, as dangerous undetected.`}
      </p>
      {pasting.dialog}
      {detailed?.mode && (
        <Dialog
          title={`${nameOf(detailed.item)}: ${nameOf(detailed.mode)}`}
          wide
          onClose={() => setDetailed(undefined)}
        >
          <StudyForm path={detailed.key} only={["actions", "injectionTests", "notes"]} />
        </Dialog>
      )}
    </>
  );
}
