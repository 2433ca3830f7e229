import { formatPoint, InputError } from "../base/diagnostic.ts";
import { extentOf, squaredDistance } from "../base/points.ts";
import type { Domain, Outline, WallLayout } from "./domain.ts";
import { LOOKOUT_DEPTH, type WallNode } from "./wall.ts";

const AXES = ["x", "y", "z"];
const PATH = ["domain", "periodic"];
/** A point this near a side of the cell, as a share of its size, is on it. */
const ON_SEAM = 1e-7;

/** The outline with its periods, and the parts that lie on a periodic side of the bounding box marked as seams. */
function withSeams(outline: Outline, axes: readonly number[]): Outline {
  const { dimension, bounds, pieces } = outline;
  const tolerance = ON_SEAM * extentOf(bounds);
  const parts = [...outline.parts];
  for (const axis of axes) {
    if (axis >= dimension)
      throw new InputError(`A ${dimension}-D domain cannot be periodic in ${AXES[axis]}.`, { path: PATH });
    for (const level of [bounds.min[axis], bounds.max[axis]]) {
      const strays = pieces.filter(({ points }) =>
        points.some((value, i) => i % dimension === axis && Math.abs(value - level) > tolerance),
      );
      const others = new Set(strays.map((piece) => piece.part));
      const seams = pieces.filter(({ part }) => !others.has(part));
      if (seams.length === 0) {
        throw new InputError(
          `To be periodic in ${AXES[axis]}, the domain needs a flat side at each end in ${AXES[axis]}.`,
          {
            path: PATH,
            hint: "Start from a rectangle or a box, and subtract or mark the rest.",
          },
        );
      }
      for (const { part } of seams) parts[part] = { ...parts[part], role: "seam" };
    }
  }
  const periods = bounds.min.map((low, axis) => (axes.includes(axis) ? bounds.max[axis] - low : 0));
  return { ...outline, parts, periods };
}

/** Replaces the nodes on the far side of the cell along `axis` by copies of those on the near side. */
function repeatAlong(base: Domain, outline: Outline, layout: WallLayout, axis: number): WallLayout {
  const { bounds, parts, dimension } = outline;
  const [low, high] = [bounds.min[axis], bounds.max[axis]];
  const onSeam = (sign: number): WallNode[] =>
    layout.nodes.filter(({ sides }) =>
      sides.some(({ part, normal }) => parts[part].role === "seam" && sign * normal[axis] > 0.9),
    );
  const [near, far] = [onSeam(-1), onSeam(1)];
  const reflected = ({ lookout }: WallNode): number[] => lookout.with(axis, low + high - lookout[axis]);
  for (const node of [...near, ...far]) {
    const across = reflected(node);
    if (node.sides.length > 1 || (base.contains(across) && base.regionAt(across) === base.regionAt(node.lookout)))
      continue;
    throw new InputError(`The two sides of the cell do not match in ${AXES[axis]}, at ${formatPoint(node.point)}.`, {
      at: [...node.point],
      path: PATH,
      hint: "A hole or a region that leaves by one side must come back in by the other: add its copy there.",
    });
  }

  const tolerance = (ON_SEAM * extentOf(bounds)) ** 2;
  const farCorners = far.filter((node) => node.sides.length > 1);
  const successors = new Map<WallNode, WallNode>();
  const copies = near.map((node): WallNode => {
    const point = node.point.with(axis, high);
    const region = base.regionAt(node.lookout);
    // Where a wall crosses the seam at a slant, only the corner that was placed there knows the way in.
    const corner = farCorners.find(
      (other) =>
        squaredDistance(other.point, 0, point, 0, dimension) < tolerance && base.regionAt(other.lookout) === region,
    );
    const sides = node.sides.map(({ part, normal }) => ({
      part,
      normal: parts[part].role === "seam" ? normal.with(axis, -normal[axis]) : normal,
    }));
    const copy = { ...node, point, sides, lookout: corner?.lookout ?? reflected(node), master: node.master ?? node };
    if (corner) successors.set(corner, copy);
    return copy;
  });
  const dropped = new Set(far);
  return {
    ...layout,
    nodes: [...layout.nodes.filter((node) => !dropped.has(node)), ...copies],
    links: layout.links.map(([a, b]) => [successors.get(a) ?? a, successors.get(b) ?? b]),
  };
}

/** Where a wall crosses a seam there is no corner, so the seam has no say in the normal. */
function straighten(node: WallNode, { parts }: Outline): void {
  const walls = node.sides.filter(({ part }) => parts[part].role !== "seam");
  if (walls.length === 0 || walls.length === node.sides.length) return;
  const sum = node.normal.map((_, axis) => walls.reduce((total, { normal }) => total + normal[axis], 0));
  const length = Math.sqrt(sum.reduce((total, value) => total + value * value, 0));
  if (length > 0) node.normal = sum.map((value) => value / length);
}

/**
 * One cell of a repetition. Its seams carry nodes like any wall, so generators need not know of it; those on the far
 * sides are copies. `sees` takes its second point as the image next to the first.
 */
export function periodicDomain(base: Domain, names: readonly string[]): Domain {
  const axes = [0, 1, 2].filter((axis) => names.includes(AXES[axis]));
  const outline = withSeams(base.outline, axes);
  const { min, max } = outline.bounds;
  const inset = LOOKOUT_DEPTH * extentOf(outline.bounds);
  const repeated = <Layout extends WallLayout>(layout: Layout): Layout => {
    for (const node of layout.nodes) straighten(node, outline);
    return { ...layout, ...axes.reduce<WallLayout>((done, axis) => repeatAlong(base, outline, done, axis), layout) };
  };
  const sees = (from: ArrayLike<number>, to: ArrayLike<number>): boolean => {
    const exits = axes.flatMap((axis) => {
      const level = to[axis] < min[axis] ? min[axis] : to[axis] > max[axis] ? max[axis] : undefined;
      return level === undefined ? [] : [{ axis, level, share: (level - from[axis]) / (to[axis] - from[axis]) }];
    });
    if (exits.length === 0) return base.sees(from, to);
    const { axis, level, share } = exits.reduce((first, exit) => (exit.share < first.share ? exit : first));
    const exit = min.map((low, i) => {
      const value = from[i] + share * (to[i] - from[i]);
      return axes.includes(i) ? Math.max(low + inset, Math.min(max[i] - inset, value)) : value;
    });
    const opposite = min[axis] + max[axis] - level;
    const beyond = Array.from(to).with(axis, to[axis] + opposite - level);
    return base.sees(from, exit) && sees(exit.with(axis, min[axis] + max[axis] - exit[axis]), beyond);
  };
  return {
    outline,
    cell: base,
    measure: base.measure,
    boundaryMeasure: base.boundaryMeasure,
    convex: base.convex,
    warnings: base.warnings,
    contains: (point) => base.contains(point),
    distance: (point, limit) => base.distance(point, limit),
    distanceTo: (parts) => base.distanceTo(parts),
    regionAt: (point) => base.regionAt(point),
    sees,
    clearView: (point, limit) =>
      axes.reduce(
        (clear, axis) => Math.min(clear, point[axis] - min[axis], max[axis] - point[axis]),
        base.clearView(point, limit),
      ),
    placeWallNodes: (spacing) => repeated(base.placeWallNodes(spacing)),
    adoptWallNodes: (points, tolerances) => repeated(base.adoptWallNodes(points, tolerances)),
  };
}
