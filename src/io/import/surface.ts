import { countOf, formatPoint, InputError } from "../../core/base/diagnostic.ts";
import { boundsOf } from "../../core/base/points.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { countWere, type ImportJob } from "./job.ts";
import { requireCount } from "./limits.ts";
import { append, pairKey } from "./loops.ts";
import type { Points } from "./merge.ts";

export interface Facet {
  corners: number[];
  name?: string;
}

type Vector = readonly number[];

/** Facets whose normals differ by more than 40 degrees lie on different faces. */
const CREASE_COSINE = Math.cos((40 * Math.PI) / 180);
/** A surface with more faces than this is rough rather than faceted, and stays one face. */
const MOST_FACES = 60;

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const sidesOf = ({ corners: [a, b, c] }: Facet): number[][] => [
  [a, b],
  [b, c],
  [c, a],
];

/** The facets along each edge. */
export function edgesOf(facets: readonly Facet[]): Map<number, Facet[]> {
  const edges = new Map<number, Facet[]>();
  for (const facet of facets) for (const [a, b] of sidesOf(facet)) append(edges, pairKey(a, b), facet);
  return edges;
}

function requireClosed(points: Points, facets: readonly Facet[], edges: Map<number, Facet[]>): void {
  const sidesWith = (test: (count: number) => boolean): number[][] =>
    facets.flatMap((facet) => sidesOf(facet).filter(([a, b]) => test(edges.get(pairKey(a, b))?.length ?? 0)));
  const rim = sidesWith((count) => count === 1);
  const [branch] = rim.length > 0 ? [] : sidesWith((count) => count % 2 === 1);
  if (branch) {
    throw new InputError(
      `The surface branches at ${formatPoint(points[branch[0]])}: an odd number of triangles share an edge.`,
      {
        hint: "Remove the inner walls, and export one closed skin.",
      },
    );
  }
  if (rim.length === 0) return;
  const neighbours = new Map<number, number[]>();
  for (const [a, b] of rim.flatMap((side) => [side, side.toReversed()])) append(neighbours, a, b);
  const holes = components([...neighbours.keys()], (point) => neighbours.get(point) ?? []);
  const place = `${holes.length > 1 ? "one is " : "it is "}at ${formatPoint(points[holes[0][0]])}`;
  throw new InputError(
    `The surface is not closed: it has ${countOf(holes.length, "hole")} with ${countOf(rim.length, "open edge")}, and ${place}.`,
    {
      hint: "Only a closed surface has an inside. Fill the holes in a mesh editor.",
    },
  );
}

/** `onReach` sees each item as it is first reached from another. */
function components<Item>(
  items: readonly Item[],
  neighboursOf: (item: Item) => Item[],
  onReach?: (item: Item, from: Item) => void,
): Item[][] {
  const seen = new Set<Item>();
  return items.flatMap((first) => {
    if (seen.has(first)) return [];
    const members = [first];
    seen.add(first);
    for (const member of members) {
      for (const other of neighboursOf(member)) {
        if (seen.has(other)) continue;
        seen.add(other);
        members.push(other);
        onReach?.(other, member);
      }
    }
    return [members];
  });
}

/** The sum of the facets' solid angles, by Van Oosterom and Strackee (1983), is a whole sphere from inside. */
function encloses(points: Points, shell: readonly Facet[], point: Vector): boolean {
  let angle = 0;
  for (const { corners } of shell) {
    const [a, b, c] = corners.map((corner) => minus(points[corner], point));
    const [p, q, r] = [a, b, c].map((vector) => Math.hypot(...vector));
    angle += 2 * Math.atan2(dot(a, cross(b, c)), p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q);
  }
  return Math.abs(angle) > 3 * Math.PI;
}

/** Turns every facet to face away from the body, and so into any cavity. */
function orient(points: Points, facets: readonly Facet[], neighboursOf: (facet: Facet) => Facet[]): void {
  const shells = components(facets, neighboursOf, (facet, from) => {
    const agrees = sidesOf(facet).some(([a, b]) => sidesOf(from).some(([c, d]) => a === d && b === c));
    if (!agrees) facet.corners.reverse();
  });
  requireCount(shells.length, "outline");
  const boxes = shells.map((shell) =>
    boundsOf(
      shell.flatMap(({ corners }) => corners.flatMap((corner) => points[corner])),
      3,
    ),
  );
  shells.forEach((shell, i) => {
    const origin = points[shell[0].corners[0]];
    const volume = shell.reduce((sum, { corners }) => {
      const [a, b, c] = corners.map((corner) => minus(points[corner], origin));
      return sum + dot(a, cross(b, c));
    }, 0);
    const fitsIn = (j: number): boolean =>
      [0, 1, 2].every((axis) => boxes[j].min[axis] < boxes[i].min[axis] && boxes[j].max[axis] > boxes[i].max[axis]);
    const isCavity = shells.filter((other, j) => fitsIn(j) && encloses(points, other, origin)).length % 2 === 1;
    if (volume > 0 === isCavity) for (const facet of shell) facet.corners.reverse();
  });
}

/** Names the smooth faces between creases, so that each can take a condition of its own. */
function nameFaces(points: Points, facets: readonly Facet[], neighboursOf: (facet: Facet) => Facet[]): void {
  const normals = new Map(
    facets.map((facet) => {
      const [a, b, c] = facet.corners.map((corner) => points[corner]);
      const normal = cross(minus(b, a), minus(c, a));
      return [facet, normal.map((value) => value / Math.hypot(...normal))];
    }),
  );
  const isSmooth = (a: Facet, b: Facet): boolean =>
    dot(normals.get(a) as Vector, normals.get(b) as Vector) > CREASE_COSINE;
  const faces = components(facets, (facet) => neighboursOf(facet).filter((other) => isSmooth(facet, other)));
  if (faces.length === 1 || faces.length > MOST_FACES) return;
  for (const [i, face] of faces.entries()) for (const facet of face) facet.name = `face${i + 1}`;
}

/** A closed surface as a shape. `isDirected` says that the file meant the facets' directions, so that turning is a repair. */
export function surfaceShape(points: Points, given: readonly Facet[], job: ImportJob, isDirected = false): Shape {
  requireCount(given.length, "triangle");
  const distinct = new Map<string, Facet>();
  for (const facet of given) {
    const key = facet.corners.toSorted((a, b) => a - b).join();
    if (new Set(facet.corners).size === 3 && !distinct.has(key)) distinct.set(key, facet);
  }
  const kept = [...distinct.values()];
  if (kept.length === 0) throw new InputError("The file has no triangles.");
  if (kept.length < given.length)
    job.note(`${countWere(given.length - kept.length, "collapsed or repeated triangle")} left out.`);

  const facets = kept.map(({ corners, name }): Facet => ({ corners: [...corners], name }));
  const edges = edgesOf(facets);
  requireClosed(points, facets, edges);
  const neighboursOf = (facet: Facet): Facet[] =>
    sidesOf(facet).flatMap(([a, b]) => {
      const pair = edges.get(pairKey(a, b)) ?? [];
      return pair.length === 2 ? pair.filter((other) => other !== facet) : [];
    });
  orient(points, facets, neighboursOf);
  const turned = facets.filter(({ corners }, i) => corners[0] !== kept[i].corners[0]).length;
  if (isDirected && turned > 0) job.note(`${countWere(turned, "triangle")} turned to face outwards.`);
  if (facets.every((facet) => facet.name === undefined)) nameFaces(points, facets, neighboursOf);

  const used = [...new Set(facets.flatMap((facet) => facet.corners))];
  const numbers = new Map(used.map((point, i) => [point, i]));
  const names = [...new Set(facets.map((facet) => facet.name))];
  const groups = new Map(names.map((name, i) => [name, i]));
  return {
    type: "mesh",
    op: "add",
    vertices: used.flatMap((point) => points[point]),
    triangles: facets.flatMap(({ corners }) => corners.map((corner) => numbers.get(corner) as number)),
    ...(names.length > 1
      ? { groups: facets.map((facet) => groups.get(facet.name) as number), faces: names.map((name) => name ?? null) }
      : { name: names[0] }),
  };
}

/** Whether the points span no volume. */
export function areCoplanar(points: Points): boolean {
  const offsets = points.map((point) => minus(point, points[0]));
  const largest = (vectors: Vector[]): Vector =>
    vectors.reduce((best, vector) => (dot(vector, vector) > dot(best, best) ? vector : best));
  const far = largest(offsets);
  const normal = largest(offsets.map((offset) => cross(far, offset)));
  return offsets.every((offset) => Math.abs(dot(offset, normal)) <= 1e-5 * Math.hypot(...normal) * Math.hypot(...far));
}
