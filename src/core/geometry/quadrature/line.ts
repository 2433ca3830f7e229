import type { Domain } from "../domain.ts";
import { boxSamples, type Quadrature, type Resolution } from "./rule.ts";

export function lineQuadrature(domain: Domain, { order }: Resolution): Quadrature {
  // The left and the right end of each stretch, in turn.
  const ends = domain.placeWallNodes(() => domain.measure).nodes;
  const regions = ends.map(({ lookout }) => domain.regionAt(lookout));
  return {
    inside: (cells) =>
      cells.flatMap((cell) =>
        ends.flatMap(({ point }, index) => {
          if (index % 2 === 1) return [];
          const [from, to] = [Math.max(cell.min[0], point[0]), Math.min(cell.max[0], ends[index + 1].point[0])];
          return from < to ? boxSamples({ min: [from], max: [to] }, order, regions[index]) : [];
        }),
      ),
    walls: (parts) =>
      ends.flatMap(({ point, lookout, normal, sides: [{ part }] }, index) =>
        parts.has(part) ? [{ point, lookout, normal, part, weight: 1, region: regions[index] }] : [],
      ),
  };
}
