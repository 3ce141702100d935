import { type Sheet, type SheetRow, TABLE_LIMITS, tidy } from "./sheet";

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " }));

function textOf(html: string): string {
  const text = html
    .replace(/\s+/g, " ")
    .replace(/<br ?\/?>/gi, "\n")
    .replace(/<[^<>]*>/g, "")
    .replace(/&(#x?[\da-f]{1,5}|\w+);/gi, (entity, name: string) =>
      name[0] === "#" ? String.fromCodePoint(Number(`0${name.slice(1)}`) || 32) : (ENTITIES.get(name) ?? entity),
    );
  return tidy(text);
}

/** Some systems export a web page's table under the name .xls. */
export function htmlSheet(html: string): Sheet {
  function* rows(): Generator<SheetRow> {
    const starts = /<tr[\s>]/gi;
    let number = 0;
    for (let start = starts.exec(html); start; ) {
      const next = starts.exec(html);
      const cells = html
        .slice(start.index, next?.index)
        .split(/<\/tr>/i)[0]
        .split(/(?=<t[dh][\s>])/i)
        .slice(1)
        .flatMap((cell) => {
          const span = Number(/^<[^>]*colspan=["']?(\d+)/i.exec(cell)?.[1] ?? 1);
          return [textOf(cell), ...new Array<string>(Math.max(0, Math.min(span, TABLE_LIMITS.columns) - 1)).fill("")];
        });
      yield { number: ++number, cells, progress: start.index / html.length };
      start = next;
    }
  }
  return { rows, names: [], notes: [] };
}
