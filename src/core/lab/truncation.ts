import { formatPoint, InputError } from "../base/diagnostic.ts";
import type { PointFunction } from "../formula/index.ts";
import type { LoneStencil } from "./lone-stencil.ts";

const SHRINK = Math.SQRT1_2;
const SIZES = 25;
/** An error counts only this far above the round-off of its own sum. */
const CLEARANCE = 100;
/** Three successive slopes within this range are taken as the order. */
const SETTLED = 0.15;

/** The error of one formula as its stencil shrinks about the centre. */
export interface TruncationCurve {
  /** The stencil as it stands is first. The list ends early where the weights fail. */
  radii: number[];
  errors: number[];
  /** What rounding the function's values would cost by itself. */
  floors: number[];
  /** Absent where the slope never settles above round-off. */
  order?: number;
  /** No error stands clear of round-off. */
  isExact: boolean;
}

export function truncationCurve(
  { offsets, radius }: LoneStencil,
  centre: readonly number[],
  test: { at: PointFunction; exact: number },
  weightsAt: (scale: number) => Float64Array | undefined,
): TruncationCurve {
  const placesAt = (scale: number): number[][] =>
    offsets.map((offset) => offset.map((value, axis) => centre[axis] + scale * value));
  const undefinedAt = Number.isFinite(test.exact)
    ? placesAt(1).find((place) => !Number.isFinite(test.at(place)))
    : centre;
  if (undefinedAt) {
    throw new InputError(`The test function or a derivative has no finite value at ${formatPoint(undefinedAt)}.`, {
      path: ["lab", "test"],
      hint: "Choose one that is smooth over the stencil.",
    });
  }
  const [radii, errors, floors]: number[][] = [[], [], []];
  for (let step = 0; step < SIZES; step++) {
    const scale = SHRINK ** step;
    const weights = weightsAt(scale);
    const places = placesAt(scale);
    const values = places.map((place) => test.at(place));
    if (!weights || !values.every(Number.isFinite)) break;
    // Away from the origin, rounding a node's coordinates moves its value too.
    const slope = Math.max(...values.map((value) => Math.abs(value - values[0]))) / (scale * radius) || 0;
    const size = Math.max(...values.map(Math.abs)) + slope * Math.hypot(...centre);
    radii.push(scale * radius);
    errors.push(Math.abs(weights.reduce((sum, weight, node) => sum + weight * values[node], 0) - test.exact));
    floors.push(Number.EPSILON * size * weights.reduce((sum, weight) => sum + Math.abs(weight), 0));
  }
  const clear = errors.map((error, step) => (error > CLEARANCE * floors[step] ? error : Number.NaN));
  const slopes = clear.slice(1).map((error, step) => Math.log(error / clear[step]) / Math.log(SHRINK));
  const order = slopes
    .filter((_, step) => {
      const run = slopes.slice(step - 2, step + 1);
      return step >= 2 && Math.max(...run) - Math.min(...run) <= SETTLED;
    })
    .at(-1);
  return { radii, errors, floors, order, isExact: clear.every(Number.isNaN) };
}
