import { LeftOut } from "../tables/kind";
import type { Row } from "../tables/row";
import { atSite, unpadded } from "./records";

/** FNV-1a, twice over with different primes: a million rows are remembered by a number each. */
export function fingerprint(text: string): number {
  let a = 0x811c9dc5;
  let b = 0x9747b28c;
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(at), 0x5bd1e995) ^ (b >>> 15);
  }
  return (a >>> 0) * 2 ** 20 + (b >>> 12);
}

export const REPEAT = new LeftOut("merged", "repeats of an earlier row");

/** Lets each id through once. The same row again is merged; another row with that id is bad. */
export function onceEach<T extends { externalId: string }>(): (row: Row, record: T) => T | LeftOut {
  const seen = new Map<string, number>();
  return (row, record) => {
    const mark = fingerprint(JSON.stringify(record));
    // A copy, since a slice of a string keeps the whole piece of the file alive.
    const key = JSON.stringify(record.externalId);
    const earlier = seen.get(key);
    if (earlier === undefined) {
      seen.set(key, mark);
      return record;
    }
    if (earlier !== mark)
      row.fail(undefined, `An earlier row has the id "${record.externalId}" too, with other values.`);
    return REPEAT;
  };
}

/** An id as the connectors spell it, so that a file and a sync name the same thing. */
export function externalIdOf(row: Row, field: string): string | undefined {
  const id = row.key(field);
  if (id === undefined) return undefined;
  const site = row.key("site");
  if (site) row.note('Ids carry their site, as in "SITE/1001".');
  return atSite(site, id.length === 18 || id.length === 12 ? unpadded(id) : id);
}
