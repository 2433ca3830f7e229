export interface Bins {
  range: [number, number];
  /** Of equal widths, from the low end. */
  counts: number[];
}

/** Values beyond the range count in its end bins, and those that are not finite in none. */
export function binned(values: Float64Array, range: [number, number], binCount: number): Bins {
  const counts = new Array<number>(binCount).fill(0);
  const width = (range[1] - range[0]) / binCount;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    // Many nodes lie one spacing apart to within round-off, and must not be split between two bins.
    const bin = Math.floor((value - range[0]) / width + 1e-4);
    counts[Math.max(0, Math.min(binCount - 1, bin))]++;
  }
  return { range, counts };
}
