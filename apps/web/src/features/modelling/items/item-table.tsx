import { concrete, getAt, isWithin, parseQuantity, type StudyDocument, specAt, withTemplates } from "@meantime/model";
import { Trash2 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { describeReading, type Entry, entriesAt, parameterName, toTyped, useStudy } from "../../../study";
import { describeMistakes } from "../../../study/fields/field-parts";
import { Button, capitalise, plural, toast } from "../../../ui";
import { Sheet, type SheetColumn } from "../../../ui/sheet";
import { useTablePaste } from "../../field-data/import/use-table-paste";
import { ManyItemsButtons } from "./edit-many";
import { type Hierarchy, ITEMS, itemPath } from "./hierarchy";
import { applyCells, CELL_TYPES, REFERENCES, shownNames, toCells } from "./item-cells";
import { deleteItems } from "./item-edits";

type ItemColumn = SheetColumn<Entry>;
const idOf = ({ id }: Entry): string => id;

/** Why an item with no life of its own can still fail. */
function lifeSource({ rate, modes, part }: Entry): string {
  return rate !== undefined
    ? "by its rate"
    : part !== undefined
      ? "predicted"
      : modes !== undefined
        ? "by its modes"
        : "";
}

/** An id that somebody gave, such as a plant's tag. Those that the page makes from names are all in lower case. */
const tagOf = ({ id, name }: Entry): string => (name !== undefined && name !== id && id !== id.toLowerCase() ? id : "");

function useColumns(document: StudyDocument): ItemColumn[] {
  const { parameters, mistakes } = useStudy();
  /** A column whose cell stands for the value at some steps below the item. */
  const column = (
    base: Omit<ItemColumn, "path">,
    steps: (item: Entry) => (string | undefined)[],
    owns = isWithin,
  ): ItemColumn => {
    const path = (item: Entry): string => [itemPath(item.id), ...steps(item).filter(Boolean)].join("/");
    const hint = (item: Entry): string | undefined => {
      const spec = specAt(document, path(item));
      const raw = getAt(document, path(item));
      const actual = spec && concrete(spec, raw);
      return actual?.kind === "quantity" ? describeReading(actual, raw, parameters) : undefined;
    };
    const error = (item: Entry): string | undefined =>
      mistakes.length === 0
        ? undefined
        : describeMistakes(mistakes.filter((mistake) => owns(mistake.path, path(item))));
    return { path, hint, error, ...base };
  };
  const plain = (id: string, header: string, more: Partial<ItemColumn> = {}): ItemColumn =>
    column({ id, header, value: (item) => toTyped(item[id]), ...more }, () => [id]);
  const reference = (id: string, header: string): ItemColumn[] => {
    const entries = entriesAt(document, REFERENCES.get(id) ?? "");
    const shown = shownNames(entries);
    const value = (item: Entry): string => shown.get(toTyped(item[id])) ?? toTyped(item[id]);
    return entries.length > 0 || id === "parent"
      ? [plain(id, header, { value, choices: [...shown.values()], width: 140 })]
      : [];
  };
  const distribution = (key: string): ItemColumn[] => {
    const title = capitalise(key);
    const cells = (item: Entry): ReturnType<typeof toCells> => toCells(item[key]);
    const readOnly = (item: Entry): boolean => !cells(item).fits;
    const inHours = (item: Entry): number | string => {
      const read = parseQuantity(cells(item).size);
      return "value" in read ? read.value : cells(item).size;
    };
    return [
      column(
        {
          id: `${key}.type`,
          header: title,
          width: 104,
          choices: CELL_TYPES,
          value: (item) => cells(item).type,
          cell: (item) =>
            key === "life" && item.life === undefined ? <span className="muted">{lifeSource(item)}</span> : undefined,
        },
        () => [key, "type"],
        (at, path) => at === path || `${at}/type` === path,
      ),
      column(
        {
          id: `${key}.size`,
          header: `${title} mean or scale`,
          width: 150,
          numeric: true,
          readOnly,
          value: (item) => cells(item).size,
          sortBy: inHours,
        },
        (item) => [key, cells(item).keys[0]],
      ),
      column(
        {
          id: `${key}.spread`,
          header: `${title} SD or shape`,
          width: 140,
          numeric: true,
          readOnly,
          value: (item) => cells(item).spread,
        },
        (item) => [key, cells(item).keys[1] ?? "sd"],
      ),
    ];
  };
  return [
    plain("name", "Name", {
      width: 180,
      cell: (item) => toTyped(item.name) || <span className="muted">{item.id}</span>,
    }),
    ...distribution("life"),
    ...distribution("repair"),
    plain("repairCost", "Repair cost", { numeric: true, width: 96 }),
    plain("quantity", "Quantity", { numeric: true, width: 76 }),
    ...reference("parent", "Part of"),
    plain("rate", "Failure rate", { numeric: true, width: 116, help: "A constant rate, in place of a life." }),
    ...reference("crew", "Crew"),
    ...reference("spare", "Store"),
    plain("capacity", "Capacity", { numeric: true, width: 86 }),
    ...reference("template", "Template"),
    ...(entriesAt(document, ITEMS).some(tagOf)
      ? [plain("id", "Tag", { value: tagOf, readOnly: true, width: 110 })]
      : []),
  ];
}

export function ItemTable({ hierarchy, search }: { hierarchy: Hierarchy; search: string }): ReactNode {
  const { document: study, edit, readOnly } = useStudy();
  // A row shows what its item takes from a template too.
  const whole = useMemo(() => withTemplates(study), [study]);
  const columns = useColumns(whole);
  const pasting = useTablePaste("parts");
  const rows = useMemo(() => {
    const found = new Set(hierarchy.matching(search).map(idOf));
    return entriesAt(whole, ITEMS).filter(({ id }) => found.has(id));
  }, [whole, hierarchy, search]);
  const remove = (items: Entry[]): void => {
    edit((document) => deleteItems(document, items.map(idOf)));
    toast(`Deleted ${plural(hierarchy.withParts(items.map(idOf)).size, "item")}. Undo brings them back.`);
  };
  const toolbar = (selected: Entry[]): ReactNode => (
    <>
      <span className="muted">
        {plural(rows.length, "item")}
        {selected.length > 1 && `, ${selected.length} selected`}
      </span>
      <ManyItemsButtons ids={selected.map(idOf)} />
      {!readOnly && (
        <Button small icon={Trash2} disabled={selected.length === 0} onClick={() => remove(selected)}>
          Delete selected
        </Button>
      )}
    </>
  );
  return (
    <>
      <Sheet
        label="Items"
        nameFor={(text) => parameterName(study, text)}
        columns={columns}
        rows={rows}
        rowKey={idOf}
        grows
        onPasteTable={pasting.take}
        toolbar={toolbar}
        height="max(240px, 100dvh - 400px)"
        onEdit={
          readOnly
            ? undefined
            : (edits) =>
                edit((document) =>
                  applyCells(
                    document,
                    edits.map(({ row, cells }) => ({ id: row?.id, cells })),
                  ),
                )
        }
      />
      {pasting.dialog}
    </>
  );
}
