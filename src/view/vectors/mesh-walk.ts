import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";

const INTERFACE = NODE_KINDS.indexOf("interface");
/** A walk is given up after this many triangles; a step passes few. */
const LONGEST_WALK = 64;

/** A point, and the triangle that holds it. */
export interface Spot {
  x: number;
  y: number;
  triangle: number;
  /** The walk that led here was stopped by a wall. */
  isBlocked?: boolean;
}

/** A planar cloud's triangles, for walking from point to point. A walk passes interfaces, and no wall or slit. */
export class WalkMesh {
  /** Without those of no area, which join the two sides of a slit. */
  readonly triangles: Uint32Array;
  readonly area: number;
  /** The triangle across the edge opposite each corner, or -1. */
  private readonly neighbours: Int32Array;
  private readonly cloud: Cloud;

  constructor(cloud: Cloud) {
    const { triangles, count, spacing, kinds, coordinates, meanSpacing } = cloud;
    this.cloud = cloud;
    const areas = Array.from({ length: triangles.length / 3 }, (_, triangle) => {
      const [a, b, c] = triangles.subarray(3 * triangle, 3 * triangle + 3);
      return Math.abs(this.turn(a, b, coordinates[2 * c], coordinates[2 * c + 1])) / 2;
    });
    const isProper = (triangle: number): boolean => areas[triangle] > 1e-9 * spacing[triangles[3 * triangle]] ** 2;
    this.triangles = triangles.filter((_, slot) => isProper(Math.floor(slot / 3)));
    this.area = areas.reduce((sum, area) => sum + area, 0);
    this.neighbours = new Int32Array(this.triangles.length).fill(-1);
    this.join((a, b) => Math.min(a, b) * count + Math.max(a, b));
    // The two sides of an interface have nodes of their own, in the same places.
    this.join((a, b) => {
      if (kinds[a] !== INTERFACE && kinds[b] !== INTERFACE) return undefined;
      const sums = [0, 1].map((axis) => coordinates[2 * a + axis] + coordinates[2 * b + axis]);
      return String(sums.map((sum) => Math.round((1e5 * sum) / meanSpacing + 0.3779)));
    });
  }

  /** The two nodes of each edge on a wall or a slit. */
  wallEdges(): number[] {
    return [...this.neighbours.keys()].flatMap((slot) => (this.neighbours[slot] < 0 ? this.edgeOpposite(slot) : []));
  }

  centreOf(triangle: number): Spot {
    const [x, y] = [0, 1].map((axis) =>
      this.cornersOf(triangle).reduce((sum, node) => sum + this.cloud.coordinates[2 * node + axis] / 3, 0),
    );
    return { x, y, triangle };
  }

  spacingAt({ triangle }: Spot): number {
    return this.cloud.spacing[this.triangles[3 * triangle]];
  }

  valueAt({ x, y, triangle }: Spot, values: Float64Array): number {
    const [a, b, c] = this.cornersOf(triangle);
    const [first, second, third] = this.sharesIn(triangle, x, y);
    return first * values[a] + second * values[b] + third * values[c];
  }

  /** In a straight line to (x, y), or as far as the first wall. */
  walk(from: Spot, x: number, y: number): Spot {
    let { triangle } = from;
    for (let step = 0; step < LONGEST_WALK; step++) {
      const ahead = this.sharesIn(triangle, x, y);
      if (Math.min(...ahead) >= -1e-9) return { x, y, triangle };
      const behind = this.sharesIn(triangle, from.x, from.y);
      const exits = ahead.map((share, corner) =>
        share < -1e-9 && behind[corner] > share ? behind[corner] / (behind[corner] - share) : Infinity,
      );
      const exit = Math.min(...exits);
      if (exit === Infinity) break;
      const next = this.neighbours[3 * triangle + exits.indexOf(exit)];
      if (next < 0)
        return { x: from.x + exit * (x - from.x), y: from.y + exit * (y - from.y), triangle, isBlocked: true };
      triangle = next;
    }
    return { ...from, isBlocked: true };
  }

  private cornersOf(triangle: number): number[] {
    const { triangles } = this;
    return [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
  }

  private edgeOpposite(slot: number): number[] {
    const first = slot - (slot % 3);
    return [this.triangles[first + ((slot + 1) % 3)], this.triangles[first + ((slot + 2) % 3)]];
  }

  private turn(a: number, b: number, x: number, y: number): number {
    const xy = this.cloud.coordinates;
    return (xy[2 * a] - x) * (xy[2 * b + 1] - y) - (xy[2 * b] - x) * (xy[2 * a + 1] - y);
  }

  private sharesIn(triangle: number, x: number, y: number): number[] {
    const [a, b, c] = this.cornersOf(triangle);
    const [first, second, third] = [this.turn(b, c, x, y), this.turn(c, a, x, y), this.turn(a, b, x, y)];
    const total = first + second + third;
    return [first / total, second / total, third / total];
  }

  /** Pairs the open edges that have the same key. */
  private join(keyOf: (a: number, b: number) => number | string | undefined): void {
    const open = new Map<number | string, number>();
    for (let slot = 0; slot < this.neighbours.length; slot++) {
      const [a, b] = this.edgeOpposite(slot);
      const key = this.neighbours[slot] < 0 ? keyOf(a, b) : undefined;
      if (key === undefined) continue;
      const other = open.get(key);
      if (other === undefined) open.set(key, slot);
      else [this.neighbours[slot], this.neighbours[other]] = [Math.floor(other / 3), Math.floor(slot / 3)];
    }
  }
}

const meshes = new WeakMap<Cloud, WalkMesh>();

export function walkMeshOf(cloud: Cloud): WalkMesh {
  const mesh = meshes.get(cloud) ?? new WalkMesh(cloud);
  meshes.set(cloud, mesh);
  return mesh;
}
