import { roundTo } from "../../view/scene/viewport.ts";

export type BrushMode = "finer" | "coarser" | "erase";

export const BRUSH_MODES: readonly { id: BrushMode; label: string; advice: string }[] = [
  { id: "finer", label: "Finer", advice: "Halves the spacing." },
  { id: "coarser", label: "Coarser", advice: "Doubles the spacing." },
  { id: "erase", label: "Erase", advice: "Takes earlier dabs away." },
];

const FACTORS = { finer: 0.5, coarser: 2 };
/** Dabs this many radii apart make an even stroke. */
export const DAB_GAP = 0.5;

/** The dabs, each x, y, radius and factor, after one touch of the brush. They are the same list if it changes nothing. */
export function withDab(dabs: number[][], [x, y]: readonly number[], radius: number, mode: BrushMode): number[][] {
  const factor = mode === "erase" ? undefined : FACTORS[mode];
  const distanceTo = (dab: number[]): number => Math.hypot(dab[0] - x, dab[1] - y);
  // Dabs do not add up, so the brush lifts those of another kind, and needs none where its own kind lies already.
  const kept = dabs.filter((dab) => dab[3] === factor || distanceTo(dab) > radius);
  const isCovered = kept.some((dab) => dab[3] === factor && distanceTo(dab) + radius < dab[2] + DAB_GAP * radius);
  if (factor === undefined || isCovered) return kept.length === dabs.length ? dabs : kept;
  const step = 10 ** Math.floor(Math.log10(radius / 5));
  const uncovered = kept.filter((dab) => distanceTo(dab) + dab[2] > radius);
  return [...uncovered, [roundTo(x, step), roundTo(y, step), Number(radius.toPrecision(2)), factor]];
}
