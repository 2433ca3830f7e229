import { type MultiIndex, orderOf, squaredDistance } from "../base/points.ts";
import { BASIS_SETTINGS, checkBasis } from "./flat/settings.ts";
import { FOURTH_ORDER_SETTING } from "./fourth-order.ts";
import { KernelOperator, SecondOrderOperator } from "./kernel-operator.ts";
import type { Kernel } from "./kernels.ts";
import type { LocalMethod, LocalScheme, LocalStencil, MethodOptions } from "./method.ts";
import { PRESSURE_SETTING } from "./pressure-setting.ts";
import {
  boundarySetting,
  CORNER_SETTING,
  checkKernel,
  checkStencilSize,
  degreeSetting,
  KERNEL_SETTINGS,
  kernelOf,
  kernelSetting,
  STENCIL_SETTINGS,
} from "./settings.ts";
import { shapeRuleSettings, stencilShape } from "./shape-rules.ts";
import { withSmoothPair } from "./smooth-pair.ts";
import { withTuning } from "./tuning.ts";

export function kernelScheme(kernel: Kernel, options: MethodOptions, derivatives: readonly MultiIndex[]): LocalScheme {
  const { oddPower } = kernel;
  const isSecondOrder = derivatives.every((derivative) => orderOf(derivative) <= 2);
  const operator = new (isSecondOrder ? SecondOrderOperator : KernelOperator)(kernel, derivatives);
  const value = new Float64Array(1);
  const shapeOf = (stencil: LocalStencil): number => stencilShape(options, stencil);
  return withSmoothPair(kernel, shapeOf, {
    sign: kernel.sign,
    shapeOf,
    oddPower: isSecondOrder ? oddPower : undefined,
    fillKernel: (stencil, matrix, lane) => {
      const { size, points, dimension } = stencil;
      const shapeSquared = shapeOf(stencil) ** 2;
      for (let i = 0, at = lane; i < size; i++) {
        for (let j = 0; j <= i; j++, at += 2) {
          kernel.derivatives(shapeSquared * squaredDistance(points, i, points, j, dimension), 0, value);
          matrix[at] = value[0];
        }
      }
    },
    fillKernelPair: oddPower === undefined ? undefined : (pair) => pair.fillOddPower(oddPower),
    fillKernelSide: (stencil, side, lane) => operator.fillSide(stencil, shapeOf(stencil), side, lane),
  });
}

/** The kernel is taken in the units of the nodes, and then brought back to a size near one. */
function unitScheme(kernel: Kernel, power: number, derivatives: readonly MultiIndex[]): LocalScheme {
  const plain = kernelScheme(kernel, { type: RBF_FD.id, scaling: "absolute" }, derivatives);
  const rescale = ({ radius }: LocalStencil, values: Float64Array, count: number, lane: number): void => {
    const factor = radius ** -power;
    for (let i = 0; i < count; i++) values[2 * i + lane] *= factor;
  };
  return {
    sign: plain.sign,
    fillKernel: (stencil, matrix, lane) => {
      plain.fillKernel(stencil, matrix, lane);
      rescale(stencil, matrix, (stencil.size * (stencil.size + 1)) / 2, lane);
    },
    fillKernelSide: (stencil, side, lane) => {
      plain.fillKernelSide(stencil, side, lane);
      rescale(stencil, side, stencil.size * stencil.functionalCount, lane);
    },
  };
}

function scheme(options: MethodOptions, derivatives: readonly MultiIndex[]): LocalScheme {
  const kernel = kernelOf(options);
  return kernel.unitPower
    ? unitScheme(kernel, kernel.unitPower, derivatives)
    : kernelScheme(kernel, options, derivatives);
}

export const RBF_FD: LocalMethod = {
  id: "rbf-fd",
  label: "RBF-FD",
  advice: "Differentiates a kernel-plus-polynomial interpolant on each stencil. Sparse, and of any order.",
  reach: "local",
  settings: withTuning([
    kernelSetting("phs3"),
    ...KERNEL_SETTINGS,
    degreeSetting(-1, "The weights are exact up to this degree, which sets the order. -1 appends none.", () => 4),
    ...STENCIL_SETTINGS,
    ...shapeRuleSettings("local", "each stencil's radius"),
    ...BASIS_SETTINGS,
    boundarySetting("local"),
    CORNER_SETTING,
    FOURTH_ORDER_SETTING,
    PRESSURE_SETTING,
  ]),
  check: (options, order, dimension) => {
    checkBasis(options);
    const warnings = [...checkKernel(options, order), ...checkStencilSize(options, dimension)];
    if ((options.degree ?? -1) < order && options.scaling !== "absolute" && options.shape !== 0) {
      const cure = kernelOf(options).shape ? ", or make the shape parameter absolute" : "";
      warnings.push({
        message: `With a degree below ${order}, the error of these derivatives does not fall as the nodes are refined.`,
        path: ["method", "degree"],
        hint: `Raise the degree${cure}.`,
      });
    }
    return warnings;
  },
  scheme,
};
