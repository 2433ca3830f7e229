import { range } from "../base/arrays.ts";
import { pointAt } from "../base/points.ts";
import { dimensionRoot } from "../base/portable-math.ts";
import type { Domain } from "../geometry/domain.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { MethodOptions } from "../weights/method.ts";
import { cellLength } from "../weights/weak-strong.ts";

/** A node at just the margin's distance is strong, whatever round-off says. */
const TIE = 1e-9;

/** A point, and its images in the cells around. */
export function imagesOf(point: number[], periods: readonly number[] = []): number[][] {
  return periods.reduce(
    (images, period, axis) =>
      images.flatMap((image) => (period > 0 ? [0, -1, 1] : [0]).map((n) => image.with(axis, image[axis] + n * period))),
    [point],
  );
}

/** The nodes in a region or within the method's margin of one. Copies on a far seam have no equation, and are left out. */
export function weakNodes(domain: Domain, nodes: NodeSet, { margin = 0 }: MethodOptions): Int32Array {
  const { outline } = domain;
  const interfaces = [...outline.parts.keys()].filter((part) => outline.parts[part].role === "interface");
  if (interfaces.length === 0) return new Int32Array(0);
  const distance = domain.distanceTo(interfaces);
  const limit = (margin - TIE) * cellLength(outline);
  return range(0, nodes.count).filter((node) => {
    if (node < nodes.wallCount && nodes.wall.masters[node] >= 0) return false;
    const images = imagesOf(pointAt(nodes.coordinates, nodes.dimension, node), outline.periods);
    return nodes.regions[node] >= 0 || images.some((image) => distance(image) < limit);
  });
}

/** Interleaved: the Gauss points, two along each axis, of a grid of cells over the domain. All have the same weight. */
export function gaussPoints(domain: Domain, nodes: NodeSet, { cells = 1 }: MethodOptions): Float64Array {
  const { min, max } = domain.outline.bounds;
  const count = nodes.count - nodes.wall.masters.filter((master) => master >= 0).length;
  const side = dimensionRoot(domain.measure / (cells * count), nodes.dimension);
  const points = min.reduce<number[][]>(
    (earlier, low, axis) => {
      const steps = Math.max(1, Math.round((max[axis] - low) / side));
      const places = Array.from(
        { length: 2 * steps },
        (_, i) => low + ((max[axis] - low) * ((i >> 1) + 0.5 + ((i % 2) - 0.5) / Math.sqrt(3))) / steps,
      );
      return earlier.flatMap((point) => places.map((place) => [...point, place]));
    },
    [[]],
  );
  return Float64Array.from(points.filter((point) => domain.contains(point)).flat());
}
