import { cos, sin } from "./elementary";

// Power series cut to a fixed length: multiplying is convolution, and dividing solves a renewal equation.

const twiddles = new Map<number, Float64Array>();

function twiddlesFor(size: number): Float64Array {
  let table = twiddles.get(size);
  if (!table) {
    table = new Float64Array(size);
    for (let k = 0; k < size / 2; k++) {
      table[2 * k] = cos((2 * Math.PI * k) / size);
      table[2 * k + 1] = -sin((2 * Math.PI * k) / size);
    }
    twiddles.set(size, table);
  }
  return table;
}

/** Radix-2 FFT in place. Swapping the two arrays gives the inverse, unscaled. */
function transform(re: Float64Array, im: Float64Array): void {
  const size = re.length;
  const table = twiddlesFor(size);
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const x = re[i];
    const y = im[i];
    re[i] = re[j];
    im[i] = im[j];
    re[j] = x;
    im[j] = y;
  }
  for (let half = 1; half < size; half *= 2) {
    const stride = size / half;
    for (let start = 0; start < size; start += 2 * half) {
      for (let a = start, k = 0; a < start + half; a++, k += stride) {
        const b = a + half;
        const x = re[b] * table[k] - im[b] * table[k + 1];
        const y = re[b] * table[k + 1] + im[b] * table[k];
        re[b] = re[a] - x;
        im[b] = im[a] - y;
        re[a] += x;
        im[a] += y;
      }
    }
  }
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

/** Up to this length, plain sums beat the transform: their one small loop is compiled long before it has warmed up. */
const SHORT = 1024;

/** The sum of a[k]·b[term − k] for k from `from` up to `to`. */
function convolveAt(a: Float64Array, b: Float64Array, term: number, from: number, to: number): number {
  let total = 0;
  for (let k = from; k <= to; k++) total += a[k] * b[term - k];
  return total;
}

/** The product of two series of one length, a power of two. */
export function multiply(a: Float64Array, b: Float64Array): Float64Array {
  const length = a.length;
  if (length <= SHORT) {
    let last = length - 1;
    while (last > 0 && b[last] === 0) last--;
    const sums = new Float64Array(length);
    for (let term = 0; term < length; term++) sums[term] = convolveAt(b, a, term, 0, Math.min(term, last));
    return sums;
  }
  const scaleA = largest(a);
  const scaleB = largest(b);
  if (scaleA === 0 || scaleB === 0) return new Float64Array(length);
  // The imaginary part of (a + ib)² is 2ab. Scaling both to one size keeps the digits of the smaller.
  const re = new Float64Array(2 * length);
  const im = new Float64Array(2 * length);
  for (let k = 0; k < length; k++) {
    re[k] = a[k] / scaleA;
    im[k] = b[k] / scaleB;
  }
  transform(re, im);
  for (let k = 0; k < 2 * length; k++) {
    const real = re[k];
    re[k] = real * real - im[k] * im[k];
    im[k] *= 2 * real;
  }
  transform(im, re);
  const product = im.slice(0, length);
  const scale = (scaleA * scaleB) / (4 * length);
  for (let k = 0; k < length; k++) product[k] *= scale;
  return product;
}

/** 1 / (1 − a), by Newton's iteration. The length is a power of two. */
export function geometricSum(a: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  result[0] = 1 / (1 - a[0]);
  for (let term = 1; term < Math.min(SHORT, a.length); term++)
    result[term] = result[0] * convolveAt(a, result, term, 1, term);
  for (let known = SHORT; known < a.length; known *= 2) {
    const residual = multiply(a.subarray(0, 2 * known), result.subarray(0, 2 * known)).subarray(known);
    result.set(multiply(residual, result.subarray(0, known)), known);
  }
  return result;
}
