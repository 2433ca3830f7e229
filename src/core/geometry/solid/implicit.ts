import { formatPoint, InputError } from "../../base/diagnostic.ts";
import { functionOf } from "../../formula/index.ts";
import type { Body, Facet, Sheet } from "./body.ts";
import { type Level, levelBody, levelSheet } from "./level-body.ts";
import { boxBody } from "./primitives.ts";
import { between, gap, minus, plus, times, type Vector, vectorOf } from "./vector.ts";

/** Cells along the longest side of the box, and at least along any side. */
const MOST_CELLS = 44;
const LEAST_CELLS = 12;
/** The grid starts this many cells outside the box: far enough to cover it, and off its planes of symmetry. */
const MARGIN = 1.618;

interface Grid {
  counts: Vector;
  /** x varies fastest. */
  values: Float64Array;
  pointAt(index: number): Vector;
}

/** Surface nets (Gibson, 1998): a vertex in each cell that the surface passes, and two facets round each crossed edge. */
function netFacets({ counts, values, pointAt }: Grid, sheet: Sheet, cell: number): Facet[] {
  const strides = [1, counts[0], counts[0] * counts[1]];
  const vertices = new Map<number, Vector>();
  const vertexOf = (corner: number): Vector => {
    const known = vertices.get(corner);
    if (known) return known;
    let sum: Vector = [0, 0, 0];
    let count = 0;
    for (let edge = 0; edge < 12; edge++) {
      const axis = edge >> 2;
      const from = corner + (edge & 1) * strides[(axis + 1) % 3] + ((edge >> 1) & 1) * strides[(axis + 2) % 3];
      const to = from + strides[axis];
      if (values[from] < 0 === values[to] < 0) continue;
      sum = plus(sum, between(pointAt(from), pointAt(to), values[from] / (values[from] - values[to])));
      count++;
    }
    const mean = times(sum, 1 / count);
    const { point } = sheet.foot(mean);
    const vertex = gap(point, mean) < 2 * cell ? point : mean;
    vertices.set(corner, vertex);
    return vertex;
  };
  const facets: Facet[] = [];
  for (let k = 1; k + 1 < counts[2]; k++) {
    for (let j = 1; j + 1 < counts[1]; j++) {
      for (let i = 1; i + 1 < counts[0]; i++) {
        const index = i + j * strides[1] + k * strides[2];
        for (let axis = 0; axis < 3; axis++) {
          if (values[index] < 0 === values[index + strides[axis]] < 0) continue;
          const [u, v] = [strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
          const ring = [index, index - u, index - u - v, index - v].map(vertexOf);
          const [a, b, c, d] = values[index] < 0 ? ring : ring.reverse();
          facets.push({ a, b, c, sheet, face: 0 }, { a, b: c, c: d, sheet, face: 0 });
        }
      }
    }
  }
  return facets;
}

/** A body and the box, whose overlap is where the formula is negative. */
export function implicitBodies(
  formula: string,
  min: Vector,
  max: Vector,
  parameters: ReadonlyMap<string, number>,
): Body[] {
  const { value, slopes } = functionOf(formula, ["x", "y", "z"], parameters);
  const sizes = minus(max, min);
  const cell = Math.max(...sizes) / MOST_CELLS;
  const clamp = (point: Vector): Vector => [
    Math.max(min[0], Math.min(max[0], point[0])),
    Math.max(min[1], Math.min(max[1], point[1])),
    Math.max(min[2], Math.min(max[2], point[2])),
  ];
  // The formula need have no value outside the box, so there it carries on along its slope.
  const level: Level = {
    cell,
    value(point) {
      const inner = clamp(point);
      let sum = value(inner);
      for (let axis = 0; axis < 3; axis++) {
        if (inner[axis] === point[axis]) continue;
        const slope = slopes[axis](inner);
        if (Number.isFinite(slope)) sum += slope * (point[axis] - inner[axis]);
      }
      return sum;
    },
    gradient(point) {
      const inner = clamp(point);
      return [slopes[0](inner), slopes[1](inner), slopes[2](inner)];
    },
  };

  const cells = sizes.map((size) => Math.max(LEAST_CELLS, Math.round(size / cell + 1e-6)));
  const counts = vectorOf(cells.map((count) => count + 5));
  const coordinate = (axis: number, step: number): number => min[axis] + ((step - MARGIN) * sizes[axis]) / cells[axis];
  const pointAt = (index: number): Vector => [
    coordinate(0, index % counts[0]),
    coordinate(1, Math.floor(index / counts[0]) % counts[1]),
    coordinate(2, Math.floor(index / (counts[0] * counts[1]))),
  ];
  const values = new Float64Array(counts[0] * counts[1] * counts[2]);
  let isEverNegative = false;
  for (let index = 0; index < values.length; index++) {
    const point = pointAt(index);
    values[index] = level.value(point);
    if (!Number.isFinite(values[index])) {
      throw new InputError(`The formula has no finite value at ${formatPoint(clamp(point))}.`, {
        at: [...clamp(point)],
        hint: "It needs one everywhere in the box. Look for a root or a logarithm of a negative number, or shrink the box.",
      });
    }
    isEverNegative ||= values[index] < 0 && value(clamp(point)) < 0;
  }
  if (!isEverNegative) {
    throw new InputError("The formula was not found to be negative anywhere in its box, so the shape is empty.", {
      at: [...between(min, max, 0.5)],
      hint: `The inside is where it is negative, as in x^2 + y^2 + z^2 - 1. Fit the box closely: it is sampled in ${MOST_CELLS} steps.`,
    });
  }
  const sheet = levelSheet(level);
  const bounds = { min: [...pointAt(0)], max: [...pointAt(values.length - 1)] };
  const facets = netFacets({ counts, values, pointAt }, sheet, cell);
  return [levelBody(level, bounds, sheet, facets), boxBody(min, max, [1, 2, 3, 4, 5, 6])];
}
