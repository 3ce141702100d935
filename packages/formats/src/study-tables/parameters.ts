import { defined, parseQuantity } from "@meantime/model";
import { onceEach } from "../field-records/repeats";
import { field } from "../tables/field";
import { LeftOut, type TableKind } from "../tables/kind";
import type { Row } from "../tables/row";
import { readUnit } from "../tables/units";
import type { Entry } from "./addition";

function writtenValue(row: Row): string | number {
  const text = row.text("value");
  if (text !== undefined && /^\$[^\d\s]/.test(text)) return text;
  const { value, unit: own } = row.figure("value") ?? row.fail("value", "There is no value.");
  const written = own || row.unitOf("value", "unit");
  if (!written || written === "1") return value;
  const unit = readUnit(written) ?? row.fail("value", `The unit "${written}" is not one of time, rate or percent.`);
  if ("value" in parseQuantity(`${value} ${written}`)) return `${value} ${written}`;
  const plain = Number((value * unit.value).toPrecision(14));
  return unit.dimension === "rate" ? `${plain} /h` : unit.dimension === "duration" ? `${plain} h` : plain;
}

export const parameterTable: TableKind<Entry> = {
  label: "Parameters",
  fields: [
    field("id", "Parameter", "text", "id,parameter,parameter id,symbol,key,variable"),
    field("name", "Name", "text", "name,description"),
    field("value", "Value", "number", "value,wert,valeur"),
    field("unit", "Unit", "text", "unit,units,uom,einheit"),
    field("source", "Source", "text", "source,reference,origin,quelle"),
    field("notes", "Notes", "text", "notes,note,remarks,comment,comments"),
  ],
  needs: [["id", "name"], ["value"]],
  marks: ["value"],
  reader(row) {
    const once = onceEach<{ externalId: string; entry: Entry }>();
    const read = (): Entry | LeftOut => {
      const id =
        row.key(row.has("id") ? "id" : "name")?.replace(/^\$/, "") || row.fail("id", "The parameter has no id.");
      const entry = defined({
        id,
        name: row.has("id") ? row.text("name") : undefined,
        value: writtenValue(row),
        source: row.text("source"),
        notes: row.text("notes"),
      });
      const first = once(row, { externalId: id, entry });
      return first instanceof LeftOut ? first : entry;
    };
    return { read };
  },
};
