import type { Column } from "../tables/column";
import { field } from "../tables/field";
import type { Mapping } from "../tables/mapping";
import { readAmount } from "../tables/numbers";
import { readUnit } from "../tables/units";
import { lifeFields } from "./item-lives";
import { findLevels, levelField } from "./outline";
import { askAboutQuantity, isDerivedRate, QUANTITY, QUANTITY_HEADINGS, RATE, RATE_HEADINGS } from "./rate-columns";

export const FIGURES = ["rate", "lineRate", "mtbf", "scale", "family"];

export const partFields = [
  field(
    "id",
    "Item",
    "text",
    "id,ref des,reference designator,designator,tag,tag number,ref,reference,item,part,component,equipment,asset,part number,part no,item number",
    { suits: (column) => (column.isIdentifier && column.isNumbers ? 0.8 : 1), never: "parent" },
  ),
  field("name", "Name", "text", "name,description,part name,item name,equipment name"),
  field("parent", "Assembly", "text", "parent,assembly,subsystem,part of,parent id"),
  levelField,
  field("quantity", "Quantity", "number", QUANTITY_HEADINGS, QUANTITY),
  field("rate", "Failure rate", "rate", RATE_HEADINGS, RATE),
  field("lineRate", "Failure rate of all copies", "rate", "rate of all copies"),
  field("rateUnit", "Unit of the rate", "text", "rate unit,unit", {
    suits: (column) => column.share(readUnit),
    strict: true,
  }),
  ...lifeFields,
  field(
    "repairCost",
    "Repair cost",
    "number",
    "repair cost,cost per repair,cost per failure,failure cost,corrective cost,cm cost,cost",
    {
      never: "unit purchase capital pm preventive planned annual total spare downtime hour",
    },
  ),
];

export function examineParts(mapping: Mapping): void {
  const rate = mapping.get("rate");
  const quantity = mapping.get("quantity");
  const isRate = (column: Column): boolean => column.measures("rate") && !column.says("cost price");
  if (rate && quantity && rate.says("total extended line sum") && !mapping.isChosen("rate")) {
    mapping.move("rate", "lineRate");
    mapping.infer(
      "rate",
      mapping.unused((column) => column.isNumbers && isDerivedRate(rate, column, [quantity]) && isRate(column)),
    );
  } else if (rate && !mapping.isChosen("rate")) {
    const others = mapping.unused(isRate);
    if (quantity)
      mapping.infer(
        "lineRate",
        others.filter((column) => isDerivedRate(column, rate, [quantity])),
      );
    const rivals = mapping.unused((column) => isRate(column) && !isDerivedRate(column, rate, []));
    if (rivals.length > 0)
      mapping.ask(
        "rate",
        [rate, ...rivals],
        `Both "${rate.heading}" and "${rivals[0].heading}" are rates. Which is that of one copy?`,
      );
  }
  findLevels(mapping, FIGURES, "parent");
  const isFigure = (column: Column): boolean =>
    column.isNumbers &&
    !column.isIdentifier &&
    !column.share(readAmount) &&
    !column.says("cost price weight mass value");
  if (!mapping.has(...FIGURES)) {
    mapping.doubt("mtbf", (column) => column.measures("duration"), "the mean time between failures", "No column does");
    mapping.doubt("rate", isFigure, "the failure rate", "The list has no rates");
  } else askAboutQuantity(mapping);
  if (mapping.has("scale"))
    mapping.doubt(
      "shape",
      (column) => isFigure(column) && column.within(0.2, 20) === 1,
      "the Weibull shape",
      "No column does",
    );
  if (mapping.has("mtbf", "scale"))
    mapping.doubt("repair", (column) => column.measures("duration"), "the mean time to repair", "No column does");
}
