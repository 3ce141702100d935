import { suggest } from "@meantime/model";
import { Column } from "./column";
import type { Field } from "./field";
import { matchHeading } from "./headings";
import type { Layout } from "./layout";
import { entryOf, type Question, type TableSettings } from "./settings";
import { refuse, type SheetRow } from "./sheet";
import { keyOf } from "./words";

/** Why a column was taken for a field. */
export type Evidence = "heading" | "cells" | "choice";

interface Candidate {
  field: Field;
  column: Column;
  score: number;
  evidence: Evidence;
}

const PROVEN = 0.6;
const EMPTY = 0.4;
/** A column whose best field is taken does not fall back to one that it suits this much worse. */
const FALLBACK = 0.1;
const MOST_CHOICES = 12;

function suitability({ suits, type }: Field, column: Column): number {
  if (suits) return suits(column);
  if (type === "date") return column.dates;
  return type === "text" ? Number(!column.isDates) : column.numeric;
}

/** A usual heading is believed unless the field is strict. One that only resembles it needs the cells to agree. */
function candidatesOf(column: Column, forms: string[], fields: readonly Field[]): Candidate[] {
  const isMeasured = column.measures("duration") || column.measures("rate") || (column.split.use && column.isNumbers);
  const named = matchHeading(forms, fields).flatMap(({ field, score, usual }): Candidate[] => {
    const found = { field, column, evidence: "heading" } as const;
    if (column.filled.length === 0) return usual ? [{ ...found, score: score * EMPTY }] : [];
    if (isMeasured && !usual && field.type !== "duration" && field.type !== "rate") return [];
    const suits = suitability(field, column);
    if (suits < (usual ? (field.strict ? 0.5 : 0) : 0.8)) return [];
    return [{ ...found, score: (score * (1 + suits)) / 2 }];
  });
  const proven = fields
    .filter(({ proves, never = "" }) => column.filled.length > 0 && proves?.(column) && !column.says(never))
    .map((field): Candidate => ({ field, column, score: PROVEN, evidence: "cells" }));
  const best = Math.max(...named.map(({ score }) => score));
  return [...named.filter(({ score }) => score >= Math.min(0.9, best - FALLBACK)), ...proven];
}

/** Which column holds which field: by the user's choice, or by its heading's words and its cells together. */
export class Mapping {
  readonly columns: Column[];
  /** What must be answered before a row can be read. */
  readonly questions: Question[] = [];
  private readonly taken = new Map<string, Candidate>();

  constructor(
    private readonly fields: readonly Field[],
    private readonly layout: Layout,
    readonly sample: readonly SheetRow[],
    private readonly settings: TableSettings,
  ) {
    const { headings, forms } = layout;
    this.columns = headings.map((heading, index) => new Column(index, heading, sample));
    for (const [id, heading] of Object.entries(settings.columns ?? {})) {
      if (heading === "") continue;
      const at = headings.includes(heading) ? headings.indexOf(heading) : headings.map(keyOf).indexOf(keyOf(heading));
      if (at < 0) refuse(`There is no column "${heading}".`, suggest(heading, headings));
      this.take(id, this.columns[at], "choice");
    }
    const candidates = this.columns.flatMap((column) => candidatesOf(column, forms[column.index] ?? [], fields));
    for (const candidate of candidates.sort((a, b) => b.score - a.score)) {
      const { field, column } = candidate;
      if (!this.taken.has(field.id) && !this.isChosen(field.id) && !this.fieldOf(column))
        this.taken.set(field.id, candidate);
    }
  }

  get(field: string): Column | undefined {
    return this.taken.get(field)?.column;
  }

  fieldOf(column: Column): { field: Field; evidence: Evidence } | undefined {
    return [...this.taken.values()].find((candidate) => candidate.column === column);
  }

  /** How many of the table's columns the fields explain, each counting up to 1. */
  get score(): number {
    return this.scoreOf([...this.taken.keys()]);
  }

  scoreOf(fields: string[]): number {
    return fields.reduce((total, field) => total + (this.taken.get(field)?.score ?? 0), 0);
  }

  /** Whether the user has said which column holds the field, or that none does. */
  isChosen(field: string): boolean {
    return entryOf(this.settings.columns, field) !== undefined;
  }

  /** Whether any of the fields has a column or a default. */
  has(...fields: string[]): boolean {
    return fields.some((field) => this.taken.has(field) || entryOf(this.settings.defaults, field) !== undefined);
  }

  /** Whether nothing has been found, said or asked about the field. */
  isOpen(field: string): boolean {
    return !this.has(field) && !this.isChosen(field) && !this.questions.some(({ setting }) => setting[1] === field);
  }

  /** The columns with values that no field has taken, and that no question is about. */
  unused(test: (column: Column) => unknown = () => true): Column[] {
    const asked = new Set(this.questions.flatMap(({ choices }) => choices.map(({ value }) => value)));
    return this.columns.filter(
      (column) => column.filled.length > 0 && !this.fieldOf(column) && !asked.has(column.heading) && test(column),
    );
  }

  take(id: string, column: Column, evidence: Evidence = "cells"): void {
    const field = this.fields.find((one) => one.id === id);
    if (field) this.taken.set(id, { field, column, evidence, score: evidence === "choice" ? 1 : PROVEN });
  }

  /** Gives an open field the first of the columns. */
  infer(field: string, [column]: (Column | undefined)[]): void {
    if (column && this.isOpen(field)) this.take(field, column);
  }

  /** Leaves a field's column unused, unless the user chose it. */
  drop(field: string): void {
    if (!this.isChosen(field)) this.taken.delete(field);
  }

  /** Reads a column as another field, unless the user has spoken. */
  move(from: string, to: string): void {
    const column = this.get(from);
    if (!column || this.isChosen(from) || !this.isOpen(to)) return;
    this.drop(from);
    this.take(to, column);
  }

  /** Asks which of the columns holds a field, the likeliest first. `otherwise` says what follows if none does. */
  ask(field: string, columns: Column[], message: string, otherwise?: string): void {
    const choices = columns.slice(0, MOST_CHOICES).map(({ heading }) => ({ value: heading, label: heading }));
    if (otherwise !== undefined) choices.push({ value: "", label: otherwise });
    this.questions.push({ setting: ["columns", field], message, choices, row: this.layout.headerRow || 1 });
  }

  /** Asks about unused columns that could hold an open field, and so change the result. */
  doubt(field: string, test: (column: Column) => unknown, what: string, otherwise: string): void {
    const columns = this.isOpen(field) ? this.unused(test) : [];
    if (columns.length > 0) this.ask(field, columns, `Does "${columns[0].heading}" give ${what}?`, otherwise);
  }

  /** The unused columns whose cells suit a field, the likeliest first. */
  likeliest(field: Field): Column[] {
    const merit = (column: Column): number => {
      const plausible = field.type === "text" ? column.isWords : !column.isIdentifier;
      const brief = column.share((cell) => cell.length <= 25);
      return 2 * suitability(field, column) + Number(plausible) + brief / 2;
    };
    return this.unused((column) => suitability(field, column) >= 0.8).sort((a, b) => merit(b) - merit(a));
  }
}
