import { checkStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { readOpenPsa } from ".";

const file = (body, name = "model.xml") => ({
  name,
  bytes: new TextEncoder().encode(
    `<?xml version="1.0"?>\n<opsa-mef xmlns:xi="http://www.w3.org/2001/XInclude">\n${body}\n</opsa-mef>`,
  ),
});
const event = (name, value = '<float value="0.1"/>') =>
  `<define-basic-event name="${name}">${value}</define-basic-event>`;
const gate = (name, formula) => `<define-gate name="${name}">${formula}</define-gate>`;
const tree = (...parts) => `<define-fault-tree name="T">${parts.join("\n")}</define-fault-tree>`;
const TOP = gate("top", '<event name="a"/>');
const read = (...parts) => readOpenPsa([file(tree(...parts))]).document;
const include = (href) => `<xi:include href="${href}" xpointer="xpointer(/opsa-mef/*)"/>`;

test("each unused gate is a tree, and a gate that two use is a transfer in the second", () => {
  const document = read(
    gate("one", '<and><gate name="both"/><not><event name="a"/></not></and>'),
    gate("two", '<gate name="both"/>'),
    gate("both", '<event name="a"/>'),
    event("a"),
  );
  expect(document.model.faultTrees.map(({ id }) => id)).toEqual(["one", "two"]);
  expect(document.model.faultTrees[1].gates).toContainEqual({
    id: "both",
    type: "transfer",
    faultTree: "one",
    gate: "both",
  });
  expect(checkStudy(document)).toEqual([]);
});

test("a private name is found locally first, and from outside by its path", () => {
  const component = `<define-component name="c" role="private">${gate("g", '<event name="a"/>')}${event("a")}</define-component>`;
  const { gates } = read(gate("top", '<or><gate name="c.g"/><event name="a"/></or>'), component, event("a")).model
    .faultTrees[0];
  expect(gates.map(({ inputs }) => inputs)).toEqual([["T.c.g", "a"], ["T.c.a"]]);
});

test("parameters, deviates, labels and attributes are kept", () => {
  const deviate = '<lognormal-deviate><float value="1e-5"/><float value="3"/><float value="0.95"/></lognormal-deviate>';
  const about = '<label>Pump &amp; valve</label><attributes><attribute name="room" value="7"/></attributes>';
  const document = read(
    TOP,
    `<define-parameter name="l">${deviate}</define-parameter>`,
    event("a", `${about}<exponential><parameter name="l"/><system-mission-time/></exponential>`),
  );
  expect(document.model.faultTrees[0].events).toEqual([
    { id: "a", name: "Pump & valve", notes: "room: 7", rate: "$l" },
  ]);
  expect(document.parameters[0]).toMatchObject({
    value: 1e-5,
    uncertainty: { sigma: expect.closeTo(Math.log(3) / 1.644854, 6) },
  });
});

test.each([
  [
    '<define-substitution name="s"/><define-alignment name="a"/>',
    /line 3: <define-substitution> is not supported[\s\S]*<define-alignment>/,
  ],
  [tree(gate("top", '<imply><event name="a"/></imply>')), /<imply> is not supported/],
  [tree(TOP), /There is no event "a"/],
  [tree(TOP, '<define-basic-event name="a" name="b"/>'), /line 4: .*already defined/],
  [tree(TOP, "<define-basic-event name=a/>"), /line 4: .*quotes/],
  [tree(TOP, "<!-- <a>\n<b> -->", '<define-basic-event name="a"></define-gate>'), /line 6: .*does not close/],
  [tree(TOP, event("a", "0.1")), /line 4: There is stray text here: "0.1"/],
  [tree(TOP, event("a", "<label>R&D</label>")), /line 4: .*no known entity/],
  [tree(TOP, event("a"), event("a")), /"a" is defined twice/],
  [tree(TOP, event("a", '<float value="0,1"/>')), /"0,1" is not a number/],
  [
    tree(TOP, event("a", `<periodic-test>${'<float value="1"/>'.repeat(11)}</periodic-test>`)),
    /<periodic-test> with 11 arguments/,
  ],
  [tree('<define-parameter name="p"><parameter name="p"/></define-parameter>'), /p → p/],
  [tree('<define-parameter name="p" unit="fit"><float value="1"/></define-parameter>'), /"fit" is not supported/],
  [tree(gate("top", `${"<not>".repeat(20000)}${"</not>".repeat(20000)}`)), /nest deeper/],
  ["<model-data>", /not well-formed/],
  [
    '<define-initiating-event name="i" event-tree="t"/><define-event-tree name="t"><define-branch name="b"><branch name="b"/></define-branch><initial-state><branch name="b"/></initial-state></define-event-tree>',
    /in a loop/,
  ],
])("bad input %# is refused by name", (body, message) => {
  expect(() => readOpenPsa([file(body)])).toThrow(message);
});

test("a mistake in the study leads back to its line", () => {
  const source = readOpenPsa([file(tree(TOP, event("a", '<float value="2"/>')))]);
  expect(source.locate(checkStudy(source.document))).toMatchObject([
    { line: 4, message: "The value 2 is impossible here." },
  ]);
});

test("includes are followed among the files given, each once, and nowhere else", () => {
  const main = (href) => file(tree(TOP) + include(href), "plant/main.xml");
  const data = file(`<model-data>${event("a")}</model-data>`, "plant/data/events.xml");
  expect(readOpenPsa([data, main("data/events.xml")]).document.model.faultTrees[0].events).toHaveLength(1);
  expect(() => readOpenPsa([main("other.xml")])).toThrow(/not among the files/);
  expect(() => readOpenPsa([main("main.xml")], { beside: () => undefined })).toThrow(/includes itself/);
  for (const href of ["/plant/data/events.xml", "file:events.xml"])
    expect(() => readOpenPsa([main(href), data])).toThrow(/address or an absolute path/);
});

test("an entity that a file declares is not expanded", () => {
  const text = `<!DOCTYPE opsa-mef [<!ENTITY x SYSTEM "other.xml">]><opsa-mef><label>&x;</label>${tree(TOP, event("a"))}</opsa-mef>`;
  expect(() => readOpenPsa([{ name: "model.xml", bytes: new TextEncoder().encode(text) }])).toThrow(/entity/);
});

test("UTF-16 and a declared code page are read", () => {
  const body = `<opsa-mef><label>Café</label>${tree(TOP, event("a"))}</opsa-mef>`;
  const forms = [
    Buffer.from(`\uFEFF${body}`, "utf16le"),
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${body}`, "latin1"),
  ];
  for (const bytes of forms) expect(readOpenPsa([{ name: "model.xml", bytes }]).document.name).toBe("Café");
});

test("spaces around an equals sign, comments and CDATA are read as XML means them", () => {
  const label = "<label>a <![CDATA[< b]]> <!-- < --> &#x1F600;</label>";
  const document = read(TOP, `<define-basic-event name = "a">${label}<float value\n=\n'0.1' /></define-basic-event>`);
  expect(document.model.faultTrees[0].events).toEqual([{ id: "a", name: "a < b 😀", probability: 0.1 }]);
});

test("the root may be <open-psa>, and an event may have no probability", () => {
  const bytes = new TextEncoder().encode(`<open-psa>${tree(TOP, event("a", ""))}</open-psa>`);
  const { document, notes } = readOpenPsa([{ name: "model.xml", bytes }]);
  expect(document.model.faultTrees[0].events).toEqual([{ id: "a", unquantified: true }]);
  expect(notes).toEqual([expect.stringContaining('no probability for 1 event, such as "a"')]);
  expect(checkStudy(document)).toEqual([]);
});
