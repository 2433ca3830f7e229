import { type Bounds, boundsOf, extentOf } from "../../base/points.ts";
import { OUTSIDE } from "../solid/assembly.ts";
import type { SolidDomain } from "../solid/solid-domain.ts";
import { between, gap, type Vector, vectorOf } from "../solid/vector.ts";
import { solidCrossings } from "./crossings.ts";
import { type FacetSample, facetSamples } from "./facets.ts";
import { balanced, thinned } from "./moments.ts";
import { boxSamples, gauss, longestAxis, middleOf, type Quadrature, type Resolution, type Sample } from "./rule.ts";

/** A cell that a wall passes through is pierced by this many lines, squared. */
const LINES = 7;
/** The rule of each material is exact for polynomials of this degree. */
const BALANCED_DEGREE = 8;

function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The axis along which the distance to the wall changes most, so that lines along it meet the wall squarely. */
function steepestAxis(domain: SolidDomain, cell: Bounds): number {
  const [middle, size] = [middleOf(cell), extentOf(cell)];
  const rises = middle.map((value, axis) => {
    const [before, here, after] = [-1, 0, 1].map((side) =>
      domain.distance(middle.with(axis, value + 0.05 * side * size), 2 * size),
    );
    return Math.abs(after - here) + Math.abs(here - before);
  });
  return rises.indexOf(Math.max(...rises));
}

/** Lines through a cell are cut exactly at the walls. Across the lines, the rule is blind to where a wall leaves the cell. */
function piercedSamples(domain: SolidDomain, cell: Bounds, order: number): readonly Sample[] {
  const { min, max } = cell;
  const axis = steepestAxis(domain, cell);
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const volume = (max[0] - min[0]) * (max[1] - min[1]) * (max[2] - min[2]);
  const samples: Sample[] = [];
  let hasGap = false;
  for (const [s, first] of gauss(LINES)) {
    for (const [t, second] of gauss(LINES)) {
      const foot = min.with(u, min[u] + s * (max[u] - min[u])).with(v, min[v] + t * (max[v] - min[v]));
      const [from, to]: Vector[] = [vectorOf(foot), vectorOf(foot.with(axis, max[axis]))];
      const breaks = [0, ...solidCrossings(domain, from, to), 1];
      const materials: number[] = [];
      for (let piece = 1; piece < breaks.length; piece++) {
        const [start, length] = [breaks[piece - 1], breaks[piece] - breaks[piece - 1]];
        if (length < 1e-9) continue;
        const region = domain.assembly.materialAt(between(from, to, start + length / 2));
        hasGap ||= region !== OUTSIDE && region !== materials.at(-1) && materials.includes(region);
        materials.push(region);
        for (const [share, third] of region === OUTSIDE ? [] : gauss(order)) {
          const point = between(from, to, start + share * length);
          samples.push({ point, weight: first * second * third * length * volume, region });
        }
      }
    }
  }
  // No one polynomial follows a solution across a gap.
  return hasGap ? samples : groupsOf(samples, ({ region }) => region).flatMap((own) => thinned(own, 2 * order - 2));
}

/** Halves a smooth stretch of wall until each patch is no larger than a cell and turns little. */
function patchSamples(samples: readonly FacetSample[], resolution: Resolution): readonly FacetSample[] {
  const bounds = boundsOf(
    samples.flatMap(({ point }) => point),
    3,
  );
  const [middle, axis] = [middleOf(bounds), longestAxis(bounds)];
  const isLarge = extentOf(bounds) > resolution.sizeAt(samples[0].point);
  const turns = samples.some(({ normal }) => gap(vectorOf(normal), vectorOf(samples[0].normal)) > 1);
  const halves = isLarge || turns ? groupsOf(samples, ({ point }) => point[axis] < middle[axis]) : [];
  if (halves.length < 2) return thinned(samples, 2 * resolution.order - 1);
  return halves.flatMap((half) => patchSamples(half, resolution));
}

export function solidQuadrature(domain: SolidDomain, resolution: Resolution): Quadrature {
  const { order } = resolution;
  const surface = facetSamples(domain, resolution);
  const cellSamples = (cell: Bounds): readonly Sample[] => {
    const middle = middleOf(cell);
    const reach = gap(vectorOf(cell.min), vectorOf(cell.max)) / 2;
    if (domain.distance(middle, reach) < reach) return piercedSamples(domain, cell, order);
    return domain.contains(middle) ? boxSamples(cell, order, domain.regionAt(middle)) : [];
  };
  return {
    inside: (cells) =>
      groupsOf(cells.flatMap(cellSamples), ({ region }) => region).flatMap((own) =>
        balanced(
          own,
          surface.filter(({ region }) => region === own[0].region),
          BALANCED_DEGREE,
        ),
      ),
    walls: (parts) =>
      groupsOf(
        surface.filter(({ part }) => parts.has(part)),
        ({ part, region }) => `${part} ${region}`,
      )
        .flatMap((own) => groupsOf(own, ({ sheet }) => sheet))
        .flatMap((own) => patchSamples(own, resolution)),
  };
}
