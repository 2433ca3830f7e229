import { extentOf } from "../../base/points.ts";
import type { Domain } from "../domain.ts";
import type { Wall } from "../loop.ts";
import { PlanarDomain } from "../planar-domain.ts";
import { SolidDomain } from "../solid/solid-domain.ts";
import { between, gap, type Vector, vectorOf } from "../solid/vector.ts";
import { withoutRepeats } from "./rule.ts";

/** Crossings this close, as a share of the line or the domain, are one. */
const TOLERANCE = 1e-9;

function distinct(shares: number[]): number[] {
  return shares
    .filter((share) => share > TOLERANCE && share < 1 - TOLERANCE)
    .sort((a, b) => a - b)
    .filter((share, index, sorted) => index === 0 || share - sorted[index - 1] > TOLERANCE);
}

/** Where a segment passes the surface of any shape, hidden ones included. Curved drawings and formulas are met roughly. */
export function solidCrossings({ assembly }: SolidDomain, from: Vector, to: Vector): number[] {
  const shares: number[] = [];
  for (const body of assembly.members) body.crossings(from, to, (share) => shares.push(share));
  return distinct(shares);
}

function sharpened({ assembly }: SolidDomain, from: Vector, to: Vector, share: number): number {
  const materialAt = (at: number): number => assembly.materialAt(between(from, to, at));
  const reach = (1e-3 * assembly.size) / gap(from, to);
  let [low, high] = [share - reach, share + reach];
  const before = materialAt(low);
  if (before === materialAt(high)) return share;
  for (let step = 0; step < 40; step++) {
    if (materialAt((low + high) / 2) === before) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return (low + high) / 2;
}

/** A wall that only touches the line counts, and one that runs along it does not. */
function wallCrossing(wall: Wall, [x0, y0]: readonly number[], [x1, y1]: readonly number[], size: number): number[] {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const [alongX, alongY] = [(x1 - x0) / length, (y1 - y0) / length];
  const heightOf = (x: number, y: number): number => alongX * (y - y0) - alongY * (x - x0);
  const [first, second] = [heightOf(wall.ax, wall.ay), heightOf(wall.bx, wall.by)].map((height) =>
    Math.abs(height) < TOLERANCE * size ? 0 : height,
  );
  if (first * second > 0 || first === second) return [];
  const start = wall.from + (first / (first - second)) * (wall.to - wall.from);
  let t = start;
  // From the chord to its curve, by Newton's method, unless the line only grazes it.
  for (let step = 0; step < 4; step++) {
    const [x, y, dx, dy] = wall.curve.at(t);
    const next = t - heightOf(x, y) / (alongX * dy - alongY * dx);
    if (Math.abs(next - start) < Math.abs(wall.to - wall.from)) t = next;
  }
  const [x, y] = wall.curve.at(t);
  return [(alongX * (x - x0) + alongY * (y - y0)) / length];
}

/** The shares of a segment, rising and short of its ends, at which it may pass a wall, a slit or an interface. */
export function crossingsAlong(given: Domain, from: readonly number[], to: readonly number[]): number[] {
  const domain = withoutRepeats(given);
  const { bounds, pieces } = domain.outline;
  if (domain instanceof SolidDomain) {
    const [start, end] = [vectorOf(from), vectorOf(to)];
    return distinct(solidCrossings(domain, start, end).map((share) => sharpened(domain, start, end, share)));
  }
  return distinct(
    domain instanceof PlanarDomain
      ? domain.loops.flatMap(({ walls }) => walls.flatMap((wall) => wallCrossing(wall, from, to, extentOf(bounds))))
      : pieces.map(({ points }) => (points[0] - from[0]) / (to[0] - from[0])),
  );
}
