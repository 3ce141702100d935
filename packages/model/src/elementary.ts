// The elementary functions, with the same bits on every JavaScript engine. The language leaves the last digit of
// `Math.exp`, `**` and the like to the engine, and Node 22, Node 24 and Chromium each round them their own way.
// These use only + − × ÷ and the square root, which IEEE 754 fixes. The four that inner loops call are written here,
// because the library's take four times as long.

export { default as acos } from "@stdlib/math-base-special-acos";
export { default as asin } from "@stdlib/math-base-special-asin";
export { default as atan } from "@stdlib/math-base-special-atan";
export { default as cos } from "@stdlib/math-base-special-cos";
export { default as cosh } from "@stdlib/math-base-special-cosh";
export { default as log2 } from "@stdlib/math-base-special-log2";
export { default as log10 } from "@stdlib/math-base-special-log10";
export { default as pow } from "@stdlib/math-base-special-pow";
export { default as sin } from "@stdlib/math-base-special-sin";
export { default as sinh } from "@stdlib/math-base-special-sinh";
export { default as tan } from "@stdlib/math-base-special-tan";
export { default as tanh } from "@stdlib/math-base-special-tanh";

/** ln 2 in two parts. The first has so few digits that a whole multiple of it is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

const LEAST_EXPONENT = -1074;
const POWERS_OF_TWO = new Float64Array(1024 - LEAST_EXPONENT).fill(Number.MIN_VALUE);
for (let place = 1; place < POWERS_OF_TWO.length; place++) POWERS_OF_TWO[place] = 2 * POWERS_OF_TWO[place - 1];

const bits = new DataView(new ArrayBuffer(8));

export function square(x: number): number {
  return x * x;
}

/** e^r − 1 for |r| ≤ ln 2 / 2, by Taylor's series, whose first term left out is below the last digit. */
function expm1NearZero(r: number): number {
  const r2 = r * r;
  const r4 = r2 * r2;
  const first = 1 / 2 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120));
  const second = 1 / 720 + r * (1 / 5040) + r2 * (1 / 40320 + r * (1 / 362880));
  const third = 1 / 3628800 + r * (1 / 39916800) + r2 * (1 / 479001600 + r * (1 / 6227020800));
  return r + r2 * (first + r4 * (second + r4 * third));
}

/** Cody and Waite's reduction: x = k ln 2 + r, so that e^x = 2^k e^r. */
export function exp(x: number): number {
  if (!(x > -746 && x < 710)) return x < 0 ? 0 : x * Infinity;
  const k = Math.floor(x * Math.LOG2E + 0.5) | 0;
  // In two factors, since 2^k alone may be out of range where the result is not.
  const half = k >> 1;
  const near = 1 + expm1NearZero(x - k * LN2_HIGH - k * LN2_LOW);
  return near * POWERS_OF_TWO[half - LEAST_EXPONENT] * POWERS_OF_TWO[k - half - LEAST_EXPONENT];
}

/** e^x − 1, with all its digits where x is small. */
export function expm1(x: number): number {
  if (x === 0) return x;
  if (!(Math.abs(x) < 36)) return exp(x) - 1;
  const k = Math.floor(x * Math.LOG2E + 0.5) | 0;
  const scale = POWERS_OF_TWO[k - LEAST_EXPONENT];
  return scale - 1 + scale * expm1NearZero(x - k * LN2_HIGH - k * LN2_LOW);
}

/** The natural logarithm. With x = 2^k (1 + f) and s = f / (2 + f), it is k ln 2 + 2 artanh s, by Gregory's series. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : Number.NaN;
  if (x < 1e-300) return log(x * POWERS_OF_TWO[128 - LEAST_EXPONENT]) - 128 * Math.LN2;
  bits.setFloat64(0, x * Math.SQRT1_2);
  const k = (bits.getUint32(0) >>> 20) - 1022;
  const f = x * POWERS_OF_TWO[-k - LEAST_EXPONENT] - 1;
  const s = f / (2 + f);
  const s2 = s * s;
  const s4 = s2 * s2;
  const odd = 2 / 3 + s4 * (2 / 7 + s4 * (2 / 11 + s4 * (2 / 15 + s4 * (2 / 19))));
  const even = 2 / 5 + s4 * (2 / 9 + s4 * (2 / 13 + s4 * (2 / 17 + s4 * (2 / 21))));
  return k * LN2_HIGH + (f - (s * (f - (s2 * odd + s4 * even)) - k * LN2_LOW));
}

/** ln(1 + x), with all its digits where x is small: what the sum rounds away is put back to first order. */
export function log1p(x: number): number {
  const whole = 1 + x;
  if (whole === 1) return x;
  return whole > 0 && whole < Infinity ? log(whole) + (x - (whole - 1)) / whole : log(whole);
}

/** The square root of the sum of the squares, which are scaled so that they neither overflow nor vanish. */
export function hypot(...values: number[]): number {
  let largest = 0;
  for (const value of values) largest = Math.max(largest, Math.abs(value));
  if (!(largest > 0 && largest < Infinity)) return largest;
  let total = 0;
  for (const value of values) total += square(value / largest);
  return largest * Math.sqrt(total);
}
