import { type Choice, entryOf, type Setting } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import type { MultiIndex } from "../base/points.ts";
import { FOURTH_ORDER_SETTING } from "./fourth-order.ts";
import type { LocalMethod, LocalScheme, LocalStencil, MethodOptions, SquareMatrix } from "./method.ts";
import { factorial, monomialAt } from "./polynomials.ts";
import { PRESSURE_SETTING } from "./pressure-setting.ts";
import { boundarySetting, CORNER_SETTING, checkStencilSize, degreeSetting, STENCIL_SETTINGS } from "./settings.ts";

interface WeightFunction extends Choice {
  /** What multiplies a node's squared residual, at distance s in units of the support radius. */
  at(s: number): number;
  /** It falls to zero at s = 1, so the support radius matters. */
  compact?: boolean;
}

const WEIGHT_FUNCTIONS: readonly WeightFunction[] = [
  {
    id: "inverse-cube",
    label: "Inverse cube",
    advice: "(1/r³)². Leans hard on the nearest nodes, which keeps the system stable.",
    at: (s) => 1 / (s * s * s) ** 2,
  },
  {
    id: "quartic",
    label: "Quartic spline",
    advice: "(1 - 6s² + 8s³ - 3s⁴)², the usual choice in the GFDM literature.",
    at: (s) => (1 - s * s * (6 - s * (8 - 3 * s))) ** 2,
    compact: true,
  },
  {
    id: "plain-quartic",
    label: "Quartic spline, not squared",
    advice: "1 - 6s² + 8s³ - 3s⁴. Far nodes count for more than under its square.",
    at: (s) => 1 - s * s * (6 - s * (8 - 3 * s)),
    compact: true,
  },
  {
    id: "bell",
    label: "Bell",
    advice: "(1 - s²)⁴, which Shu, Wu and Wang found the most accurate.",
    at: (s) => (1 - s * s) ** 4,
    compact: true,
  },
  {
    id: "inverse-fourth",
    label: "Inverse fourth power",
    advice: "1/r⁴. A little gentler than the inverse cube.",
    at: (s) => 1 / s ** 4,
  },
  {
    id: "inverse-distance",
    label: "Inverse distance",
    advice: "1/r. Nearly uniform, and nearly as unstable.",
    at: (s) => 1 / s,
  },
  {
    id: "uniform",
    label: "Uniform",
    advice: "Plain least squares. Far nodes count in full; often unstable.",
    at: () => 1,
  },
];

/** Stands for zero at the very edge of the support, since K holds the reciprocal. */
const LEAST_WEIGHT = 1e-11;

/**
 * The Taylor polynomial goes through the centre's value and fits the others by weighted least squares. Its weights are
 * those of least norm, sum of w_j^2 / W_j, among all that are exact on polynomials: K is diagonal, and f is zero.
 */
function scheme(options: MethodOptions): LocalScheme {
  const weightFunction = entryOf(WEIGHT_FUNCTIONS, options.weight);
  const support = options.support ?? 1;
  const weightOf = ({ points, dimension }: LocalStencil, node: number): number => {
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) squared += points[node * dimension + axis] ** 2;
    return Math.max(LEAST_WEIGHT, weightFunction.at(Math.sqrt(squared) / support));
  };
  return {
    sign: 1,
    fillKernel: (stencil, matrix, lane) => {
      for (let i = 0, at = lane; i < stencil.size; i++) {
        for (let j = 0; j <= i; j++, at += 2) matrix[at] = j === i && i > 0 ? 1 / weightOf(stencil, i) : 0;
      }
    },
    fillKernelSide: ({ size, functionalCount }, side, lane) => {
      for (let i = 0; i < size * functionalCount; i++) side[2 * i + lane] = 0;
    },
    textbookMatrix: (stencil, monomials): SquareMatrix => {
      const taylor = monomials.slice(1);
      const size = taylor.length;
      const values = new Float64Array(size * size);
      const termOf = (exponents: MultiIndex, node: number): number =>
        exponents.reduce((term, exponent) => term / factorial(exponent), monomialAt(exponents, stencil.points, node));
      for (let node = 1; node < stencil.size; node++) {
        const row = taylor.map((exponents) => termOf(exponents, node));
        const weight = weightOf(stencil, node);
        for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) values[i * size + j] += weight * row[i] * row[j];
      }
      return { label: "Normal equations PᵀWP", size, values };
    },
  };
}

export const GFDM: LocalMethod = {
  id: "gfdm",
  label: "GFDM",
  advice: "Fits a Taylor polynomial to each stencil by weighted least squares. No kernel and no shape parameter.",
  reach: "local",
  settings: [
    degreeSetting(1, "The degree of the Taylor polynomial, which sets the order.", () => 4),
    ...STENCIL_SETTINGS,
    {
      kind: "choice",
      key: "weight",
      label: "Weight function",
      advice: "How much each neighbour counts in the fit.",
      options: WEIGHT_FUNCTIONS,
      initial: () => "inverse-cube",
    },
    {
      kind: "number",
      key: "support",
      label: "Support radius",
      advice: "Where the weight reaches zero, in units of the distance to the farthest neighbour.",
      limits: [1, 10],
      slider: [1.01, 3],
      scale: "linear",
      folded: true,
      applies: (earlier) => entryOf(WEIGHT_FUNCTIONS, earlier.weight).compact === true,
      initial: () => 1.2,
    },
    boundarySetting("local"),
    CORNER_SETTING,
    FOURTH_ORDER_SETTING,
    PRESSURE_SETTING,
  ],
  check: (options, order, dimension) => {
    if ((options.degree ?? 0) < order) {
      throw new InputError(`A Taylor polynomial of degree ${options.degree} has no derivatives of order ${order}.`, {
        path: ["method", "degree"],
        hint: `Use degree ${order} or more.`,
      });
    }
    return checkStencilSize(options, dimension);
  },
  scheme,
};

const TAYLOR_DEFAULTS: Readonly<Record<string, number | string>> = { degree: 3, weight: "bell" };

/** Shu, Wu and Wang's LSFD is the same fit with other defaults: degree 3 is their F-9, and degree 4 their F-14. */
export const LEAST_SQUARES_TAYLOR: LocalMethod = {
  ...GFDM,
  id: "lsfd",
  label: "Least-squares Taylor (LSFD)",
  advice: "GFDM's fit as Shu, Wu and Wang use it: a cubic or a quartic, under a bell-shaped weight.",
  settings: GFDM.settings.map((setting) =>
    setting.key in TAYLOR_DEFAULTS ? ({ ...setting, initial: () => TAYLOR_DEFAULTS[setting.key] } as Setting) : setting,
  ),
};

/**
 * What stands in for `method` on stencils that hold a singular corner, if anything need. An interpolant through that
 * singularity couples its two sides erratically; a fit that leans on the nearest nodes has a third of the error.
 */
export function steadyMethod({ type, degree = -1 }: MethodOptions): MethodOptions | undefined {
  return type === GFDM.id || degree < 2 ? undefined : { type: GFDM.id, degree, weight: "inverse-cube" };
}
