import { quantile } from "d3-array";
import type { Cloud } from "../../core/run/results.ts";
import { magnitudes, type VectorField } from "./deformation.ts";
import { type Spot, type WalkMesh, walkMeshOf } from "./mesh-walk.ts";

/** About this many lines lie side by side across a square. */
const LINES_ACROSS = 20;
// The next three are shares of the separation between lines.
/** A line ends where it comes this near to another, */
const NEAR = 0.5;
/** unless it goes on to close, which it may do as near as this. */
const SQUEEZED = 0.08;
/** A line that returns this near to its start has closed. Linear pieces of the field let it drift a little. */
const CLOSING = 0.15;
/** Slower than this share of the usual speed, the direction is noise. */
const STILL = 1e-5;
const MOST_STEPS = 4000;
const MOST_SEARCHED = 3000;

export interface Streamline {
  /** x and y in turn, along the flow. A closed line ends at its start. */
  points: number[];
  isClosed: boolean;
}

/** The points of finished lines, in square bins. */
class Taken {
  private readonly bins = new Map<number, Spot[]>();

  constructor(
    private readonly origin: Spot,
    private readonly side: number,
  ) {}

  binOf({ x, y }: Spot): number {
    return Math.floor((x - this.origin.x) / this.side) * 2 ** 20 + Math.floor((y - this.origin.y) / this.side);
  }

  add(spot: Spot): void {
    const bin = this.binOf(spot);
    if (!this.bins.get(bin)?.push(spot)) this.bins.set(bin, [spot]);
  }

  /** To the nearest point, in sides of a bin, up to 1. */
  clearance(spot: Spot): number {
    const bin = this.binOf(spot);
    let least = this.side ** 2;
    for (let near = 0; near < 9; near++) {
      for (const { x, y } of this.bins.get(bin + (Math.floor(near / 3) - 1) * 2 ** 20 + (near % 3) - 1) ?? [])
        least = Math.min(least, (x - spot.x) ** 2 + (y - spot.y) ** 2);
    }
    return Math.sqrt(least) / this.side;
  }
}

/** Evenly spaced streamlines after Jobard and Lefer (1997): each starts one separation beside an earlier one. */
class Tracer {
  private readonly taken: Taken;
  private readonly still: number;

  constructor(
    private readonly mesh: WalkMesh,
    private readonly field: VectorField,
    private readonly separation: number,
  ) {
    this.taken = new Taken(mesh.centreOf(0), separation);
    this.still = STILL * (quantile(magnitudes(field).filter(Number.isFinite), 0.9) ?? 0);
  }

  /** The line through `seed`, unless it would be crowded or very short. */
  lineThrough(seed: Spot): { spots: Spot[]; isClosed: boolean } | undefined {
    if (seed.isBlocked || this.taken.clearance(seed) < 0.9) return undefined;
    const ahead = this.follow(seed, 1);
    const { isClosed } = ahead;
    const spots = isClosed
      ? ahead.spots
      : [...this.follow(seed, -1, ahead.spots).spots.reverse(), ...ahead.spots.slice(1)];
    const length = spots.reduce((sum, spot, i) => sum + distance(spot, spots[i - 1] ?? spot), 0);
    const spans = spots[0].isBlocked && spots[spots.length - 1].isBlocked;
    if (length < (spans ? 0.3 : 1.5) * this.separation) return undefined;
    for (const spot of spots) this.taken.add(spot);
    return { spots, isClosed };
  }

  seedsBeside(spot: Spot): Spot[] {
    const [x, y] = (this.directionAt(spot, 1) ?? []).map((value) => value * this.separation);
    return x === undefined ? [] : [1, -1].map((side) => this.mesh.walk(spot, spot.x - side * y, spot.y + side * x));
  }

  private directionAt(spot: Spot, sign: number): number[] | undefined {
    const [x, y] = this.field.map(({ values }) => this.mesh.valueAt(spot, values));
    const speed = Math.sqrt(x * x + y * y);
    return speed > this.still && speed < Infinity ? [(sign * x) / speed, (sign * y) / speed] : undefined;
  }

  /** Kutta's rule of third order. Undefined at a stagnation point, where the direction is lost or turns round. */
  private step(from: Spot, sign: number): Spot | undefined {
    const length = Math.min(this.separation / 4, this.mesh.spacingAt(from) / 1.5);
    const reach = (x: number, y: number): Spot => this.mesh.walk(from, from.x + length * x, from.y + length * y);
    const a = this.directionAt(from, sign);
    const b = a && this.directionAt(reach(a[0] / 2, a[1] / 2), sign);
    const c = a && b && this.directionAt(reach(2 * b[0] - a[0], 2 * b[1] - a[1]), sign);
    if (!a || !b || !c || a[0] * c[0] + a[1] * c[1] < 0) return undefined;
    return reach((a[0] + 4 * b[0] + c[0]) / 6, (a[1] + 4 * b[1] + c[1]) / 6);
  }

  /** `other` is the line's other half, which a spiral must not run into. */
  private follow(seed: Spot, sign: number, other: readonly Spot[] = []): { spots: Spot[]; isClosed: boolean } {
    const { separation } = this;
    const [alongX, alongY] = this.directionAt(seed, sign) ?? [0, 0];
    const progress = ({ x, y }: Spot): number => (x - seed.x) * alongX + (y - seed.y) * alongY;
    const own = new Taken(seed, separation / 3);
    /** By bin of `own`: how far the line had run when it first came there. */
    const visits = new Map(other.map((spot) => [own.binOf(spot), -Infinity]));
    const spots = [seed];
    let [length, crowdedAt] = [0, Infinity];
    for (let last = seed; spots.length < MOST_STEPS && !last.isBlocked; last = spots[spots.length - 1]) {
      const next = this.step(last, sign);
      const clearance = next ? this.taken.clearance(next) : 0;
      if (!next || clearance < SQUEEZED) break;
      if (clearance < NEAR) crowdedAt = Math.min(crowdedAt, spots.length);
      length += distance(last, next);
      if (progress(last) < 0 && progress(next) >= 0) {
        const aside = Math.abs((next.x - seed.x) * alongY - (next.y - seed.y) * alongX);
        if (sign > 0 && aside < Math.min(CLOSING * separation, 0.02 * length))
          return { spots: [...spots, seed], isClosed: true };
        if (aside < NEAR * separation) break;
      }
      const bin = own.binOf(next);
      if (length - (visits.get(bin) ?? length) > 2 * separation && distance(next, seed) > separation) break;
      if (!visits.has(bin)) visits.set(bin, length);
      spots.push(next);
    }
    return { spots: spots.slice(0, crowdedAt), isClosed: false };
  }
}

function distance(first: Spot, second: Spot): number {
  return Math.sqrt((first.x - second.x) ** 2 + (first.y - second.y) ** 2);
}

export function streamlinesOf(cloud: Cloud, field: VectorField): Streamline[] {
  const mesh = walkMeshOf(cloud);
  const count = mesh.triangles.length / 3;
  if (count === 0) return [];
  const tracer = new Tracer(mesh, field, Math.sqrt(mesh.area) / LINES_ACROSS);
  const stride = Math.ceil(count / MOST_SEARCHED);
  const speedAt = (spot: Spot): number => Math.hypot(...field.map(({ values }) => mesh.valueAt(spot, values))) || 0;
  // Fast places first: lines crowd there, so those that start there run furthest.
  const starts = Array.from({ length: Math.ceil(count / stride) }, (_, index) => mesh.centreOf(index * stride))
    .map((spot) => ({ spot, speed: speedAt(spot) }))
    .sort((first, second) => second.speed - first.speed);
  const lines: Streamline[] = [];
  for (const start of starts) {
    const seeds = [start.spot];
    for (const seed of seeds) {
      const line = tracer.lineThrough(seed);
      if (!line) continue;
      lines.push({ points: line.spots.flatMap(({ x, y }) => [x, y]), isClosed: line.isClosed });
      seeds.push(...line.spots.flatMap((spot, index) => (index % 3 === 0 ? tracer.seedsBeside(spot) : [])));
    }
  }
  return lines;
}
