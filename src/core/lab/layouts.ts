import type { Choice } from "../base/choice.ts";
import { radicalInverse } from "../base/random.ts";

export interface Layout extends Choice {
  /** The centre first, at the origin; neighbours are about one unit apart. */
  points: number[][];
}

function lattice(keeps: (x: number, y: number) => boolean): number[][] {
  const steps = [0, 1, -1, 2, -2, 3, -3];
  return steps
    .flatMap((y) => steps.map((x) => [x, y]))
    .filter(([x, y]) => keeps(x, y))
    .sort((first, second) => Math.hypot(...first) - Math.hypot(...second));
}

/** Halton points in a disc, less those that crowd an earlier one. */
function scattered(count: number, radius: number): number[][] {
  const points = [[0, 0]];
  for (let index = 1; points.length < count; index++) {
    const [x, y] = [2, 3].map((base) => Math.round(100 * radius * (2 * radicalInverse(index, base) - 1)) / 100);
    if (Math.hypot(x, y) <= radius && points.every(([a, b]) => Math.hypot(x - a, y - b) > 0.7)) points.push([x, y]);
  }
  return points;
}

const HEIGHT = Math.sqrt(3) / 2;

export const LAYOUTS: readonly Layout[] = [
  {
    id: "cross",
    label: "Cross",
    advice: "The five-point stencil.",
    points: lattice((x, y) => Math.hypot(x, y) <= 1),
  },
  {
    id: "square",
    label: "3 × 3",
    advice: "Nine nodes, enough for a mixed derivative.",
    points: lattice((x, y) => Math.hypot(x, y) < 2),
  },
  {
    id: "diamond",
    label: "Diamond",
    advice: "Thirteen nodes, enough for lap(lap(u)).",
    points: lattice((x, y) => Math.hypot(x, y) <= 2),
  },
  {
    id: "hexagon",
    label: "Hexagon",
    advice: "Six neighbours at equal angles.",
    points: [[0, 0], ...[1, -1].flatMap((side) => [[side, 0], ...[0.5, -0.5].map((x) => [x, side * HEIGHT])])],
  },
  {
    id: "one-sided",
    label: "One-sided",
    advice: "As at a wall: the weights grow, and symmetry no longer gains an order.",
    points: lattice((x, y) => x >= 0 && Math.abs(y) <= 2 && Math.hypot(x, y) <= 3),
  },
  { id: "scattered", label: "Scattered", advice: "Thirty nodes with no symmetry.", points: scattered(30, 3) },
  { id: "line", label: "Line (1-D)", advice: "Five nodes, evenly spaced.", points: [[0], [1], [-1], [2], [-2]] },
];
