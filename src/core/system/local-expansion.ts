import { type MultiIndex, nearestImage, orderOf, pointAt } from "../base/points.ts";
import { directExpansion } from "../weights/flat/direct.ts";
import { expansionOf } from "../weights/flat/expansion.ts";
import { type Expansion, type Functional, type KernelSystem, valueAt } from "../weights/flat/kernel-system.ts";
import { isStable } from "../weights/flat/settings.ts";
import type { HermiteWeights, PointFunctional } from "../weights/hermite-system.ts";
import type { MethodOptions, SquareMatrix } from "../weights/method.ts";
import { monomialsUpTo } from "../weights/polynomials.ts";
import { StencilState } from "../weights/request.ts";
import { kernelOf } from "../weights/settings.ts";

/** A functional at a point, in the units of the nodes. */
export interface PlacedFunctional {
  point: readonly number[];
  terms: PointFunctional["terms"];
}

/** A datum of a local problem. In Kansa's form it brings a plain kernel, in one field, about `centre`. */
export interface Datum extends PlacedFunctional {
  field: number;
  centre: readonly number[];
}

export interface ExpansionContext {
  method: MethodOptions;
  derivatives: readonly MultiIndex[];
  fieldScales: readonly number[];
  periods?: readonly number[];
}

/** Whether finite collocation needs more than `HermiteSystem` offers. */
export function needsLocalExpansion(method: MethodOptions): boolean {
  return method.form === "kansa" || method.scaling === "spacing" || (method.form !== undefined && isStable(method));
}

/** A local problem in either form and any basis, factorised once for all the nodes that share its data. */
export class LocalExpansion {
  private readonly context: ExpansionContext;
  private readonly origin: readonly number[];
  private readonly radius: number;
  private readonly sizes: number[];
  private readonly system: KernelSystem;
  private readonly expansion: Expansion;

  /** `origin` is a point in the middle of the data, and `step` the spacing there. */
  constructor(context: ExpansionContext, data: readonly Datum[], origin: readonly number[], step: number) {
    const { method, fieldScales } = context;
    const { shape = 1, scaling, degree = -1 } = method;
    const dimension = origin.length;
    this.context = context;
    this.origin = origin;
    this.radius = Math.max(...data.map(({ centre }) => Math.hypot(...this.offsetOf(centre)))) || 1;
    const scaled = data.map((datum) => this.scaled(datum));
    const rows = scaled.map(({ functional }) => functional);
    const unit = scaling === "absolute" ? this.radius : scaling === "spacing" ? this.radius / step : 1;
    this.sizes = scaled.map(({ size }) => size);
    this.system = {
      kernel: kernelOf(method),
      shape: method.shape === undefined ? 1 : shape * unit,
      dimension,
      fieldCount: fieldScales.length,
      rows,
      columns: method.form === "kansa" ? data.map(({ centre, field }) => valueAt(this.placeOf(centre), field)) : rows,
      monomials: monomialsUpTo(degree, dimension),
    };
    this.expansion = expansionOf(this.system, method, unit, "local");
  }

  weights(targets: readonly PlacedFunctional[]): Omit<HermiteWeights, "matrix"> {
    const scaled = targets.map((target) => this.scaled(target));
    const { values, trouble } = this.expansion.weights(scaled.map(({ functional }) => functional));
    if (!values.every(Number.isFinite)) return { weights: [], state: StencilState.singular };
    const weights = scaled.map(({ size }, target) =>
      Float64Array.from(pointAt(values, this.sizes.length, target), (weight, i) => (weight * size) / this.sizes[i]),
    );
    return { weights, state: trouble ? StencilState.illConditioned : StencilState.sound };
  }

  /** In doubles, whatever the basis. */
  matrix(): SquareMatrix {
    const { size, values } = (this.expansion.matrix ?? directExpansion(this.system).matrix) as SquareMatrix;
    return {
      label: "Local collocation matrix",
      size,
      values,
      split: size > this.sizes.length ? this.sizes.length : undefined,
    };
  }

  private offsetOf(point: readonly number[]): number[] {
    return point.map((value, axis) => nearestImage(value - this.origin[axis], this.context.periods?.[axis] ?? 0));
  }

  private placeOf(point: readonly number[]): number[] {
    return this.offsetOf(point).map((offset) => offset / this.radius);
  }

  /** In the unit ball, divided by `size` so that its largest coefficient is one. */
  private scaled({ point, terms }: PlacedFunctional): { functional: Functional; size: number } {
    const { derivatives, fieldScales } = this.context;
    const own = terms.map(({ field, derivative, coefficient }) => ({
      field,
      derivative: derivatives[derivative],
      coefficient: (coefficient * fieldScales[field]) / this.radius ** orderOf(derivatives[derivative]),
    }));
    const size = Math.max(...own.map(({ coefficient }) => Math.abs(coefficient)));
    for (const term of own) term.coefficient /= size;
    return { functional: [{ point: this.placeOf(point), region: -1, terms: own }], size };
  }
}
