import type { PlaneShape } from "../../core/geometry/shapes.ts";
import { type Edge, type Point, signedArea } from "./contour.ts";
import { shapeOf } from "./contour-shape.ts";
import { type ImportJob, listOf } from "./job.ts";
import { requireCount } from "./limits.ts";
import { append, pairKey, simpleLoops } from "./loops.ts";
import type { Points } from "./merge.ts";
import { regionNamer } from "./names.ts";

/** The numbers of the points round a cell, in either direction. */
export type Cell = readonly number[];

export interface Side {
  start: number;
  end: number;
}

/** The sides that belong to one cell only, with that cell on their left. */
export function outerSides(points: Points, cells: readonly Cell[]): Side[] {
  const sides = new Map<number, Side>();
  for (const cell of cells) {
    const ring = signedArea(cell.map((corner) => points[corner])) < 0 ? cell.toReversed() : cell;
    ring.forEach((start, i) => {
      const end = ring[(i + 1) % ring.length];
      if (start !== end && !sides.delete(pairKey(start, end))) sides.set(pairKey(start, end), { start, end });
    });
  }
  return [...sides.values()];
}

/** Whether `b` lies on the way from `a` to `c`, to within `slack` radians. */
export function isStraight(a: readonly number[], b: readonly number[], c: readonly number[], slack = 1e-9): boolean {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return Math.abs(ux * vy - uy * vx) < slack * (ux * vx + uy * vy);
}

type Namer = (side: Side) => string | undefined;

/** Largest first, so that a hole follows what it lies in. A straight run of one name is one edge. */
function loopsOf(points: Points, sides: readonly Side[], nameOf: Namer): { edges: Edge[]; area: number }[] {
  const at = (number: number): Point => [points[number][0], points[number][1]];
  const loops = simpleLoops(sides).map((loop) => {
    const corners = loop.filter((side, i) => {
      const before = loop.at(i - 1) as Side;
      return nameOf(before) !== nameOf(side) || !isStraight(at(before.start), at(side.start), at(side.end));
    });
    const edges = corners.map((side, i) => ({
      from: at(side.start),
      to: at(corners[(i + 1) % corners.length].start),
      name: nameOf(side),
    }));
    return { edges, area: signedArea(loop.map((side) => at(side.start))) };
  });
  requireCount(loops.length, "outline");
  return loops.filter(({ area }) => area !== 0).sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
}

export function outlineShapes(points: Points, sides: readonly Side[], nameOf: Namer = () => undefined): PlaneShape[] {
  return loopsOf(points, sides, nameOf).map(({ edges, area }) => shapeOf(edges, area > 0 ? "add" : "subtract"));
}

/** A region for each piece of each group, if there are several groups and the user wants them. */
export function regionShapes(
  points: Points,
  cells: readonly Cell[],
  groups: readonly string[],
  job: ImportJob,
): PlaneShape[] {
  const members = new Map<string, Cell[]>();
  for (const [i, cell] of cells.entries()) append(members, groups[i], cell);
  if (members.size < 2 || job.choose("inner", "regions", ["regions", "ignore"]) === "ignore") return [];
  const regionName = regionNamer();
  // A region's holes need no shapes: what lies in them is smaller, comes later, and so takes their place.
  const pieces = [...members].flatMap(([group, own]) => {
    const name = regionName(group);
    return loopsOf(points, outerSides(points, own), () => name).filter(({ area }) => area > 0);
  });
  requireCount(pieces.length, "outline");
  job.note(`The groups became the regions ${listOf([...members.keys()].map(regionName), 8)}.`);
  return pieces.sort((a, b) => b.area - a.area).map(({ edges }) => shapeOf(edges, "region"));
}
