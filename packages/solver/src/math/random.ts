import { contentHash } from "@meantime/model";
import seedrandom from "seedrandom";

/**
 * Uniform numbers from a user's seed. The seed is hashed first, because the generator (ARC4) repeats its key and keeps
 * one byte of each character: on its own it takes "1", "11" and "111" for one seed.
 */
export function randomSource(seed: string): seedrandom.PRNG {
  return seedrandom(contentHash(seed));
}
