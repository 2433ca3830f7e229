import type { Choice, Setting } from "../base/choice.ts";
import { squaredDistance } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import { type DenseFactorisation, factorDense } from "../linalg/dense-lu.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import type { LocalStencil, MethodOptions, SquareMatrix } from "./method.ts";
import { shapeSettings } from "./settings.ts";

const RULES: readonly Choice[] = [
  {
    id: "growing",
    label: "Growing with N",
    advice: "Multiplied by N^(1/d), for N nodes in d dimensions, and then used in inverse units of length.",
  },
  {
    id: "cross-validation",
    label: "Cross-validated",
    advice: "The ε that best predicts each node of a trial solution from the others (Rippa's leave-one-out rule).",
  },
  {
    id: "condition",
    label: "Set by conditioning",
    advice: "The ε at which the interpolation matrices reach a target condition number.",
  },
];

/** Whether the shape parameter is searched for, so that the setup holds none. */
export function isSearched({ scaling }: { scaling?: unknown }): boolean {
  return scaling === "cross-validation" || scaling === "condition";
}

/** `shapeSettings` with the rules that need the nodes. A run turns those into a relative or an absolute value. */
export function shapeRuleSettings(reach: "local" | "global", length: string): Setting[] {
  const [shape, scaling] = shapeSettings(reach, length);
  return [
    { ...scaling, options: [...scaling.options, ...RULES], folded: false },
    { ...shape, applies: (earlier) => earlier.scaling !== undefined && !isSearched(earlier) },
    {
      kind: "number",
      key: "targetCondition",
      label: "Target condition number",
      advice: "Larger allows a flatter, more accurate kernel, and leaves fewer digits.",
      limits: [10, 1e15],
      slider: [1e4, 1e15],
      scale: "logarithmic",
      applies: (earlier) => earlier.scaling === "condition",
      initial: () => (reach === "local" ? 1e10 : 1e13),
    },
  ];
}

function diameterOf({ size, points, dimension }: LocalStencil): number {
  let largest = 0;
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) largest = Math.max(largest, squaredDistance(points, i, points, j, dimension));
  }
  return Math.sqrt(largest) || 1;
}

/** The shape parameter in the stencil's scaled coordinates. */
export function stencilShape({ shape = 1, scaling }: MethodOptions, stencil: LocalStencil): number {
  if (scaling === "diameter") return shape / diameterOf(stencil);
  return scaling === "absolute" ? shape * stencil.radius : shape;
}

/** An interpolation matrix, and the values at its first rows. Those that follow, for polynomials, are zero. */
export interface Trial {
  matrix: SquareMatrix;
  values?: Float64Array;
}

/** The trials at one relative shape parameter: a sample of stencils, or one global matrix. */
export type TrialsAt = (shape: number) => Trial[];

export interface FoundShape {
  shape: number;
  /** The search ended at an end of its range. */
  atLimit: boolean;
}

const [FLATTEST, SHARPEST] = [1e-3, 30];
const MOST_LEFT_OUT = 60;
/** Beyond this the errors are round-off, whose chance minima must not be taken. */
const TRUSTED_CONDITION = 1e14;

function rounded(shape: number): number {
  return Number(shape.toPrecision(3));
}

/** The geometric mean of the condition numbers falls as the shape parameter grows, so bisection finds the target. */
export function shapeForCondition(trialsAt: TrialsAt, target: number): FoundShape {
  let [low, high] = [FLATTEST, SHARPEST];
  for (let step = 0; step < 10; step++) {
    const middle = Math.sqrt(low * high);
    const logs = trialsAt(middle).map(({ matrix }) =>
      Math.log(Math.min(1e20, conditionNumber(matrix.values, matrix.size))),
    );
    if (logs.reduce((sum, log) => sum + log, 0) > logs.length * Math.log(target)) low = middle;
    else high = middle;
  }
  return { shape: rounded(high), atLimit: low === FLATTEST || high === SHARPEST };
}

/** Rippa, Adv. Comput. Math. 11 (1999): leaving out node k misses its value by c_k / (A^-1)_kk. */
export function leaveOneOutErrors(factors: DenseFactorisation, values: Float64Array): number[] {
  const side = new Float64Array(factors.size);
  side.set(values);
  const coefficients = factors.solve(side);
  const count = Math.min(values.length, MOST_LEFT_OUT);
  return Array.from({ length: count }, (_, i) => {
    const node = Math.floor((i * values.length) / count);
    const unit = new Float64Array(factors.size);
    unit[node] = 1;
    return coefficients[node] / factors.solve(unit)[node];
  });
}

function leaveOneOutCost(trials: readonly Trial[]): number {
  let [cost, spoilt] = [0, 0];
  for (const { matrix, values = new Float64Array(0) } of trials) {
    try {
      const factors = factorDense(matrix.values, matrix.size);
      if (conditionNumber(matrix.values, matrix.size, factors) > TRUSTED_CONDITION) spoilt++;
      cost += Math.hypot(...leaveOneOutErrors(factors, values));
    } catch (error) {
      if (error instanceof SingularMatrixError) return Number.POSITIVE_INFINITY;
      throw error;
    }
  }
  return spoilt <= 0.05 * trials.length && cost >= 0 ? cost : Number.POSITIVE_INFINITY;
}

/** Halves the shape parameter until round-off takes over, then refines round the best. */
export function shapeByCrossValidation(trialsAt: TrialsAt): FoundShape {
  let best = { shape: SHARPEST, cost: Number.POSITIVE_INFINITY };
  const attempt = (shape: number): number => {
    const cost = leaveOneOutCost(trialsAt(shape));
    if (cost < best.cost) best = { shape, cost };
    return cost;
  };
  for (let shape = SHARPEST / 4; shape >= FLATTEST && Number.isFinite(attempt(shape)); ) shape /= 2;
  for (const factor of [2 ** 0.5, 2 ** 0.25]) {
    const { shape } = best;
    attempt(shape * factor);
    attempt(shape / factor);
  }
  return { shape: rounded(best.shape), atLimit: !Number.isFinite(best.cost) };
}
