import { type Bounds, boundsOf, extentOf } from "../../base/points.ts";
import { leftTurn } from "../booleans.ts";
import { continuesSmoothly, type Wall } from "../loop.ts";
import type { PlanarDomain } from "../planar-domain.ts";
import { nearestFraction, type Segment, SegmentTree, squaredDistanceToSegment } from "../segment-tree.ts";
import { type Foot, meet, type Sheet } from "./body.ts";
import { between, gap, height, moved, unit, type Vector } from "./vector.ts";

/** A wall of the drawing, with both ends moved onto the true outline. */
export interface Chord extends Segment {
  wall: Wall;
  side: Side;
  isCurved: boolean;
  /** The radius of the bend at its start; Infinity at a corner. */
  bend: number;
}

/** The outline from one corner to the next, swept along z. */
export interface Side extends Sheet {
  chords: Chord[];
  isRing: boolean;
}

/** The drawing's parts follow the two ends in the numbering of faces. */
export const FIRST_SIDE_FACE = 2;
/** 1 - cos(25 degrees): a vertex between short edges that turns less is only a facet of a curved outline. */
const GENTLE_TURN = 0.094;

export function chordNormal({ ax, ay, bx, by }: Segment): Vector {
  return unit([by - ay, ax - bx, 0]);
}

/** The nearest point of a wall's curve, by Gauss-Newton. Past its ends it is on the tangent, if `extend` says so. */
function footOnWall(wall: Wall, point: Vector, extend: (isEnd: boolean) => boolean): Foot {
  const { curve, from, to } = wall;
  let t = from + nearestFraction(wall, point[0], point[1]) * (to - from);
  for (let round = 0; ; round++) {
    const [x, y, dx, dy] = curve.at(t);
    const step = ((point[0] - x) * dx + (point[1] - y) * dy) / (dx * dx + dy * dy) || 0;
    const reach = Math.abs(to - from);
    const next = Math.max(0, Math.min(1, t + Math.max(-reach, Math.min(reach, step))));
    if (round < 8 && Math.abs(next - t) > 1e-13) {
      t = next;
      continue;
    }
    const normal = unit(to > from ? [dy, -dx, 0] : [-dy, dx, 0], chordNormal(wall));
    const beyond = (t === 0 || t === 1) && extend(step > 0 === to > from) ? step : 0;
    return { point: [x + beyond * dx, y + beyond * dy, point[2]], normal, face: FIRST_SIDE_FACE + wall.part };
  }
}

/** A drawing whose inside is bounded by its true curves rather than by their chords. */
export class Profile {
  readonly sides: Side[] = [];
  readonly tree: SegmentTree<Chord>;
  readonly bounds: Bounds;
  /** No curve strays further from its chord. */
  readonly band: number;
  private readonly hasCurves: boolean;

  constructor({ loops, outline }: PlanarDomain) {
    const size = extentOf(outline.bounds);
    const isCorner = (before: Wall, after: Wall): boolean =>
      !continuesSmoothly(before, after) &&
      (before.shape !== after.shape ||
        outline.parts[before.part].edgeName !== outline.parts[after.part].edgeName ||
        Math.abs(leftTurn(before, after)) > GENTLE_TURN ||
        Math.min(before.length, after.length) > size / 19.7);
    for (const { walls } of loops) {
      const corners = walls.map((wall) => isCorner(wall.previous, wall));
      const first = Math.max(0, corners.indexOf(true));
      const chords = walls.map((_, step): Chord => {
        const i = (first + step) % walls.length;
        const wall = walls[i];
        if (step === 0 || corners[i]) this.sides.push(this.createSide(!corners[i]));
        const side = this.sides[this.sides.length - 1];
        const [ax, ay] = startOf(wall);
        const turn = gap(chordNormal(wall.previous), chordNormal(wall));
        const bend = corners[i] ? Infinity : (wall.length + wall.previous.length) / (2 * turn);
        const chord = { ax, ay, bx: ax, by: ay, wall, side, isCurved: wall.curve.samples.length > 2, bend };
        side.chords.push(chord);
        side.flat &&= !chord.isCurved;
        return chord;
      });
      chords.forEach((chord, i) => {
        const next = chords[(i + 1) % chords.length];
        [chord.bx, chord.by] = [next.ax, next.ay];
      });
    }
    const chords = this.sides.flatMap((side) => side.chords);
    const hull: number[] = [];
    let band = 1e-9 * size;
    for (const { ax, ay, bx, by, wall, isCurved } of chords) {
      hull.push(ax, ay);
      if (!isCurved) continue;
      // A short arc keeps within the triangle of its end tangents, which is twice as high as itself.
      const middle: Vector = [(ax + bx) / 2, (ay + by) / 2, 0];
      const apex = between(middle, footOnWall(wall, middle, () => false).point, 3);
      hull.push(apex[0], apex[1]);
      band = Math.max(band, gap(middle, apex));
    }
    this.tree = new SegmentTree(chords);
    this.hasCurves = chords.some((chord) => chord.isCurved);
    this.bounds = boundsOf(hull, 2);
    this.band = band;
  }

  contains(point: Vector): boolean {
    const [x, y] = this.settle(point);
    let inside = false;
    this.tree.castRay(x, y, 0, () => {
      inside = !inside;
    });
    return inside;
  }

  /** A point between a curve and its chord is moved across the chord, so that chords tell the truth about it. */
  settle(point: Vector): Vector {
    if (!this.hasCurves) return point;
    for (const chord of this.chordsNear(point, this.band)) {
      const fraction = nearestFraction(chord, point[0], point[1]);
      if (!chord.isCurved || fraction === 0 || fraction === 1) continue;
      const normal = chordNormal(chord);
      const foot = footOnWall(chord.wall, point, () => true);
      const overChord = height(point, [chord.ax, chord.ay, 0], normal);
      const overCurve = height(point, foot.point, foot.normal);
      if (overChord > 0 !== overCurve > 0) return moved(point, normal, overCurve - overChord);
    }
    return point;
  }

  chordsNear([x, y]: Vector, radius: number): Chord[] {
    const found: Chord[] = [];
    this.tree.search(x - radius, y - radius, x + radius, y + radius, (chord) => {
      if (squaredDistanceToSegment(chord, x, y) <= radius * radius) found.push(chord);
    });
    return found;
  }

  private createSide(isRing: boolean): Side {
    const chords: Chord[] = [];
    let own: SegmentTree<Chord> | undefined;
    const nearestChord = ([x, y]: Vector): Chord => {
      own ??= new SegmentTree(chords);
      const radius = own.distance(x, y, Infinity) + this.band;
      let [nearest, least] = [chords[0], Infinity];
      own.search(x - radius, y - radius, x + radius, y + radius, (chord) => {
        const squared = squaredDistanceToSegment(chord, x, y);
        if (squared < least) [nearest, least] = [chord, squared];
      });
      return nearest;
    };
    const foot = (point: Vector): Foot => {
      const chord = chords.length === 1 ? chords[0] : nearestChord(point);
      return footOnWall(chord.wall, point, (isEnd) => !isRing && chord === chords.at(isEnd ? -1 : 0));
    };
    return { chords, isRing, flat: true, foot };
  }
}

/** Where a wall truly starts: on its curve, and on that of the wall before unless the two nearly touch. */
function startOf(wall: Wall): Vector {
  const [x, y] = wall.curve.at(wall.from);
  if (continuesSmoothly(wall.previous, wall)) return [x, y, 0];
  const sheets = [wall, wall.previous].map(
    (own): Sheet => ({ flat: false, foot: (at) => footOnWall(own, at, () => true) }),
  );
  const met = meet([x, y, 0], sheets);
  return gap(met, [x, y, 0]) < Math.min(wall.length, wall.previous.length) / 2 ? met : [x, y, 0];
}
