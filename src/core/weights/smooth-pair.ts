import { SMOOTH_FORMS } from "../linalg/constrained-pair.ts";
import type { Kernel } from "./kernels.ts";
import type { LocalScheme, LocalStencil } from "./method.ts";

/** The scheme with a SIMD fill of its kernel matrix, where there is one for the kernel. */
export function withSmoothPair(
  kernel: Kernel,
  shapeOf: (stencil: LocalStencil) => number,
  scheme: LocalScheme,
): LocalScheme {
  const form = SMOOTH_FORMS.find((id) => id === kernel.id);
  if (!form) return scheme;
  const shapes = new Float64Array(2);
  return {
    ...scheme,
    // Each lane's right side is filled before the pair's matrix, which sees only the scaled points.
    fillKernelSide: (stencil, side, lane) => {
      shapes[lane] = shapeOf(stencil);
      scheme.fillKernelSide(stencil, side, lane);
    },
    fillKernelPair: (pair) => pair.fillSmooth(form, shapes[0], shapes[1]),
  };
}
