import { extentOf } from "../../base/points.ts";
import type { PlanarDomain } from "../planar-domain.ts";
import { crossing } from "../segment-tree.ts";
import { type Body, FACET_ANGLE, type Facet, gridFacets, isWithin, straightCrease, tabulate } from "./body.ts";
import { boxBody, divisionsOf } from "./primitives.ts";
import { type Chord, chordNormal, FIRST_SIDE_FACE, Profile, type Side } from "./profile.ts";
import { between, gap, type Vector } from "./vector.ts";

/** A very fine outline gets fewer rows of facets, to stay near this many in all. */
const FACET_BUDGET = 20_000;

/** The chords that start a column of facets: curves have more chords than a picture needs. */
function columnStarts({ chords }: Side, longest: number): Chord[] {
  const starts = [chords[0]];
  for (const chord of chords.slice(1)) {
    const last = starts[starts.length - 1];
    const isWide = gap([last.ax, last.ay, 0], [chord.bx, chord.by, 0]) > longest / 19.7;
    const turn = gap(chordNormal(last), chordNormal(chord));
    if (chord.wall.part !== last.wall.part || isWide || turn > 0.7 * FACET_ANGLE) starts.push(chord);
  }
  return starts;
}

function sideFacets(profile: Profile, low: number, high: number, longest: number): Facet[] {
  const starts = profile.sides.map((side) => columnStarts(side, longest));
  const rows = Math.min(divisionsOf(high - low, longest), Math.ceil(FACET_BUDGET / (2 * starts.flat().length)));
  const column = ([x, y]: Vector): Vector[] => tabulate(rows, (share): Vector => [x, y, low + share * (high - low)]);
  return profile.sides.flatMap((side, i) => {
    const { bx, by } = side.chords[side.chords.length - 1];
    const columns = starts[i].map(({ ax, ay }) => column([ax, ay, 0]));
    columns.push(side.isRing ? columns[0] : column([bx, by, 0]));
    return starts[i].flatMap((chord, j) => {
      const [from, to] = [columns[j][0], columns[j + 1][0]];
      const inner = tabulate(divisionsOf(gap(from, to), longest), (share) => between(from, to, share)).slice(1, -1);
      const strip = [columns[j], ...inner.map((point) => column(side.foot(point).point)), columns[j + 1]];
      return gridFacets(strip, side, FIRST_SIDE_FACE + chord.wall.part);
    });
  });
}

/** A slab and a tube through it, whose overlap is the drawing swept from z = `from` to z = `to`. */
export function extrusionBodies(drawing: PlanarDomain, from: number, to: number): Body[] {
  const profile = new Profile(drawing);
  const { band, sides, tree } = profile;
  const { min, max } = drawing.outline.bounds;
  const [bottom, top] = [Math.min(from, to), Math.max(from, to)];
  const width = extentOf(drawing.outline.bounds);
  const longest = Math.max(width, top - bottom);
  const margin = 0.0213 * width;
  const [low, high] = [bottom - 0.0213 * longest, top + 0.0213 * longest];
  const bounds = { min: [...profile.bounds.min, low], max: [...profile.bounds.max, high] };
  const tube: Body = {
    bounds,
    convex: drawing.convex,
    facets: sideFacets(profile, low, high, longest),
    creases: sides
      .filter((side) => !side.isRing)
      .map(({ chords: [{ ax, ay }] }) => straightCrease([low, high].map((z): Vector => [ax, ay, z]))),
    contains: (point) => isWithin(bounds, point, 0) && profile.contains(point),
    isNear: (point, radius) =>
      isWithin(bounds, point, radius) && tree.distance(point[0], point[1], radius + band) < radius + band,
    isDetailed: (point, length) =>
      isWithin(bounds, point, length) &&
      profile
        .chordsNear(point, length)
        .some(({ bend, wall }) => length > Math.max(2 * FACET_ANGLE * bend, wall.length)),
    crossings(start, end, visit): void {
      const [[ax, ay], [bx, by]] = [profile.settle(start), profile.settle(end)];
      const sight = { ax, ay, bx, by };
      tree.search(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by), (chord) => {
        const hit = crossing(sight, chord);
        if (hit) visit(hit[0], chordNormal(chord));
      });
    },
    sheetsAt: (point, tolerance) =>
      isWithin(bounds, point, tolerance)
        ? [...new Set(profile.chordsNear(point, tolerance + band).map((chord) => chord.side))].filter(
            (side) => gap(side.foot(point).point, point) <= tolerance,
          )
        : [],
  };
  // The slab's own sides stay clear of the tube, so they never become faces.
  const faces = [-1, -1, -1, -1, ...(from < to ? [0, 1] : [1, 0])];
  return [boxBody([min[0] - margin, min[1] - margin, bottom], [max[0] + margin, max[1] + margin, top], faces), tube];
}
