import { type Bounds, extentOf } from "../../base/points.ts";
import { continuesSmoothly, type Wall } from "../loop.ts";
import type { PlanarDomain } from "../planar-domain.ts";
import { type Segment, SegmentTree } from "../segment-tree.ts";
import { LOOKOUT_DEPTH } from "../wall.ts";
import { meetingParameters } from "../wall-nodes.ts";
import { gauss, type Quadrature, type Resolution, type Sample, type WallSample } from "./rule.ts";

/** A band or a sliver thinner than this share of its length is round-off. */
const THINNEST = 1e-12;

/** A wall with the parameters between which its curve is truly boundary. Chords cross a little beside their curves. */
interface Arc {
  wall: Wall;
  from: number;
  to: number;
}

function arcsOf({ loops }: PlanarDomain): Arc[] {
  return loops.flatMap(({ walls }) => {
    const joints = walls.map((wall) =>
      continuesSmoothly(wall.previous, wall) ? [wall.previous.to, wall.from] : meetingParameters(wall.previous, wall),
    );
    return walls.map((wall, i) => ({ wall, from: joints[i][1], to: joints[(i + 1) % walls.length][0] }));
  });
}

function onChord({ ax, ay, bx, by }: Segment, share: number): number[] {
  return [ax + share * (bx - ax), ay + share * (by - ay)];
}

function clipped(segment: Segment, { min, max }: Bounds): Segment | undefined {
  const [start, end] = [onChord(segment, 0), onChord(segment, 1)];
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1]) {
    if (start[axis] === end[axis]) continue;
    const shares = [min, max].map((side) => (side[axis] - start[axis]) / (end[axis] - start[axis]));
    [enter, leave] = [Math.max(enter, Math.min(...shares)), Math.min(leave, Math.max(...shares))];
  }
  const [[ax, ay], [bx, by]] = [onChord(segment, enter), onChord(segment, leave)];
  return enter < leave ? { ax, ay, bx, by } : undefined;
}

/** The chords cut a cell into upright trapezoids, each in one material and on one side of every slit. */
function cellSamples(domain: PlanarDomain, chords: readonly Segment[], cell: Bounds, order: number): Sample[] {
  const { min, max } = cell;
  const size = extentOf(cell);
  const gaussOver = (length: number): ReturnType<typeof gauss> =>
    gauss(Math.min(order, 1 + Math.ceil(order * Math.sqrt(length / size))));
  const breaks = [min[0], max[0], ...chords.flatMap(({ ax, bx }) => [ax, bx])].sort((a, b) => a - b);
  const samples: Sample[] = [];
  for (let slab = 1; slab < breaks.length; slab++) {
    const [left, right] = [breaks[slab - 1], breaks[slab]];
    const [middle, width] = [(left + right) / 2, right - left];
    if (width <= THINNEST * size) continue;
    // Each line's height at the left and at the right, from the lowest line up.
    const lines = chords
      .filter(({ ax, bx }) => ax < middle !== bx < middle)
      .map(({ ax, ay, bx, by }) => [left, right].map((x) => ay + ((x - ax) * (by - ay)) / (bx - ax)))
      .concat([min, max].map(([, y]) => [y, y]))
      .sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    for (let band = 1; band < lines.length; band++) {
      const [below, above] = [lines[band - 1], lines[band]];
      const height = Math.max(above[0] - below[0], above[1] - below[1]);
      const centre = [middle, (below[0] + below[1] + above[0] + above[1]) / 4];
      if (height <= THINNEST * size || !domain.contains(centre)) continue;
      const region = domain.regionAt(centre);
      const reach = Math.max(width, Math.abs(below[1] - below[0]), Math.abs(above[1] - above[0]));
      for (const [across, first] of gaussOver(reach)) {
        const [low, high] = [below, above].map(([start, end]) => start + across * (end - start));
        for (const [up, second] of gaussOver(height)) {
          const point = [left + across * width, low + up * (high - low)];
          samples.push({ point, weight: first * second * width * (high - low), region });
        }
      }
    }
  }
  return samples;
}

/** A Gauss point of an arc. `tangent` is the derivative by `share`, and `weight` is of the shares from 0 to 1. */
interface Stop {
  share: number;
  weight: number;
  point: number[];
  tangent: number[];
  lookout: number[];
}

function stopsOn({ wall, from, to }: Arc, { order, sizeAt }: Resolution, depth: number): Stop[] {
  const inward = [wall.ay - wall.by, wall.bx - wall.ax].map((value) => (depth * value) / wall.length);
  const between = (start: number, end: number): Stop[] => {
    const middle = (start + end) / 2;
    const longest = Math.min(...[start, middle, end].map((share) => sizeAt(onChord(wall, share))));
    if ((end - start) * wall.length > longest) return [...between(start, middle), ...between(middle, end)];
    return gauss(order).map(([own, weight]) => {
      const share = start + own * (end - start);
      const [x, y, dx, dy] = wall.curve.at(from + share * (to - from));
      const lookout = onChord(wall, share).map((value, axis) => value + inward[axis]);
      const tangent = [dx * (to - from), dy * (to - from)];
      return { share, weight: weight * (end - start), point: [x, y], tangent, lookout };
    });
  };
  return between(0, 1);
}

/** The signed sliver between a chord and its curve, as a ruled surface. It is so thin that its midline serves. */
function sliverSample({ ax, ay, bx, by, region }: Wall, { share, weight, point, tangent, lookout }: Stop): Sample {
  const [x, y] = onChord({ ax, ay, bx, by }, share);
  const [alongX, alongY] = [(bx - ax + tangent[0]) / 2, (by - ay + tangent[1]) / 2];
  const area = (point[0] - x) * alongY - (point[1] - y) * alongX;
  return { point: [(x + point[0]) / 2, (y + point[1]) / 2], weight: weight * area, region, lookout };
}

export function planarQuadrature(domain: PlanarDomain, resolution: Resolution): Quadrature {
  const arcs = arcsOf(domain);
  const depth = LOOKOUT_DEPTH * extentOf(domain.outline.bounds);
  return {
    inside(cells) {
      const tree = new SegmentTree(arcs.map(({ wall }) => wall));
      const polygon = cells.flatMap((cell) => {
        const chords: Segment[] = [];
        tree.search(cell.min[0], cell.min[1], cell.max[0], cell.max[1], (wall) => {
          const isApart =
            Math.max(wall.ax, wall.bx) < cell.min[0] ||
            Math.min(wall.ax, wall.bx) > cell.max[0] ||
            Math.max(wall.ay, wall.by) < cell.min[1] ||
            Math.min(wall.ay, wall.by) > cell.max[1];
          const inner = isApart ? undefined : clipped(wall, cell);
          if (inner) chords.push(inner);
        });
        return cellSamples(domain, chords, cell, resolution.order);
      });
      const slivers = arcs.flatMap((arc) =>
        stopsOn(arc, { ...resolution, order: 3 }, depth)
          .map((stop) => sliverSample(arc.wall, stop))
          .filter(({ weight }) => Math.abs(weight) > 1e-3 * THINNEST * arc.wall.length ** 2),
      );
      return polygon.concat(slivers);
    },
    walls: (parts) =>
      arcs
        .filter(({ wall }) => parts.has(wall.part))
        .flatMap((arc) =>
          stopsOn(arc, resolution, depth).map(({ point, weight, tangent: [dx, dy], lookout }): WallSample => {
            const speed = Math.hypot(dx, dy);
            const normal = [dy / speed || 0, -dx / speed || 0];
            return { point, lookout, normal, weight: weight * speed, part: arc.wall.part, region: arc.wall.region };
          }),
        ),
  };
}
