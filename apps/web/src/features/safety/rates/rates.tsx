import { formatPath, optionDocument, type StudyDocument } from "@meantime/model";
import { formatCoverage, type ItemRates, type Rates } from "@meantime/solver";
import { TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { Live, usePreview } from "../../../preview";
import { useProject } from "../../../project";
import type { ResultProps } from "../../../slots/feature";
import { type Entry, entriesAt, nameOf, StudyForm, useSelection, useStudy } from "../../../study";
import {
  type Column,
  Empty,
  formatNumber,
  formatPercent,
  LinkButton,
  Page,
  Section,
  Table,
  useParam,
} from "../../../ui";
import { CLASSES, RATE_UNITS, RateTotals, type RateUnit, RunDownload, useRateUnit } from "../figures";
import styles from "../safety.module.css";
import { HandbookModes } from "./handbook-modes";
import { PredictionFactors } from "./prediction";

interface Row {
  item: Entry;
  depth: number;
  rates?: ItemRates;
  /** Its copies' share of one copy of the assembly above it. */
  share: number | null;
}

/** The hierarchy from the top down. */
function rowsOf(study: StudyDocument, rates: Rates | undefined): Row[] {
  const solved = new Map(rates?.items.map((item) => [item.id, item]));
  const items = entriesAt(study, "/model/items");
  const ids = new Set(items.map(({ id }) => id));
  const children = new Map<string | undefined, Entry[]>();
  for (const item of items) {
    const parent = item.parent != null && ids.has(String(item.parent)) ? String(item.parent) : undefined;
    if (!children.get(parent)?.push(item)) children.set(parent, [item]);
  }
  const below = (parent: string | undefined, depth: number, above: number | null | undefined): Row[] =>
    (children.get(parent) ?? []).flatMap((item) => {
      const own = solved.get(item.id);
      const share = own?.share != null && above ? own.share / above : null;
      return [{ item, depth, rates: own, share }, ...below(item.id, depth + 1, own?.share)];
    });
  return below(undefined, 0, 1);
}

interface RollUpProps {
  study: StudyDocument;
  rates: Rates | undefined;
  unit: RateUnit;
  selected: string | undefined;
  onSelect(id: string): void;
}

function RollUp({ study, rates, unit, selected, onSelect }: RollUpProps): ReactNode {
  const rows = useMemo(() => rowsOf(study, rates), [study, rates]);
  const figure = (
    header: string,
    of: (rates: ItemRates) => number | null,
    text: (value: number) => string,
    more = {},
  ): Column<Row> => ({
    header,
    numeric: true,
    value: (row) => row.rates && of(row.rates),
    cell: (row) => {
      const value = row.rates && of(row.rates);
      return value == null ? "–" : text(value);
    },
    ...more,
  });
  const columns: Column<Row>[] = [
    {
      header: "Item",
      value: ({ item }) => nameOf(item),
      cell: ({ item, depth, rates: own }) => (
        <span className="row" style={{ paddingLeft: 16 * depth, flexWrap: "nowrap" }}>
          <button
            type="button"
            className={styles.figure}
            style={{ textAlign: "left" }}
            onClick={() => onSelect(item.id)}
          >
            {nameOf(item)}
          </button>
          {own?.prediction?.warnings.length ? (
            <TriangleAlert color="var(--warning)" aria-label="Its prediction has a warning" />
          ) : null}
        </span>
      ),
    },
    figure("Copies", ({ copies }) => copies, formatNumber, {
      help: "In the whole system. The rates are for one copy, with its parts.",
    }),
    figure("Total", ({ total }) => total * RATE_UNITS[unit], formatNumber, { unit }),
    {
      header: "Share",
      numeric: true,
      help: "Of the assembly above it, counting its quantity.",
      value: ({ share }) => share,
      cell: ({ share }) => (share === null ? "–" : formatPercent(share)),
    },
    ...CLASSES.map(([key, header, help]) =>
      figure(header, (own) => own[key] * RATE_UNITS[unit], formatNumber, { unit, help }),
    ),
    figure("DC", ({ dangerousCoverage }) => dangerousCoverage, formatCoverage),
    figure("SFF", ({ safeFailureFraction }) => safeFailureFraction, formatCoverage),
  ];
  return (
    <>
      {rates && <RateTotals label="All items" totals={rates.system} unit={unit} />}
      <Table
        label="Failure rates"
        columns={columns}
        rows={rows}
        rowKey={({ item }) => item.id}
        selected={({ item }) => item.id === selected}
      />
    </>
  );
}

const DESCRIPTION =
  "Every item's rate, rolled up through its assembly. A rate with no stated effect counts as dangerous undetected.";

export function FailureRates(): ReactNode {
  const { document, readOnly } = useStudy();
  const { href } = useProject();
  const preview = usePreview();
  const [unit, unitChoice] = useRateUnit();
  const [id, select] = useSelection("/model/items");
  const items = entriesAt(document, "/model/items");
  const item = items.find((entry) => entry.id === id);
  const rates = preview.option?.rates;
  const prediction = rates?.items.find((entry) => entry.id === id)?.prediction;
  const path = formatPath(["model", "items", id ?? ""]);
  return (
    <Page
      title="Failure rates"
      description={`${DESCRIPTION} Choose an item to predict its rate from the handbook.`}
      actions={unitChoice}
      wide
    >
      {items.length === 0 ? (
        <Empty title="No items yet" actions={<LinkButton href={href("items")}>Add items</LinkButton>} />
      ) : (
        <Live preview={preview}>
          <RollUp study={document} rates={rates} unit={unit} selected={id} onSelect={select} />
        </Live>
      )}
      {item && (
        <div data-path={path} className="columns">
          <Section title={nameOf(item)} boxed actions={!readOnly && <HandbookModes item={item.id} />}>
            <StudyForm path={path} only={["rate", "quantity", "part", "conditions"]} />
          </Section>
          {prediction && (
            <div>
              <Live preview={preview}>
                <PredictionFactors prediction={prediction} />
              </Live>
            </div>
          )}
        </div>
      )}
    </Page>
  );
}

export function RatesTab({ run, study, option }: ResultProps): ReactNode {
  const [unit, unitChoice] = useRateUnit();
  const [id, select] = useParam("item");
  const applied = useMemo(() => optionDocument(study, option.id), [study, option.id]);
  const prediction = option.rates?.items.find((item) => item.id === id)?.prediction;
  const actions = (
    <>
      {unitChoice}
      <RunDownload run={run} option={option.id} file="fmeca.xlsx">
        FMECA (XLSX)
      </RunDownload>
    </>
  );
  return (
    <Section title="Failure rates" description={DESCRIPTION} actions={actions}>
      {prediction && <PredictionFactors prediction={prediction} />}
      <RollUp study={applied} rates={option.rates} unit={unit} selected={id} onSelect={select} />
    </Section>
  );
}
