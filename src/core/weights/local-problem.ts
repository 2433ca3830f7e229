import { type MultiIndex, nearestImage, orderOf } from "../base/points.ts";
import { integerPower } from "../base/portable-math.ts";
import type { LocalScheme, LocalStencil, SquareMatrix } from "./method.ts";
import { methodOf } from "./methods.ts";
import { factorial, monomialAt, monomialsUpTo } from "./polynomials.ts";
import type { WeightRequest } from "./request.ts";
import { unisolvence } from "./unisolvence.ts";

const LEAST_CENTRE_SHARE = 0.15;

/** The local systems of a request, one site at a time. */
export class LocalProblem {
  readonly scheme: LocalScheme;
  readonly monomials: MultiIndex[];
  /** The site last loaded. */
  readonly stencil: LocalStencil;
  private readonly request: WeightRequest;
  /** Per derivative: its order; the monomial that it does not send to zero at the origin, or -1; and that value. */
  private readonly orders: Int32Array;
  private readonly matches: Int32Array;
  private readonly factorials: Float64Array;

  constructor(request: WeightRequest) {
    const { method: options, dimension, functionals } = request;
    const { derivatives, perSite } = functionals;
    const method = methodOf(options);
    if (method.reach !== "local") throw new RangeError(`${method.label} has no local weights.`);
    this.request = request;
    this.scheme = method.scheme(options, derivatives);
    this.monomials = monomialsUpTo(options.degree ?? -1, dimension);
    this.orders = Int32Array.from(derivatives, orderOf);
    const keys = this.monomials.map(String);
    this.matches = Int32Array.from(derivatives, (derivative) => keys.indexOf(String(derivative)));
    this.factorials = Float64Array.from(derivatives, (orders) => orders.reduce((all, k) => all * factorial(k), 1));
    this.stencil = {
      dimension,
      size: 0,
      radius: 1,
      points: new Float64Array(0),
      functionalCount: perSite,
      coefficients: new Float64Array(perSite * derivatives.length),
    };
  }

  sizeOf(site: number): number {
    const { offsets } = this.request.stencils;
    const index = this.request.functionals.stencils[site];
    return offsets[index + 1] - offsets[index];
  }

  load(site: number): LocalStencil {
    const { stencil, orders } = this;
    const { dimension, coordinates, periods, functionals, stencils } = this.request;
    const { indices } = stencils;
    const size = this.sizeOf(site);
    const start = stencils.offsets[functionals.stencils[site]];
    if (stencil.points.length < size * dimension) stencil.points = new Float64Array(size * dimension);
    const { points, coefficients } = stencil;
    const origins = functionals.points ?? coordinates;
    const origin = (functionals.points ? site : indices[start]) * dimension;
    let farthest = 0;
    for (let node = 0; node < size; node++) {
      const at = indices[start + node] * dimension;
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const direct = coordinates[at + axis] - origins[origin + axis];
        const offset = periods ? nearestImage(direct, periods[axis]) : direct;
        points[node * dimension + axis] = offset;
        squared += offset * offset;
      }
      if (squared > farthest) farthest = squared;
    }
    stencil.size = size;
    stencil.radius = Math.sqrt(farthest) || 1;
    const scale = 1 / stencil.radius;
    for (let i = 0; i < size * dimension; i++) points[i] *= scale;
    for (let i = 0; i < coefficients.length; i++) {
      const given = functionals.coefficients[site * coefficients.length + i];
      coefficients[i] = given * integerPower(scale, orders[i % orders.length]);
    }
    return stencil;
  }

  /** The highest derivative that the loaded site asks for. */
  order(): number {
    const { orders } = this;
    return this.stencil.coefficients.reduce(
      (highest, value, i) => (value === 0 ? highest : Math.max(highest, orders[i % orders.length])),
      0,
    );
  }

  /**
   * Whether weights, [functional][node], resemble a difference formula for the loaded site's second-order operator.
   * There the centre holds about half of the total magnitude, with the sign opposite to the operator's.
   */
  isCentred(weights: Float64Array): boolean {
    const { derivatives } = this.request.functionals;
    const { size, coefficients, functionalCount } = this.stencil;
    const traces = Array.from({ length: functionalCount }, (_, functional) =>
      derivatives.reduce(
        (sum, derivative, i) => sum + (derivative.includes(2) ? coefficients[functional * derivatives.length + i] : 0),
        0,
      ),
    );
    const main = traces.reduce((best, trace, i) => (Math.abs(trace) > Math.abs(traces[best]) ? i : best), 0);
    const own = weights.subarray(main * size, (main + 1) * size);
    return (
      traces[main] === 0 ||
      -Math.sign(traces[main]) * own[0] >= LEAST_CENTRE_SHARE * own.reduce((sum, weight) => sum + Math.abs(weight), 0)
    );
  }

  /** Writes g, [functional][monomial][lane]: each functional applied to each monomial. Other entries must be zero. */
  fillPolynomialSide(side: Float64Array, lane: number): void {
    const { matches, factorials, monomials } = this;
    const { coefficients, functionalCount } = this.stencil;
    for (let functional = 0; functional < functionalCount; functional++) {
      for (let i = 0; i < matches.length; i++) {
        if (matches[i] < 0) continue;
        const value = coefficients[functional * matches.length + i] * factorials[i];
        side[2 * (functional * monomials.length + matches[i]) + lane] = value;
      }
    }
  }

  /** [K P; P^T 0] of the loaded site. */
  saddleMatrix(monomials: readonly MultiIndex[] = this.monomials): SquareMatrix {
    const { size: split, points } = this.stencil;
    const packed = new Float64Array(split * (split + 1));
    this.scheme.fillKernel(this.stencil, packed, 0);
    const size = split + monomials.length;
    const values = new Float64Array(size * size);
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i && j < split; j++, at += 2) {
        const value = i < split ? packed[at] : monomialAt(monomials[i - split], points, j);
        values[i * size + j] = value;
        values[j * size + i] = value;
      }
    }
    if (monomials.length === 0) return { label: "Kernel matrix", size, values };
    return { label: "Kernel and polynomial matrix", size, values, split };
  }

  /** As `saddleMatrix`, less the monomials that the loaded site's nodes cannot tell apart. */
  independentMatrix(): SquareMatrix {
    const { monomials } = this;
    const { columns } = unisolvence(
      this.stencil,
      monomials,
      monomials.map(() => []),
    );
    return this.saddleMatrix(columns.map((index) => monomials[index]));
  }

  /** The matrix to show for the loaded site. */
  textbookMatrix(): SquareMatrix {
    return this.scheme.textbookMatrix?.(this.stencil, this.monomials) ?? this.saddleMatrix();
  }
}
