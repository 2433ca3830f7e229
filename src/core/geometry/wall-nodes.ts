import { countOf, type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { extentOf } from "../base/points.ts";
import { length2 } from "../base/portable-math.ts";
import { leftTurn } from "./booleans.ts";
import type { Point2 } from "./curves.ts";
import type { Domain, SpacingFunction, WallLayout } from "./domain.ts";
import { continuesSmoothly, type Loop, type Wall } from "./loop.ts";
import { loopStations, mirrored, type Station } from "./loop-stations.ts";
import { PointTree } from "./point-tree.ts";
import { nearestFraction, type SegmentTree, squaredDistanceToSegment } from "./segment-tree.ts";
import { LOOKOUT_DEPTH, type WallNode } from "./wall.ts";

/** Wall nodes that face each other across less than this many spacings are one too many. */
const CROWDED = 0.099;
/** A loop shorter than this many spacings is not resolved. */
const SHORT_LOOP = 5;

function unit(x: number, y: number): Point2 {
  const length = length2(x, y);
  return [x / length, y / length];
}

function chordNormal({ ax, ay, bx, by }: Wall): Point2 {
  return unit(by - ay, ax - bx);
}

function curveNormal(wall: Wall, t: number): Point2 {
  const [, , dx, dy] = wall.curve.at(t);
  if (dx === 0 && dy === 0) return chordNormal(wall);
  return wall.to > wall.from ? unit(dy, -dx) : unit(-dy, dx);
}

/** At a cusp the normals cancel; the bisector then points on along the wall that ends there. */
function bisector(first: Point2, second: Point2): Point2 {
  const [x, y] = [first[0] + second[0], first[1] + second[1]];
  return length2(x, y) > 1e-9 ? unit(x, y) : [-first[1], first[0]];
}

/** The parameters at which two curves truly meet, by Newton's method from where their chords do. */
export function meetingParameters(before: Wall, after: Wall): [number, number] {
  let [s, t] = [before.to, after.from];
  for (let step = 0; step < 4; step++) {
    const [[ax, ay, adx, ady], [bx, by, bdx, bdy]] = [before.curve.at(s), after.curve.at(t)];
    const determinant = adx * bdy - ady * bdx;
    if (Math.abs(determinant) <= 0.05 * length2(adx, ady) * length2(bdx, bdy)) return [before.to, after.from];
    s += ((bx - ax) * bdy - (by - ay) * bdx) / determinant;
    t += ((bx - ax) * ady - (by - ay) * adx) / determinant;
  }
  return [s, t];
}

function cornerNode(before: Wall, after: Wall, depth: number): WallNode {
  const [s, t] = meetingParameters(before, after);
  const [x, y] = after.curve.at(t);
  const [first, second] = [curveNormal(before, s), curveNormal(after, t)];
  // At the tip of a slit the domain lies ahead, where a cusp has its outside.
  const isTip = after === before.twin;
  const outward = isTip
    ? unit(after.bx - after.ax, after.by - after.ay)
    : bisector(chordNormal(before), chordNormal(after));
  const normal = bisector(first, second);
  return {
    point: [x, y],
    lookout: [after.ax - depth * outward[0], after.ay - depth * outward[1]],
    normal: normal[0] * outward[0] + normal[1] * outward[1] > 0 ? normal : outward,
    reentrant: leftTurn(before, after) < -0.1,
    sides: [
      { part: before.part, normal: first },
      { part: after.part, normal: second },
    ],
  };
}

function wallNode({ wall, fraction, before }: Station, depth: number): WallNode {
  if (before) return cornerNode(before, wall, depth);
  const t = wall.from + fraction * (wall.to - wall.from);
  const [x, y] = wall.curve.at(t);
  const normal = curveNormal(wall, t);
  const [outX, outY] = chordNormal(wall);
  const clear = Math.max(1e-4, Math.min(1 - 1e-4, fraction));
  return {
    point: [x, y],
    lookout: [
      wall.ax + clear * (wall.bx - wall.ax) - depth * outX,
      wall.ay + clear * (wall.by - wall.ay) - depth * outY,
    ],
    normal,
    sides: [{ part: wall.part, normal }],
  };
}

/** The nodes to leave out where the domain narrows to a sliver. Those that are `fixed` stay. */
function crowdedNodes(
  domain: Domain,
  nodes: readonly WallNode[],
  fixed: readonly boolean[],
  spacing: SpacingFunction,
): Set<WallNode> {
  const coordinates = Float64Array.from(nodes.flatMap((node) => node.point));
  const tree = PointTree.of(coordinates, 2);
  const crowded = new Set<WallNode>();
  nodes.forEach((node, i) => {
    if (fixed[i]) return;
    const count = tree.within(coordinates, i, CROWDED * spacing(Float64Array.from(node.lookout)));
    const isRival = (j: number): boolean =>
      j !== i && (j < i || fixed[j]) && !crowded.has(nodes[j]) && domain.sees(node.lookout, nodes[j].lookout);
    if (tree.found.subarray(0, count).some(isRival)) crowded.add(node);
  });
  return crowded;
}

function layoutOf(rings: readonly WallNode[][], warnings: Diagnostic[]): WallLayout {
  const links = rings.flatMap((ring) =>
    ring.map((node, i): [WallNode, WallNode] => [node, ring[(i + 1) % ring.length]]),
  );
  return { nodes: rings.flat(), links, warnings };
}

export function placeWallNodes(domain: Domain, loops: readonly Loop[], spacing: SpacingFunction): WallLayout {
  const { bounds, parts } = domain.outline;
  const depth = LOOKOUT_DEPTH * extentOf(bounds);
  const warnings: Diagnostic[] = [];
  const placed = loopStations(loops, parts, spacing);
  const small = loops.filter((_, i) => placed[i].spacings < SHORT_LOOP);
  if (small.length > 0) {
    const [{ ax, ay, twin }] = small[0].walls;
    const noun = twin ? "slit or region" : small[0].area < 0 ? "hole" : "piece";
    const others = small.length > 1 ? `, like ${countOf(small.length - 1, "other")},` : "";
    warnings.push({
      message: `The ${noun} at ${formatPoint([ax, ay])}${others} is too small for the spacing.`,
      hint: "Results near it are rough. Use a finer spacing there.",
      at: [ax, ay],
    });
  }
  const rings = placed.map(({ stations }) => stations.map((station) => wallNode(station, depth)));
  const fixed = placed.flatMap(({ stations }) => stations.map(({ wall, before }) => Boolean(before ?? wall.twin)));
  const crowded = crowdedNodes(domain, rings.flat(), fixed, spacing);
  if (crowded.size > 0) {
    const [{ point }] = crowded;
    warnings.push({
      message: `Near ${formatPoint(point)} the domain is far thinner than the spacing, so ${countOf(crowded.size, "wall node was", "wall nodes were")} left out.`,
      hint: "Results there are rough. Use a finer spacing, or widen the gap.",
      at: [...point],
    });
  }
  return layoutOf(
    rings.map((ring) => ring.filter((node) => !crowded.has(node))),
    warnings,
  );
}

/** Every side of the boundary that passes within `tolerance` of a point, at its corner if there is one. */
function stationsNear(tree: SegmentTree<Wall>, x: number, y: number, tolerance: number): Station[] {
  const near: Wall[] = [];
  tree.search(x - tolerance, y - tolerance, x + tolerance, y + tolerance, (wall) => {
    if (squaredDistanceToSegment(wall, x, y) <= tolerance * tolerance) near.push(wall);
  });
  const least = (walls: Wall[], measure: (wall: Wall) => number): Wall =>
    walls.reduce((best, wall) => (measure(wall) < measure(best) ? wall : best));
  const fromStart = (wall: Wall): number => length2(wall.ax - x, wall.ay - y);
  const corners = near.filter((wall) => fromStart(wall) <= tolerance && !continuesSmoothly(wall.previous, wall));
  if (corners.length > 0) {
    const { start } = least(corners, fromStart);
    return near.filter((wall) => wall.start === start).map((wall) => ({ wall, fraction: 0, before: wall.previous }));
  }
  if (near.length === 0) return [];
  const wall = least(near, (candidate) => squaredDistanceToSegment(candidate, x, y));
  const station = { wall, fraction: nearestFraction(wall, x, y) };
  return wall.twin ? [station, mirrored(station)] : [station];
}

export function adoptWallNodes(
  domain: Domain,
  loops: readonly Loop[],
  tree: SegmentTree<Wall>,
  points: Float64Array,
  tolerances: Float64Array,
): ReturnType<Domain["adoptWallNodes"]> {
  const depth = LOOKOUT_DEPTH * extentOf(domain.outline.bounds);
  const adopted = new Uint8Array(tolerances.length);
  const rings = loops.map((): { node: WallNode; position: number }[] => []);
  tolerances.forEach((tolerance, i) => {
    const point = [points[2 * i], points[2 * i + 1]];
    for (const station of stationsNear(tree, point[0], point[1], tolerance)) {
      const { wall, fraction } = station;
      rings[wall.loop].push({
        node: { ...wallNode(station, depth), point },
        position: wall.position + fraction * wall.length,
      });
      adopted[i] = 1;
    }
  });
  const ordered = rings.map((ring) => ring.sort((a, b) => a.position - b.position).map(({ node }) => node));
  return { ...layoutOf(ordered, []), adopted };
}
