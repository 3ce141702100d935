import { shareOf } from "../rates/split";
import type { CalculationFigures, Inputs } from "./result";

const LINE_COMMENT = /\/\/(?:[^\n\\]+|\\\n?)*/;
const BLOCK_COMMENT = /\/\*[\s\S]*?(?:\*\/|$)/;
const RAW_STRING = /(?:u8|[uUL])?R"([^\s()\\]{0,16})\([\s\S]*?(?:\)\1"|$)/;
const QUOTED = /"(?:[^"\\\n]+|\\[\s\S])*"?|'(?:[^'\\\n]+|\\[\s\S])*'?|`(?:[^`\\]+|\\[\s\S])*`?/;
// A number takes its digit separators with it, so that 1'000 opens no character constant.
const OTHER = /\d(?:'?\w)*|\w+|\n|\S/;
const TOKEN = new RegExp(
  [LINE_COMMENT, BLOCK_COMMENT, RAW_STRING, QUOTED, OTHER].map(({ source }) => source).join("|"),
  "g",
);
const CONTROL = new Set(["if", "for", "while", "do", "switch"]);
const CODE = 1;
const COMMENT = 2;

/** Counts on tokens, without parsing: a statement is a semicolon outside parentheses, or a control keyword. */
export function softwareMetrics({ source }: Inputs<"softwareMetrics">): CalculationFigures["softwareMetrics"] {
  const text = source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const kinds =
    text === ""
      ? []
      : text
          .replace(/\n$/, "")
          .split("\n")
          .map(() => 0);
  // For each open brace: the parentheses that were open outside it, and whether it is the body of a "do".
  const braces: { parentheses: number; isDo: boolean }[] = [];
  let line = 0;
  let statements = 0;
  let nesting = 0;
  let parentheses = 0;
  let previous = "";
  let closedDo = false;
  let inDirective = false;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "\n") {
      line++;
      inDirective &&= previous === "\\";
      continue;
    }
    const isComment = token.startsWith("//") || token.startsWith("/*");
    inDirective ||= token === "#" && !(kinds[line] & CODE);
    token.split("\n").forEach((piece, index) => {
      if (index > 0) line++;
      if (piece.trim() !== "") kinds[line] |= isComment ? COMMENT : CODE;
    });
    if (isComment) continue;
    if (!inDirective) {
      if (token === "(") parentheses++;
      else if (token === ")") parentheses = Math.max(0, parentheses - 1);
      else if (token === "{") {
        nesting = Math.max(nesting, braces.push({ parentheses, isDo: previous === "do" }));
        parentheses = 0;
      } else if (token === "}") ({ parentheses, isDo: closedDo } = braces.pop() ?? { parentheses: 0, isDo: false });
      // "do { … } while (…);" is one statement.
      else if (token === "while" && previous === "}" && closedDo) statements--;
      else if (CONTROL.has(token) || (token === ";" && parentheses === 0)) statements++;
    }
    previous = token;
  }
  const count = (kind: number): number => kinds.filter((found) => found === kind).length;
  return {
    lines: kinds.length,
    sourceLines: count(CODE),
    mixedLines: count(CODE | COMMENT),
    commentLines: count(COMMENT),
    emptyLines: count(0),
    commentShare: shareOf(count(COMMENT), kinds.length),
    statements,
    nesting,
  };
}
