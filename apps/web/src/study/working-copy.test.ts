import { getAt, setAt } from "@meantime/model";
import { describe, expect, it } from "vitest";
import { WorkingCopy } from "./working-copy";

const study = { format: 1, model: { horizon: "1 y", items: [{ id: "pump", life: "1 y", repair: "8 h" }] } };
const [LIFE, REPAIR] = ["/model/items/pump/life", "/model/items/pump/repair"];
const revision = (number, document) => ({ id: `r${number}`, number, study: document });
const open = () => new WorkingCopy(revision(1, study));
const type = (copy, path, value, time = 0) => copy.edit(setAt(copy.state.document, path, value), path, time);
const values = (copy) => [LIFE, REPAIR].map((path) => getAt(copy.state.document, path));

describe("a working copy", () => {
  it("undoes a run of typing in one step, and redoes it", () => {
    const copy = open();
    type(copy, LIFE, 2, 0);
    type(copy, LIFE, "2 y", 100);
    type(copy, LIFE, "3 y", 10_000);
    copy.undo();
    expect(values(copy)).toEqual(["2 y", "8 h"]);
    copy.undo();
    expect(values(copy)).toEqual(["1 y", "8 h"]);
    copy.redo();
    expect(values(copy)).toEqual(["2 y", "8 h"]);
  });

  it("takes in a colleague's save, which no undo takes back", () => {
    const copy = open();
    type(copy, LIFE, "2 y");
    expect(copy.follow(revision(2, setAt(study, REPAIR, "4 h")))).toBe(true);
    expect([copy.state.base.id, ...values(copy)]).toEqual(["r2", "2 y", "4 h"]);
    copy.undo();
    expect([copy.state.base.id, ...values(copy)]).toEqual(["r2", "1 y", "4 h"]);
  });

  it("stays on its base while a colleague's save conflicts, so that the server sees the conflict", () => {
    const copy = open();
    type(copy, LIFE, "2 y");
    copy.follow(revision(2, setAt(study, LIFE, "5 y")));
    expect([copy.state.base.id, ...values(copy)]).toEqual(["r1", "2 y", "8 h"]);
    copy.discard();
    expect([copy.state.base.id, ...values(copy)]).toEqual(["r2", "5 y", "8 h"]);
    copy.undo();
    expect([copy.state.base.id, ...values(copy)]).toEqual(["r1", "2 y", "8 h"]);
  });

  it("does not drop a conflicting edit that passes through the old value as it is typed", () => {
    const copy = open();
    type(copy, REPAIR, "9 h");
    copy.follow(revision(2, setAt(study, REPAIR, "4 h")));
    type(copy, REPAIR, 8);
    type(copy, REPAIR, 80);
    expect([copy.state.base.id, ...values(copy)]).toEqual(["r1", "1 y", 80]);
  });

  it.each([false, true])("keeps what is typed while a save is under way (its event first: %s)", (eventFirst) => {
    const copy = open();
    type(copy, LIFE, "2 y");
    const sent = copy.state.document;
    type(copy, LIFE, "3 y");
    if (eventFirst) copy.follow(revision(2, sent));
    copy.saved(sent, revision(2, sent));
    copy.follow(revision(1, study));
    expect([copy.state.base.id, copy.state.head.id, ...values(copy)]).toEqual(["r2", "r2", "3 y", "8 h"]);
  });
});
