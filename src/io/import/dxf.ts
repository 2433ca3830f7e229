import { InputError } from "../../core/base/diagnostic.ts";
import {
  arcEdges,
  type Contour,
  compose,
  distance,
  type Edge,
  IDENTITY,
  type Matrix,
  type Point,
  transformEdge,
  translation,
  upright,
} from "./contour.ts";
import { drawingShapes } from "./drawing.ts";
import { type DxfRecord, parseDxf } from "./dxf-records.ts";
import { countWere, type ImportJob, quoted, type Reading, tallyOf } from "./job.ts";
import { DEEPEST_NESTING, requireCount } from "./limits.ts";
import { partNameOf } from "./names.ts";
import { interpolatingEdges, nurbsEdges } from "./splines.ts";

/** By the value of $INSUNITS, from 1. */
const UNITS = ["in", "ft", "mi", "mm", "cm", "m", "km", "µin", "mil", "yd", "Å", "nm", "µm", "dm"];
const DEGREE = Math.PI / 180;
const MIRROR: Matrix = [-1, 0, 0, 1, 0, 0];
const HIGHEST_DEGREE = 25;

/** Flags of a polyline, and of its vertices. */
const [CLOSED, SPATIAL, MESH, SPLINE_FRAME] = [1, 8, 16 | 64, 16];

/** Anticlockwise; equal angles mean a whole turn. */
function sweepBetween(start: number, end: number): number {
  const sweep = (end - start) % (2 * Math.PI);
  return sweep > 1e-6 ? sweep : Math.min(sweep, 0) + 2 * Math.PI;
}

/** A bulge is the tangent of a quarter of the arc's angle. */
function bulgeEdges(from: Point, to: Point, bulge: number): Edge[] {
  if (Math.abs(bulge) < 1e-7) return [{ from, to }];
  const offset = (1 / bulge - bulge) / 4;
  const center: Point = [
    (from[0] + to[0]) / 2 - offset * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + offset * (to[0] - from[0]),
  ];
  const start = Math.atan2(from[1] - center[1], from[0] - center[0]);
  return arcEdges(upright(center, distance(center, from)), start, 4 * Math.atan(bulge));
}

function polylineContour(entity: DxfRecord): Contour {
  const vertices = entity.members.filter((vertex) => !(vertex.number(70) & SPLINE_FRAME));
  const isLight = entity.type === "LWPOLYLINE";
  const points = isLight ? entity.points(10) : vertices.map((vertex) => vertex.point(10));
  const bulges = vertices.map((vertex) => vertex.number(42));
  for (const { code, value } of isLight ? entity.groups : []) {
    if (code === 10) bulges.push(0);
    if (code === 42) bulges[bulges.length - 1] = entity.parse(value);
  }
  const closed = (entity.number(70) & CLOSED) !== 0;
  const starts = closed ? points : points.slice(0, -1);
  return { closed, edges: starts.flatMap((from, i) => bulgeEdges(from, points[(i + 1) % points.length], bulges[i])) };
}

function splineEdges(entity: DxfRecord, job: ImportJob): Edge[] {
  const [points, knots, degree] = [entity.points(10), entity.numbers(40), entity.number(71, 3)];
  if (points.length === 0 && entity.points(11).length > 1) {
    job.note("A spline has only fit points. The cubic spline through them may differ a little from the drawn one.");
    return interpolatingEdges(entity.points(11), (entity.number(70) & CLOSED) !== 0, [
      entity.points(12)[0],
      entity.points(13)[0],
    ]);
  }
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE) throw entity.fault(`has degree ${degree}`);
  if (knots.length !== points.length + degree + 1 || knots.some((knot, i) => knot < knots[i - 1])) {
    throw entity.fault(`needs ${points.length + degree + 1} rising knots for its ${points.length} control points`);
  }
  const weights = entity.numbers(41);
  return nurbsEdges({ degree, knots, points, weights: points.map((_, i) => weights[i] ?? 1) });
}

/** In the drawing's axes, or undefined for an entity that is no curve. */
function contourOf(entity: DxfRecord, job: ImportJob): Contour | undefined {
  const side = Math.sign(entity.number(230, 1));
  const open = (edges: Edge[]): Contour => ({ edges, closed: false });
  // Flat entities have axes of their own, which are mirrored where the normal points down.
  const inOwnAxes = ({ edges, closed }: Contour): Contour => ({
    edges: side < 0 ? edges.map((edge) => transformEdge(edge, MIRROR)) : edges,
    closed,
  });
  switch (entity.type) {
    case "LINE":
      return open([{ from: entity.point(10), to: entity.point(11) }]);
    case "CIRCLE":
    case "ARC": {
      const [start, end] = [entity.number(50) * DEGREE, entity.number(51) * DEGREE];
      return inOwnAxes(open(arcEdges(upright(entity.point(10), entity.number(40)), start, sweepBetween(start, end))));
    }
    case "ELLIPSE": {
      const [u, ratio, start] = [entity.point(11), side * entity.number(40), entity.number(41)];
      const v: Point = [-ratio * u[1], ratio * u[0]];
      return open(arcEdges({ center: entity.point(10), u, v }, start, sweepBetween(start, entity.number(42))));
    }
    case "LWPOLYLINE":
      return inOwnAxes(polylineContour(entity));
    case "POLYLINE":
      if (entity.number(70) & MESH) return undefined;
      return entity.number(70) & SPATIAL ? polylineContour(entity) : inOwnAxes(polylineContour(entity));
    case "SPLINE":
      return open(splineEdges(entity, job));
    default:
      return undefined;
  }
}

/** Where each copy of a block goes; an INSERT may be a whole array. */
function* placementsOf(insert: DxfRecord, [baseX, baseY]: Point): Generator<Matrix> {
  const [cos, sin] = [Math.cos(insert.number(50) * DEGREE), Math.sin(insert.number(50) * DEGREE)];
  const outer = compose(insert.number(230, 1) < 0 ? MIRROR : IDENTITY, [cos, sin, -sin, cos, ...insert.point(10)]);
  const inner = compose([insert.number(41, 1), 0, 0, insert.number(42, 1), 0, 0], translation(-baseX, -baseY));
  for (let row = 0; row < Math.max(1, insert.number(71)); row++) {
    for (let column = 0; column < Math.max(1, insert.number(70)); column++) {
      yield compose(outer, translation(column * insert.number(44), row * insert.number(45)), inner);
    }
  }
}

export function readDxf(text: string, job: ImportJob): Reading {
  const { units, hiddenLayers, blocks, entities } = parseDxf(text);
  const contours: Contour[] = [];
  const skipped: string[] = [];
  const heights = new Set<number>();
  const tally = { hidden: 0, elements: 0, edges: 0 };

  function visit(entity: DxfRecord, matrix: Matrix, outerLayer: string, ancestors: readonly DxfRecord[]): void {
    requireCount(++tally.elements, "element");
    // On layer 0, a block's entity takes the layer of its INSERT.
    const layer = (entity.text(8) ?? "0") === "0" ? outerLayer : (entity.text(8) as string);
    if (hiddenLayers.has(layer.toUpperCase()) || entity.number(60) === 1 || entity.number(67) === 1) {
      tally.hidden++;
    } else if (Math.hypot(entity.number(210), entity.number(220)) > 1e-6) {
      skipped.push(`${entity.type} out of the xy plane`);
    } else if (entity.type === "INSERT") {
      const name = entity.text(2) ?? "";
      const block = blocks.get(name.toUpperCase());
      if (!block) throw entity.fault(`refers to the block ${quoted(name)}, which is not in the file`);
      if (ancestors.includes(block)) throw entity.fault(`puts the block ${quoted(name)} inside itself`);
      if (ancestors.length > DEEPEST_NESTING)
        throw new InputError(`Blocks are nested more than ${DEEPEST_NESTING} deep.`);
      if (block.text(1)) skipped.push("external reference");
      for (const placement of placementsOf(entity, block.point(10))) {
        requireCount(++tally.elements, "element");
        for (const member of block.members) visit(member, compose(matrix, placement), layer, [...ancestors, block]);
      }
    } else {
      const contour = contourOf(entity, job);
      if (!contour) {
        skipped.push(entity.type);
        return;
      }
      tally.edges += contour.edges.length;
      requireCount(tally.edges, "edge");
      for (const record of [entity, ...entity.members]) {
        for (const height of [30, 31, 38].flatMap((code) => record.numbers(code))) heights.add(Math.fround(1 + height));
      }
      const name = layer === "0" ? undefined : partNameOf(layer);
      contours.push({ ...contour, edges: contour.edges.map((edge) => transformEdge({ ...edge, name }, matrix)) });
    }
  }

  for (const entity of entities) visit(entity, IDENTITY, "0", []);
  if (heights.size > 1) job.note("The drawing has several heights in z, and was taken as seen from above.");
  if (tally.hidden > 0)
    job.note(`${countWere(tally.hidden, "entity", "entities")} left out as hidden or in paper space.`);
  if (skipped.length > 0) job.note(`Left out for being no flat curve: ${tallyOf(skipped)}.`);
  return { format: "DXF", unit: UNITS[(units ?? 0) - 1], shapes: drawingShapes(contours, job), digits: 8 };
}
