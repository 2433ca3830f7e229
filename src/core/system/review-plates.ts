import { range } from "../base/arrays.ts";
import { countOf, type Diagnostic, formatPoint, InputError } from "../base/diagnostic.ts";
import { orderOf, pointAt } from "../base/points.ts";
import { createRandom } from "../base/random.ts";
import { CURVATURE, fieldTerms, linearise, namesIn } from "../formula/index.ts";
import { sideCurvatures } from "../nodes/curvature.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { MethodOptions } from "../weights/method.ts";
import { NodeSample } from "./evaluate-at.ts";
import { orderIn } from "./field-orders.ts";
import type { Model } from "./model.ts";
import { type Corner, isFreeCorner, isHinge, type Plate, type PlateSide, platesOf } from "./plates.ts";
import type { Scope } from "./scope.ts";
import type { SideCondition } from "./wall-conditions.ts";

const DEGREE = Math.PI / 180;
/** A free wall that turns inwards by 20° costs 1 %, by 40° about 7 %, and by 90° over 70 %. */
const SHARPEST_FREE = 35 * DEGREE;
/** Below this, a turn leaves no trace; below the next, corners may be meant as a curve. */
const SLIGHT = 0.5 * DEGREE;
const GENTLE = 23 * DEGREE;
/** In spacings: the least radius of a free hole or fillet that the nodes follow to a few per cent. */
const LEAST_RADIUS = 2.4;
const SAMPLED = { nodes: 40, directions: 60 };

const REFINE = "Refine there, as Adapt does, and compare two seeds.";

/** An equation of third order takes three conditions on an interval, so it must stand in for just one. */
export function checkThirdOrder(listed: readonly SideCondition[][][], { equations }: Model): void {
  const raised = equations.find(({ isRaised }) => isRaised);
  if (!raised) return;
  const ends = listed.flat();
  const short = ends.filter((end) => end.some(({ statement }) => statement.isRaised)).length;
  if (ends.length === 2 && short === 1) return;
  const fault = ends.length === 2 ? `these ends give it ${4 - short}` : "this domain is not one interval with two ends";
  throw new InputError(`An equation of third order needs three conditions on an interval, but ${fault}.`, {
    path: ["problem", "boundary"],
    hint: "Name the two ends, and give two conditions to one and one to the other.",
  });
}

/** `sides` is by wall node. Refuses or warns where collocation cannot follow the solution's singularities. */
export function reviewPlateWalls(
  sides: readonly PlateSide[][],
  corners: readonly Corner[],
  nodes: NodeSet,
  { field }: Plate,
): Diagnostic[] {
  const marked = (which: readonly number[], message: (place: string) => string, hint: string): Diagnostic[] => {
    if (which.length === 0) return [];
    const at = pointAt(nodes.coordinates, nodes.dimension, which[0]);
    const others = which.length > 1 ? ` and at ${countOf(which.length - 1, "other")}` : "";
    return [{ message: message(formatPoint(at) + others), hint, at, nodes: [...which] }];
  };
  const where = (test: (corner: Corner) => boolean): number[] => corners.filter(test).map(({ node }) => node);
  const [fatal] = marked(
    where((corner) => corner.turn < -SHARPEST_FREE && isFreeCorner(corner)),
    (place) =>
      `Two free sides meet at the inward corner ${place}. The shear force is so singular there that collocation loses the balance of forces, and ${field} would be far off.`,
    "Round the corner with a radius of three spacings or more, or support one of its sides.",
  );
  if (fatal) throw new InputError(fatal.message, { ...fatal, path: ["domain"] });

  const isPlanar = nodes.dimension === 2;
  const curvatures = isPlanar ? sideCurvatures(nodes.wall) : [];
  const isTight = ({ orders, conditions: [{ node, side }] }: PlateSide): boolean =>
    orders[1] === 3 && -curvatures[side] * nodes.spacing[node] * LEAST_RADIUS > 1;
  const feelsCurvature = ({ conditions }: PlateSide): boolean =>
    namesIn(conditions[1].statement.residual).has(CURVATURE);
  const facets = where((one) => isHinge(one) && one.turn > SLIGHT && one.turn < GENTLE && feelsCurvature(one.sides[0]));
  const changes = ({ sides: [first, second] }: Corner): boolean => String(first.orders) !== String(second.orders);
  return [
    ...marked(
      where((corner) => isHinge(corner) && corner.turn < -SLIGHT),
      (place) =>
        isPlanar
          ? `Two simply supported sides clamp each other at the inward corner ${place}, where the moment is infinite: expect errors of up to 10 % in ${field}.`
          : `At the inward edge near ${place}, ${field} is the solution of two Poisson problems in a row, which is not the one of finite energy.`,
      isPlanar ? REFINE : "Round the edge, or clamp one of its faces.",
    ),
    ...marked(
      where((corner) => !isHinge(corner) && corner.turn < -GENTLE),
      (place) => `The solution is singular at the inward corner ${place}: expect errors of a few per cent in ${field}.`,
      REFINE,
    ),
    ...marked(
      where((corner) => changes(corner) && Math.abs(corner.turn) < GENTLE),
      (place) =>
        `The support changes along a nearly straight wall at ${place}, where the moment is infinite: expect errors of 5 % or more in ${field}.`,
      REFINE,
    ),
    ...marked(
      sides.flatMap((own, node) => (own.some(isTight) ? [node] : [])).slice(0, 1),
      (place) => `The free wall curves too tightly for the nodes at ${place}, so ${field} may be far off everywhere.`,
      "Make the spacing there a third of the radius, or less.",
    ),
    ...marked(
      facets.length >= 4 ? facets : [],
      (place) =>
        `The simply supported wall has a slight corner at ${place}. Such a polygon is stiffer than the curve through its corners, however many they are (Babuška's paradox).`,
      "If a curve is meant, draw it as a circle, a spline or Bézier edges.",
    ),
  ];
}

/** A given shear force is a third derivative on the wall, which leaves a method little room for error. */
export function reviewShearMethod(model: Model, method: MethodOptions): Diagnostic[] {
  const hasShear = platesOf(model).some(({ field, slots }) =>
    [...model.conditions.values()].some(
      (given) => orderIn(given[slots[1]].written ?? given[slots[1]].residual, field) === 3,
    ),
  );
  if (!hasShear || model.dimension === 1) return [];
  if (method.boundary === undefined) {
    throw new InputError("A given shear force, as on a free edge, needs ghost nodes, and this method has none.", {
      path: ["method", "type"],
      hint: "Choose RBF-FD.",
    });
  }
  const cure = method.boundary !== "ghost" ? "boundary" : !method.kernel && (method.degree ?? 4) < 4 && "degree";
  if (!cure) return [];
  const message = `With a given shear force, as on a free edge, ${cure === "degree" ? "a Taylor fit below degree 4" : "a wall without ghosts"} can be far off.`;
  return [{ message, path: ["method", cure], hint: cure === "degree" ? "Raise the degree." : "Use ghost nodes." }];
}

/** Warns where the fourth derivatives of an equation do not keep one sign in every direction. */
export function reviewFourthOrder({ equations, hidden }: Model, nodes: NodeSet, scope: Scope): Diagnostic[] {
  const { dimension, wallCount, count } = nodes;
  const stride = Math.ceil((count - wallCount) / SAMPLED.nodes);
  return equations.flatMap(({ standsFor, written, path }): Diagnostic[] => {
    const field = hidden.find(({ name }) => name === standsFor)?.owner;
    if (!field || !written) return [];
    const terms = linearise(written, "tangent").terms.filter(
      (one) => one.field === field && orderOf(one.derivative) === 4,
    );
    if (terms.some(({ coefficient }) => fieldTerms(coefficient).length > 0)) return [];
    const which = range(wallCount, count).filter((node) => node % stride === 0);
    const sample = new NodeSample(nodes, which, scope);
    const coefficients = terms.map(({ coefficient }) =>
      sample.values(coefficient, "A coefficient of the equation", path),
    );
    const random = createRandom(1);
    // The axes come first, since a missing term shows along them only.
    const directions = Array.from({ length: SAMPLED.directions }, (_, i) =>
      Array.from({ length: dimension }, (_, axis) => (i < dimension ? Number(axis === i) : random() - 0.5)),
    );
    const signAt = (site: number, direction: number[]): number =>
      Math.sign(
        terms.reduce(
          (all, { derivative }, term) =>
            all + derivative.reduce((part, order, axis) => part * direction[axis] ** order, coefficients[term][site]),
          0,
        ),
      );
    const sign = signAt(0, directions[0]) || 1;
    const bad = which.find((_, site) => directions.some((direction) => signAt(site, direction) !== sign));
    if (bad === undefined) return [];
    const at = pointAt(nodes.coordinates, dimension, bad);
    const message = `The equation is not elliptic at ${formatPoint(at)}, so the result may have no meaning.`;
    return [{ message, at, path, hint: "Check the fourth derivatives and their signs: each axis needs its own." }];
  });
}
