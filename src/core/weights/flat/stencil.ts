import { pointAt } from "../../base/points.ts";
import type { LocalProblem } from "../local-problem.ts";
import type { LocalStencil, MethodOptions } from "../method.ts";
import { StencilState, type WeightRequest } from "../request.ts";
import { kernelOf } from "../settings.ts";
import { unisolvence } from "../unisolvence.ts";
import { expansionOf } from "./expansion.ts";
import { type Functional, type KernelSystem, valueAt } from "./kernel-system.ts";

/** What a shape parameter of 1 becomes in the stencil's scaled coordinates. */
export function shapeUnitOf({ scaling }: MethodOptions, { radius }: LocalStencil): number {
  return scaling === "absolute" ? radius : 1;
}

/** Loads a site. `degree` is as far as its nodes tell the polynomials apart: Infinity for all of them. */
export function stencilJob(
  problem: LocalProblem,
  request: WeightRequest,
  site: number,
): { system: KernelSystem; targets: Functional[]; degree: number } {
  const { method, functionals } = request;
  const stencil = problem.load(site);
  const { functionalCount, coefficients, dimension } = stencil;
  const { monomials } = problem;
  const polynomialSide = new Float64Array(2 * functionalCount * monomials.length);
  problem.fillPolynomialSide(polynomialSide, 0);
  const sides = monomials.map((_, index) =>
    Array.from({ length: functionalCount }, (_, own) => polynomialSide[2 * (own * monomials.length + index)]),
  );
  const { degree, columns } = unisolvence(stencil, monomials, sides);

  const point = new Array<number>(dimension).fill(0);
  const targets = Array.from({ length: functionalCount }, (_, own): Functional => {
    const terms = functionals.derivatives.map((derivative, i) => ({
      field: 0,
      derivative,
      coefficient: coefficients[own * functionals.derivatives.length + i],
    }));
    return [{ point, region: -1, terms: terms.filter(({ coefficient }) => coefficient !== 0) }];
  });
  const nodes = Array.from({ length: stencil.size }, (_, node) => valueAt(pointAt(stencil.points, dimension, node)));
  const system = {
    kernel: kernelOf(method),
    shape: problem.scheme.shapeOf?.(stencil) ?? 1,
    dimension,
    fieldCount: 1,
    rows: nodes,
    columns: nodes,
    monomials: columns.map((index) => monomials[index]),
  };
  return { system, targets, degree };
}

/** Like `solvePivoted`, in the stable basis that the request names. Writes [functional][node] to `out`. */
export function solveStably(
  problem: LocalProblem,
  request: WeightRequest,
  site: number,
  out: Float64Array,
): StencilState {
  const { system, targets, degree } = stencilJob(problem, request, site);
  if (degree < problem.order()) return StencilState.rankDeficient;
  const { method } = request;
  const { stencil } = problem;
  const { values, trouble, diverges } = expansionOf(system, method, shapeUnitOf(method, stencil), "local").weights(
    targets,
  );
  if (!values.every(Number.isFinite)) return StencilState.singular;
  out.set(values);
  if (trouble || diverges) return StencilState.illConditioned;
  return Number.isFinite(degree) ? StencilState.lowered : StencilState.sound;
}
