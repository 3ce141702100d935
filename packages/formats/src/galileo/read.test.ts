import { checkStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { readGalileo } from ".";

const read = (text, settings = {}) => readGalileo({ name: "dir/pumps.dft", bytes: Buffer.from(text) }, settings);
const withTop = (...lines) => ['toplevel "top";', ...lines, '"a" lambda=1;', '"b" lambda=2 dorm=0;'].join("\n");

test("every gate and attribute is read, however it is spaced and quoted", () => {
  const { document, notes } = read(
    [
      "\uFEFF// A comment; with a semicolon",
      'toplevel top; top OR "two words" v o loss; /* two',
      'lines */ "two words" pand a b;\tv 2of3 a b',
      "  c; o por a b; s wsp a b; loss fdep c a; maybe pdep=0.5 c b; q seq a b; m mutex a c;",
      "a lambda = 1.0E-3 dorm=.5 cov=1; b lambda=2; c prob=0.1 dorm=0;",
    ].join("\r\n"),
    { missionTime: "5 y" },
  );
  const [tree] = document.model.faultTrees;
  expect(document).toMatchObject({ name: "pumps", model: { horizon: "5 y" } });
  expect(tree.gates.map(({ type, inputs }) => `${type} ${inputs}`)).toEqual([
    "or two words,v,o",
    "priorityAnd a,b",
    "atLeast a,b,c",
    "priorityOr a,b",
    "spare a,b",
    "dependency c,a",
    "dependency c,b",
    "sequence a,b",
    "exclusive a,c",
  ]);
  expect(tree.events).toEqual([
    { id: "a", rate: 1e-3, dormantAgeing: 0.5 },
    { id: "b", rate: 2 },
    { id: "c", probability: 0.1 },
  ]);
  expect([notes, checkStudy(document)]).toEqual([[], []]);
});

test.each([
  ['"top" pand-ex "a" "b";', /line 2: The gate "pand-ex" is not supported/],
  ['"top" or "a";\n"c" lambda=1 repair=2;', /line 3: The attribute "repair" of "c" is not supported/],
  ['"top" or "a";\n"c" shape=2 rate=1;', /line 3: The attribute "shape"/],
  ['"top" or "a";\n"c" lambda=1 prob=0.1;', /line 3: .*either lambda or prob/],
  ['"top" or "a";\n"c" lambda=0,5;', /line 3: lambda=0,5 is not a number/],
  ['"top" 2of3 "a" "b";', /line 2: .*has 2 inputs, not 3/],
  ['"top" or "a" "b"', /line 2: .*semicolon/],
  ['"top" or "a";\n"top" or "b";', /line 3: "top" is already defined in line 2/],
  ["param x;", /line 2: A "param" is not supported/],
  ['"top or "a";', /line 2: A quoted name is never closed/],
])("%s is refused by name and line", (lines, message) => {
  expect(() => read(withTop(lines))).toThrow(message);
});

test("a mistake in the study leads back to its line", () => {
  const source = read(withTop('"top" or "g";', '"g" and "a" "nobody";'));
  expect(source.locate(checkStudy(source.document))).toMatchObject([{ line: 3, message: /no gate or event "nobody"/ }]);
});

test("a cold spare gate over a spare that ages is pointed out", () => {
  expect(read(withTop('"top" csp "a" "b";')).notes).toEqual([]);
  expect(read(withTop('"top" csp "b" "a";')).notes).toEqual([expect.stringMatching(/Line 2: .*"a" has no dorm/)]);
});
