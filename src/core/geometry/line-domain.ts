import { atPath, InputError } from "../base/diagnostic.ts";
import { evaluateConstant } from "../formula/index.ts";
import { type BoundaryPart, type Domain, partOfShape, type WallLayout } from "./domain.ts";
import { firstOfName, type IntervalShape } from "./shapes.ts";
import { LOOKOUT_DEPTH, type WallNode } from "./wall.ts";

interface End {
  x: number;
  part: number;
}

interface Stretch {
  left: End;
  right: End;
  region: number;
}

function spanOf(shape: IntervalShape, index: number, parameters: ReadonlyMap<string, number>): number[] {
  const path = ["domain", "shapes", index];
  const ends = (["min", "max"] as const).map((key) =>
    atPath([...path, key], () => evaluateConstant(shape[key], parameters)),
  );
  if (ends[0] < ends[1]) return ends;
  throw new InputError("An interval's max must be greater than its min.", { path, at: [ends[0]] });
}

/** The longest stretches of one material, from left to right. */
function stretchesOf(shapes: readonly IntervalShape[], spans: readonly number[][], parts: BoundaryPart[]): Stretch[] {
  const materialAt = (x: number): number | undefined => {
    let inside = false;
    let region = -1;
    shapes.forEach(({ op }, shape) => {
      const covers = spans[shape][0] < x && x < spans[shape][1];
      if (op === "region") region = covers ? shape : region;
      else inside = op === "add" ? inside || covers : inside && covers === (op === "intersect");
    });
    return inside ? firstOfName(shapes, region) : undefined;
  };
  const all = spans.flat().sort((a, b) => a - b);
  const tolerance = 1e-9 * (all[all.length - 1] - all[0]);
  const cuts = all.filter((x, i) => i === 0 || x - all[i - 1] > tolerance);
  const stretches: Stretch[] = [];
  let before: number | undefined;
  cuts.forEach((x, i) => {
    const after = i + 1 < cuts.length ? materialAt((x + cuts[i + 1]) / 2) : undefined;
    if (after === before) return;
    const isInterface = before !== undefined && after !== undefined;
    const edgeOf = (shape: number): number => spans[shape].findIndex((end) => Math.abs(end - x) <= tolerance);
    const shape = shapes.findIndex(({ op }, index) => edgeOf(index) >= 0 && (op === "region") === isInterface);
    const end = { x, part: parts.push(partOfShape(shapes, shape, edgeOf(shape))) - 1 };
    if (before !== undefined) stretches[stretches.length - 1].right = end;
    if (after !== undefined) stretches.push({ left: end, right: end, region: after });
    before = after;
  });
  return stretches;
}

export function buildLineDomain(shapes: readonly IntervalShape[], parameters: ReadonlyMap<string, number>): Domain {
  const parts: BoundaryPart[] = [];
  const stretches = stretchesOf(
    shapes,
    shapes.map((shape, i) => spanOf(shape, i, parameters)),
    parts,
  );
  if (stretches.length === 0) {
    throw new InputError("The domain is empty: nothing is left of the intervals.", {
      path: ["domain", "shapes"],
      hint: 'Start with an "add", and check what is subtracted.',
    });
  }
  const ends = stretches.flatMap(({ left, right }) => [left, right]);
  const bounds = { min: [ends[0].x], max: [ends[ends.length - 1].x] };
  const depth = LOOKOUT_DEPTH * (bounds.max[0] - bounds.min[0]);
  const stretchAt = (point: ArrayLike<number>): Stretch | undefined =>
    stretches.find(({ left, right }) => left.x < point[0] && point[0] < right.x);
  const distanceFrom = (some: readonly End[], point: ArrayLike<number>, limit: number): number =>
    some.reduce((least, { x }) => Math.min(least, Math.abs(x - point[0])), limit);
  const layout = (): WallLayout => {
    const nodes = ends.map(({ x, part }, i): WallNode => {
      const normal = [i % 2 === 0 ? -1 : 1];
      return { point: [x], lookout: [x - depth * normal[0]], normal, sides: [{ part, normal }] };
    });
    return { nodes, links: [], warnings: [] };
  };
  const pieces = [...new Set(ends)].map(({ x, part }) => ({ part, points: Float64Array.of(x) }));
  return {
    outline: { dimension: 1, bounds, parts, pieces },
    measure: stretches.reduce((sum, { left, right }) => sum + right.x - left.x, 0),
    boundaryMeasure: ends.length,
    convex: stretches.length === 1,
    warnings: [],
    contains: (point) => stretchAt(point) !== undefined,
    distance: (point, limit) => distanceFrom(ends, point, limit),
    distanceTo: (wanted) => {
      const some = ends.filter(({ part }) => wanted.includes(part));
      return (point) => distanceFrom(some, point, Number.POSITIVE_INFINITY);
    },
    regionAt: (point) => stretchAt(point)?.region ?? -1,
    sees: (from, to) => stretchAt(from) === stretchAt(to),
    clearView: (point, limit) => distanceFrom(ends, point, limit),
    placeWallNodes: layout,
    // An end always has a node, so a given point there merely stands for it.
    adoptWallNodes: (points, tolerances) => ({
      ...layout(),
      adopted: Uint8Array.from(tolerances, (tolerance, i) =>
        Number(distanceFrom(ends, [points[i]], Number.POSITIVE_INFINITY) <= tolerance),
      ),
    }),
  };
}
