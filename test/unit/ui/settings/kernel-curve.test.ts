import { expect, it } from "vitest";
import { kernelCurve } from "../../../../src/ui/settings/kernel-curve.ts";

it.each([
  [{ type: "rbf-fd", kernel: "gaussian", shape: 2, scaling: "relative" }, Math.exp(-4), "R"],
  [{ type: "rbf-fd", kernel: "multiquadric", shape: 8, scaling: "absolute" }, Math.sqrt(5), "0.25"],
  [{ type: "kansa", kernel: "inverse-quadratic", shape: 2, scaling: "relative" }, 0.1, "3/ε"],
  [{ type: "rbf-fd", kernel: "phs3" }, 1, "1"],
])("ends at the kernel's closed form: %o", (method, last, end) => {
  const curve = kernelCurve(method, 0.25);
  expect([curve.values.at(-1), curve.end]).toEqual([expect.closeTo(last, 12), end]);
});
