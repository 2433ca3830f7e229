import type { Choice, SettingValues } from "../base/choice.ts";
import { PROFILE_KERNELS } from "./profile-kernels.ts";

/** A radial kernel written as F(s), with s = r^2. A shape parameter enters as F(eps^2 s). */
export interface Kernel extends Choice {
  /** Writes F and its first `highest` derivatives in s to `out`. Where one is infinite at s = 0, it writes 0. */
  derivatives(s: number, highest: number, out: Float64Array): void;
  /** The highest order of Cartesian derivative that is continuous at r = 0. */
  smoothness: number;
  /** sign * F is conditionally positive definite once polynomials of degree `leastDegree` are appended. */
  sign: 1 | -1;
  leastDegree: number;
  /** Default relative shape parameters; absent for a kernel that has no scale. */
  shape?: { local: number; global: number };
  /** k, if the kernel is r^k with k odd. */
  oddPower?: number;
  /** For a kernel that has no shape parameter yet depends on the unit of length: the power of r by which it grows. */
  unitPower?: number;
  /** For a family: the member that a method's settings pick. The table holds the default member. */
  member?(options: SettingValues): Kernel;
}

/** The derivatives of base^exponent, given its value. */
function powerDerivatives(value: number, base: number, exponent: number, highest: number, out: Float64Array): void {
  out[0] = value;
  for (let k = 1; k <= highest; k++) out[k] = base > 0 ? (out[k - 1] * (exponent - k + 1)) / base : 0;
}

function oddSpline(power: number, label: string, advice: string): Kernel {
  return {
    id: `phs${power}`,
    label,
    advice,
    derivatives: (s, highest, out) => {
      let value = Math.sqrt(s);
      for (let k = 1; k < power; k += 2) value *= s;
      powerDerivatives(value, s, power / 2, highest, out);
    },
    smoothness: power - 1,
    sign: power % 4 === 3 ? 1 : -1,
    leastDegree: (power - 1) / 2,
    oddPower: power,
  };
}

/** r^power (log r + offset) */
function logarithmicSpline(power: number, label: string, advice: string, offset = 0): Kernel {
  return {
    id: `phs${power}`,
    label,
    advice,
    derivatives: (s, highest, out) => {
      // Each derivative of s^m log(s) / 2 has the form s^(m - k) (a log(s) + b).
      const log = Math.log(s);
      let monomial = s ** (power / 2);
      let a = 0.5;
      let b = offset;
      for (let k = 0; k <= highest; k++) {
        out[k] = s > 0 ? monomial * (a * log + b) : 0;
        b = b * (power / 2 - k) + a;
        a *= power / 2 - k;
        monomial /= s;
      }
    },
    smoothness: power - 1,
    sign: power % 4 === 2 ? 1 : -1,
    leastDegree: power / 2,
  };
}

const SMOOTH = { smoothness: Number.POSITIVE_INFINITY, sign: 1, leastDegree: -1 } as const;

/** The default of each family's setting. */
export const FAMILY_DEFAULTS = { power: 11, splineOrder: 2, exponent: 3, blend: 1e-5 } as const;

function family(
  choice: Choice,
  key: keyof typeof FAMILY_DEFAULTS,
  build: (value: number, shape: number) => Omit<Kernel, keyof Choice>,
): Kernel {
  const member = (options: SettingValues): Kernel => ({
    ...build(Number(options[key] ?? FAMILY_DEFAULTS[key]), Number(options.shape ?? 1)),
    ...choice,
  });
  return { ...member({}), member };
}

const FAMILIES: readonly Kernel[] = [
  family(
    {
      id: "polyharmonic",
      label: "Polyharmonic of any power",
      advice: "r^k for odd k, and r^k log r for even k. Needs a degree of about k/2.",
    },
    "power",
    (power) => (power % 2 === 1 ? oddSpline : logarithmicSpline)(power, "", ""),
  ),
  // Rubasinghe, Yao, Li and Tsogtgerel (2023), less the constant factor 1 / (4 (k + 1)^2).
  family(
    {
      id: "integrated",
      label: "Integrated spline (ILMAPS)",
      advice: "Its 2-D Laplacian is a multiple of r^(2k) log r. In 3-D, ILMAPS takes the polyharmonic r^(2k+1).",
    },
    "splineOrder",
    (order) => ({ ...logarithmicSpline(2 * order + 2, "", "", -1 / (order + 1)), unitPower: 2 * order + 2 }),
  ),
  family(
    {
      id: "generalised-multiquadric",
      label: "Generalised multiquadric",
      advice: "(1 + ε²r²)^(ν/2). ν = 1, -1 and -2 are the three classical members.",
    },
    "exponent",
    (exponent) => ({
      ...SMOOTH,
      derivatives: (s, highest, out) => powerDerivatives((1 + s) ** (exponent / 2), 1 + s, exponent / 2, highest, out),
      sign: exponent > 0 && Math.ceil(exponent / 2) % 2 === 1 ? -1 : 1,
      leastDegree: exponent > 2 ? Math.ceil(exponent / 2) - 1 : -1,
      shape: { local: 0.6, global: 0.8 },
    }),
  ),
  // Mishra, Nath, Sen and Fasshauer (2018). The cubic term does not follow the shape parameter, hence the division.
  family(
    {
      id: "gaussian-cubic",
      label: "Gaussian-cubic hybrid",
      advice: "exp(-ε²r²) + γr³. A little of the cubic bounds the condition number of a flat Gaussian.",
    },
    "blend",
    (blend, shape) => ({
      ...SMOOTH,
      derivatives: (s, highest, out) => {
        powerDerivatives((blend / shape ** 3) * s * Math.sqrt(s), s, 1.5, highest, out);
        for (let k = 0, term = Math.exp(-s); k <= highest; k++, term = -term) out[k] += term;
      },
      smoothness: 2,
      shape: { local: 0.8, global: 1.1 },
    }),
  ),
];

export const KERNELS: readonly Kernel[] = [
  oddSpline(3, "Polyharmonic r³", "No shape parameter to tune; the polynomial degree sets the order. A safe choice."),
  oddSpline(5, "Polyharmonic r⁵", "Often a little more accurate than r³. Needs degree 2 or more."),
  oddSpline(7, "Polyharmonic r⁷", "Smoother still, with worse conditioning. Needs degree 3 or more."),
  oddSpline(9, "Polyharmonic r⁹", "For high degrees and high derivatives. Needs degree 4 or more."),
  oddSpline(1, "Polyharmonic r", "Has a kink at its centre, so it cannot be differentiated there."),
  logarithmicSpline(2, "Thin-plate r² log r", "The classic for interpolation; too rough for second derivatives."),
  logarithmicSpline(4, "Polyharmonic r⁴ log r", "Between r³ and r⁵ in smoothness. Needs degree 2 or more."),
  logarithmicSpline(6, "Polyharmonic r⁶ log r", "Between r⁵ and r⁷ in smoothness. Needs degree 3 or more."),
  {
    ...SMOOTH,
    id: "gaussian",
    label: "Gaussian",
    advice: "exp(-ε²r²). Very accurate when flat, and the first to lose its conditioning.",
    derivatives: (s, highest, out) => {
      out[0] = Math.exp(-s);
      for (let k = 1; k <= highest; k++) out[k] = -out[k - 1];
    },
    shape: { local: 0.8, global: 1.1 },
  },
  {
    ...SMOOTH,
    id: "multiquadric",
    label: "Multiquadric",
    advice: "√(1 + ε²r²). Hardy's and Kansa's kernel; forgiving in its shape parameter.",
    derivatives: (s, highest, out) => powerDerivatives(Math.sqrt(1 + s), 1 + s, 0.5, highest, out),
    sign: -1,
    shape: { local: 0.6, global: 0.9 },
  },
  {
    ...SMOOTH,
    id: "inverse-multiquadric",
    label: "Inverse multiquadric",
    advice: "1/√(1 + ε²r²). Positive definite, with a slow decay.",
    derivatives: (s, highest, out) => powerDerivatives(1 / Math.sqrt(1 + s), 1 + s, -0.5, highest, out),
    shape: { local: 0.5, global: 0.6 },
  },
  {
    ...SMOOTH,
    id: "inverse-quadratic",
    label: "Inverse quadratic",
    advice: "1/(1 + ε²r²). Positive definite, and the cheapest to evaluate.",
    derivatives: (s, highest, out) => powerDerivatives(1 / (1 + s), 1 + s, -1, highest, out),
    shape: { local: 0.5, global: 0.6 },
  },
  ...FAMILIES,
  ...PROFILE_KERNELS,
];
