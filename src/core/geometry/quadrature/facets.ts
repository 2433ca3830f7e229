import { meet, type Sheet } from "../solid/body.ts";
import type { SolidDomain } from "../solid/solid-domain.ts";
import { longestEdge, type WallFacet } from "../solid/trim.ts";
import { between, cross, dot, gap, minus, moved, norm, times, type Vector } from "../solid/vector.ts";
import type { Resolution, WallSample } from "./rule.ts";

/** A facet is split until it is this share of a cell's size, since its rule is only of degree two. */
const FACET_SHARE = 0.4;
const MOST_SPLITS = 5;
/** Of the central differences that give the stretch of a curved facet. */
const STEP = 1e-4;

export interface FacetSample extends WallSample {
  /** Samples with the same one lie on one smooth surface. */
  sheet: Sheet;
}

/** For each edge of a facet, how far its middle lies from the true crease that it stands for. */
function creaseFinder({ assembly, boundary }: SolidDomain): (facet: WallFacet) => Vector[] | undefined {
  if (boundary.facets.every(({ sheet }) => sheet.flat)) return () => undefined;
  const known = new Map<Vector, Sheet[]>();
  const sheetsAt = (vertex: Vector): Sheet[] => {
    const sheets = known.get(vertex) ?? assembly.members.flatMap((body) => body.sheetsAt(vertex, assembly.touch));
    known.set(vertex, sheets);
    return sheets;
  };
  const bend = (own: Sheet, from: Vector, to: Vector): Vector => {
    const others = sheetsAt(from).filter((sheet) => sheet !== own && sheetsAt(to).includes(sheet));
    if (others.length === 0 || [own, ...others].every(({ flat }) => flat)) return [0, 0, 0];
    const middle = between(from, to, 0.5);
    const offset = minus(meet(middle, [own, ...others]), middle);
    return norm(offset) < gap(from, to) / 4 ? offset : [0, 0, 0];
  };
  return ({ a, b, c, sheet }) => {
    const bends = [bend(sheet, a, b), bend(sheet, b, c), bend(sheet, c, a)];
    return bends.some((offset) => norm(offset) > 0) ? bends : undefined;
  };
}

/** Three points in each of `splits`² small triangles: the shares of the corners b and c. */
function trianglePoints(splits: number): number[][] {
  const offsets = [
    [1 / 6, 1 / 6],
    [2 / 3, 1 / 6],
    [1 / 6, 2 / 3],
  ];
  const points: number[][] = [];
  for (let i = 0; i < splits; i++) {
    for (let j = 0; i + j < splits; j++) {
      for (const [s, t] of offsets) {
        points.push([(i + s) / splits, (j + t) / splits]);
        if (i + j < splits - 1) points.push([(i + 1 - s) / splits, (j + 1 - t) / splits]);
      }
    }
  }
  return points;
}

/** A fine rule on the true surface: each facet is bent along the creases, and then laid on its sheet. */
export function facetSamples(domain: SolidDomain, { sizeAt }: Resolution): FacetSample[] {
  const bendsOf = creaseFinder(domain);
  const depth = 5 * domain.assembly.probe;
  const samplesOf = (facet: WallFacet, part: number): FacetSample[] => {
    const { a, b, c, sheet, middle, reversed, isInterface } = facet;
    const [first, second, bends] = [minus(b, a), minus(c, a), bendsOf(facet)];
    const place = (s: number, t: number): Vector => {
      const flat = moved(moved(a, first, s), second, t);
      const bulges = [4 * (1 - s - t) * s, 4 * s * t, 4 * t * (1 - s - t)];
      return bends ? bends.reduce((point, bend, edge) => moved(point, bend, bulges[edge]), flat) : flat;
    };
    const slope = (s: number, t: number, ds: number, dt: number): Vector =>
      times(minus(sheet.foot(place(s + ds, t + dt)).point, sheet.foot(place(s - ds, t - dt)).point), 0.5 / STEP);
    const sides = (isInterface ? [1, -1] : [1]).map((side) => ({
      sign: reversed ? -side : side,
      region: domain.regionAt(moved(middle, facet.normal, -side * depth)),
    }));
    const splits = Math.min(MOST_SPLITS, Math.ceil(longestEdge(facet) / (FACET_SHARE * sizeAt(middle))));
    return trianglePoints(splits).flatMap(([s, t]) => {
      const { point, normal: outward } = sheet.foot(place(s, t));
      const isPlain = sheet.flat && !bends;
      const area = isPlain ? facet.area : dot(cross(slope(s, t, STEP, 0), slope(s, t, 0, STEP)), outward) / 2;
      return sides.map(({ sign, region }) => {
        const normal = times(outward, sign);
        const lookout = moved(point, normal, -depth);
        return { point, normal, lookout, weight: area / (3 * splits * splits), part, region, sheet };
      });
    });
  };
  return domain.partFacets.flatMap((facets, part) => facets.flatMap((facet) => samplesOf(facet, part)));
}
