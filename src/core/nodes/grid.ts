import { InputError } from "../base/diagnostic.ts";
import { requireNodeCount } from "../geometry/domain.ts";
import { type FillRequest, type Generator, isWellInside, SEED } from "./generator.ts";

/** The steps are rounded to divide the bounding box evenly, so a rectangle's wall nodes line up with the grid. */
function fillGrid({ domain, spacing, options }: FillRequest): Float64Array {
  const step = spacing.constant;
  if (step === undefined) {
    throw new InputError("A grid has one spacing everywhere, but this spacing varies from place to place.", {
      path: ["nodes", "spacing"],
      hint: "Use a number, or the quasi-uniform nodes.",
    });
  }
  const { dimension, bounds } = domain.outline;
  const sides = bounds.max.map((high, axis) => high - bounds.min[axis]);
  const wanted = sides.map((_, axis) => (axis === 1 ? step * (options.aspect ?? 1) : step));
  const cells = sides.map((side, axis) => Math.max(1, Math.round(side / wanted[axis] + 1e-6)));
  const total = cells.reduce((product, count) => product * (count - 1), 1);
  // A thin slanted domain has a box that is mostly empty.
  requireNodeCount(total / 20);
  const smallest = Math.min(...wanted);
  const point = new Float64Array(dimension);
  const kept: number[] = [];
  for (let index = 0; index < total; index++) {
    let rest = index;
    for (let axis = 0; axis < dimension; axis++) {
      point[axis] = bounds.min[axis] + (sides[axis] * (1 + (rest % (cells[axis] - 1)))) / cells[axis];
      rest = Math.floor(rest / (cells[axis] - 1));
    }
    if (isWellInside(domain, point, smallest)) kept.push(...point);
  }
  return Float64Array.from(kept);
}

export const GRID: Generator = {
  id: "grid",
  label: "Grid",
  advice: "A Cartesian grid cut to the domain. Its nodes line up, so a high degree may need a larger stencil.",
  settings: [
    {
      kind: "number",
      key: "aspect",
      label: "Aspect ratio",
      advice: "The step in y over the step in x. Far from 1, a node's nearest neighbours all lie on one line.",
      limits: [0.001, 1000],
      slider: [0.05, 20],
      scale: "logarithmic",
      initial: () => 1,
    },
    // Accepted, so that changing the generator is a change of one value.
    { ...SEED, applies: () => false },
  ],
  density: (dimension, options) => (dimension > 1 ? 1 / (options.aspect ?? 1) : 1),
  fill: fillGrid,
};
