import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import { countOf, formatPoint, InputError } from "../../core/base/diagnostic.ts";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import { crossing, nearestFraction, SegmentTree, squaredDistanceToSegment } from "../../core/geometry/segment-tree.ts";
import { outerSides, outlineShapes, regionShapes } from "./cell-outline.ts";
import { NODE_DIGITS, readCloud } from "./cloud.ts";
import { signedArea } from "./contour.ts";
import { numberOf } from "./decode.ts";
import { countWere, type ImportJob, placesOf, quoted, type Reading } from "./job.ts";
import { requireCount } from "./limits.ts";
import { append, pairKey } from "./loops.ts";
import { mergeNodes, type Points } from "./merge.ts";

interface Segment {
  start: number;
  end: number;
  marker: number;
}

/** The lines of a Triangle file, without comments and blank lines. */
class Lines {
  private readonly lines: { number: number; words: string[] }[];
  private position = 0;

  constructor(text: string) {
    this.lines = text.split("\n").flatMap((line, i) => {
      const content = line.split("#")[0].trim();
      return content ? [{ number: i + 1, words: content.split(/[\s,]+/) }] : [];
    });
  }

  get hasMore(): boolean {
    return this.position < this.lines.length;
  }

  /** The next line, which must begin with at least `least` numbers. */
  next(what: string, least: number): number[] {
    if (!this.hasMore)
      throw new InputError(`The file ends where ${what} should follow.`, {
        hint: "It may be cut short, or a count may be wrong.",
      });
    const { number, words } = this.lines[this.position++];
    const values = words.map(numberOf);
    if (values.length >= least && !values.slice(0, least).some(Number.isNaN)) return values;
    throw new InputError(`Line ${number} should hold ${what}, but reads ${quoted(words.join(" "))}.`);
  }

  list(count: number, what: string, least: number): number[][] {
    const rows: number[][] = [];
    while (rows.length < count) rows.push(this.next(`${what} ${rows.length + 1} of ${count}`, least));
    return rows;
  }
}

function readVertices(lines: Lines, job: ImportJob): { points: number[][]; labels: number[] } {
  const [count, dimension = 2, attributes = 0] = lines.next("the number of vertices", 1);
  if (dimension !== 2 && dimension !== 3)
    throw new InputError(`The first line gives the dimension ${dimension}, not 2 or 3.`);
  if (!(count > 0)) {
    throw new InputError("The file lists no vertices; a .poly file may leave them to a .node file.", {
      hint: "Put the text of that .node file in place of this file's first line.",
    });
  }
  const rows = lines.list(count, "vertex", 1 + dimension);
  if (attributes > 0) job.note(`${countWere(attributes, "attribute column")} not used.`);
  return { points: rows.map((row) => row.slice(1, 1 + dimension)), labels: rows.map(([label]) => label) };
}

export function readTriangleNodes(text: string, job: ImportJob): Reading {
  const lines = new Lines(text);
  const { points } = readVertices(lines, job);
  if (lines.hasMore)
    throw new InputError(
      `More lines follow the ${countOf(points.length, "vertex", "vertices")} that the first line announces.`,
    );
  return { format: "Triangle .node", ...readCloud(points, job) };
}

/** Splits segments at the vertices that lie on them, and refuses those that cross. */
function splitSegments(points: Points, segments: readonly Segment[]): Segment[] {
  const lines = segments.map(({ start, end }) => ({
    ax: points[start][0],
    ay: points[start][1],
    bx: points[end][0],
    by: points[end][1],
  }));
  const tree = new SegmentTree(lines);
  const reach = 1e-9 * extentOf(boundsOf(points.flat(), 2));
  const stops = segments.map((): number[] => []);
  points.forEach(([x, y], point) => {
    tree.search(x - reach, y - reach, x + reach, y + reach, (line, i) => {
      if (squaredDistanceToSegment(line, x, y) <= reach * reach) stops[i].push(point);
    });
  });
  return lines.flatMap((line, i) => {
    const { ax, ay, bx, by } = line;
    tree.search(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by), (other, j) => {
      const share = stops[j].some((point) => stops[i].includes(point)) ? undefined : crossing(line, other)?.[0];
      if (share === undefined) return;
      const at = [ax + share * (bx - ax), ay + share * (by - ay)];
      throw new InputError(`Two segments cross at ${formatPoint(at)}.`, { hint: "Add a vertex there." });
    });
    const share = (point: number): number => nearestFraction(line, points[point][0], points[point][1]);
    const along = stops[i].toSorted((a, b) => share(a) - share(b));
    return along.slice(1).map((end, k) => ({ start: along[k], end, marker: segments[i].marker }));
  });
}

/** The constrained Delaunay triangles, each with the number of its face between the segments. */
function findFaces(
  points: Points,
  segments: readonly Segment[],
): { cells: number[][]; faces: Int32Array; outer: Set<number> } {
  const delaunay = Delaunator.from([...points]);
  const { triangles, halfedges } = delaunay;
  if (triangles.length === 0) throw new InputError("The vertices lie on one line, so they enclose nothing.");
  const walls = new Map(
    segments.map(({ start, end }): [number, [number, number]] => [pairKey(start, end), [start, end]]),
  );
  try {
    new Constrainautor(delaunay).constrainAll([...walls.values()]);
  } catch {
    throw new InputError("Some segments run too close to each other, or to a vertex, to be told apart.");
  }
  const cells = Array.from({ length: triangles.length / 3 }, (_, cell) => [
    ...triangles.subarray(3 * cell, 3 * cell + 3),
  ]);
  const faces = new Int32Array(cells.length).fill(-1);
  const outer = new Set<number>();
  for (const face of cells.keys()) {
    const reached = [face];
    for (const cell of reached) {
      if (faces[cell] >= 0) continue;
      faces[cell] = face;
      cells[cell].forEach((corner, i) => {
        if (walls.has(pairKey(corner, cells[cell][(i + 1) % 3]))) return;
        const twin = halfedges[3 * cell + i];
        if (twin < 0) outer.add(face);
        else reached.push(Math.floor(twin / 3));
      });
    }
  }
  return { cells, faces, outer };
}

/** As in Triangle, the domain is what cannot be reached from outside, or from a hole's point, without crossing a segment. */
export function readTrianglePoly(text: string, job: ImportJob): Reading {
  const lines = new Lines(text);
  const vertices = readVertices(lines, job);
  if (vertices.points[0].length === 3)
    throw new InputError("This is a 3-D .poly file, for TetGen.", { hint: "Export its surface as STL." });
  requireCount(vertices.points.length, "edge");
  const { points, numbers } = mergeNodes(vertices.points, job);
  const byLabel = new Map(vertices.labels.map((label, i) => [label, numbers[i]]));
  const [count, hasMarkers] = lines.next("the number of segments", 1);
  const given = lines.list(count, "segment", 3).map(([label, from, to, marker]): Segment => {
    const [start, end] = [from, to].map((vertex) => {
      if (!byLabel.has(vertex))
        throw new InputError(`Segment ${label} ends at vertex ${vertex}, which is not in the file.`);
      return byLabel.get(vertex) as number;
    });
    return { start, end, marker: hasMarkers ? marker : 0 };
  });
  const holes = lines.hasMore ? lines.list(lines.next("the number of holes", 1)[0], "hole", 3) : [];
  const seeds = lines.hasMore ? lines.list(lines.next("the number of regions", 1)[0], "region", 4) : [];

  const segments = splitSegments(
    points,
    given.filter(({ start, end }) => start !== end),
  );
  const { cells, faces, outer } = findFaces(points, segments);
  const faceAt = ([, x, y]: number[]): number | undefined =>
    faces[
      cells.findIndex((cell) => {
        const turns = cell.map((corner, i) => signedArea([[x, y], points[corner], points[cell[(i + 1) % 3]]]));
        return turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
      })
    ];
  const hollow = new Set(holes.map(faceAt));
  const lost = holes.filter((hole) => faceAt(hole) === undefined).map((hole) => hole.slice(1, 3));
  if (lost.length > 0) job.note(`${countWere(lost.length, "hole")} ignored for lying outside, at ${placesOf(lost)}.`);
  let kept = [...cells.keys()].filter((cell) => !hollow.has(faces[cell]) && !outer.has(faces[cell]));
  if (kept.length === 0) {
    kept = [...cells.keys()].filter((cell) => !hollow.has(faces[cell]));
    if (kept.length === 0)
      throw new InputError("The holes take away the whole domain.", {
        hint: "Each hole's point must lie within a closed loop of segments.",
      });
    job.note("The segments enclose no domain, so the vertices' convex hull was taken as the outer boundary.");
  }

  const inside = kept.map((cell) => cells[cell]);
  const sides = outerSides(points, inside);
  const markers = new Map(segments.map(({ start, end, marker }) => [pairKey(start, end), marker]));
  const attributes = new Map(seeds.map((seed) => [faceAt(seed), `region${seed[3]}`]));
  const groups = kept.map((cell) => attributes.get(faces[cell]) ?? "region0");
  const regions = regionShapes(points, inside, groups, job);
  const byGroup = new Map<string, number[][]>();
  for (const [i, cell] of inside.entries()) append(byGroup, regions.length > 0 ? groups[i] : "", cell);
  const used = new Set(
    [...byGroup.values()].flatMap((own) => outerSides(points, own)).map(({ start, end }) => pairKey(start, end)),
  );
  const loose = segments.filter(({ start, end }) => !used.has(pairKey(start, end))).map(({ start }) => points[start]);
  if (loose.length > 0) job.note(`${countWere(loose.length, "loose segment")} left out, at ${placesOf(loose)}.`);
  const ends = new Set([...segments, ...sides].flatMap(({ start, end }) => [start, end]));
  const strays = points.filter((_, point) => !ends.has(point));
  if (strays.length > 0)
    job.note(`${countWere(strays.length, "stray vertex", "stray vertices")} left out, at ${placesOf(strays)}.`);
  const outline = outlineShapes(points, sides, ({ start, end }) => {
    const marker = markers.get(pairKey(start, end));
    return marker ? `marker${marker}` : undefined;
  });
  return { format: "Triangle .poly", shapes: [...outline, ...regions], digits: NODE_DIGITS };
}

/** By the first line's counts, and whether as many numbered vertices follow. */
export function triangleKind(text: string): "node" | "poly" | undefined {
  const rows = text.split("\n").flatMap((line) => line.split("#")[0].trim() || []);
  const match = /^(\d+)\s+([23])\s+(\d+)\s+([01])$/.exec(rows[0] ?? "");
  if (!match) return undefined;
  const [count, dimension, attributes, markers] = match.slice(1).map(Number);
  const wordsOf = (row: number): string[] => rows[row]?.split(/\s+/) ?? [];
  if (count === 0) return wordsOf(1).length <= 2 ? "poly" : undefined;
  const isNumbered = Number(wordsOf(count)[0]) - Number(wordsOf(1)[0]) === count - 1;
  if (!isNumbered || wordsOf(1).length !== 1 + dimension + attributes + markers) return undefined;
  return rows.length === count + 1 ? "node" : wordsOf(count + 1).length <= 2 ? "poly" : undefined;
}
