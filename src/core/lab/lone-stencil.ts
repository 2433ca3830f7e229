import { range } from "../base/arrays.ts";
import { formatPoint, InputError } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import { completeSection } from "../setup/read.ts";
import { hasLoneWeights, type MethodOptions } from "../weights/method.ts";
import { METHODS, methodOf } from "../weights/methods.ts";
import type { WeightRequest } from "../weights/request.ts";
import { isSearched } from "../weights/shape-rules.ts";
import type { PointOperator } from "./classical.ts";

/** One stencil with no domain around it. */
export interface LoneStencil {
  dimension: Dimension;
  /** From the centre, nearest first, as every method expects them. */
  offsets: number[][];
  /** Per given point: its place in `offsets`. */
  ranks: number[];
  radius: number;
  method: MethodOptions;
}

/** Refuses nodes that make no stencil, and a method that has none. */
export function loneStencil(points: readonly number[][], given: MethodOptions): LoneStencil {
  const path = ["lab", "points"];
  const dimension = points[0].length as Dimension;
  if (points.some((point) => point.length !== dimension))
    throw new InputError("The nodes differ in their number of coordinates.", { path, hint: "Start from a layout." });
  const entry = methodOf(given);
  if (!hasLoneWeights(entry)) {
    throw new InputError(`${entry.label} has no weights that one stencil alone decides.`, {
      path: ["method", "type"],
      hint: `Choose a method that takes values alone, such as ${METHODS[0].label}.`,
    });
  }
  if (given.scaling === "growing" || isSearched(given)) {
    throw new InputError("This rule for the shape parameter needs a whole cloud of nodes.", {
      path: ["method", "scaling"],
      hint: "Make it relative or absolute.",
    });
  }
  const offsets = points.map((point) => point.map((value, axis) => value - points[0][axis]));
  const radius = Math.max(...offsets.map((offset) => Math.hypot(...offset)));
  offsets.forEach((offset, node) => {
    const twin = offsets.findIndex((other) =>
      other.every((value, axis) => Math.abs(value - offset[axis]) <= 1e-12 * radius),
    );
    if (twin === node) return;
    throw new InputError(`Nodes ${twin} and ${node} are both at ${formatPoint(points[node])}.`, {
      path,
      hint: "Move or delete one of them.",
    });
  });
  const sorted = [...offsets].sort((first, second) => Math.hypot(...first) - Math.hypot(...second));
  return {
    dimension,
    offsets: sorted,
    ranks: offsets.map((offset) => sorted.indexOf(offset)),
    radius,
    method: { ...completeSection(METHODS, given, dimension), stencil: points.length },
  };
}

export function valueOperator(dimension: number): PointOperator {
  return { derivatives: [new Array(dimension).fill(0)], coefficients: Float64Array.of(1) };
}

/** For the operator at the centre, with the stencil shrunk about it by `scale`. */
export function requestFor(
  { dimension, offsets, method }: LoneStencil,
  operator: PointOperator,
  scale = 1,
): WeightRequest {
  return {
    method,
    dimension,
    coordinates: Float64Array.from(offsets.flat(), (value) => value * scale),
    stencils: { offsets: Int32Array.of(0, offsets.length), indices: range(0, offsets.length) },
    functionals: { stencils: Int32Array.of(0), perSite: 1, ...operator },
  };
}
