import { countOf, formatNumber, formatPoint } from "../../core/base/diagnostic.ts";
import { boundsOf } from "../../core/base/points.ts";
import { PointTree } from "../../core/geometry/point-tree.ts";
import { type Contour, distance, flatten, type Point, pointOn, reversed, signedArea } from "./contour.ts";
import { countWere, type ImportJob, placesOf } from "./job.ts";
import { append, pairKey, simpleLoops } from "./loops.ts";

/** Ends this near, as a share of the drawing's size, were meant to meet. */
const GAP = 2e-4;

/** An open path in one of its two directions, between numbered joints. */
interface Link extends Contour {
  start: number;
  end: number;
  twin: Link;
}

function linkPaths(paths: readonly Contour[], size: number, job: ImportJob): Link[] {
  const ends = paths.flatMap(({ edges }) => [edges[0].from, edges[edges.length - 1].to]);
  const tree = new PointTree(boundsOf(ends.flat(), 2));
  const joints: Point[] = [];
  const gaps: { at: Point; width: number }[] = [];
  const numbers = ends.map((point) => {
    const place = Float64Array.from(point);
    if (tree.sortedWithin(place, 0, GAP * size) === 0) {
      tree.insert(place);
      return joints.push(point) - 1;
    }
    const width = Math.sqrt(tree.foundSquared[0]);
    if (width > 1e-7 * size) gaps.push({ at: point, width });
    return tree.found[0];
  });
  if (gaps.length > 0) {
    const { at, width } = gaps.reduce((widest, gap) => (gap.width > widest.width ? gap : widest));
    job.note(`${countWere(gaps.length, "gap")} closed; the widest was ${formatNumber(width)}, at ${formatPoint(at)}.`);
  }

  const middles = new Map<number, Point[]>();
  const repeated: Point[] = [];
  const links = paths.flatMap((path, i) => {
    const [start, end] = [numbers[2 * i], numbers[2 * i + 1]];
    const half = path.edges.length / 2;
    const middle = pointOn(path.edges[Math.floor(half)], half % 1);
    const isNear = (point: Point): boolean => distance(point, middle) <= GAP * size;
    if (start === end && isNear(joints[start])) return [];
    if (middles.get(pairKey(start, end))?.some(isNear)) {
      repeated.push(middle);
      return [];
    }
    append(middles, pairKey(start, end), middle);
    const edges = path.edges.map((edge) => ({ ...edge }));
    edges[0].from = joints[start];
    edges[edges.length - 1].to = joints[end];
    const link = { ...path, edges, start, end } as Link;
    link.twin = { ...path, edges: reversed(edges), start: end, end: start, twin: link };
    return [link, link.twin];
  });
  if (repeated.length > 0)
    job.note(`${countWere(repeated.length, "repeated line")} left out, at ${placesOf(repeated)}.`);
  return links;
}

/** Each link's face: the closed walk that keeps the same area on its left. */
function facesOf(links: readonly Link[]): Map<Link, Link[]> {
  const heading = ({ edges: [edge] }: Link): number => {
    const [x, y] = pointOn(edge, 0.01);
    return Math.atan2(y - edge.from[1], x - edge.from[0]);
  };
  const leaving = new Map<number, Link[]>();
  for (const link of links) append(leaving, link.start, link);
  const following = new Map<Link, Link>();
  for (const fan of leaving.values()) {
    fan.sort((a, b) => heading(a) - heading(b));
    for (const [i, link] of fan.entries()) following.set(link.twin, fan.at(i - 1) as Link);
  }
  const faces = new Map<Link, Link[]>();
  for (const first of links) {
    const face: Link[] = [];
    for (let link = first; !faces.has(link); link = following.get(link) as Link) {
      faces.set(link, face);
      face.push(link);
    }
  }
  return faces;
}

/** The outer face of each connected figure, which is the one of least signed area. */
function rimsOf(links: readonly Link[]): Link[][] {
  const faces = facesOf(links);
  const unseen = new Set(faces.values());
  const rims: Link[][] = [];
  for (const first of unseen) {
    const figure = new Set([first]);
    let rim = { face: first, area: Number.POSITIVE_INFINITY };
    for (const face of figure) {
      unseen.delete(face);
      for (const link of face) figure.add(faces.get(link.twin) as Link[]);
      const area = signedArea(flatten(face.flatMap((link) => link.edges)));
      if (area < rim.area) rim = { face, area };
    }
    rims.push(rim.face);
  }
  return rims;
}

/** Joins links end to end wherever just two meet. */
function runsOf(links: readonly Link[]): Link[][] {
  const leaving = new Map<number, Link[]>();
  for (const link of links) append(leaving, link.start, link);
  const used = new Set<Link>();
  return links.flatMap((first) => {
    if (used.has(first) || leaving.get(first.start)?.length === 2) return [];
    const run: Link[] = [];
    for (let link: Link | undefined = first; link; ) {
      run.push(link);
      used.add(link).add(link.twin);
      const fan: Link[] = leaving.get(link.end) ?? [];
      link = fan.length === 2 ? fan.find((next) => !used.has(next)) : undefined;
    }
    return [run];
  });
}

/** Joins open paths into loops where their ends meet, and into longer open paths elsewhere. */
export function chainPaths(paths: readonly Contour[], size: number, job: ImportJob): Contour[] {
  if (paths.length === 0) return [];
  const links = linkPaths(paths, size, job);
  const faces = facesOf(links);
  const isLoose = (link: Link): boolean => faces.get(link) === faces.get(link.twin);
  const enclosing = links.filter((link) => !isLoose(link));
  const loops = rimsOf(enclosing).flatMap((rim) => simpleLoops(rim));
  const onRim = new Set(loops.flat().flatMap((link) => [link, link.twin]));
  const dividers = enclosing.filter((link) => !onRim.has(link) && link.start < link.end);
  if (dividers.length > 0) {
    const places = placesOf(dividers.map((link) => pointOn(link.edges[0], 0.5)));
    job.note(`${countWere(dividers.length, "dividing line")} left out, at ${places}.`);
  }
  const joined = loops.filter((loop) => loop.length > 1);
  if (joined.length > 0) {
    job.note(`${countWere(joined.flat().length, "open path")} joined into ${countOf(joined.length, "loop")}.`);
  }

  // A path that stands alone keeps its direction, on which its fill rule depends.
  const forward = new Set(links.filter((_, i) => i % 2 === 0));
  const contourOf = (run: Link[], closed: boolean): Contour =>
    run.length === 1
      ? { edges: (forward.has(run[0]) ? run[0] : run[0].twin).edges, closed, fill: run[0].fill }
      : { edges: run.flatMap((link) => link.edges), closed };
  return [
    ...loops.map((loop) => contourOf(loop, true)),
    ...runsOf(links.filter(isLoose)).map((run) => contourOf(run, false)),
  ];
}
