import { StudyError } from "@meantime/model";
import fc from "fast-check";

const ODD = [
  ...["", " ", "\n", "\0", "\uFEFF", '"', "'", "<", ">", "&", "&#0;", "/", "\\", "$", "%", "(", "é", "\uD800"],
  ...["0", "-1", "-0", "1e308", "1e999", "1e-400", "99999999999999999999", "NaN", "Infinity", "0x10", "1,5", "."],
  ...["__proto__", "constructor", "toString"],
];

/** A text cut at `boundary`, with a few pieces dropped, repeated, swapped for others or replaced by odd ones. */
export function mangled(text: string, boundary: RegExp) {
  const pieces = text.split(boundary).filter(Boolean);
  const place = fc.noBias(fc.nat(pieces.length - 1));
  const edit = fc.oneof(
    fc.tuple(place, fc.nat(3), fc.constant([])),
    fc.tuple(
      place,
      fc.nat(1),
      fc.constantFrom(...ODD).map((odd) => [odd]),
    ),
    fc.tuple(
      place,
      fc.nat(1),
      fc.tuple(place, fc.nat(6)).map(([from, more]) => pieces.slice(from, from + 1 + more)),
    ),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((all, [at, gone, put]) => all.toSpliced(at, gone, ...put), pieces).join(""));
}

/** Fails on any error but a `StudyError` that says something, and unless both results and refusals are common. */
export function expectResultsOrRefusals<Input>(inputs: fc.Arbitrary<Input>, runs: number, use: (input: Input) => void) {
  const numRuns = runs * Number(process.env.MEANTIME_FUZZ ?? 1);
  let refused = 0;
  fc.assert(
    fc.property(inputs, (input) => {
      try {
        use(input);
      } catch (error) {
        if (!(error instanceof StudyError) || /\[object Object\]|\bundefined\b|^$/.test(error.message)) throw error;
        refused++;
      }
    }),
    { seed: 9, numRuns },
  );
  if (Math.min(refused, numRuns - refused) < numRuns / 50) throw new Error(`${refused} of ${numRuns} were refused.`);
}
