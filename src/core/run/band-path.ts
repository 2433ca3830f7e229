import { InputError } from "../base/diagnostic.ts";
import type { Outline } from "../geometry/domain.ts";
import type { BandGap, BandPoint } from "./modes.ts";

/** In half reciprocal periods, along the axes that repeat. */
const CORNERS: Readonly<Record<string, number[]>> = {
  Γ: [0, 0, 0],
  X: [1, 0, 0],
  M: [1, 1, 0],
  Y: [0, 1, 0],
  R: [1, 1, 1],
};

/** The nodes split bands that touch, so a gap narrower than this share of its middle frequency is not reported. */
const NARROWEST = 0.01;

export function cellPeriods({ periods }: Outline): number[] {
  if (periods) return periods;
  throw new InputError("Bands belong to a periodic cell, and this domain does not repeat.", {
    path: ["analysis"],
    hint: 'Make the domain periodic along one axis or more, or set the analysis to "eigen".',
  });
}

/** Round the edge of the reduced Brillouin zone, with `steps` to each leg. An oblong cell has Y apart from X. */
export function bandPath(periods: readonly number[], steps: number): Pick<BandPoint, "wavevector" | "label">[] {
  const axes = [...periods.keys()].filter((axis) => periods[axis] > 0);
  const isSquare = Math.abs(periods[axes[1]] / periods[axes[0]] - 1) < 1e-9;
  const labels = [...(axes.length === 1 ? "ΓX" : `ΓXM${isSquare ? "" : "Y"}Γ${axes.length === 3 ? "R" : ""}`)];
  return Array.from({ length: (labels.length - 1) * steps + 1 }, (_, point) => {
    const [leg, share] = [Math.floor(point / steps), (point % steps) / steps];
    const [from, to] = [CORNERS[labels[leg]], CORNERS[labels[leg + 1] ?? labels[leg]]];
    const wavevector = periods.map((period, axis) => {
      const i = axes.indexOf(axis);
      return i < 0 ? 0 : (Math.PI * (from[i] + share * (to[i] - from[i]))) / period;
    });
    return { wavevector, ...(share === 0 && { label: labels[leg] }) };
  });
}

export function frequencyOf(eigenvalue: number, periods: readonly number[]): number {
  const period = periods.find((length) => length > 0) ?? 1;
  return (Math.sign(eigenvalue) * period * Math.sqrt(Math.abs(eigenvalue))) / (2 * Math.PI);
}

/** Between successive bands, along the path. */
export function gapsOf(path: readonly BandPoint[], periods: readonly number[]): BandGap[] {
  const ranges = path[0].eigenvalues.map((_, band) => {
    const values = path.map(({ eigenvalues }) => eigenvalues[band].re);
    return [Math.min(...values), Math.max(...values)];
  });
  return ranges.slice(1).flatMap(([low, high], band) => {
    // The bands may run downwards.
    const eigenvalues = [Math.min(high, ranges[band][1]), Math.max(low, ranges[band][0])];
    const frequencies = eigenvalues.map((value) => frequencyOf(value, periods));
    const [from, to] = frequencies;
    return to - from > (NARROWEST * Math.abs(from + to)) / 2 ? [{ above: band + 1, eigenvalues, frequencies }] : [];
  });
}
