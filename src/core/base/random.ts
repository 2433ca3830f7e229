function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Uniform numbers in [0, 1): a counter through MurmurHash3's finaliser. Links depend on this exact stream. */
export function createRandom(seed: number): () => number {
  let counter = scramble(seed) | 0;
  return (): number => {
    counter = (counter + 0x9e3779b9) | 0;
    return scramble(counter) / 4294967296;
  };
}

export const HALTON_BASES: readonly number[] = [2, 3, 5, 7];

/** The digits of `index` in `base`, mirrored about the point: one coordinate of a Halton point. */
export function radicalInverse(index: number, base: number): number {
  let mirrored = 0;
  let denominator = 1;
  for (let rest = index; rest > 0; rest = Math.floor(rest / base)) {
    mirrored = mirrored * base + (rest % base);
    denominator *= base;
  }
  return mirrored / denominator;
}
