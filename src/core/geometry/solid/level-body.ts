import type { Bounds } from "../../base/points.ts";
import { type Body, type Facet, isWithin, type Sheet } from "./body.ts";
import { between, dot, gap, moved, norm, unit, type Vector } from "./vector.ts";

/** A function that is negative inside a body. */
export interface Level {
  value(point: Vector): number;
  gradient(point: Vector): Vector;
  /** The size of the smallest feature that is looked for. */
  cell: number;
}

/** Finds feet by Newton's method along the gradient. */
export function levelSheet(level: Level): Sheet {
  return {
    flat: false,
    foot(start) {
      const { value, gradient, cell } = level;
      let point = start;
      let slope = gradient(point);
      for (let round = 0; round < 30; round++) {
        const factor = -value(point) / dot(slope, slope);
        const step = Math.abs(factor) * norm(slope);
        if (!(step > 1e-11 * cell && step < Infinity)) break;
        point = moved(point, slope, factor * Math.min(1, (2 * cell) / step));
        slope = gradient(point);
      }
      return { point, normal: unit(slope), face: 0 };
    },
  };
}

export function levelBody(level: Level, bounds: Bounds, sheet: Sheet, facets: Facet[]): Body {
  const { value, gradient, cell } = level;
  const isWithinReach = (point: Vector, radius: number): boolean =>
    isWithin(bounds, point, radius) && !(Math.abs(value(point)) > radius * norm(gradient(point)));
  // The slope gives only an estimate of the distance, so it is given a margin.
  const isNear = (point: Vector, radius: number): boolean => isWithinReach(point, 1.5 * radius);
  return {
    bounds,
    convex: false,
    facets,
    creases: [],
    contains: (point) => isWithin(bounds, point, 0) && value(point) < 0,
    isNear,
    isDetailed: (point, length) => length > 1.5 * cell && isWithinReach(point, length),
    crossings(from, to, visit): void {
      const length = gap(from, to);
      if (!isWithin(bounds, from, length)) return;
      const steps = Math.min(200, Math.max(2, Math.ceil(length / cell)));
      let wasInside = value(from) < 0;
      for (let step = 1; step <= steps; step++) {
        const isInside = value(step === steps ? to : between(from, to, step / steps)) < 0;
        if (isInside === wasInside) continue;
        let [low, high] = [(step - 1) / steps, step / steps];
        for (let round = 0; round < 7; round++) {
          if (value(between(from, to, (low + high) / 2)) < 0 === wasInside) low = (low + high) / 2;
          else high = (low + high) / 2;
        }
        visit((low + high) / 2, unit(gradient(between(from, to, (low + high) / 2))));
        wasInside = isInside;
      }
    },
    sheetsAt: (point, tolerance) =>
      isWithinReach(point, tolerance) && gap(sheet.foot(point).point, point) <= 2 * tolerance ? [sheet] : [],
  };
}
