import { createRandom } from "../../../../../src/core/base/random.ts";
import { ball, box, cylinder, type Draft, dot, gap, minus, moved, type Point, solid } from "./fixtures.ts";

/** A shape with its own signed distance, written apart from the code under test. */
export interface Model {
  draft: Draft;
  level(point: Point): number;
}

export function boxModel(min: Point, max: Point, op: string): Model {
  const level = (point: Point): number => Math.max(...minus(min, point), ...minus(point, max));
  return { draft: box(min, max, { op }), level };
}

export function ballModel(center: Point, radius: number, op: string): Model {
  return { draft: ball(center, radius, { op }), level: (point) => gap(point, center) - radius };
}

export function cylinderModel(from: Point, to: Point, radius: number, op: string): Model {
  const length = gap(from, to);
  const axis = minus(to, from).map((value) => value / length);
  const level = (point: Point): number => {
    const along = dot(minus(point, from), axis);
    return Math.max(gap(point, moved(from, axis, along)) - radius, -along, along - length);
  };
  return { draft: cylinder(from, to, radius, { op }), level };
}

/** -2 outside, else the last region that covers the point, or -1. */
export function materialOf(models: readonly Model[], point: Point): number {
  let [inside, region] = [false, -1];
  models.forEach(({ draft: { op }, level }, shape) => {
    const covered = level(point) < 0;
    if (op === "region") region = covered ? shape : region;
    else inside = op === "add" ? inside || covered : inside && covered === (op === "intersect");
  });
  return inside ? region : -2;
}

/** Every way in which the domain of these shapes, or its wall, disagrees with them. */
export function faultsOf(models: readonly Model[], spacing: number): string[] {
  const domain = solid(...models.map((model) => model.draft));
  const { nodes } = domain.placeWallNodes(() => spacing);
  const faults: string[] = [];
  // Where surfaces are tangent, a node on one counts as on both within this much: 2e-7 of the largest size.
  const coincident = 1.2e-6;
  nodes.forEach(({ point, lookout, normal, sides }, i) => {
    const material = materialOf(models, lookout);
    if (material === -2 || !domain.contains(lookout) || gap(point, lookout) > 1e-3) faults.push(`lookout at ${point}`);
    if (Math.abs(dot(normal, normal) - 1) > 1e-12) faults.push(`normal length at ${point}`);
    for (const side of sides) {
      const { level } = models[domain.outline.parts[side.part].shape];
      const slope =
        Math.max(...[1e-4, -1e-4].map((step) => level(moved(point, side.normal, step)) - level(point))) / 1e-4;
      if (Math.abs(level(point)) > (sides.length > 1 ? coincident : 1e-9)) faults.push(`off the surface at ${point}`);
      else if (Math.abs(slope - 1) > 1e-2) faults.push(`normal at ${point}`);
    }
    if (sides.length === 1 && materialOf(models, moved(point, normal, 1e-9)) === material)
      faults.push(`no wall at ${point}`);
    for (const other of nodes.slice(0, i)) {
      const distance = gap(point, other.point) / spacing;
      if (distance > 0.9) continue;
      const isThin = sides.some((side) => other.sides.some((rival) => dot(side.normal, rival.normal) < -0.3));
      const isOnCrease = nodes.some((twin) => twin.point === point && twin.sides.length > 1);
      const least = isOnCrease ? (isThin ? 0.09 : 0.44) : isThin ? 0.29 : 0.9;
      if (distance < least && domain.sees(lookout, other.lookout))
        faults.push(`${distance} spacings apart at ${point}`);
    }
  });

  const random = createRandom(1);
  const { min, max } = domain.outline.bounds;
  const draw = (): Point => min.map((low, axis) => low + (1.2 * random() - 0.1) * (max[axis] - low));
  for (let trial = 0; trial < 300; trial++) {
    const [start, end] = [draw(), draw()];
    const material = materialOf(models, start);
    if (domain.contains(start) !== material > -2) faults.push(`contains at ${start}`);
    if (material === -2 || materialOf(models, end) === material) continue;
    let [inner, outer] = [start, end];
    for (let step = 0; step < 30; step++) {
      const middle = moved(inner, minus(outer, inner), 0.5);
      if (materialOf(models, middle) === material) inner = middle;
      else outer = middle;
    }
    const isNear = (point: Point): boolean => gap(point, inner) < 1.3 * spacing;
    if (!nodes.some(({ lookout }) => isNear(lookout) && materialOf(models, lookout) === material))
      faults.push(`bare at ${inner}`);
    if (domain.distance(start, 9) > gap(start, inner) + 0.01) faults.push(`distance at ${start}`);
    if (domain.distance(inner, 9) > 0.01) faults.push(`distance on the wall at ${inner}`);
    const beyond = materialOf(models, end) > -2 && gap(start, end) < domain.clearView(start, 9);
    if (beyond) faults.push(`clear view at ${start}`);
  }
  return faults;
}
