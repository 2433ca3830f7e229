import { InputError } from "../../core/base/diagnostic.ts";
import { evaluateConstant } from "../../core/formula/index.ts";
import type { Scalar, Shape } from "../../core/geometry/shapes.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";

// Every function here changes a draft of the setup in place, and leaves no boundary key that names nothing.

export type Operation = Shape["op"];
export type Vertex = [Scalar, Scalar];
type Polygon = Extract<Shape, { type: "polygon" }>;

/** A whole shape, or one edge of it. */
export interface Nameable {
  shape: number;
  edge?: number;
}

export const OPERATIONS: readonly { id: Operation; label: string; advice: string }[] = [
  { id: "add", label: "Add", advice: "Joins the shape to the domain." },
  { id: "subtract", label: "Subtract", advice: "Cuts the shape out of the domain." },
  { id: "intersect", label: "Intersect", advice: "Keeps only what lies inside the shape." },
];

export function hasEdges(shape: Shape): shape is Extract<Shape, { type: "polygon" | "rectangle" }> {
  return shape.type === "polygon" || shape.type === "rectangle";
}

/** In the order of the edges that start at them. Circles and ellipses have none. */
export function verticesOf(shape: Shape): Vertex[] {
  if (shape.type !== "rectangle") return "points" in shape ? shape.points : [];
  const { min, max } = shape;
  return [[...min], [max[0], min[1]], [...max], [min[0], max[1]]];
}

export function edgeNames(shape: Shape): (string | null)[] {
  return hasEdges(shape) ? verticesOf(shape).map((_, edge) => shape.edges?.[edge] || null) : [];
}

function setEdgeNames(shape: Shape, names: (string | null)[]): void {
  if (hasEdges(shape)) shape.edges = names.some(Boolean) ? names : undefined;
}

/** With repeats, since several edges or shapes may share a name. */
export function namesInUse(shapes: readonly Shape[]): string[] {
  return shapes.flatMap((shape) => [shape.name, ...edgeNames(shape)]).filter((name) => typeof name === "string");
}

export function nameOf({ domain }: Setup, { shape, edge }: Nameable): string | undefined {
  return edge === undefined ? domain.shapes[shape].name : (edgeNames(domain.shapes[shape])[edge] ?? undefined);
}

export function ownConditions({ problem }: Setup, key: string | undefined): string[] | undefined {
  return key !== undefined && Object.hasOwn(problem.boundary, key) ? problem.boundary[key] : undefined;
}

export function setConditions(draft: Setup, key: string, conditions: string[]): void {
  draft.problem.boundary = { ...draft.problem.boundary, [key]: conditions };
}

function keepConditions(draft: Setup, keep: (key: string) => boolean): void {
  draft.problem.boundary = Object.fromEntries(Object.entries(draft.problem.boundary).filter(([key]) => keep(key)));
}

export function removeConditions(draft: Setup, removed: string): void {
  keepConditions(draft, (key) => key !== removed);
}

function dropOrphanedConditions(draft: Setup): void {
  const names = new Set(namesInUse(draft.domain.shapes));
  keepConditions(draft, (key) => key === "*" || names.has(key));
}

function unusedName(draft: Setup, stem: string): string {
  const taken = new Set([...namesInUse(draft.domain.shapes), ...Object.keys(draft.problem.boundary)]);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

export function addShape(draft: Setup, shape: Shape): void {
  const { shapes } = draft.domain;
  const stem = shape.op === "subtract" ? "hole" : shape.type === "spline" ? "curve" : shape.type;
  // A first shape should solve at once. Later ones get no condition that the user did not ask for.
  if (shapes.length === 0 && !ownConditions(draft, "*")) {
    const zero = draft.problem.fields.map((field) => `${field} = 0`);
    setConditions(draft, "*", zero);
  }
  shapes.push({ ...shape, name: unusedName(draft, stem) });
}

export function removeShape(draft: Setup, index: number): void {
  draft.domain.shapes.splice(index, 1);
  dropOrphanedConditions(draft);
}

/** Probes go too: they are places in the old domain. */
export function clearShapes(draft: Setup): void {
  draft.domain.shapes = [];
  draft.probes = [];
  dropOrphanedConditions(draft);
}

export function reorderShape(draft: Setup, from: number, to: number): void {
  draft.domain.shapes.splice(to, 0, ...draft.domain.shapes.splice(from, 1));
}

/** The condition follows the name, unless the new name already has one. An empty name removes the name. */
export function rename(draft: Setup, target: Nameable, name: string): void {
  if (name === "*") throw new InputError('"*" stands for all other parts. Choose another name.');
  const shape = draft.domain.shapes[target.shape];
  const oldName = nameOf(draft, target);
  const conditions = ownConditions(draft, oldName);
  const isShared = namesInUse(draft.domain.shapes).filter((used) => used === oldName).length > 1;
  if (!name && conditions && !isShared) throw new InputError("It needs a name to keep its condition.");
  if (target.edge === undefined) shape.name = name || undefined;
  else setEdgeNames(shape, edgeNames(shape).with(target.edge, name || null));
  if (name && conditions && !ownConditions(draft, name)) setConditions(draft, name, [...conditions]);
  dropOrphanedConditions(draft);
}

/** The key under which `target` takes a condition of its own; it is given a name if it has none. */
export function ensureName(draft: Setup, target: Nameable): string {
  const { type, name: shapeName } = draft.domain.shapes[target.shape];
  const stem = target.edge === undefined ? type : `${shapeName ?? type} edge ${target.edge + 1}`;
  const name = nameOf(draft, target) ?? unusedName(draft, stem);
  rename(draft, target, name);
  return name;
}

/** The name of the edge from each vertex. A rectangle's names go by side, even if its corners are given crosswise. */
function namesAlongVertices(setup: Setup, shape: Shape): (string | null)[] {
  const names = edgeNames(shape);
  if (shape.type !== "rectangle") return names;
  const value = (scalar: Scalar): number => evaluateConstant(scalar, parameterValues(setup));
  const [flippedX, flippedY] = [0, 1].map((axis) => value(shape.min[axis]) > value(shape.max[axis]));
  return names.map((name, edge) => ((edge % 2 === 0 ? flippedY : flippedX) ? names[(edge + 2) % 4] : name));
}

/** A rectangle that gains or loses a vertex becomes a polygon. */
function withVertices(shape: Shape, points: Vertex[], names: (string | null)[]): Shape {
  if (shape.type === "spline") return { ...shape, points };
  const polygon: Polygon = { type: "polygon", name: shape.name, op: shape.op, points };
  setEdgeNames(polygon, names);
  return polygon;
}

/** Splits the edge that starts at vertex `edge`. Both halves keep its name. */
export function insertVertex(draft: Setup, index: number, edge: number, point: Vertex): void {
  const shape = draft.domain.shapes[index];
  const names = namesAlongVertices(draft, shape);
  const points = verticesOf(shape).toSpliced(edge + 1, 0, point);
  draft.domain.shapes[index] = withVertices(shape, points, names.toSpliced(edge + 1, 0, names[edge]));
}

/** The edge that led to the vertex runs on to the next one, and keeps its name. */
export function removeVertex(draft: Setup, index: number, vertex: number): void {
  const shape = draft.domain.shapes[index];
  const points = verticesOf(shape).toSpliced(vertex, 1);
  if (points.length < 3) {
    throw new InputError("An outline needs at least three points.", { hint: "Delete the whole shape instead." });
  }
  draft.domain.shapes[index] = withVertices(shape, points, namesAlongVertices(draft, shape).toSpliced(vertex, 1));
  dropOrphanedConditions(draft);
}
