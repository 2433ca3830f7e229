import { countOf, type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { extentOf } from "../base/points.ts";
import { length2 } from "../base/portable-math.ts";
import { leftTurn } from "./booleans.ts";
import type { Point2 } from "./curves.ts";
import type { Domain, SpacingFunction, WallNodes } from "./domain.ts";
import type { Loop, Wall } from "./loop.ts";
import { loopStations, type Station } from "./loop-stations.ts";
import { PointTree } from "./point-tree.ts";

interface WallNode {
  point: Point2;
  lookout: Point2;
  normal: Point2;
  reentrant?: boolean;
  sides: { part: number; normal: Point2 }[];
}

/** How far inside a lookout stands, as a share of the domain's size. */
const LOOKOUT_DEPTH = 1e-8;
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
function meetingParameters(before: Wall, after: Wall): [number, number] {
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
  const outward = bisector(chordNormal(before), chordNormal(after));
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

/** The nodes to leave out where the domain narrows to a sliver. Corners stay. */
function crowdedNodes(domain: Domain, nodes: readonly WallNode[], spacing: SpacingFunction): Set<WallNode> {
  const coordinates = Float64Array.from(nodes.flatMap((node) => node.point));
  const tree = PointTree.of(coordinates, 2);
  const crowded = new Set<WallNode>();
  nodes.forEach((node, i) => {
    if (node.sides.length > 1) return;
    const count = tree.within(coordinates, i, CROWDED * spacing(Float64Array.from(node.lookout)));
    const isRival = (j: number): boolean =>
      (j < i || nodes[j].sides.length > 1) && !crowded.has(nodes[j]) && domain.sees(node.lookout, nodes[j].lookout);
    if (tree.found.subarray(0, count).some(isRival)) crowded.add(node);
  });
  return crowded;
}

export function placeWallNodes(domain: Domain, loops: readonly Loop[], spacing: SpacingFunction): WallNodes {
  const { bounds, parts } = domain.outline;
  const depth = LOOKOUT_DEPTH * extentOf(bounds);
  const warnings: Diagnostic[] = [];
  const small: Loop[] = [];
  const rings = loops.map((loop) => {
    const { stations, spacings } = loopStations(loop, parts, spacing);
    if (spacings < SHORT_LOOP) small.push(loop);
    return stations.map((station) => wallNode(station, depth));
  });
  if (small.length > 0) {
    const at = [small[0].walls[0].ax, small[0].walls[0].ay];
    const others = small.length > 1 ? `, like ${countOf(small.length - 1, "other")},` : "";
    warnings.push({
      message: `The ${small[0].area < 0 ? "hole" : "piece"} at ${formatPoint(at)}${others} is too small for the spacing.`,
      hint: "Results near it are rough. Use a finer spacing there.",
      at,
    });
  }
  const crowded = crowdedNodes(domain, rings.flat(), spacing);
  if (crowded.size > 0) {
    const [{ point }] = crowded;
    warnings.push({
      message: `Near ${formatPoint(point)} the domain is far thinner than the spacing, so ${countOf(crowded.size, "wall node was", "wall nodes were")} left out.`,
      hint: "Results there are rough. Use a finer spacing, or widen the gap.",
      at: [...point],
    });
  }

  const nodes: WallNode[] = [];
  const links: number[] = [];
  const sideOffsets = [0];
  for (const ring of rings) {
    const first = nodes.length;
    ring
      .filter((node) => !crowded.has(node))
      .forEach((node, i, kept) => {
        nodes.push(node);
        links.push(first + i, first + ((i + 1) % kept.length));
        sideOffsets.push(sideOffsets[first + i] + node.sides.length);
      });
  }
  const sides = nodes.flatMap((node) => node.sides);
  return {
    coordinates: Float64Array.from(nodes.flatMap((node) => node.point)),
    lookouts: Float64Array.from(nodes.flatMap((node) => node.lookout)),
    normals: Float64Array.from(nodes.flatMap((node) => node.normal)),
    reentrant: Uint8Array.from(nodes, (node) => Number(node.reentrant === true)),
    sideOffsets: Int32Array.from(sideOffsets),
    sideParts: Int32Array.from(sides, (side) => side.part),
    sideNormals: Float64Array.from(sides.flatMap((side) => side.normal)),
    links: Int32Array.from(links),
    warnings,
  };
}
