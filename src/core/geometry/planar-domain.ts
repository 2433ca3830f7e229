import type { Diagnostic } from "../base/diagnostic.ts";
import { length2 } from "../base/portable-math.ts";
import { leftTurn } from "./booleans.ts";
import type { Domain, Outline, SpacingFunction, WallLayout } from "./domain.ts";
import type { Loop, Wall } from "./loop.ts";
import { crossing, SegmentTree, squaredDistanceToSegment } from "./segment-tree.ts";
import { adoptWallNodes, placeWallNodes } from "./wall-nodes.ts";

/**
 * A line of sight may graze a wall if the way along that wall is at most this much longer: 60 degrees of a circle.
 * Otherwise two neighbours on the rim of a round hole could not see each other.
 */
const GRAZING_DETOUR = 1.05;

export class PlanarDomain implements Domain {
  readonly outline: Outline;
  readonly warnings: Diagnostic[];
  readonly measure: number;
  readonly boundaryMeasure: number;
  readonly convex: boolean;
  readonly loops: readonly Loop[];
  private readonly tree: SegmentTree<Wall>;

  constructor(outline: Outline, loops: readonly Loop[], warnings: Diagnostic[]) {
    this.outline = outline;
    this.loops = loops;
    this.warnings = warnings;
    this.measure = loops.reduce((sum, loop) => sum + loop.area, 0);
    this.boundaryMeasure = loops.reduce((sum, loop) => sum + loop.length, 0);
    this.tree = new SegmentTree(loops.flatMap((loop) => loop.walls));
    this.convex = loops.length === 1 && loops[0].walls.every((wall) => leftTurn(wall.previous, wall) > -1e-14);
  }

  contains(point: ArrayLike<number>): boolean {
    let inside = false;
    this.tree.castRay(point[0], point[1], 0, () => {
      inside = !inside;
    });
    return inside;
  }

  distance(point: ArrayLike<number>, limit: number): number {
    return this.tree.distance(point[0], point[1], limit);
  }

  distanceTo(parts: readonly number[]): (point: ArrayLike<number>) => number {
    const tree = new SegmentTree(this.tree.items.filter((wall) => parts.includes(wall.part)));
    return (point) => tree.distance(point[0], point[1], Number.POSITIVE_INFINITY);
  }

  regionAt(point: ArrayLike<number>): number {
    let nearest = Number.POSITIVE_INFINITY;
    let region = -1;
    this.tree.castRay(point[0], point[1], 0, (wall, distance) => {
      // Of two twins, the one that runs upwards faces the point.
      if (wall.by > wall.ay && distance < nearest) [nearest, region] = [distance, wall.region];
    });
    return region;
  }

  clearView(point: ArrayLike<number>, limit: number): number {
    const x = point[0];
    const y = point[1];
    let nearest = limit * limit;
    this.tree.search(x - limit, y - limit, x + limit, y + limit, (wall) => {
      const facesAway = (wall.bx - wall.ax) * (y - wall.ay) <= (wall.by - wall.ay) * (x - wall.ax);
      if (facesAway) nearest = Math.min(nearest, squaredDistanceToSegment(wall, x, y));
    });
    return Math.sqrt(nearest);
  }

  sees(from: ArrayLike<number>, to: ArrayLike<number>): boolean {
    if (this.convex) return true;
    const sight = { ax: from[0], ay: from[1], bx: to[0], by: to[1] };
    const { ax, ay, bx, by } = sight;
    const hits: { along: number; wall: Wall; position: number }[] = [];
    this.tree.search(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by), (wall) => {
      const hit = crossing(sight, wall);
      if (hit) hits.push({ along: hit[0], wall, position: wall.position + hit[1] * wall.length });
    });
    if (hits.length === 0) return true;
    if (hits.length % 2 === 1) return false;
    hits.sort((a, b) => a.along - b.along);
    const length = length2(bx - ax, by - ay);
    for (let i = 0; i < hits.length; i += 2) {
      const [exit, entry] = [hits[i], hits[i + 1]];
      if (exit.wall.loop !== entry.wall.loop || exit.wall.twin) return false;
      const oneWay = Math.abs(entry.position - exit.position);
      const detour = Math.min(oneWay, this.loops[exit.wall.loop].length - oneWay);
      if (detour > (GRAZING_DETOUR * (entry.along - exit.along) + 1e-9) * length) return false;
    }
    return true;
  }

  placeWallNodes(spacing: SpacingFunction): WallLayout {
    return placeWallNodes(this, this.loops, spacing);
  }

  adoptWallNodes(points: Float64Array, tolerances: Float64Array): ReturnType<Domain["adoptWallNodes"]> {
    return adoptWallNodes(this, this.loops, this.tree, points, tolerances);
  }
}
