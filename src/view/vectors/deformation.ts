import { extentOf } from "../../core/base/points.ts";
import { PointTree } from "../../core/geometry/point-tree.ts";
import type { DrawnFormula } from "../../core/run/readings/drawn.ts";
import type { Cloud } from "../../core/run/results.ts";
import { interpolate, locate, nearestNode } from "../scene/picking.ts";
import type { DrawnStencil } from "../scene/picture.ts";
import type { DomainPoint } from "../scene/viewport.ts";

/** One formula per axis. */
export type VectorField = readonly DrawnFormula[];

/** An automatic factor moves the body by at most this share of its size. */
const PLAIN_SHIFT = 0.12;

export interface Deformation {
  displacement: VectorField;
  factor: number;
  /** The nodes where the problem has them. */
  rest: Cloud;
  moved: Cloud;
}

/** The greatest of 1, 2 or 5 times a power of ten that is at most `value`. */
export function roundBelow(value: number): number {
  const power = Math.floor(Math.log10(value));
  return [10, 5, 2].map((digit) => Number(`${digit}e${power}`)).find((round) => round <= value) ?? Number(`1e${power}`);
}

export function magnitudes(field: VectorField): Float64Array {
  return field[0].values.map((_, site) => Math.sqrt(field.reduce((sum, { values }) => sum + values[site] ** 2, 0)));
}

export function automaticFactor(displacement: VectorField, bounds: Parameters<typeof extentOf>[0]): number {
  const largest = magnitudes(displacement).reduce((most, size) => Math.max(most, size), 0);
  return largest > 0 ? roundBelow((PLAIN_SHIFT * extentOf(bounds)) / largest) : 1;
}

/** For each ghost, the wall node that it moves with. */
function ghostLeaders({ coordinates, lookouts, dimension, count, spacing, kinds }: Cloud): number[] {
  const tree = PointTree.of(lookouts, dimension);
  return Array.from({ length: kinds.length - count }, (_, ghost) => {
    tree.nearest(coordinates, count + ghost, 1, spacing[count + ghost]);
    return tree.found[0];
  });
}

export function deformationOf(rest: Cloud, displacement: VectorField, factor: number): Deformation {
  const { dimension, count, fine } = rest;
  const leaders = ghostLeaders(rest);
  const move = (points: Float64Array, siteOf = (index: number): number => index): Float64Array =>
    points.map((value, i) => value + factor * displacement[i % dimension].values[siteOf(Math.floor(i / dimension))]);
  const moved = {
    ...rest,
    coordinates: move(rest.coordinates, (node) => (node < count ? node : leaders[node - count])),
    lookouts: move(rest.lookouts),
    fine: fine && { ...fine, coordinates: move(fine.coordinates) },
  };
  return { displacement, factor, rest, moved };
}

export function movedStencil({ rest, moved }: Deformation, stencil: DrawnStencil): DrawnStencil {
  const { dimension } = rest;
  const coordinates = stencil.coordinates.map((value, i) => {
    const at = stencil.nodes[Math.floor(i / dimension)] * dimension + (i % dimension);
    return value + moved.coordinates[at] - rest.coordinates[at];
  });
  return { ...stencil, coordinates };
}

/** Where a point of a planar body is drawn. One beside the triangles, as on a curved wall, moves with the nearest node. */
export function drawnPoint(deformation: Deformation | undefined, [x, y]: readonly number[]): DomainPoint {
  if (!deformation) return [x, y];
  const { rest, displacement, factor } = deformation;
  const point: DomainPoint = [x, y];
  const location = locate(rest, point) ?? {
    point,
    nodes: [nearestNode(rest, point, (node) => node < rest.count) ?? 0],
    shares: [1],
  };
  const [across, up] = displacement.map(({ values }) => factor * interpolate(location, values));
  return [x + across, y + up];
}
