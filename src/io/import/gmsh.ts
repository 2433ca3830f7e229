import { countOf, InputError } from "../../core/base/diagnostic.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { type Cell, outerSides, outlineShapes, regionShapes } from "./cell-outline.ts";
import { NODE_DIGITS, readCloud, takenNodes } from "./cloud.ts";
import { type Point, polylineEdges } from "./contour.ts";
import { drawingShapes } from "./drawing.ts";
import { type GmshElement, type GmshFile, parseGmsh } from "./gmsh-file.ts";
import { countWere, type ImportJob, listOf, placesOf, quoted, type Reading } from "./job.ts";
import { append } from "./loops.ts";
import { dropFlatAxes, mergeNodes } from "./merge.ts";
import { surfaceShape } from "./surface.ts";

const ENTITY_WORDS = ["point", "curve", "surface", "volume"];

/** An element whose nodes are numbers among the mesh's points. */
interface Piece extends GmshElement {
  name?: string;
}

interface Mesh {
  points: number[][];
  /** The elements of the highest dimension, and those of one less. */
  cells: Piece[];
  facets: Piece[];
}

const keyOf = (corners: readonly number[]): string => corners.toSorted((a, b) => a - b).join();
const cornersOf = ({ nodes, kind }: GmshElement): number[] => nodes.slice(0, kind.corners);

/** The nodes along side `side` of a line or a flat cell, both ends included. */
function sideNodes({ nodes, kind: { corners, order } }: Piece, side: number): number[] {
  const within = nodes.slice(corners + side * (order - 1), corners + (side + 1) * (order - 1));
  return [nodes[side], ...within, nodes[(side + 1) % corners]];
}

/** The elements of one dimension, each once, under the name of its smallest group. */
function piecesOf({ elements, names }: GmshFile, dimension: number, job: ImportJob): Piece[] {
  const distinct = new Map<string, Piece>();
  const sizes = new Map<number, number>();
  for (const element of elements.filter(({ kind }) => kind.dimension === dimension)) {
    // Version 2.2 repeats an element for each group that it is in.
    const key = keyOf(cornersOf(element));
    distinct.set(key, { ...element, groups: [...(distinct.get(key)?.groups ?? []), ...element.groups] });
    for (const group of element.groups) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  }
  const nameOf = (group: number): string => names.get(`${dimension} ${group}`) ?? `${ENTITY_WORDS[dimension]}${group}`;
  const pieces = [...distinct.values()];
  for (const piece of pieces) {
    const [smallest] = piece.groups.toSorted((a, b) => (sizes.get(a) ?? 0) - (sizes.get(b) ?? 0));
    if (smallest !== undefined) piece.name = nameOf(smallest);
    if (piece.groups.length > 1) job.note("Some elements are in several groups, and took the name of the smallest.");
  }
  return pieces;
}

function readMesh(file: GmshFile, dimension: number, job: ImportJob): Mesh {
  const cells = piecesOf(file, dimension, job);
  // The nodes within the edges of a curved solid would lie outside its flat faces.
  const isLinear = dimension === 3 && cells.some(({ kind }) => kind.order > 1);
  if (isLinear) job.note("Of the elements of higher order, only the corners were taken.");
  const used = new Set(cells.flatMap((cell) => cell.nodes));
  const missing = [...used].find((tag) => !file.nodes.has(tag));
  if (missing !== undefined) throw new InputError(`An element refers to node ${missing}, which is not in the file.`);
  const taken = isLinear ? new Set(cells.flatMap(cornersOf)) : used;
  const kept = [...file.nodes].filter(([tag]) => taken.has(tag));
  const { points, numbers } = mergeNodes(
    dropFlatAxes(
      kept.map(([, point]) => point),
      job,
    ),
    job,
  );
  const strays = [...file.nodes].filter(([tag]) => !used.has(tag)).map(([, point]) => point.slice(0, points[0].length));
  if (strays.length > 0) job.note(`${countWere(strays.length, "stray point")} left out, at ${placesOf(strays)}.`);

  const byTag = new Map(kept.map(([tag], i) => [tag, numbers[i]]));
  const renumbered = (piece: Piece): Piece => ({ ...piece, nodes: piece.nodes.map((tag) => byTag.get(tag) ?? -1) });
  const facets = piecesOf(file, dimension - 1, job).map(renumbered);
  if (facets.every((facet) => !facet.name)) {
    for (const facet of facets) if (facet.entity > 0) facet.name = `${ENTITY_WORDS[dimension - 1]}${facet.entity}`;
  }
  return { points, cells: cells.map(renumbered), facets };
}

/** The name of each facet of the boundary, both given by their keys. */
function boundaryNames(
  boundary: readonly string[],
  named: Map<string, string | undefined>,
  file: GmshFile,
  job: ImportJob,
): Map<string, string | undefined> {
  const found = new Set(boundary.map((key) => named.get(key)));
  const inner = [...new Set(named.values())].filter((name): name is string => name !== undefined && !found.has(name));
  if (inner.length > 0) job.note(`Not on the boundary, and so left out: ${listOf(inner.map(quoted))}.`);
  const own = new Set([...file.names.values(), ...file.sideMasks.keys()]);
  const made = [...found].filter((name): name is string => name !== undefined && !own.has(name));
  if (made.length > 0) job.note(`Parts that have no name in the file were named ${listOf(made, 6)}.`);
  const rest = found.has(undefined) && found.size > 1 ? "ungrouped" : undefined;
  if (rest) job.note(`The boundary that is in no group was named "${rest}".`);
  return new Map(boundary.map((key) => [key, named.get(key) ?? rest]));
}

function namedFacets({ facets }: Mesh): Map<string, string | undefined> {
  return new Map(facets.map((facet) => [keyOf(cornersOf(facet)), facet.name]));
}

function lineShapes(mesh: Mesh, file: GmshFile, job: ImportJob): Shape[] {
  const odd = new Set<number>();
  for (const end of mesh.cells.flatMap(cornersOf)) if (!odd.delete(end)) odd.add(end);
  const ends = [...odd].sort((a, b) => mesh.points[a][0] - mesh.points[b][0]);
  const names = boundaryNames(ends.map(String), namedFacets(mesh), file, job);
  return Array.from({ length: ends.length / 2 }, (_, i) => {
    const pair = ends.slice(2 * i, 2 * i + 2);
    const [min, max] = pair.map((end) => mesh.points[end][0]);
    return {
      type: "interval",
      op: "add",
      min,
      max,
      edges: pair.map((end, side) => names.get(String(end)) ?? ["left", "right"][side]),
    };
  });
}

function planeShapes(
  { points, cells, facets }: Mesh,
  file: GmshFile,
  job: ImportJob,
): { shapes: Shape[]; wallCount: number } {
  const named = new Map<string, string | undefined>();
  const nameSide = (piece: Piece, side: number, name?: string): void => {
    const nodes = sideNodes(piece, side);
    for (let i = 1; i < nodes.length; i++) named.set(keyOf([nodes[i - 1], nodes[i]]), name);
  };
  for (const facet of facets) nameSide(facet, 0, facet.name);
  for (const [name, masks] of file.sideMasks) {
    for (const cell of cells) {
      for (const side of cornersOf(cell).keys())
        if ((masks.get(cell.tag) ?? 0) & (1 << side)) nameSide(cell, side, name);
    }
  }
  const rings = cells.map((cell): Cell => cornersOf(cell).flatMap((_, side) => sideNodes(cell, side).slice(1)));
  const sides = outerSides(points, rings);
  const names = boundaryNames(
    sides.map(({ start, end }) => keyOf([start, end])),
    named,
    file,
    job,
  );
  const outline = outlineShapes(points, sides, ({ start, end }) => names.get(keyOf([start, end])));
  const regions = regionShapes(
    points,
    rings,
    cells.map((cell) => cell.name ?? "rest"),
    job,
  );
  return { shapes: [...outline, ...regions], wallCount: sides.length };
}

function skinShape(points: number[][], faces: readonly { corners: number[]; name?: string }[], job: ImportJob): Shape {
  const triangles = faces.flatMap(({ corners, name }) =>
    corners.slice(2).map((corner, i) => ({ corners: [corners[0], corners[i + 1], corner], name })),
  );
  return surfaceShape(points, triangles, job);
}

function solidShapes(mesh: Mesh, file: GmshFile, job: ImportJob): { shapes: Shape[]; wallCount: number } {
  const faces = new Map<string, number[][]>();
  for (const { kind, nodes } of mesh.cells) {
    for (const corners of kind.faces.map((face) => face.map((corner) => nodes[corner])))
      append(faces, keyOf(corners), corners);
  }
  const outer = [...faces].filter(([, sides]) => sides.length === 1);
  const names = boundaryNames(
    outer.map(([key]) => key),
    namedFacets(mesh),
    file,
    job,
  );
  const skin = outer.map(([key, [corners]]) => ({ corners, name: names.get(key) }));
  return { shapes: [skinShape(mesh.points, skin, job)], wallCount: new Set(skin.flatMap((face) => face.corners)).size };
}

export function readGmsh(bytes: Uint8Array, job: ImportJob): Reading {
  const file = parseGmsh(bytes, job);
  if (file.nodes.size === 0)
    throw new InputError("The Gmsh file has no nodes.", { hint: "Mesh the geometry before saving." });
  const dimension = file.elements.reduce((most, { kind }) => Math.max(most, kind.dimension), 0);
  if (dimension === 0) return { format: file.format, ...readCloud([...file.nodes.values()], job) };
  const mesh = readMesh(file, dimension, job);
  const { points, cells } = mesh;
  const reading = { format: file.format, digits: NODE_DIGITS };
  const space = points[0].length;
  if (space !== dimension) {
    const hint = "Gmsh saves only physical groups once there are any: put the whole domain in one.";
    if (space !== dimension + 1)
      throw new InputError(`The mesh has ${dimension}-D elements in ${space}-D space, which enclose nothing.`, {
        hint,
      });
    job.note(`The mesh holds only a boundary, so new nodes fill it. ${hint}`);
    if (space === 3)
      return {
        ...reading,
        shapes: [
          skinShape(
            points,
            cells.map((cell) => ({ corners: cornersOf(cell), name: cell.name })),
            job,
          ),
        ],
      };
    const paths = cells.map((cell) => {
      const edges = polylineEdges(sideNodes(cell, 0).map((node): Point => [points[node][0], points[node][1]]));
      return { closed: false, edges: edges.map((edge) => ({ ...edge, name: cell.name })) };
    });
    return { ...reading, shapes: drawingShapes(paths, job) };
  }
  const groups = new Set(cells.map((cell) => cell.name)).size;
  if (dimension !== 2 && groups > 1)
    job.note(`The ${countOf(groups, `${ENTITY_WORDS[dimension]} group`)} became one material.`);
  const { shapes, wallCount } =
    dimension === 1
      ? { shapes: lineShapes(mesh, file, job), wallCount: 2 }
      : (dimension === 2 ? planeShapes : solidShapes)(mesh, file, job);
  return { ...reading, shapes, points: takenNodes(points, wallCount, job) };
}
