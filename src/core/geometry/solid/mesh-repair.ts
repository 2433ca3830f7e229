import { countOf, type Diagnostic, formatPoint, InputError, type SetupPath } from "../../base/diagnostic.ts";
import { type Bounds, boundsOf, extentOf } from "../../base/points.ts";
import { radicalInverse } from "../../base/random.ts";
import type { SolidShape } from "../shapes.ts";
import { type Triangle, TriangleTree } from "./triangle-tree.ts";
import { areaVector, between, centroid, moved, norm, unit, type Vector, vectorOf } from "./vector.ts";

type MeshShape = Extract<SolidShape, { type: "mesh" }>;

export interface MeshTriangle extends Triangle {
  index: number;
  face: number;
  /** Twice its area. */
  weight: number;
  normal: Vector;
}

/** A closed surface whose triangles are all anticlockwise from outside. */
export interface ClosedMesh {
  bounds: Bounds;
  triangles: MeshTriangle[];
  /** Edge 3 t + k runs from corner k of triangle t to its next. This is the same edge in the neighbour. */
  twins: Int32Array;
  /** Without the triangles that have no area. */
  tree: TriangleTree<MeshTriangle>;
}

/** At how many places a lone shell is probed to learn which side is outside. */
const PROBES = 600;
/** Scanned and exported meshes often have small folds. Up to this share of the probes, they only earn a warning. */
const SLIGHT_OVERLAP = 0.01;

function checkLists({ vertices, triangles, groups }: MeshShape, path: SetupPath): void {
  const refuse = (message: string, hint: string, ...keys: SetupPath): never => {
    throw new InputError(message, { path: [...path, ...keys], hint });
  };
  for (const [key, { length }] of Object.entries({ vertices, triangles })) {
    if (length % 3 !== 0) refuse(`The list of ${key} has ${countOf(length, "number")}.`, "Give three for each.", key);
  }
  const count = vertices.length / 3;
  const stray = triangles.findIndex((vertex) => vertex >= count);
  if (stray >= 0) {
    const message = `A triangle uses vertex ${triangles[stray]}, but the mesh has only ${countOf(count, "vertex", "vertices")}.`;
    refuse(message, "Vertices are counted from 0.", "triangles", stray);
  }
  if (groups && groups.length !== triangles.length / 3) {
    const message = `The mesh has ${countOf(triangles.length / 3, "triangle")} but ${countOf(groups.length, "group number")}.`;
    refuse(message, "Give one for each triangle, or leave the groups out.", "groups");
  }
}

/** Each edge's twin, and the edges that do not have exactly one. */
function pairEdges(corners: readonly number[], vertexCount: number): { twins: Int32Array; faulty: number[] } {
  const twins = new Int32Array(corners.length).fill(-1);
  const firsts = new Int32Array(vertexCount).fill(-1);
  const nexts = new Int32Array(corners.length);
  const highs = new Int32Array(corners.length);
  for (let edge = 0; edge < corners.length; edge++) {
    const end = corners[nextCorner(edge)];
    const low = Math.min(corners[edge], end);
    highs[edge] = Math.max(corners[edge], end);
    let other = firsts[low];
    while (other >= 0 && highs[other] !== highs[edge]) other = nexts[other];
    if (other < 0) {
      nexts[edge] = firsts[low];
      firsts[low] = edge;
    } else if (twins[other] >= 0) twins[edge] = -2;
    else {
      twins[edge] = other;
      twins[other] = edge;
    }
  }
  const faulty: number[] = [];
  for (let edge = 0; edge < twins.length; edge++) if (twins[edge] < 0) faulty.push(edge);
  return { twins, faulty };
}

export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** The connected shells, and for each triangle 1 or -1: whether it runs the same way as the first of its shell. */
function findShells(corners: readonly number[], twins: Int32Array): { shells: number[][]; senses: Int8Array } {
  const senses = new Int8Array(corners.length / 3);
  const shells: number[][] = [];
  for (let start = 0; start < senses.length; start++) {
    if (senses[start] !== 0) continue;
    senses[start] = 1;
    const shell = [start];
    for (const triangle of shell) {
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const neighbour = Math.floor(twins[edge] / 3);
        if (senses[neighbour] !== 0) continue;
        senses[neighbour] = corners[twins[edge]] === corners[edge] ? -senses[triangle] : senses[triangle];
        shell.push(neighbour);
      }
    }
    shells.push(shell);
  }
  return { shells, senses };
}

/** Joins repeated vertices and turns triangles outward, or says why the mesh encloses nothing. */
export function closeMesh(shape: MeshShape, path: SetupPath, warnings: Diagnostic[]): ClosedMesh {
  checkLists(shape, path);
  const points = Array.from({ length: shape.vertices.length / 3 }, (_, i) => vectorOf(shape.vertices, i));
  const connect = (
    numbers: readonly number[],
  ): { corners: number[]; faces: number[] } & ReturnType<typeof pairEdges> => {
    const corners: number[] = [];
    const faces: number[] = [];
    for (let i = 0; i < numbers.length / 3; i++) {
      const [a, b, c] = vectorOf(numbers, i);
      if (a === b || b === c || c === a) continue;
      corners.push(a, b, c);
      faces.push(shape.groups?.[i] ?? 0);
    }
    return { corners, faces, ...pairEdges(corners, points.length) };
  };
  let connected = connect(shape.triangles);
  if (connected.faulty.length > 0) {
    const keys = points.map(String);
    const numbers = new Map(keys.map((key, i) => [key, i]));
    connected = connect(shape.triangles.map((vertex) => numbers.get(keys[vertex]) as number));
  }
  const { corners, faces, faulty, twins } = connected;
  if (faulty.length > 0) {
    const at = [...between(points[corners[faulty[0]]], points[corners[nextCorner(faulty[0])]], 0.5)];
    const cause =
      twins[faulty[0]] === -1 ? "is open: only one triangle has" : "branches: more than two triangles share";
    throw new InputError(`The mesh ${cause} the edge at ${formatPoint(at)}.`, {
      at,
      path: [...path, "triangles"],
      hint: "A solid needs a watertight surface, with two triangles at every edge. Repair it in a mesh editor.",
    });
  }

  const triangles = faces.map((face, index): MeshTriangle => {
    const [a, b, c] = [points[corners[3 * index]], points[corners[3 * index + 1]], points[corners[3 * index + 2]]];
    const across = areaVector(a, b, c);
    return { a, b, c, index, face, weight: norm(across), normal: unit(across) };
  });
  const bounds = boundsOf(
    [...new Set(corners)].flatMap((vertex) => points[vertex]),
    3,
  );
  const size = extentOf(bounds);
  for (const triangle of triangles) if (triangle.weight < 1e-14 * size * size) triangle.weight = 0;
  const tree = new TriangleTree(triangles.filter((triangle) => triangle.weight > 0));
  const { shells, senses } = findShells(corners, twins);
  const turned: MeshTriangle[] = [];
  let enclosesSomething = false;
  for (const shell of shells) {
    const probes = Math.max(12, Math.ceil(PROBES / Math.sqrt(shells.length)));
    // The places that say the shell's first triangle faces inward, and those that say it faces outward.
    const votes: Vector[][] = [[], []];
    for (let i = 0; i < probes; i++) {
      const { a, b, c, normal, weight, index } = triangles[shell[Math.floor((i * shell.length) / probes)]];
      const [along, across] = [5, 7].map((base) => radicalInverse(i + 1, base));
      const place = between(a, between(b, c, along), Math.sqrt(across));
      const [behind, ahead] = [-1e-7, 1e-7].map((step) => tree.encloses(moved(place, normal, step * size)));
      if (weight > 0 && behind !== ahead) votes[Number(behind === senses[index] > 0)].push(place);
    }
    const sense = votes[1].length >= votes[0].length ? 1 : -1;
    const dissent = votes[sense > 0 ? 0 : 1];
    if (dissent.length > 0) {
      const message = `The mesh passes through itself: its surface at ${formatPoint(dissent[0])} lies in an overlap.`;
      const hint = "Unite its parts in a mesh editor, or bring them in as separate shapes.";
      const details = { at: [...dissent[0]], path: [...path, "triangles"], hint };
      if (dissent.length > SLIGHT_OVERLAP * probes) throw new InputError(message, details);
      warnings.push({ message: `${message} The overlap counts as outside.`, ...details });
    }
    enclosesSomething ||= votes[0].length + votes[1].length > 0;
    for (const index of shell) if (senses[index] !== sense) turned.push(triangles[index]);
  }
  if (!enclosesSomething) {
    const hint = "A solid needs at least four triangles that do not lie in one plane.";
    throw new InputError("The mesh encloses nothing.", { at: points[0] && [...points[0]], path, hint });
  }
  if (turned.length === 0) return { bounds, triangles, twins, tree };

  for (const triangle of turned) {
    const { index, a, b, c } = triangle;
    Object.assign(triangle, { b: c, c: b, normal: unit(areaVector(a, c, b)) });
    [corners[3 * index + 1], corners[3 * index + 2]] = [corners[3 * index + 2], corners[3 * index + 1]];
  }
  warnings.push({
    message: `${countOf(turned.length, "triangle")} of the mesh faced inward and ${turned.length === 1 ? "was" : "were"} turned round.`,
    hint: "List each triangle's vertices anticlockwise, as seen from outside.",
    at: [...centroid(turned[0].a, turned[0].b, turned[0].c)],
    path: [...path, "triangles"],
  });
  return { bounds, triangles, twins: pairEdges(corners, points.length).twins, tree };
}
