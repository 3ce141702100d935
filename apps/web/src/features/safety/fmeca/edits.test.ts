import { checkStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { applyEdits, removeRows } from "./edits";
import { rowsOf } from "./rows";

const study = (items) => ({ format: 1, model: { items } });
const edit = (row, cells) => ({ row, cells: new Map(Object.entries(cells)) });
const paste = (document, ...lines) =>
  applyEdits(
    document,
    lines.map((cells) => edit(undefined, cells)),
    "FIT",
    rowsOf(document).at(-1),
  );
const change = (document, row, cells) => applyEdits(document, [edit(rowsOf(document)[row], cells)], "FIT").model.items;

test("pasted lines become items and modes, in a spreadsheet's own spellings", () => {
  const pasted = paste(
    study([]),
    {
      assembly: "Card",
      item: "R1",
      mode: "open",
      rate: "0,5",
      effect: "Dang.",
      detected: "Y",
      severity: "II",
      "ratings.severity": "9",
    },
    { mode: "open", rate: "2 FPMH", effect: "S", detected: "90%", cause: "12" },
    { assembly: "__proto__", item: "R1", "item.rate": "3", mode: "short", share: "1" },
  );
  expect(checkStudy(pasted)).toEqual([]);
  expect(pasted.model.items).toEqual([
    { id: "Card" },
    {
      id: "R1",
      parent: "Card",
      modes: [
        { id: "open", rate: "0,5 FIT", effect: "dangerous", detected: true, severity: 2, ratings: { severity: 9 } },
        { id: "open 2", name: "open", rate: "2 FPMH", effect: "safe", detected: "90%", cause: "12" },
      ],
    },
    { id: "__proto__" },
    { id: "R1 2", name: "R1", parent: "__proto__", rate: "3 FIT", modes: [{ id: "short", share: 1 }] },
  ]);
});

const two = study([{ id: "a", name: "Valve", modes: [{ id: "m", share: 1, ratings: { severity: 3 } }] }, { id: "b" }]);

test("an edit changes its cell and leaves the original alone", () => {
  const before = structuredClone(two);
  expect(change(two, 0, { rate: "5", mode: "Sticks", "ratings.severity": "" })[0].modes).toEqual([
    { id: "m", name: "Sticks", rate: "5 FIT" },
  ]);
  expect(change(two, 0, { effect: "awful" })[0].modes[0].effect).toBe("awful");
  expect(change(two, 1, { item: "Pump", effect: "d" })[1]).toEqual({
    id: "b",
    name: "Pump",
    modes: [{ id: "failure", effect: "dangerous" }],
  });
  expect(change(two, 0, { item: "b" }).map(({ modes }) => modes.length)).toEqual([0, 1]);
  expect(change(two, 0, { assembly: "b" })[0].parent).toBe("b");
  expect(two).toEqual(before);
});

test("deleting a row removes its mode first, and the item only once it has none", () => {
  expect(removeRows(two, rowsOf(two)).model.items).toEqual([{ id: "a", name: "Valve" }]);
});

test("a class gives both the effect and the detection, unless the cell beside it disagrees", () => {
  const classes = ["DD", "du", "λSD", "Safe, undetected"].map((effect) => ({ item: "K", mode: effect, effect }));
  const { modes } = paste(study([]), ...classes, { effect: "DD", detected: "90%" }, { effect: "DU", detected: "yes" })
    .model.items[0];
  expect(modes.map(({ effect, detected }) => [effect, detected])).toEqual([
    ["dangerous", true],
    ["dangerous", false],
    ["safe", true],
    ["safe", false],
    ["dangerous", "90%"],
    ["DU", true],
  ]);
});

test("modes from a template are rows, and a change to one is to that item alone", () => {
  const templates = [
    {
      id: "t",
      modes: [
        { id: "open", rate: 1e-9 },
        { id: "short", rate: 2e-9 },
      ],
    },
  ];
  const document = { format: 1, model: { templates, items: ["a", "b"].map((id) => ({ id, template: "t" })) } };
  expect(change(document, 1, { effect: "safe" })).toEqual([
    { id: "a", template: "t", modes: [templates[0].modes[0], { id: "short", rate: 2e-9, effect: "safe" }] },
    { id: "b", template: "t" },
  ]);
  expect(rowsOf(removeRows(document, rowsOf(document).slice(0, 2))).map(({ mode }) => mode?.id)).toEqual([
    undefined,
    "open",
    "short",
  ]);
});
