import type { ChoiceSetting, Setting, SettingValues } from "../../base/choice.ts";
import { InputError } from "../../base/diagnostic.ts";
import type { MethodOptions } from "../method.ts";

/** The kernels that the stable algorithms know: p where F(s) = (1 + s)^p, and 0 for the Gaussian. */
export const FLAT_EXPONENTS: ReadonlyMap<unknown, number> = new Map([
  ["gaussian", 0],
  ["multiquadric", 0.5],
  ["inverse-multiquadric", -0.5],
  ["inverse-quadratic", -1],
]);

/** By basis: the largest system that it takes, polynomials included. */
export const MOST_UNKNOWNS: Readonly<Record<string, number>> = {
  "contour-pade": 150,
  "hilbert-schmidt": 600,
  "double-double": 800,
};

/** Whether there are more or fewer centres than nodes, so that the system is not square. */
export function hasOwnCount({ centers }: SettingValues): boolean {
  return centers === "selected" || centers === "added";
}

export function isStable({ basis }: SettingValues): boolean {
  return basis !== undefined && basis !== "direct";
}

export const BASIS_SETTING: ChoiceSetting = {
  kind: "choice",
  key: "basis",
  label: "Basis",
  advice: "How a flat kernel is computed with. All give the same function, but for round-off.",
  options: [
    {
      id: "direct",
      label: "Direct",
      advice: "The kernels as they are. Quickest; round-off takes over as they flatten.",
    },
    {
      id: "contour-pade",
      label: "Contour-Padé",
      advice: `Rebuilds the result from a circle of complex ε, down to ε = 0. Slow; for some 60 nodes in 2-D or 12 in 1-D, and ${MOST_UNKNOWNS["contour-pade"]} at most.`,
    },
    {
      id: "hilbert-schmidt",
      label: "Hilbert-Schmidt SVD",
      advice: `A stable basis for Gaussians with no polynomials, down to ε = 0. Up to ${MOST_UNKNOWNS["hilbert-schmidt"]} unknowns.`,
    },
    {
      id: "double-double",
      label: "Double-double",
      advice: `32 digits, which put off the breakdown but do not reach ε = 0. Up to ${MOST_UNKNOWNS["double-double"]} unknowns.`,
    },
  ],
  applies: (earlier) => FLAT_EXPONENTS.has(earlier.kernel) && !hasOwnCount(earlier),
  initial: () => "direct",
};

export const BASIS_SETTINGS: readonly Setting[] = [
  BASIS_SETTING,
  {
    kind: "number",
    key: "contour",
    label: "Contour radius",
    advice: "Of the circle in the complex plane, in the units of ε. With 0 the best of several is taken.",
    limits: [0, 1e12],
    slider: [0, 3],
    scale: "linear",
    folded: true,
    applies: (earlier) => earlier.basis === "contour-pade",
    initial: () => 0,
  },
];

export function reachesZero({ basis }: { basis?: unknown }): boolean {
  return basis === "contour-pade" || basis === "hilbert-schmidt";
}

/** Refuses what the chosen basis cannot do. */
export function checkBasis(options: MethodOptions): void {
  const { basis, shape, kernel, degree = -1 } = options;
  if (shape === 0 && !reachesZero(options)) {
    throw new InputError("At ε = 0 every kernel is the same constant, so their matrix is singular in any precision.", {
      path: ["method", "shape"],
      hint: basis
        ? "Raise ε, or choose the basis Contour-Padé or Hilbert-Schmidt SVD, which find the limit."
        : "Raise ε.",
    });
  }
  if (basis !== "hilbert-schmidt" || (kernel === "gaussian" && degree < 0)) return;
  throw new InputError("The Hilbert-Schmidt basis is that of Gaussians with no polynomials appended.", {
    path: ["method", "basis"],
    hint: `${kernel === "gaussian" ? "Set the degree to -1" : "Choose the Gaussian"}, or take another basis.`,
  });
}
