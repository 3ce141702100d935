import type { Column } from "../tables/column";
import { field } from "../tables/field";
import type { Mapping } from "../tables/mapping";
import type { Row } from "../tables/row";

/** The depth that 2, ..2, L2 and 1.4 all stand for. In an outline, every entry is numbered like the last. */
function depthOf(text: string, isOutline: boolean): number | undefined {
  if (isOutline) return /^\d+(\.\d+)*\.?$/.test(text) ? text.replace(/(\.0)*\.?$/, "").split(".").length : undefined;
  const digits = /^(?:[.\-_ ]*|l(?:evel)? ?)(\d\d?)(?:\.0)?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Whether some entries are numbered within earlier ones, as 1.2 is within 1. */
function isOutline({ filled }: Column): boolean {
  const within = filled.filter((cell) => /^\d+(\.\d+)*\.[1-9]\d*$/.test(cell));
  const seen = new Set(filled.map((cell) => cell.replace(/(\.0)*\.?$/, "")));
  return within.length > 0 && within.every((cell) => seen.has(cell.replace(/\.\d+$/, "")));
}

const depthsIn = (column: Column): (number | undefined)[] => {
  const outline = isOutline(column);
  return column.cells.map((cell) => depthOf(cell, outline));
};

/** Whether a column starts at its top level and goes down one level at a time. */
function isLevels(column: Column): boolean {
  const depths = depthsIn(column).filter((depth) => depth !== undefined);
  if (depths.length < column.filled.length || depths[0] > 2) return false;
  return depths.every((depth, at) => depth >= depths[0] && depth <= (depths[at - 1] ?? depth) + 1);
}

export const levelField = field(
  "level",
  "Level",
  "text",
  "level,indenture,indenture level,bom level,indent,depth,tier,explosion level,outline,wbs,stufe,ebene,niveau",
  { suits: (column) => Number(isLevels(column)), never: "risk severity criticality sil integrity quality stress" },
);

/** Takes a column as levels if the rows that it makes assemblies are just those without figures, and else asks. */
export function findLevels(mapping: Mapping, figures: string[], parent: string): void {
  if (mapping.has(parent) && !mapping.isChosen("level")) mapping.drop("level");
  if (mapping.has(parent)) return;
  const nests = (column: Column): boolean => {
    const depths = depthsIn(column).filter((depth) => depth !== undefined);
    const counts = depths.every((depth, at) => depth === depths[0] + at);
    return isLevels(column) && new Set(depths).size > 1 && (!counts || isOutline(column));
  };
  const isProven = (column: Column): boolean =>
    depthsIn(column).every((depth, row, depths) => {
      const hasFigure = figures.some((id) => mapping.get(id)?.cells[row]);
      return depth === undefined || hasFigure !== (depths[row + 1] ?? 0) > depth;
    });
  mapping.infer(
    "level",
    mapping.unused((column) => nests(column) && isProven(column)),
  );
  mapping.doubt("level", nests, "each row's level in the assembly", "The list is flat");
}

/** Finds each row's parent by a column of levels, or by how far its name is indented. */
export class Outline {
  private readonly above: { depth: number; id: string }[] = [];
  private readonly numbered: boolean;
  private readonly indented?: Column;

  constructor(
    private readonly row: Row,
    names: string[],
  ) {
    const { mapping } = row;
    const levels = mapping.get("level");
    this.numbered = levels !== undefined && isOutline(levels);
    const isIndented = ({ index, cells }: Column): boolean => {
      const indents = mapping.sample.flatMap(({ indents }, at) => (cells[at] ? [indents?.[index] ?? 0] : []));
      // One space is more often a slip than a level.
      return (
        indents.filter((indent) => indent > indents[0]).length > 1 || indents.some((indent) => indent > indents[0] + 1)
      );
    };
    if (mapping.isOpen("level")) this.indented = names.flatMap((id) => mapping.get(id) ?? []).find(isIndented);
  }

  private depth(): number | undefined {
    const { row, indented } = this;
    if (indented) {
      row.note(`A row that is indented under "${indented.heading}" was read as a part of the one above it.`);
      return row.source.indents?.[indented.index] ?? 0;
    }
    const text = row.text("level");
    if (text === undefined) return undefined;
    return depthOf(text, this.numbered) ?? row.fail("level", `"${text}" is not a level.`);
  }

  parent(): string | undefined {
    const depth = this.depth();
    return depth === undefined ? undefined : this.above.findLast((entry) => entry.depth < depth)?.id;
  }

  /** Says that the row in hand is that item, for the rows below it. */
  enter(id: string): void {
    const depth = this.depth();
    if (depth === undefined) return;
    while ((this.above.at(-1)?.depth ?? -1) >= depth) this.above.pop();
    this.above.push({ depth, id });
  }
}
