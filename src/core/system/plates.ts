import { pointAt } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { orderIn } from "./field-orders.ts";
import type { Model } from "./model.ts";
import type { SideCondition } from "./wall-conditions.ts";

/** A field of fourth order, whatever it stands for. */
export interface Plate {
  field: string;
  /** Its own number among the fields, and that of its Laplacian. */
  slots: [number, number];
}

/** One side of a wall node, with the field's lower and higher condition there. */
export interface PlateSide {
  conditions: SideCondition[];
  /** As written: (0, 1) is clamped, (0, 2) hinged, (1, 3) guided and (2, 3) free. */
  orders: number[];
  normal: number[];
}

/** A wall node at which sides meet. */
export interface Corner {
  node: number;
  sides: PlateSide[];
  /** In radians; negative where the corner points into the domain. */
  turn: number;
}

export function platesOf({ fields, hidden }: Model): Plate[] {
  return hidden
    .filter(({ axes }) => !axes)
    .map(({ owner, name }) => ({ field: owner, slots: [fields.indexOf(owner), fields.indexOf(name)] }));
}

/** `listed` are one side's conditions, by field. */
export function plateSide(
  { field, slots }: Plate,
  listed: readonly SideCondition[],
  { wall, dimension }: NodeSet,
): PlateSide {
  const conditions = slots.map((slot) => listed[slot]);
  const orders = conditions.map(({ statement }) => orderIn(statement.written ?? statement.residual, field));
  return { conditions, orders, normal: pointAt(wall.sideNormals, dimension, conditions[0].side) };
}

/** In radians. Sides that turn by more double back on each other, and the mean of their conditions would cancel. */
export const CUSP = 3.09;

/** Between the first two of a node's sides. */
export function turnAt({ wall, dimension }: NodeSet, node: number, sides: readonly number[]): number {
  const [a, b] = sides.map((side) => pointAt(wall.sideNormals, dimension, side));
  const angle = 2 * Math.asin(Math.min(1, Math.hypot(...a.map((part, axis) => part - b[axis])) / 2));
  // The wall marks only its sharper inward corners.
  const isInward = wall.reentrant[node] === 1 || (a.length === 2 && angle < 1 && a[0] * b[1] < a[1] * b[0]);
  return isInward ? -angle : angle;
}

/** Every side has a given value and a given moment. */
export function isHinge({ sides }: Corner): boolean {
  return sides.every(({ orders: [low, high] }) => low === 0 && high === 2);
}

/** Every side has a given shear force, and none a given value. */
export function isFreeCorner({ sides }: Corner): boolean {
  return sides.every(({ orders: [low, high] }) => low > 0 && high === 3);
}
