import { countOf, type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { dot, Span } from "../linalg/span.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import { coefficientsAt, type Rows } from "./rows.ts";
import { displacementFields, isCoupled, isTraction } from "./solid.ts";
import { sidesOf, type WallConditions } from "./wall-conditions.ts";

/** (lambda + 2 mu) / mu is 11 where Poisson's ratio is 0.45 in plane strain. */
const STIFFEST = 11.5;
const FEWEST_ACROSS = 7;
const SAMPLED_NODES = 50;
/** The cosine of 30 degrees. From a corner as flat as that on, a grip makes the stress very singular. */
const NEARLY_FLAT = 0.866;

/**
 * With A and B the coefficients of dxx and dyy, A^-1 B has the eigenvalues r, 1 / r and otherwise 1, where r is
 * (lambda + 2 mu) / mu. That holds in any units, and in any order of the equations.
 */
function stiffnessRatio(rows: Rows, node: number): number {
  const fields = [...new Array(rows.fieldCount).keys()];
  const [first, second] = [0, 1].map((axis) => {
    const place = rows.derivatives.findIndex((derivative) => derivative[axis] === 2);
    const entry = (equation: number, field: number): number =>
      place < 0 ? 0 : rows.coefficients[coefficientsAt(rows, node * rows.fieldCount + equation, field) + place];
    return fields.map((equation) => fields.map((field) => entry(equation, field)));
  });
  const span = new Span();
  if (!first.every((equation) => span.add(equation, 1e-12))) return 1;
  const half = (second.reduce((trace, equation, i) => trace + span.amountsOf(equation)[i], 2) - fields.length) / 2;
  return half + Math.sqrt(Math.max(0, half * half - 1));
}

function reviewStiffness(rows: Rows, nodes: NodeSet): Diagnostic[] {
  const step = Math.ceil((nodes.count - nodes.wallCount) / SAMPLED_NODES);
  for (let node = nodes.wallCount; node < nodes.count; node += step) {
    const ratio = stiffnessRatio(rows, node);
    if (!(ratio > STIFFEST)) continue;
    const at = pointAt(nodes.coordinates, nodes.dimension, node);
    const message = `The material at ${formatPoint(at)} is nearly incompressible or very anisotropic: it is ${Math.round(ratio)} times stiffer one way than another, so the result may be far off.`;
    const hint = "Keep Poisson's ratio at 0.45 or below, or compare two seeds and two spacings.";
    return [{ message, hint, at, path: ["problem", "equations", 0] }];
  }
  return [];
}

/** Where a side with no traction meets one with a traction in every direction, at a flat or an inward corner. */
function reviewGrips(nodes: NodeSet, { onSides }: WallConditions): Diagnostic[] {
  const { wall, dimension } = nodes;
  const grips = [...wall.masters.keys()].filter((node) => {
    const sides = sidesOf(nodes, node);
    const tractionsOn = (side: number): number => onSides[side].filter(isTraction).length;
    const held = sides.find((side) => onSides[side].length > 0 && tractionsOn(side) < dimension);
    const free = sides.find((side) => tractionsOn(side) >= dimension);
    if (held === undefined || free === undefined) return false;
    const cosine = dot(pointAt(wall.sideNormals, dimension, held), pointAt(wall.sideNormals, dimension, free));
    return wall.reentrant[node] === 1 || cosine > NEARLY_FLAT;
  });
  if (grips.length === 0) return [];
  const at = pointAt(nodes.coordinates, dimension, grips[0]);
  const others = grips.length > 1 ? ` and at ${countOf(grips.length - 1, "other node")}` : "";
  const message = `The stress is strongly singular where the held wall ends, at ${formatPoint(at)}${others}: expect displacements to be off by 2 to 15 %.`;
  return [{ message, hint: "Refine there with the brush, and compare two spacings.", at, nodes: grips }];
}

/** Only the weak form keeps the forces in balance round an inward corner, and only a plane body has it. */
function reviewInwardEdges(nodes: NodeSet, { onSides, weak }: WallConditions): Diagnostic[] {
  const isLoaded = (node: number): boolean => sidesOf(nodes, node).every((side) => onSides[side].some(isTraction));
  const corners = weak
    ? []
    : [...nodes.wall.reentrant.keys()].filter((node) => nodes.wall.reentrant[node] && isLoaded(node));
  if (corners.length === 0) return [];
  const at = pointAt(nodes.coordinates, nodes.dimension, corners[0]);
  const [noun, hint] =
    nodes.dimension === 2
      ? ["corner", "Choose RBF-FD or GFDM with ghost nodes, which take the weak form there."]
      : ["edge", "Round the edge over several spacings, or solve a plane section; and compare two seeds."];
  const message = `Collocation does not balance the forces at the inward ${noun} ${formatPoint(at)}: where it carries load, the displacements can be off by tens of per cent.`;
  return [{ message, hint, at, nodes: corners }];
}

/** A solid has no weak form, and a beam of seven spacings bends 3 to 13 % too much or too little. */
function reviewThickness({ measure, boundaryMeasure }: Domain, { dimension, count }: NodeSet): Diagnostic[] {
  const across = (4 * measure) / boundaryMeasure / Math.cbrt(measure / count);
  if (dimension < 3 || across >= FEWEST_ACROSS) return [];
  const message = `The body is only about ${countOf(Math.round(across), "spacing")} thick, so its bending may be off by 10 % or more.`;
  return [{ message, hint: "Use more nodes, and compare two seeds.", path: ["nodes"] }];
}

/** Warns where an elastic body's solution cannot be trusted. `rows` must hold the equations as they are collocated. */
export function reviewSolid(
  model: Model,
  domain: Domain,
  nodes: NodeSet,
  walls: WallConditions,
  rows: Rows,
): Diagnostic[] {
  if (model.manufactured || nodes.dimension === 1 || !isCoupled(model)) return [];
  return [
    ...reviewStiffness(rows, nodes),
    ...(displacementFields(model, walls).length > 0
      ? [...reviewGrips(nodes, walls), ...reviewInwardEdges(nodes, walls), ...reviewThickness(domain, nodes)]
      : []),
  ];
}
