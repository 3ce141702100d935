import {
  formatPath,
  isObject,
  type Json,
  type Mistake,
  type ParameterValues,
  parseQuantity,
  readQuantity,
} from "@meantime/model";
import { injectionEvidence } from "@meantime/solver";
import type { ReactNode } from "react";
import { nameOf, toTyped } from "../../../study";
import { Badge, formatNumber } from "../../../ui";
import type { SheetColumn } from "../../../ui/sheet";
import { CLASSES, RATE_UNITS, type RateUnit } from "../figures";
import styles from "../safety.module.css";
import { keyOf, listIn, type Row, type Solved } from "./rows";

const NAMES = ["item", "mode"];
const FMEDA = ["rate", "share", "effect", "detected", "diagnostic"];
const TALLIES = ["total", ...CLASSES.map(([key]) => key)];
const TEXTS = ["cause", "localEffect", "endEffect"];
const RISK = [
  "severity",
  "lossProbability",
  "criticality",
  "ratings.severity",
  "ratings.occurrence",
  "ratings.detection",
  "rpn",
];

export const COLUMN_SETS = [
  { value: "fmeda", label: "Rates and diagnostics", columns: [...NAMES, ...FMEDA, ...TALLIES] },
  { value: "effects", label: "Causes and effects", columns: [...NAMES, "item.function", ...TEXTS, "effect", "tests"] },
  { value: "risk", label: "Criticality and RPN", columns: [...NAMES, "endEffect", ...RISK, "actions"] },
  {
    value: "all",
    label: "All columns",
    columns: [
      "assembly",
      "item",
      "item.quantity",
      "item.rate",
      "item.function",
      "mode",
      ...TEXTS,
      ...FMEDA,
      ...TALLIES,
      ...RISK,
      "actions",
      "tests",
    ],
  },
];

interface Sources {
  unit: RateUnit;
  solved(row: Row): Solved | undefined;
  stale: boolean;
  mistakes: Mistake[];
  parameters: ParameterValues;
}

/** The study takes a bare rate per hour, and the worksheet in its own unit, so a cell always shows one. */
function rateText(value: Json | undefined): string {
  const read = typeof value === "string" || typeof value === "number" ? parseQuantity(value) : undefined;
  return read && "value" in read && !read.dimension ? `${value} /h` : toTyped(value);
}

function quantityOf(value: Json | undefined, parameters: ParameterValues): number | undefined {
  const read =
    value == null ? undefined : readQuantity({ kind: "quantity", dimension: "any", orFlag: true }, value, parameters);
  return typeof read === "number" ? read : undefined;
}

function evidenceOf({ mode }: Row, parameters: ParameterValues): ReturnType<typeof injectionEvidence> {
  const effectIn = (value: Json | undefined): "safe" | "dangerous" | "none" | undefined =>
    value === "safe" || value === "dangerous" || value === "none" ? value : undefined;
  const injectionTests = listIn(mode, "injectionTests").map((test) => {
    const found = quantityOf(test.detected, parameters);
    return { id: nameOf(test), effect: effectIn(test.effect), detected: found === undefined ? undefined : found > 0 };
  });
  return injectionEvidence({
    injectionTests,
    effect: effectIn(mode?.effect),
    detected: quantityOf(mode?.detected, parameters) ?? 0,
  });
}

const DIGIT_WIDTH = 8;
const CELL_PADDING = 18;

/** Widens a column of figures to its longest, since one that is cut off reads as another number. */
export function wideEnough(column: SheetColumn<Row>, rows: Row[]): SheetColumn<Row> {
  if (!column.numeric) return column;
  const longest = rows.reduce((most, row) => {
    const value = column.value(row);
    return Math.max(most, (typeof value === "number" ? formatNumber(value) : String(value ?? "")).length);
  }, 0);
  return { ...column, width: Math.max(column.width ?? 0, CELL_PADDING + DIGIT_WIDTH * longest) };
}

/** Every column that the worksheet has. */
export function worksheetColumns({ unit, solved, stale, mistakes, parameters }: Sources): SheetColumn<Row>[] {
  const errors = new Map(mistakes.map(({ path, message, fix }) => [path, [message, fix].filter(Boolean).join(" ")]));
  const typed = (id: string, header: string, width: number, more: Partial<SheetColumn<Row>> = {}): SheetColumn<Row> => {
    const steps = id.replace(/^item\./, "").split(".");
    const ofItem = id.startsWith("item.");
    const raw = (row: Row): Json | undefined =>
      steps.reduce<Json | undefined>(
        (node, step) => (isObject(node) ? node[step] : undefined),
        ofItem ? row.item : row.mode,
      );
    const path = (row: Row): string =>
      (ofItem ? keyOf(row.item.id) : keyOf(row.item.id, row.mode?.id ?? "")) + formatPath(steps);
    const text = (value: Json | undefined): string =>
      steps[0] === "rate" ? rateText(value) : typeof value === "boolean" ? (value ? "yes" : "no") : toTyped(value);
    const sortBy = more.numeric ? (row: Row): number | undefined => quantityOf(raw(row), parameters) : undefined;
    return {
      id,
      header,
      width,
      value: (row) => text(raw(row)),
      sortBy,
      path,
      error: (row) => errors.get(path(row)),
      ...more,
    };
  };
  const computed = (
    id: string,
    header: string,
    of: (figures: Solved) => number | null,
    more: Partial<SheetColumn<Row>> = {},
  ): SheetColumn<Row> => {
    const value = (row: Row): number | undefined => {
      const figures = solved(row);
      const exact = figures && of(figures);
      return exact == null ? undefined : Number(exact.toPrecision(12));
    };
    const cell = (row: Row): ReactNode => (
      <span className={stale ? styles.stale : undefined}>{value(row) ? formatNumber(value(row)) : ""}</span>
    );
    return { id, header, width: 76, numeric: true, readOnly: true, value, cell, ...more };
  };
  const rateHint = (): string => `A number without a unit is taken as ${unit}.`;
  const rating = (key: string, header: string, help: string): SheetColumn<Row> =>
    typed(`ratings.${key}`, header, 58, { numeric: true, help });
  const actionsOf = ({ mode }: Row): string =>
    listIn(mode, "actions")
      .map(
        (action) =>
          `${nameOf(action)}${action.owner ? ` (${action.owner})` : ""}${action.done === true ? ", done" : ""}`,
      )
      .join("; ");
  const verdictOf = (row: Row): string => {
    if (!row.mode?.injectionTests) return "";
    const { tests, against } = evidenceOf(row, parameters);
    return tests === 0 ? "" : against.length > 0 ? "Contradicted" : "Not contradicted";
  };
  return [
    { id: "assembly", header: "Assembly", value: ({ assembly }) => (assembly ? nameOf(assembly) : "") },
    {
      id: "item",
      header: "Item",
      width: 140,
      value: ({ item }) => nameOf(item),
      hint: ({ mode }) => mode && "Typing another item's name here moves this mode to it.",
    },
    typed("item.quantity", "Quantity", 80, { numeric: true }),
    typed("item.rate", "Item rate", 100, {
      numeric: true,
      readOnly: ({ item }) => item.part !== undefined || item.life !== undefined,
      cell: ({ item }) => (item.part ? "handbook" : item.life ? "from its life" : undefined),
      hint: rateHint,
      help: "The item's own rate, which its modes' shares divide.",
    }),
    typed("item.function", "Function", 140),
    { id: "mode", header: "Mode", width: 140, value: ({ mode }) => (mode ? nameOf(mode) : ""), path: ({ key }) => key },
    typed("cause", "Cause", 160),
    typed("localEffect", "Local effect", 150),
    typed("endEffect", "End effect", 180),
    typed("rate", "Rate", 92, {
      numeric: true,
      readOnly: ({ mode }) => mode?.life !== undefined,
      cell: ({ mode }) => (mode?.life ? "from its life" : undefined),
      hint: rateHint,
    }),
    typed("share", "Share", 84, {
      numeric: true,
      readOnly: ({ mode }) => mode?.life !== undefined,
      help: "Its share of the item's rate (α), in place of a rate of its own.",
    }),
    typed("effect", "Effect", 92, {
      choices: ["safe", "dangerous", "none"],
      hint: () => "Safe, dangerous or none; or a class: SD, SU, DD or DU.",
    }),
    typed("detected", "Detected", 82, { hint: () => "Yes, no, or the share that is detected, such as 90%." }),
    typed("diagnostic", "Diagnostic", 124),
    computed("total", `λ (${unit})`, ({ rates }) => rates.total * RATE_UNITS[unit], { width: 84 }),
    ...CLASSES.map(([key, header, help]) =>
      computed(key, header, ({ rates }) => rates[key] * RATE_UNITS[unit], { unit, help, width: 68 }),
    ),
    typed("severity", "Class", 76, {
      numeric: true,
      help: "Severity: 1 catastrophic, 2 critical, 3 marginal, 4 minor.",
    }),
    typed("lossProbability", "Loss β", 84, {
      numeric: true,
      help: "The probability that the mode leads to that loss. Blank is 1.",
    }),
    computed("criticality", "Cm", ({ rates }) => rates.criticality, {
      width: 92,
      help: "Mode criticality: β × the mode's rate × the horizon.",
    }),
    rating("severity", "S", "Severity rating."),
    rating("occurrence", "O", "Occurrence rating."),
    rating("detection", "D", "Detection rating: high is hard to detect."),
    computed("rpn", "RPN", ({ rates }) => rates.rpn, { help: "Risk priority number: S × O × D." }),
    {
      id: "actions",
      header: "Actions",
      width: 220,
      readOnly: true,
      value: actionsOf,
      hint: () => 'Edit them with "Actions and tests".',
    },
    {
      id: "tests",
      header: "Injection tests",
      readOnly: true,
      value: verdictOf,
      cell: (row) =>
        verdictOf(row) && <Badge tone={verdictOf(row) === "Contradicted" ? "danger" : "good"}>{verdictOf(row)}</Badge>,
      hint: (row) => evidenceOf(row, parameters).against[0]?.reason ?? 'Record them with "Actions and tests".',
    },
  ];
}
