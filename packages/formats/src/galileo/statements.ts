import { StudyError } from "@meantime/model";

export interface Word {
  text: string;
  /** A quoted word is a name, whatever it says. */
  quoted: boolean;
}

/** What stands before one semicolon. */
export interface Statement {
  line: number;
  words: Word[];
}

export function refuse(line: number, message: string, fix?: string): never {
  throw new StudyError([{ path: "", line, message, ...(fix ? { fix } : {}) }]);
}

/** Space or a comment, a quoted name, a semicolon, or a bare word, which may have spaces around an "=". */
const TOKEN =
  /(\s+|\/\/[^\n]*|\/\*[\s\S]*?\*\/)|["“”]([^"“”\n]*)["“”]|(;)|((?:[ \t]*=[ \t]*|[^\s;"“”/=]|\/(?![/*]))+)/y;

export function statementsOf(source: string): Statement[] {
  const text = source.replace(/\r\n?/g, "\n");
  const statements: Statement[] = [];
  let open: Statement | undefined;
  let line = 1;
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const [, space, quoted, semicolon, bare] =
      TOKEN.exec(text) ?? refuse(line, `${text[at] === "/" ? "A comment" : "A quoted name"} is never closed.`);
    if (space !== undefined) line += space.split("\n").length - 1;
    else if (semicolon) open = undefined;
    else {
      if (!open) {
        open = { line, words: [] };
        statements.push(open);
      }
      open.words.push({ text: quoted ?? bare.replace(/[ \t]/g, ""), quoted: quoted !== undefined });
    }
  }
  if (open) refuse(open.line, "The file ends before this statement's semicolon.", "Add it, if the file is whole.");
  return statements;
}
