import { describe, expect, it } from "vitest";
import { KernelOperator } from "../../../../src/core/weights/kernel-operator.ts";
import { KERNELS } from "../../../../src/core/weights/kernels.ts";
import { monomialsUpTo } from "../../../../src/core/weights/polynomials.ts";

const SHAPE = 1.7;
const CLOSED_FORMS = {
  gaussian: (r) => Math.exp(-r * r),
  multiquadric: (r) => Math.hypot(1, r),
  "inverse-multiquadric": (r) => 1 / Math.hypot(1, r),
  "inverse-quadratic": (r) => 1 / (1 + r * r),
  ...Object.fromEntries([1, 3, 5, 7, 9].map((k) => [`phs${k}`, (r) => r ** k])),
  ...Object.fromEntries([2, 4, 6].map((k) => [`phs${k}`, (r) => r ** k * Math.log(r)])),
};

const at = (kernel, derivative, point) =>
  new KernelOperator(kernel, [derivative]).evaluate(Float64Array.from(point), SHAPE)[0];

describe.each(KERNELS.map((kernel) => [kernel.id, kernel]))("%s", (id, kernel) => {
  const point = [0.3, -0.5, 0.4];

  it("has its closed form", () => {
    expect(at(kernel, [0, 0, 0], point)).toBeCloseTo(CLOSED_FORMS[id](SHAPE * Math.hypot(...point)), 12);
  });

  it("has derivatives up to fourth order that match differences of the order below", () => {
    for (const lower of monomialsUpTo(3, 3)) {
      for (const axis of [0, 1, 2]) {
        const moved = (step) => at(kernel, lower, point.with(axis, point[axis] + step));
        const exact = at(kernel, lower.with(axis, lower[axis] + 1), point);
        expect(Math.abs((moved(1e-5) - moved(-1e-5)) / 2e-5 - exact)).toBeLessThan(1e-6 * (1 + Math.abs(exact)));
      }
    }
  });

  it("takes its limits at r = 0", () => {
    for (const derivative of monomialsUpTo(Math.min(4, kernel.smoothness), 2)) {
      expect(at(kernel, derivative, [0, 0])).toBeCloseTo(at(kernel, derivative, [3e-12, 4e-12]), 6);
    }
  });
});

it("gives the Gaussian the Laplacian -4 eps^2 at its centre", () => {
  const gaussian = KERNELS.find((kernel) => kernel.id === "gaussian");
  expect(at(gaussian, [2, 0], [0, 0]) + at(gaussian, [0, 2], [0, 0])).toBeCloseTo(-4 * SHAPE ** 2, 13);
});
