import { type Column, holdsAcross, isNear } from "../tables/column";
import type { Clues } from "../tables/field";
import type { Mapping } from "../tables/mapping";
import { readUnit } from "../tables/units";

export const RATE_HEADINGS = "failure rate,λ,lambda,rate,fit,fpmh,fr,λ total,total failure rate,ausfallrate";
export const QUANTITY_HEADINGS =
  "quantity,qty,count,number of parts,anzahl,menge,pcs,pieces,number off,number used,number fitted";

export const RATE: Clues = {
  proves: (column) => column.measures("rate"),
  never:
    "cost price labour labor repair demand flow detection safe dangerous dang sd su dd du detected undetected residual latent",
};
export const QUANTITY: Clues = { suits: (column) => Number(column.isWhole(0)), never: "failure spare stock pin" };

const sizeOf = ({ split }: Column): number => (readUnit(split.unit ?? "")?.value ?? Number.NaN) * (split.factor ?? 1);

/** Whether a column is the rate over again, or the rate times some of the factors, and so says nothing new. */
export function isDerivedRate(column: Column, rate: Column, factors: Column[]): boolean {
  const ratio = sizeOf(column) / sizeOf(rate) || 1;
  const subsets: Column[][] = [[]];
  for (const factor of factors) subsets.push(...subsets.map((some) => [...some, factor]));
  return subsets.some((some) =>
    holdsAcross([column, rate, ...some], (value, ...terms) => {
      const product = terms.reduce((total, term) => total * term);
      return isNear(value * ratio, product) || isNear(value * ratio, product / 100);
    }),
  );
}

/** Asks about a column of whole numbers that could multiply the rates. */
export function askAboutQuantity(mapping: Mapping, test: (column: Column) => boolean = () => true): void {
  const mayCount = (column: Column): boolean =>
    column.isWhole(1, 10_000) &&
    column.within(1, 1) < 1 &&
    !column.isIdentifier &&
    (column.split.unit ?? column.split.remark) === undefined &&
    !column.says(
      "id line pos position page sheet pin year revision rev priority criticality rank rating sil zone area cost price",
    ) &&
    test(column);
  mapping.doubt("quantity", mayCount, "the number of copies of each item", "There is one of each");
}
