import { formatNumber } from "../../core/base/diagnostic.ts";
import type { MethodOptions } from "../../core/weights/method.ts";
import { methodOf } from "../../core/weights/methods.ts";
import { kernelOf } from "../../core/weights/settings.ts";

const STEPS = 40;
/** Where the reach is not known, the curve runs to this value of εr. */
const PLAIN_REACH = 3;

export interface KernelCurve {
  /** At equal steps from the centre outwards. */
  values: number[];
  /** What the last step's distance is called. */
  end: string;
  caption: string;
}

/** The chosen kernel as a stencil sees it. `radius` is a typical stencil's, which an absolute shape parameter needs. */
export function kernelCurve(method: MethodOptions, radius?: number): KernelCurve {
  const kernel = kernelOf(method);
  const out = new Float64Array(1);
  const upTo = (reach: number): number[] =>
    Array.from({ length: STEPS + 1 }, (_, step) => {
      kernel.derivatives(((reach * step) / STEPS) ** 2, 0, out);
      return out[0];
    });
  const { shape, scaling } = method;
  const isLocal = methodOf(method).reach !== "global";
  if (!kernel.shape) return { values: upTo(1), end: "1", caption: "It has no scale of its own." };
  if (isLocal && shape !== undefined && scaling === "relative")
    return { values: upTo(shape), end: "R", caption: "Across a stencil of radius R." };
  if (isLocal && shape !== undefined && scaling === "absolute" && radius)
    return { values: upTo(shape * radius), end: formatNumber(radius), caption: "Across a typical stencil." };
  return { values: upTo(PLAIN_REACH), end: `${PLAIN_REACH}/ε`, caption: "In units of its own width, 1/ε." };
}
