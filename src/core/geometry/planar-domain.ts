import type { Diagnostic } from "../base/diagnostic.ts";
import { length2 } from "../base/portable-math.ts";
import { leftTurn } from "./booleans.ts";
import type { Domain, Outline, SpacingFunction, WallNodes } from "./domain.ts";
import type { Loop, Wall } from "./loop.ts";
import { crossing, SegmentTree, squaredDistanceToSegment } from "./segment-tree.ts";
import { placeWallNodes } from "./wall-nodes.ts";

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
  readonly pieceCount: number;
  readonly convex: boolean;
  private readonly loops: readonly Loop[];
  private readonly tree: SegmentTree<Wall>;
  private readonly loopPieces: number[];

  constructor(outline: Outline, loops: readonly Loop[], warnings: Diagnostic[]) {
    this.outline = outline;
    this.loops = loops;
    this.warnings = warnings;
    this.measure = loops.reduce((sum, loop) => sum + loop.area, 0);
    this.boundaryMeasure = loops.reduce((sum, loop) => sum + loop.length, 0);
    this.tree = new SegmentTree(loops.flatMap((loop) => loop.walls));
    this.convex =
      loops.length === 1 && loops[0].walls.every((wall, i, walls) => leftTurn(walls.at(i - 1) as Wall, wall) > -1e-14);

    let pieceCount = 0;
    this.loopPieces = loops.map((loop) => (loop.area > 0 ? pieceCount++ : 0));
    this.pieceCount = pieceCount;
    // A hole belongs to whatever lies just right of it, so holes are settled from right to left.
    const holes = loops
      .filter((loop) => loop.area <= 0)
      .map((loop) => loop.walls.reduce((best, wall) => (wall.ax > best.ax ? wall : best)))
      .sort((a, b) => b.ax - a.ax);
    for (const wall of holes) this.loopPieces[wall.loop] = this.pieceAt([wall.ax + 1e-6 * wall.length, wall.ay]);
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

  pieceAt(point: ArrayLike<number>): number {
    if (this.pieceCount === 1) return 0;
    let nearest = Number.POSITIVE_INFINITY;
    let piece = 0;
    this.tree.castRay(point[0], point[1], 0, (wall, distance) => {
      if (distance < nearest) [nearest, piece] = [distance, this.loopPieces[wall.loop]];
    });
    return piece;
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
    const hits: { along: number; loop: number; position: number }[] = [];
    this.tree.search(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by), (wall) => {
      const hit = crossing(sight, wall);
      if (hit) hits.push({ along: hit[0], loop: wall.loop, position: wall.position + hit[1] * wall.length });
    });
    if (hits.length === 0) return true;
    if (hits.length % 2 === 1) return false;
    hits.sort((a, b) => a.along - b.along);
    const length = length2(bx - ax, by - ay);
    for (let i = 0; i < hits.length; i += 2) {
      const [exit, entry] = [hits[i], hits[i + 1]];
      if (exit.loop !== entry.loop) return false;
      const oneWay = Math.abs(entry.position - exit.position);
      const detour = Math.min(oneWay, this.loops[exit.loop].length - oneWay);
      if (detour > (GRAZING_DETOUR * (entry.along - exit.along) + 1e-9) * length) return false;
    }
    return true;
  }

  placeWallNodes(spacing: SpacingFunction): WallNodes {
    return placeWallNodes(this, this.loops, spacing);
  }
}
