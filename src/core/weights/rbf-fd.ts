import { type MultiIndex, orderOf, squaredDistance } from "../base/points.ts";
import { KernelOperator, SecondOrderOperator } from "./kernel-operator.ts";
import type { LocalMethod, LocalScheme, LocalStencil, MethodOptions } from "./method.ts";
import {
  boundarySetting,
  checkKernel,
  checkStencilSize,
  degreeSetting,
  kernelOf,
  kernelSetting,
  STENCIL_SETTINGS,
  shapeSettings,
} from "./settings.ts";
import { withSmoothPair } from "./smooth-pair.ts";

function scheme(options: MethodOptions, derivatives: readonly MultiIndex[]): LocalScheme {
  const kernel = kernelOf(options);
  const { oddPower } = kernel;
  const isSecondOrder = derivatives.every((derivative) => orderOf(derivative) <= 2);
  const operator = new (isSecondOrder ? SecondOrderOperator : KernelOperator)(kernel, derivatives);
  const value = new Float64Array(1);
  const shapeOf = ({ radius }: LocalStencil): number =>
    (options.shape ?? 1) * (options.scaling === "absolute" ? radius : 1);
  return withSmoothPair(kernel, shapeOf, {
    sign: kernel.sign,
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

export const RBF_FD: LocalMethod = {
  id: "rbf-fd",
  label: "RBF-FD",
  advice: "Differentiates a kernel-plus-polynomial interpolant on each stencil. Sparse, and of any order.",
  reach: "local",
  settings: [
    kernelSetting("phs3"),
    degreeSetting(-1, "The weights are exact up to this degree, which sets the order. -1 appends none.", () => 4),
    ...STENCIL_SETTINGS,
    ...shapeSettings("local", "each stencil's radius"),
    boundarySetting("local"),
  ],
  check: (options, order, dimension) => {
    const warnings = [...checkKernel(options, order), ...checkStencilSize(options, dimension)];
    if ((options.degree ?? -1) < order && options.scaling !== "absolute") {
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
