import { range } from "../base/arrays.ts";
import { type Diagnostic, formatPoint, InputError } from "../base/diagnostic.ts";
import { gatherPoints, pointAt, squaredDistance } from "../base/points.ts";
import { type Domain, describePart, pointOnPart } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { projectOnto } from "../geometry/surface-domain.ts";
import { packWall } from "../geometry/wall.ts";
import { type FillRequest, isWellInside, type Spacing } from "./generator.ts";
import { measuredSpacing, mergeCoincident, pointWarning } from "./given.ts";
import type { NodeOptions } from "./options.ts";

/** A point this many spacings from a wall is on it. */
const ON_WALL = 0.02;
/** In spacings: with no wall node this near, a stretch of the boundary is bare. */
const BARE = 3;

/** The spacing of the nearest point. */
function spacingAmong(points: Float64Array, dimension: number, steps: Float64Array): Spacing {
  const tree = PointTree.of(points, dimension);
  let guess = steps[0];
  return {
    at: (point) => {
      tree.nearest(point, 0, 1, guess / 2);
      guess = steps[tree.found[0]];
      return guess;
    },
  };
}

/** A boundary with no nodes on it would leave its condition out without a sign. */
function requireCoverage({ domain, wall, spacing }: FillRequest): void {
  const { outline } = domain;
  const { dimension } = outline;
  const tree = wall.coordinates.length > 0 ? PointTree.of(wall.coordinates, dimension) : undefined;
  const parts = [...outline.parts.keys()];
  const bare = parts.find((part) => {
    const point = Float64Array.from(pointOnPart(outline, part));
    return !tree?.within(point, 0, BARE * spacing.at(point)) && !wall.sideParts.includes(part);
  });
  if (bare === undefined) return;
  const at = pointOnPart(outline, bare);
  throw new InputError(
    `None of the imported nodes lies on ${describePart(outline.parts[bare], outline)}, at ${formatPoint(at)}.`,
    {
      at,
      parts: [bare],
      path: ["nodes", "wall"],
      hint: 'Set the wall nodes to "generated", or choose a generator.',
    },
  );
}

/** Sorts a finished set of points into wall nodes and interior nodes, and measures its spacing. */
export function adoptPoints(
  domain: Domain,
  given: Float64Array,
  options: NodeOptions,
): { request: FillRequest; interior: Float64Array; warnings: Diagnostic[] } {
  const { surface, outline } = domain;
  const { dimension } = outline;
  const { points, warnings } = mergeCoincident(given, dimension);
  const steps = measuredSpacing(points, dimension);
  const spacing = spacingAmong(points, dimension, steps);
  const adoption = domain.adoptWallNodes(
    points,
    steps.map((step) => ON_WALL * step),
  );
  const laysWall = options.wall === "generated";
  const request = { domain, spacing, options, wall: packWall(laysWall ? domain.placeWallNodes(spacing.at) : adoption) };
  if (!surface) requireCoverage(request);

  const outside: number[][] = [];
  const inner = range(0, steps.length).filter((node) => {
    if (adoption.adopted[node]) return false;
    const point = points.subarray(node * dimension, (node + 1) * dimension);
    const isIn = surface
      ? squaredDistance(projectOnto(surface, point), 0, point, 0, 3) <= (ON_WALL * steps[node]) ** 2
      : domain.contains(point);
    if (!isIn) outside.push(pointAt(points, dimension, node));
    return isIn && (!laysWall || surface !== undefined || isWellInside(domain, point, steps[node]));
  });
  if (surface && inner.length === 0)
    throw new InputError(`None of the imported nodes lies on the ${surface.type}.`, { path: ["nodes", "points"] });
  warnings.push(...pointWarning(outside, "lay outside the domain, and stayed out", "points"));
  return { request, interior: gatherPoints(points, dimension, inner), warnings };
}
