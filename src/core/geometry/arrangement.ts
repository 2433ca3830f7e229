import type { Bounds } from "../base/points.ts";
import type { Curve } from "./curves.ts";
import { PointTree } from "./point-tree.ts";
import { crossing, nearestFraction, type Segment, SegmentTree, squaredDistanceToSegment } from "./segment-tree.ts";

/** A chord of edge `edge` of shape `shape`, between the curve's parameters `from` and `to`. */
export interface Chord extends Segment {
  shape: number;
  edge: number;
  curve: Curve;
  from: number;
  to: number;
}

/** A chord that meets others only at its ends, which are the numbered vertices `start` and `end`. */
export interface Link extends Chord {
  start: number;
  end: number;
  /** Once on the boundary: the region on its left, or -1; and on a slit or an interface, the link of the other side. */
  region: number;
  twin?: Link;
}

export function chordsOf(shapes: readonly Curve[][]): Chord[] {
  return shapes.flatMap((curves, shape) =>
    curves.flatMap((curve, edge) => {
      const points = curve.samples.map((t) => curve.at(t));
      return curve.samples.slice(1).map((to, i): Chord => {
        const a = points[i];
        const b = points[i + 1];
        return { ax: a[0], ay: a[1], bx: b[0], by: b[1], shape, edge, curve, from: curve.samples[i], to };
      });
    }),
  );
}

/** For each chord, the fractions at which others cross or touch it. */
function findCuts(chords: readonly Chord[], tolerance: number, onSelfCrossing: SelfCrossing): number[][] {
  const tree = new SegmentTree(chords);
  const touches = (chord: Chord, x: number, y: number): boolean =>
    squaredDistanceToSegment(chord, x, y) <= tolerance * tolerance;
  return chords.map((chord) => {
    const { ax, ay, bx, by } = chord;
    const cuts: number[] = [];
    const minX = Math.min(ax, bx) - tolerance;
    const maxX = Math.max(ax, bx) + tolerance;
    tree.search(minX, Math.min(ay, by) - tolerance, maxX, Math.max(ay, by) + tolerance, (other) => {
      if (other === chord) return;
      const before = cuts.length;
      if (touches(chord, other.ax, other.ay)) cuts.push(nearestFraction(chord, other.ax, other.ay));
      if (touches(chord, other.bx, other.by)) cuts.push(nearestFraction(chord, other.bx, other.by));
      if (cuts.length > before || touches(other, ax, ay) || touches(other, bx, by)) return;
      const fraction = crossing(chord, other)?.[0];
      if (fraction === undefined) return;
      cuts.push(fraction);
      if (other.shape === chord.shape) {
        onSelfCrossing(chord.shape, [ax + fraction * (bx - ax), ay + fraction * (by - ay)]);
      }
    });
    return cuts.filter((fraction) => fraction > 0 && fraction < 1).sort((a, b) => a - b);
  });
}

type SelfCrossing = (shape: number, at: number[]) => void;

/** Cuts chords wherever they meet, and merges ends that lie within `tolerance`. Overlapping links stay in the list. */
export function arrange(chords: Chord[], bounds: Bounds, tolerance: number, onSelfCrossing: SelfCrossing): Link[] {
  const proper = chords.filter(({ ax, ay, bx, by }) => ax !== bx || ay !== by);
  const cuts = findCuts(proper, tolerance, onSelfCrossing);
  const tree = new PointTree(bounds);
  const vertices: { x: number; y: number }[] = [];
  const point = new Float64Array(2);
  const vertexAt = (x: number, y: number): number => {
    point[0] = x;
    point[1] = y;
    if (tree.within(point, 0, 2 * tolerance) > 0) return tree.found[0];
    tree.insert(point);
    return vertices.push({ x, y }) - 1;
  };
  // The user's own vertices go in first, so that a cut beside one never displaces it.
  const ends = proper.map(({ ax, ay, bx, by }) => [vertexAt(ax, ay), vertexAt(bx, by)]);

  const links: Link[] = [];
  proper.forEach((chord, i) => {
    const { shape, edge, curve } = chord;
    let start = ends[i][0];
    let from = chord.from;
    const linkTo = (end: number, to: number): void => {
      if (end === start) return;
      const a = vertices[start];
      const b = vertices[end];
      links.push({ ax: a.x, ay: a.y, bx: b.x, by: b.y, shape, edge, curve, from, to, start, end, region: -1 });
      start = end;
      from = to;
    };
    for (const cut of cuts[i]) {
      const vertex = vertexAt(chord.ax + cut * (chord.bx - chord.ax), chord.ay + cut * (chord.by - chord.ay));
      if (vertex !== ends[i][1]) linkTo(vertex, chord.from + cut * (chord.to - chord.from));
    }
    linkTo(ends[i][1], chord.to);
  });
  return links;
}
