import { InputError } from "../../core/base/diagnostic.ts";
import { checkName, evaluateConstant } from "../../core/formula/index.ts";
import { boundaryNames, partName, type Scalar, SHAPE_FAMILIES, type Shape } from "../../core/geometry/shapes.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { mergeControls, splitControls } from "./bezier-controls.ts";

// Every function here changes a draft of the setup in place, and leaves no boundary key that names nothing.

export type Operation = Shape["op"];
export type Vertex = [Scalar, Scalar];
type Polygon = Extract<Shape, { type: "polygon" }>;

/** A whole shape, or one edge, face or end of it. */
export interface Nameable {
  shape: number;
  edge?: number;
}

export const OPERATIONS: readonly { id: Operation; label: string; advice: string }[] = [
  { id: "add", label: "Add", advice: "Joins the shape to the domain." },
  { id: "subtract", label: "Subtract", advice: "Cuts the shape out of the domain." },
  { id: "intersect", label: "Intersect", advice: "Keeps only what lies inside the shape." },
  { id: "region", label: "Region", advice: "Marks another material. In formulas its name is 1 inside and 0 outside." },
];

const BOX_FACES = ["Least x", "Greatest x", "Least y", "Greatest y", "Least z", "Greatest z"];

const PART_LABELS: Partial<Record<Shape["type"], string[]>> = {
  interval: ["Left end", "Right end"],
  rectangle: ["Bottom edge", "Right edge", "Top edge", "Left edge"],
  parametric: ["Curve", "Closing edge"],
  slit: ["Left side", "Right side"],
  box: BOX_FACES,
  cylinder: ["Side", "First end", "Second end"],
  extrusion: ["First end", "Second end"],
  implicit: ["Surface", ...BOX_FACES],
};

/** What the edges, faces or ends that can be named are called. A shape that is all one part has none. */
export function partLabels(shape: Shape): string[] {
  if (shape.type === "polygon") return shape.points.map((_, edge) => `Edge ${edge + 1}`);
  if (shape.type !== "mesh") return PART_LABELS[shape.type] ?? [];
  const last = shape.groups?.reduce((most, group) => Math.max(most, group), 0) ?? 0;
  return Array.from({ length: Math.min(last + 1, shape.triangles.length) }, (_, face) => `Face ${face + 1}`);
}

export function partWord({ type }: Shape): "end" | "edge" | "face" {
  return ({ line: "end", plane: "edge", solid: "face", surface: "face" } as const)[SHAPE_FAMILIES[type]];
}

export function hasEdges(shape: Shape): boolean {
  return partLabels(shape).length > 0;
}

/** In the order of the edges that start at them. Curves have none. */
export function verticesOf(shape: Shape): Vertex[] {
  if (shape.type !== "rectangle") return "points" in shape ? shape.points : [];
  const { min, max } = shape;
  return [[...min], [max[0], min[1]], [...max], [min[0], max[1]]];
}

export function fewestVertices({ type }: Shape): number {
  return type === "slit" ? 2 : 3;
}

/** Of edges, faces or ends. An extrusion's sides follow its ends, as far as they have names of their own. */
export function edgeNames(shape: Shape): (string | null)[] {
  const length = Math.max(partLabels(shape).length, shape.type === "extrusion" ? (shape.faces?.length ?? 0) : 0);
  return Array.from({ length }, (_, edge) => partName(shape, edge) ?? null);
}

function setEdgeNames(shape: Shape, names: (string | null)[]): void {
  if (!hasEdges(shape)) return;
  Object.assign(shape, { [partWord(shape) === "face" ? "faces" : "edges"]: names.some(Boolean) ? names : undefined });
}

function setEdgeName(shape: Shape, edge: number, name: string | null): void {
  const names = edgeNames(shape);
  const length = Math.max(names.length, edge + 1);
  setEdgeNames(
    shape,
    Array.from({ length }, (_, other) => (other === edge ? name : (names[other] ?? null))),
  );
}

export function nameOf({ domain }: Setup, { shape, edge }: Nameable): string | undefined {
  return edge === undefined ? domain.shapes[shape].name : partName(domain.shapes[shape], edge);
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

export function dropOrphanedConditions(draft: Setup): void {
  const names = new Set(boundaryNames(draft.domain.shapes));
  keepConditions(draft, (key) => key === "*" || names.has(key));
}

function unusedName(draft: Setup, stem: string): string {
  const taken = new Set([...boundaryNames(draft.domain.shapes), ...Object.keys(draft.problem.boundary)]);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

function formulaNames({ parameters, problem }: Setup): string[] {
  return [...Object.keys(parameters), ...problem.fields, ...Object.keys(problem.let ?? {})];
}

function checkRegionName(draft: Setup, name: string): void {
  if (!name) throw new InputError("A region needs a name, by which formulas know it.");
  checkName(name, "region");
  if (formulaNames(draft).includes(name)) throw new InputError(`"${name}" already means something else in formulas.`);
}

/** `wanted` if formulas can use it. */
function regionName(draft: Setup, wanted = ""): string {
  try {
    checkRegionName(draft, wanted);
    return wanted;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const taken = new Set([...boundaryNames(draft.domain.shapes), ...formulaNames(draft)]);
  let name = "core";
  for (let number = 2; taken.has(name); number++) name = `core${number}`;
  return name;
}

/** A shape that becomes a region is renamed if formulas could not use its name. */
export function setOperation(draft: Setup, index: number, op: Operation): void {
  const shape = draft.domain.shapes[index];
  if (shape.type === "slit") return;
  shape.op = op;
  if (op === "region") shape.name = regionName(draft, shape.name);
  dropOrphanedConditions(draft);
}

export function addShape(draft: Setup, shape: Shape): void {
  const { shapes } = draft.domain;
  const isHole = shape.op === "subtract" && shape.type !== "slit";
  const stem = isHole ? "hole" : ["spline", "parametric", "polar"].includes(shape.type) ? "curve" : shape.type;
  // A first shape should solve at once. Later ones get no condition that the user did not ask for.
  if (shapes.length === 0 && !ownConditions(draft, "*")) {
    const zero = draft.problem.fields.map((field) => `${field} = 0`);
    setConditions(draft, "*", zero);
  }
  shapes.push({ ...shape, name: shape.op === "region" ? regionName(draft) : unusedName(draft, stem) });
}

export function removeShape(draft: Setup, index: number): void {
  draft.domain.shapes.splice(index, 1);
  dropOrphanedConditions(draft);
}

/** Probes, cuts and integrals go too: they are places in the old domain. */
export function clearShapes(draft: Setup): void {
  draft.domain = { shapes: [] };
  draft.probes = [];
  draft.cuts = undefined;
  draft.integrals = undefined;
  dropOrphanedConditions(draft);
}

export function reorderShape(draft: Setup, from: number, to: number): void {
  draft.domain.shapes.splice(to, 0, ...draft.domain.shapes.splice(from, 1));
}

/** The condition follows the name, unless the new name already has one. An empty name removes the name. */
export function rename(draft: Setup, target: Nameable, name: string): void {
  if (name === "*") throw new InputError('"*" stands for all other parts. Choose another name.');
  const shape = draft.domain.shapes[target.shape];
  if (shape.op === "region" && target.edge === undefined) checkRegionName(draft, name);
  const oldName = nameOf(draft, target);
  const conditions = ownConditions(draft, oldName);
  const isShared = boundaryNames(draft.domain.shapes).filter((used) => used === oldName).length > 1;
  if (!name && conditions && !isShared) throw new InputError("It needs a name to keep its condition.");
  if (target.edge === undefined) shape.name = name || undefined;
  else setEdgeName(shape, target.edge, name || null);
  if (name && conditions && !ownConditions(draft, name)) setConditions(draft, name, [...conditions]);
  const { distances = {} } = draft.nodes;
  for (const key of Object.keys(distances)) if (name && !isShared && distances[key] === oldName) distances[key] = name;
  dropOrphanedConditions(draft);
}

/** The key under which `target` takes a condition of its own; it is given a name if it has none. */
export function ensureName(draft: Setup, target: Nameable): string {
  const shape = draft.domain.shapes[target.shape];
  const { edge } = target;
  const side = shape.type === "slit" ? ["left", "right"][edge ?? 0] : `${partWord(shape)} ${(edge ?? 0) + 1}`;
  const stem = edge === undefined ? shape.type : `${shape.name ?? shape.type} ${side}`;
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

/** A rectangle that gains or loses a vertex becomes a polygon. A slit's names belong to its sides, and stay. */
function withVertices(shape: Shape, points: Vertex[], names: (string | null)[], controls: Polygon["controls"]): Shape {
  if (shape.type === "spline" || shape.type === "slit") return { ...shape, points };
  const polygon: Polygon = { type: "polygon", name: shape.name, op: shape.op, points };
  if (controls?.some(Boolean)) polygon.controls = controls;
  setEdgeNames(polygon, names);
  return polygon;
}

/**
 * Splits the edge that starts at vertex `edge`. Both halves keep its name. A curved edge is split at its own middle
 * instead of `point`, and keeps its course.
 */
export function insertVertex(draft: Setup, index: number, edge: number, point: Vertex): void {
  const shape = draft.domain.shapes[index];
  const names = namesAlongVertices(draft, shape);
  const split =
    shape.type === "polygon" && shape.controls ? splitControls(shape, edge, parameterValues(draft)) : undefined;
  const points = verticesOf(shape).toSpliced(edge + 1, 0, split?.middle ?? point);
  draft.domain.shapes[index] = withVertices(shape, points, names.toSpliced(edge + 1, 0, names[edge]), split?.controls);
}

/** The edge that led to the vertex runs on to the next one, and keeps its name. */
export function removeVertex(draft: Setup, index: number, vertex: number): void {
  const shape = draft.domain.shapes[index];
  const points = verticesOf(shape).toSpliced(vertex, 1);
  if (points.length < fewestVertices(shape)) {
    const need =
      shape.type === "slit" ? "A slit needs at least two points." : "An outline needs at least three points.";
    throw new InputError(need, { hint: "Delete the whole shape instead." });
  }
  const names = namesAlongVertices(draft, shape).toSpliced(vertex, 1);
  const controls = shape.type === "polygon" ? mergeControls(shape, vertex) : undefined;
  draft.domain.shapes[index] = withVertices(shape, points, names, controls);
  dropOrphanedConditions(draft);
}
