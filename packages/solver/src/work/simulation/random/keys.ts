import { randomSource } from "../../../math/random";

/** A 32-bit bijection in which each input bit flips each output bit half the time (Wellons' lowbias32). */
export function mix(bits: number): number {
  let x = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return x ^ (x >>> 16);
}

function hashOf(name: string, master: number): number {
  let hash = master;
  for (let index = 0; index < name.length; index++) hash = (mix(hash ^ name.charCodeAt(index)) + master) | 0;
  return hash;
}

/** 64 bits for each named stream, from the user's seed. A stream's key does not depend on the other streams. */
export function streamKeys(seed: string, names: readonly string[]): Int32Array {
  const source = randomSource(seed);
  const [low, high] = [source.int32(), source.int32()];
  const keys = new Int32Array(2 * names.length);
  for (let stream = 0; stream < names.length; stream++) {
    keys[2 * stream] = hashOf(names[stream], low);
    keys[2 * stream + 1] = hashOf(names[stream], high);
  }
  return keys;
}
