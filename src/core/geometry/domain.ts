import { countOf, type Diagnostic, InputError } from "../base/diagnostic.ts";
import { type Bounds, type Dimension, pointAt } from "../base/points.ts";
import { partName, type Shape } from "./shapes.ts";
import type { WallNode } from "./wall.ts";

/** What is left of one edge or face of one shape after the shapes are combined. */
export interface BoundaryPart {
  shape: number;
  /** Or face. */
  edge: number;
  shapeName?: string;
  edgeName?: string;
  /** These take no condition: an interface lies between two materials, and a seam is a side of a periodic cell. */
  role?: "interface" | "seam";
}

/** Some of one part, for drawing and picking. */
export interface OutlinePiece {
  part: number;
  /** Interleaved. In 1-D one point; in 2-D a polyline with the domain on its left; in 3-D the triangles' vertices. */
  points: Float64Array;
  /** In 3-D: three vertices each, anticlockwise as seen from outside. */
  triangles?: Uint32Array;
}

/** The plain data of a domain: enough to draw it and to pick its parts. */
export interface Outline {
  dimension: Dimension;
  bounds: Bounds;
  parts: BoundaryPart[];
  pieces: OutlinePiece[];
  /** The domain is a closed surface itself, not the body inside it. */
  isSurface?: boolean;
  /** Per axis, the length after which the domain repeats, or 0. Absent if it never does. */
  periods?: number[];
}

/** The wanted distance between nodes near a point. */
export type SpacingFunction = (point: Float64Array) => number;

export interface WallLayout {
  nodes: WallNode[];
  /** In 2-D, pairs of nodes that follow each other along the boundary. */
  links: [WallNode, WallNode][];
  warnings: Diagnostic[];
}

/**
 * All that later stages know of a domain, in any dimension. A slit or an interface is a wall with the domain on both
 * sides: it blocks sight, counts for `distance`, and has a node for each side at every place.
 */
export interface Domain {
  outline: Outline;
  /** Length, area or volume. */
  measure: number;
  boundaryMeasure: number;
  /** Then every point sees every other. */
  convex: boolean;
  /** Set where the domain is a closed surface. `scale` is the sphere's radius, or the torus's smaller one. */
  surface?: { type: "sphere" | "torus"; scale: number };
  /** Of a periodic domain: its one cell, as a domain with walls for seams. */
  cell?: Domain;
  warnings: Diagnostic[];
  contains(point: ArrayLike<number>): boolean;
  /** To the nearest wall, from either side; `limit` if that is less. A small limit is quicker. */
  distance(point: ArrayLike<number>, limit: number): number;
  /** The distance to some parts only, with no limit. */
  distanceTo(parts: readonly number[]): (point: ArrayLike<number>) => number;
  /** The last shape with `op` "region" that covers an inner point, or -1. */
  regionAt(point: ArrayLike<number>): number;
  /** Whether two inner points see each other, with no hole, gap or interface between them. */
  sees(from: ArrayLike<number>, to: ArrayLike<number>): boolean;
  /** How far an inner point sees in every direction at least, up to `limit`. */
  clearView(point: ArrayLike<number>, limit: number): number;
  placeWallNodes(spacing: SpacingFunction): WallLayout;
  /**
   * Makes wall nodes of those given points that lie within their `tolerances` entry of a wall. They keep their
   * coordinates. `adopted` has a 1 for each such point.
   */
  adoptWallNodes(points: Float64Array, tolerances: Float64Array): WallLayout & { adopted: Uint8Array };
}

export const MAX_NODES = 1_200_000;

/** Stops node placing that would not end, or not fit in memory. */
export function requireNodeCount(count: number): void {
  if (count <= MAX_NODES) return;
  throw new InputError(`These settings ask for more than ${countOf(MAX_NODES, "node")}, which is the limit.`, {
    path: ["nodes"],
    hint: "Use a larger spacing or a smaller count.",
  });
}

export function partOfShape(shapes: readonly Shape[], shape: number, edge: number): BoundaryPart {
  const part = { shape, edge, shapeName: shapes[shape].name, edgeName: partName(shapes[shape], edge) };
  return shapes[shape].op === "region" ? { ...part, role: "interface" } : part;
}

/** How a message refers to a part. */
export function describePart(part: BoundaryPart, { parts, dimension }: Pick<Outline, "parts" | "dimension">): string {
  if (part.edgeName) return `"${part.edgeName}"`;
  const shape = part.shapeName ? `"${part.shapeName}"` : `shape ${part.shape + 1}`;
  const hasSiblings = parts.some((other) => other.shape === part.shape && other.edge !== part.edge);
  return hasSiblings ? `${["end", "edge", "face"][dimension - 1]} ${part.edge + 1} of ${shape}` : shape;
}

/** The key of `problem.boundary` that governs a part: its edge name, else its shape name, else `*`. */
export function conditionKey(part: BoundaryPart, boundary: Readonly<Record<string, unknown>>): string | undefined {
  return [part.edgeName, part.shapeName, "*"].find((key) => key !== undefined && Object.hasOwn(boundary, key));
}

/** A point in the middle of a part, to point a message at. */
export function pointOnPart({ pieces, dimension }: Outline, part: number): number[] {
  const { points, triangles } = pieces.find((piece) => piece.part === part) as OutlinePiece;
  const middle = Math.floor((points.length / dimension - 1) / 2);
  const start = triangles ? 3 * Math.floor(triangles.length / 6) : 0;
  const corners = triangles ? [...triangles.subarray(start, start + 3)] : dimension === 1 ? [0] : [middle, middle + 1];
  const vertices = corners.map((corner) => pointAt(points, dimension, corner));
  return vertices[0].map((_, axis) => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length);
}
