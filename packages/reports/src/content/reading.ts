import type { StudyDocument } from "@meantime/model";
import {
  columnUnit,
  displayOf,
  type Estimate,
  type FigureLook,
  figureText,
  type OptionResult,
  ResultNode,
  type StudyResult,
  type UnitContext,
  unitContextOf,
  writeFigure,
  Z95,
} from "@meantime/solver";
import { type Cell, type Column, EMPTY, type Subject } from "./parts";

export interface CellStyle {
  /** Its error is a numerical one. */
  exact?: boolean;
  signed?: boolean;
  /** It stands among figures of other units, so it carries its own. */
  withUnit?: boolean;
}

export function figureCell(look: FigureLook, figure: Estimate | undefined, units: UnitContext, style: CellStyle): Cell {
  if (!figure) return EMPTY;
  const { exact = false, signed = false, withUnit = false } = style;
  const written = writeFigure(look, figure, units, exact);
  const text = (signed && figure.value > 0 && written.value !== "0" ? "+" : "") + figureText(written, withUnit);
  if (look.holds === "flag") return { text, value: figure.value !== 0 };
  if (!Number.isFinite(figure.value)) return { text };
  const { scale, symbol } = displayOf(look.unit, units);
  const spread = figure.error > 0 && (!exact || look.errorIn) ? Z95 * figure.error * scale : undefined;
  return { text, value: figure.value * scale, spread, unit: withUnit ? symbol : undefined };
}

export function figureColumn(title: string, look: FigureLook, units: UnitContext): Column {
  return { title, unit: columnUnit(look, units), valueUnit: displayOf(look.unit, units).symbol, numeric: true };
}

/** How much of a result is shown: all of it in a workbook, and on paper or a terminal what can be read there. */
interface Extent {
  /** Every figure of every list, and not only those marked for tables. */
  everything: boolean;
  /** The most rows of a list of results, and of a list inside one of its entries. */
  rows: number;
  nestedRows: number;
}

/** A result with the study that it came from, as one reader is to see it. */
export class Reading {
  readonly units: UnitContext;
  readonly root: ResultNode;
  readonly baseline: OptionResult;
  /** The option that is recommended or decided on. */
  readonly chosen: OptionResult;

  constructor(
    readonly result: StudyResult,
    readonly study: StudyDocument | undefined,
    readonly extent: Extent,
    chosenId: string | null = result.comparison.best,
  ) {
    this.units = unitContextOf(result, study);
    this.root = ResultNode.ofStudy(result, study);
    this.baseline = result.options[0];
    this.chosen = result.options.find(({ id }) => id === chosenId) ?? this.baseline;
  }

  /** The options that are shown in detail. */
  get detailed(): OptionResult[] {
    return this.extent.everything ? this.result.options : [...new Set([this.baseline, this.chosen])];
  }

  node(option: OptionResult, path = ""): ResultNode | undefined {
    return this.root.child("options")?.child(option.id)?.at(path);
  }

  /** Nothing, where there is only one option. */
  about(option: OptionResult): Subject[] {
    return this.result.options.length > 1 ? [{ kind: "Option", name: option.name }] : [];
  }

  cell(node: ResultNode | undefined, style: CellStyle = {}): Cell {
    return node?.isFigure() ? figureCell(node.description, node.estimate, this.units, style) : EMPTY;
  }

  column(node: ResultNode | undefined, title = node?.name ?? ""): Column {
    return node?.isFigure() ? figureColumn(title, node.description, this.units) : { title };
  }
}

export const isExact = ({ work }: OptionResult): boolean => work?.method !== "simulation";
