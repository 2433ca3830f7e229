import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { projectOnto } from "../geometry/surface-domain.ts";
import type { NodeSet } from "./node-set.ts";

export interface QualityFigures {
  /** Half the least distance between two nodes. */
  separation: number;
  /** The farthest that a point of the domain lies from every node. */
  fillDistance: number;
  /** The fill distance over the separation. */
  meshRatio: number;
  /** The same with both in units of the local spacing, which is fair to nodes that are graded on purpose. */
  localMeshRatio: number;
}

export interface NodeQuality extends QualityFigures {
  closestAt: number[];
  largestGapAt: number[];
  /** Per wall and interior node: the distance to its nearest neighbour over the wanted spacing. */
  ratios: Float64Array;
}

/** The two sides of a slit or an interface share their places on purpose, to within this many spacings. */
const SHARED = 1e-6;
/** In 3-D the largest gaps are climbed to from this many of the emptiest starting points. */
const CLIMBS = 60;

interface Gap {
  point: Float64Array;
  size: number;
  /** In spacings. */
  relative: number;
}

/** The places where the distance to the nodes can peak: Voronoi vertices, and midpoints along the wall. */
function* planeCandidates(
  { coordinates: xy, wall }: NodeSet,
  domain: Domain,
  triangles: Uint32Array,
): Iterable<Float64Array> {
  for (let at = 0; at < triangles.length; at += 3) {
    const [[ax, ay], [bx, by], [cx, cy]] = [0, 1, 2].map((corner) => pointAt(xy, 2, triangles[at + corner]));
    const [ux, uy, vx, vy] = [bx - ax, by - ay, cx - ax, cy - ay];
    const [u, v, twice] = [ux * ux + uy * uy, vx * vx + vy * vy, 2 * (ux * vy - uy * vx)];
    const centre = Float64Array.of(ax + (vy * u - uy * v) / twice, ay + (ux * v - vx * u) / twice);
    if (domain.contains(centre)) yield centre;
  }
  for (let at = 0; at < wall.links.length; at += 2) {
    yield Float64Array.from([0, 1], (axis) => (xy[2 * wall.links[at] + axis] + xy[2 * wall.links[at + 1] + axis]) / 2);
  }
  // With no wall nodes, the gaps are largest along the outline.
  for (const { points } of wall.links.length === 0 ? domain.outline.pieces : []) {
    for (let at = 0; at < points.length; at += 2) yield points.slice(at, at + 2);
  }
}

/** Exact in 1-D and 2-D. In 3-D the fill distance comes from a search, and may be a little low. */
export function nodeQuality(domain: Domain, nodes: NodeSet, triangles: Uint32Array): NodeQuality {
  const { dimension, count, spacing } = nodes;
  const coordinates = nodes.coordinates.subarray(0, count * dimension);
  const tree = PointTree.of(coordinates, dimension);
  const ratios = new Float64Array(count);
  const midpoints: Float64Array[] = [];
  const placed = (point: Float64Array): Float64Array | undefined =>
    domain.surface ? Float64Array.from(projectOnto(domain.surface, point)) : domain.contains(point) ? point : undefined;
  const wanted = dimension === 3 ? 14 : 6;
  let closest = 0;
  for (let node = 0; node < count; node++) {
    const found = Math.min(wanted, tree.nearest(coordinates, node, wanted, 1.5 * spacing[node]));
    const least = node < nodes.wallCount ? (SHARED * spacing[node]) ** 2 : -1;
    const squared = tree.foundSquared.subarray(1, found).find((value) => value > least);
    ratios[node] = Math.sqrt(squared ?? Number.POSITIVE_INFINITY) / spacing[node];
    if (ratios[node] * spacing[node] < ratios[closest] * spacing[closest]) closest = node;
    for (const other of dimension === 3 ? tree.found.subarray(Math.max(0, found - 3), found) : []) {
      midpoints.push(
        Float64Array.from(pointAt(coordinates, 3, node), (value, axis) => (value + coordinates[3 * other + axis]) / 2),
      );
    }
  }
  if (dimension === 1) {
    const sorted = coordinates.toSorted();
    for (let i = 1; i < count; i++) midpoints.push(Float64Array.of((sorted[i - 1] + sorted[i]) / 2));
  }

  let guess = spacing[0];
  const gapAt = (point: Float64Array): Gap => {
    tree.nearest(point, 0, 1, 0.7 * guess);
    guess = spacing[tree.found[0]];
    const size = Math.sqrt(tree.foundSquared[0]);
    return { point, size, relative: size / guess };
  };
  const climb = (start: Gap): Gap => {
    let best = start;
    for (let round = 0, step = start.size / 3; round < 60 && step > start.size / 500; round++) {
      const from = best;
      for (let code = 0; code < 27; code++) {
        const trial = placed(from.point.map((value, axis) => value + step * ((Math.floor(code / 3 ** axis) % 3) - 1)));
        const gap = trial && gapAt(trial);
        if (gap && gap.size > best.size * (1 + 1e-9)) best = gap;
      }
      if (best === from) step /= 2;
    }
    return best;
  };
  const starts =
    dimension === 2
      ? planeCandidates(nodes, domain, triangles)
      : midpoints.flatMap((point) => [placed(point) ?? []].flat());
  const gaps = [gapAt(coordinates.slice(0, dimension))];
  const record = { size: 0, relative: 0 };
  for (const start of starts) {
    const gap = gapAt(start);
    // A search can still climb from a lesser gap; an exact candidate counts only if it beats the record.
    const share = dimension === 3 ? 0.8 : 1;
    if (gap.size > share * record.size || gap.relative > share * record.relative) gaps.push(gap);
    record.size = Math.max(record.size, gap.size);
    record.relative = Math.max(record.relative, gap.relative);
  }
  const largest = (key: "size" | "relative"): Gap => {
    const top =
      dimension === 3
        ? gaps
            .toSorted((a, b) => b[key] - a[key])
            .slice(0, CLIMBS)
            .map(climb)
        : gaps;
    return top.reduce((best, gap) => (gap[key] > best[key] ? gap : best));
  };
  const widest = largest("size");
  const separation = (ratios[closest] * spacing[closest]) / 2;
  return {
    separation,
    fillDistance: widest.size,
    meshRatio: widest.size / separation,
    localMeshRatio: (2 * largest("relative").relative) / ratios.reduce((a, b) => Math.min(a, b)),
    closestAt: pointAt(coordinates, dimension, closest),
    largestGapAt: [...widest.point],
    ratios,
  };
}
