import { countOf, type Diagnostic, InputError } from "../base/diagnostic.ts";
import type { Bounds, Dimension } from "../base/points.ts";

/** What is left of one edge of one shape after the shapes are combined. */
export interface BoundaryPart {
  shape: number;
  edge: number;
  shapeName?: string;
  edgeName?: string;
}

/** A stretch of the boundary in one part, running with the domain on its left. */
export interface OutlinePiece {
  part: number;
  /** x0, y0, x1, y1, ... */
  points: Float64Array;
}

/** The plain data of a domain: enough to draw it and to pick its parts. */
export interface Outline {
  dimension: Dimension;
  bounds: Bounds;
  parts: BoundaryPart[];
  pieces: OutlinePiece[];
}

/** Nodes on the boundary. Point arrays are interleaved. */
export interface WallNodes {
  coordinates: Float64Array;
  /** Each node moved just inside the domain, so that lines of sight never start on the boundary. */
  lookouts: Float64Array;
  /** Outward unit normals; at a corner, the bisector. */
  normals: Float64Array;
  /** Per node: 1 at a corner that points into the domain. */
  reentrant: Uint8Array;
  /** Node i lies on the sides sideOffsets[i] to sideOffsets[i + 1] - 1: one, or more at a corner. */
  sideOffsets: Int32Array;
  sideParts: Int32Array;
  sideNormals: Float64Array;
  /** Pairs of nodes that follow each other along the boundary. */
  links: Int32Array;
  warnings: Diagnostic[];
}

/** The wanted distance between nodes near a point. */
export type SpacingFunction = (point: Float64Array) => number;

/** All that later stages know of a domain, in any dimension. */
export interface Domain {
  outline: Outline;
  /** Length, area or volume. */
  measure: number;
  boundaryMeasure: number;
  /** Then every point sees every other. */
  convex: boolean;
  /** Connected pieces. Two that share only a point are separate. */
  pieceCount: number;
  warnings: Diagnostic[];
  contains(point: ArrayLike<number>): boolean;
  /** To the nearest boundary, from either side; `limit` if that is less. A small limit is quicker. */
  distance(point: ArrayLike<number>, limit: number): number;
  /** The piece that holds an inner point. */
  pieceAt(point: ArrayLike<number>): number;
  /** Whether two inner points see each other, with no hole or gap between them. */
  sees(from: ArrayLike<number>, to: ArrayLike<number>): boolean;
  /** How far an inner point sees in every direction at least, up to `limit`: to the nearest wall that faces away. */
  clearView(point: ArrayLike<number>, limit: number): number;
  placeWallNodes(spacing: SpacingFunction): WallNodes;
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

/** How a message refers to a part. */
export function describePart(part: BoundaryPart, parts: readonly BoundaryPart[]): string {
  if (part.edgeName) return `"${part.edgeName}"`;
  const shape = part.shapeName ? `"${part.shapeName}"` : `shape ${part.shape + 1}`;
  const hasSiblings = parts.some((other) => other.shape === part.shape && other.edge !== part.edge);
  return hasSiblings ? `edge ${part.edge + 1} of ${shape}` : shape;
}

/** The key of `problem.boundary` that governs a part: its edge name, else its shape name, else `*`. */
export function conditionKey(part: BoundaryPart, boundary: Readonly<Record<string, unknown>>): string | undefined {
  return [part.edgeName, part.shapeName, "*"].find((key) => key !== undefined && Object.hasOwn(boundary, key));
}

/** A point in the middle of a part, to point a message at. */
export function pointOnPart({ pieces }: Outline, part: number): number[] {
  const { points } = pieces.find((piece) => piece.part === part) as OutlinePiece;
  const at = 2 * Math.floor((points.length - 2) / 4);
  return [(points[at] + points[at + 2]) / 2, (points[at + 1] + points[at + 3]) / 2];
}
