import { boundsOf, type Dimension, extentOf, type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Functional, KernelSystem } from "./flat/kernel-system.ts";
import { KernelOperator } from "./kernel-operator.ts";
import type { MethodOptions, SquareMatrix } from "./method.ts";
import { monomialAt, monomialsUpTo } from "./polynomials.ts";
import { kernelOf } from "./settings.ts";

/** Writes some derivatives of every basis function at point `index` of `points`, which lies in `region`: [derivative][function]. */
export type BasisSampler = (points: Float64Array, index: number, region: number) => Float64Array;

/** A kernel on each centre, then the monomials. All in coordinates scaled to the nodes' box, so units do not matter. */
export class GlobalBasis {
  readonly centreCount: number;
  readonly size: number;
  readonly options: MethodOptions;
  /** The centres in the domain's units: one for each node and ghost. */
  readonly places: Float64Array;
  /** What a shape parameter of 1 becomes in the scaled coordinates. */
  readonly shapeUnit: number;
  private readonly dimension: Dimension;
  private readonly coordinates: Float64Array;
  private readonly regions: Int32Array;
  private readonly monomials: MultiIndex[];
  private readonly middle: number[];
  private readonly radius: number;
  private readonly centres: Float64Array;
  private readonly shape: number;

  constructor(
    options: MethodOptions,
    { coordinates, dimension, regions }: NodeSet,
    meanSpacing: number,
    places = coordinates,
  ) {
    const bounds = boundsOf(coordinates, dimension);
    this.options = options;
    this.dimension = dimension;
    this.coordinates = coordinates;
    this.regions = regions;
    this.monomials = monomialsUpTo(options.degree ?? -1, dimension);
    this.centreCount = coordinates.length / dimension;
    this.size = this.centreCount + this.monomials.length;
    this.middle = bounds.min.map((low, axis) => (low + bounds.max[axis]) / 2);
    this.radius = extentOf(bounds) / 2;
    this.places = places;
    this.centres = places.map((value, i) => (value - this.middle[i % dimension]) / this.radius);
    // A shape that grew like 1 / spacing would stall the convergence, and a fixed one ruins the conditioning early.
    const length = options.scaling === "absolute" ? 1 : Math.sqrt(meanSpacing * this.radius);
    this.shape = options.shape === undefined ? 1 : (options.shape * this.radius) / length;
    this.shapeUnit = this.radius / length;
  }

  /** The centres, if they are not the nodes. */
  get movedPlaces(): Float64Array | undefined {
    return this.places === this.coordinates ? undefined : this.places;
  }

  scaledPoint(points: Float64Array, index: number): number[] {
    return pointAt(points, this.dimension, index).map((value, axis) => (value - this.middle[axis]) / this.radius);
  }

  unscaledPoint(point: readonly number[]): number[] {
    return point.map((value, axis) => this.middle[axis] + value * this.radius);
  }

  scaledLength(length: number): number {
    return length / this.radius;
  }

  /** What a derivative in the scaled coordinates is multiplied by. */
  scaleOf(derivative: MultiIndex): number {
    return this.radius ** -orderOf(derivative);
  }

  system(rows: readonly Functional[], columns: readonly Functional[], fieldCount: number): KernelSystem {
    const { shape, dimension, monomials } = this;
    return { kernel: kernelOf(this.options), shape, dimension, fieldCount, rows, columns, monomials };
  }

  /** The sampler reuses its result array. */
  sampler(derivatives: readonly MultiIndex[]): BasisSampler {
    const { dimension, centres, centreCount, size, monomials, shape, regions } = this;
    const operator = new KernelOperator(kernelOf(this.options), derivatives);
    const scales = Float64Array.from(derivatives, (derivative) => this.scaleOf(derivative));
    const point = new Float64Array(dimension);
    const offset = new Float64Array(dimension);
    const samples = new Float64Array(derivatives.length * size);
    return (points, index, region) => {
      for (let axis = 0; axis < dimension; axis++) {
        point[axis] = (points[index * dimension + axis] - this.middle[axis]) / this.radius;
      }
      for (let centre = 0; centre < centreCount; centre++) {
        for (let axis = 0; axis < dimension; axis++) offset[axis] = point[axis] - centres[centre * dimension + axis];
        const values = operator.evaluate(offset, shape);
        // A kernel counts in its own material only, which lets the solution kink at an interface.
        const presence = regions[centre] === region ? 1 : 0;
        for (let i = 0; i < values.length; i++) samples[i * size + centre] = presence * scales[i] * values[i];
      }
      monomials.forEach((exponents, j) => {
        derivatives.forEach((derivative, i) => {
          samples[i * size + centreCount + j] = scales[i] * monomialAt(exponents, point, 0, derivative);
        });
      });
      return samples;
    };
  }

  /** The side condition that goes with monomial `index`: the kernels' coefficients are orthogonal to it. */
  momentRow(index: number): Float64Array {
    return new Float64Array(this.centreCount).map((_, centre) =>
      monomialAt(this.monomials[index], this.centres, centre),
    );
  }

  /** The matrix that interpolates values at the nodes. */
  interpolationMatrix(): SquareMatrix {
    const { size, centreCount } = this;
    const values = new Float64Array(size * size);
    const sample = this.sampler([new Array<number>(this.dimension).fill(0)]);
    for (let row = 0; row < size; row++) {
      values.set(
        row < centreCount ? sample(this.coordinates, row, this.regions[row]) : this.momentRow(row - centreCount),
        row * size,
      );
    }
    return { label: "Global interpolation matrix", size, values, split: size > centreCount ? centreCount : undefined };
  }
}
