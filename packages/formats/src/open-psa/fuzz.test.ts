import { solveSync } from "@meantime/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectResultsOrRefusals, mangled } from "../testing/mangle";
import { readOpenPsa } from ".";

const MODEL = `<?xml version="1.0"?>
<opsa-mef>
<define-initiating-event name="i" event-tree="t"/>
<define-event-tree name="t">
<define-functional-event name="f"/>
<define-sequence name="good"/>
<define-sequence name="bad"/>
<define-branch name="lost"><collect-expression><float value="0.5"/></collect-expression><sequence name="bad"/></define-branch>
<initial-state><fork functional-event="f">
<path state="works"><collect-formula><not><gate name="top"/></not></collect-formula><sequence name="good"/></path>
<path state="fails"><collect-formula><gate name="top"/></collect-formula><branch name="lost"/></path>
</fork></initial-state>
</define-event-tree>
<define-fault-tree name="T">
<label>Pumps &amp; valves</label>
<define-gate name="top"><or><gate name="vote"/><and><house-event name="h"/><event name="c.g"/></and></or></define-gate>
<define-gate name="vote"><atleast min="2"><basic-event name="a"/><basic-event name="b"/><event name="d"/></atleast></define-gate>
<define-component name="c" role="private">
<define-gate name="g"><xor><event name="d"/><event name="e"/></xor></define-gate>
</define-component>
<define-CCF-group name="pair" model="alpha-factor">
<members><basic-event name="a"/><basic-event name="b"/></members>
<distribution><float value="0.01"/></distribution>
<factors><factor level="1"><float value="0.9"/></factor><factor level="2"><float value="0.1"/></factor></factors>
</define-CCF-group>
</define-fault-tree>
<model-data>
<define-house-event name="h"><constant value="true"/></define-house-event>
<define-parameter name="l"><lognormal-deviate><float value="1e-5"/><float value="3"/><float value="0.95"/></lognormal-deviate></define-parameter>
<define-basic-event name="d"><exponential><parameter name="l"/><system-mission-time/></exponential></define-basic-event>
<define-basic-event name="e"><div><int value="1"/><add><float value="20"/><pi/></add></div></define-basic-event>
</model-data>
</opsa-mef>`;

function solve(text: string) {
  const { document } = readOpenPsa([{ name: "model.xml", bytes: new TextEncoder().encode(text) }]);
  const { faultTrees = [], eventTrees = [] } = solveSync(document, { cutSets: false }).options[0];
  const figures = [...faultTrees, ...eventTrees.flatMap(({ outcomes }) => outcomes)];
  expect(figures.filter(({ probability }) => !(probability >= 0 && probability <= 1))).toEqual([]);
  return figures;
}

test("a mangled model gives probabilities or a message", () => {
  expect(solve(MODEL).map(({ id }) => id)).toEqual(expect.arrayContaining(["top", "good", "bad"]));
  const [byLine, byTag, byWord] = [/(?<=\n)/, /(?=<)/, /(["<>])/].map((boundary) => mangled(MODEL, boundary));
  expectResultsOrRefusals(fc.oneof(byLine, byTag, byWord), 1500, solve);
});
