import { describe, expect, it } from "vitest";
import { KernelOperator } from "../../../../src/core/weights/kernel-operator.ts";
import { KERNELS } from "../../../../src/core/weights/kernels.ts";
import { monomialsUpTo } from "../../../../src/core/weights/polynomials.ts";
import { kernelOf } from "../../../../src/core/weights/settings.ts";

const SHAPE = 1.7;
const CLOSED_FORMS = {
  gaussian: (r) => Math.exp(-r * r),
  multiquadric: (r) => Math.hypot(1, r),
  "inverse-multiquadric": (r) => 1 / Math.hypot(1, r),
  "inverse-quadratic": (r) => 1 / (1 + r * r),
  polyharmonic: (r) => r ** 11,
  integrated: (r) => r ** 6 * (Math.log(r) - 1 / 3),
  "generalised-multiquadric": (r) => (1 + r * r) ** 1.5,
  "gaussian-cubic": (r) => Math.exp(-r * r) + 1e-5 * r ** 3,
  "wendland-c2": (r) => (1 - r) ** 4 * (1 + 4 * r),
  "wendland-c4": (r) => ((1 - r) ** 6 * (3 + 18 * r + 35 * r * r)) / 3,
  "wendland-c6": (r) => (1 - r) ** 8 * (1 + 8 * r + 25 * r ** 2 + 32 * r ** 3),
  "wendland-line-c4": (r) => (1 - r) ** 5 * (1 + 5 * r + 8 * r * r),
  "wu-c2": (r) => ((1 - r) ** 5 * (8 + 40 * r + 48 * r ** 2 + 25 * r ** 3 + 5 * r ** 4)) / 8,
  "wu-c4": (r) => ((1 - r) ** 6 * (6 + 36 * r + 82 * r ** 2 + 72 * r ** 3 + 30 * r ** 4 + 5 * r ** 5)) / 6,
  "matern-c2": (r) => Math.exp(-r) * (1 + r),
  "matern-c4": (r) => Math.exp(-r) * (1 + r + r ** 2 / 3),
  "matern-c6": (r) => Math.exp(-r) * (1 + r + 0.4 * r ** 2 + r ** 3 / 15),
  ...Object.fromEntries([1, 3, 5, 7, 9].map((k) => [`phs${k}`, (r) => r ** k])),
  ...Object.fromEntries([2, 4, 6].map((k) => [`phs${k}`, (r) => r ** k * Math.log(r)])),
};

const at = (kernel, derivative, point) =>
  new KernelOperator(kernel, [derivative]).evaluate(Float64Array.from(point), SHAPE)[0];

describe.each(KERNELS.map((kernel) => [kernel.id, kernel]))("%s", (id, kernel) => {
  // Inside the support of the compact kernels.
  const point = [0.15, -0.25, 0.2];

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
      expect(at(kernel, derivative, [0, 0])).toBeCloseTo(at(kernel, derivative, [3e-14, 4e-14]), 6);
    }
  });
});

it.each([1, 2, 4])("gives the integrated spline of order %i the Laplacian r^2k log r", (splineOrder) => {
  const kernel = kernelOf({ kernel: "integrated", splineOrder });
  const r = SHAPE * 0.5;
  const laplacian = (at(kernel, [2, 0], [0.3, 0.4]) + at(kernel, [0, 2], [0.3, 0.4])) / SHAPE ** 2;
  expect(laplacian / (4 * (splineOrder + 1) ** 2)).toBeCloseTo(r ** (2 * splineOrder) * Math.log(r), 13);
});

it("keeps the hybrid's cubic term free of the shape parameter", () => {
  const kernel = kernelOf({ kernel: "gaussian-cubic", blend: 0.1, shape: SHAPE });
  expect(at(kernel, [0], [0.5])).toBeCloseTo(Math.exp(-((SHAPE * 0.5) ** 2)) + 0.1 * 0.5 ** 3, 14);
});

it("makes a compact kernel vanish beyond its support", () => {
  const kernel = kernelOf({ kernel: "wu-c4" });
  for (const order of [0, 1, 2]) expect(at(kernel, [order], [0.6])).toBe(0);
});

it("gives the Gaussian the Laplacian -4 eps^2 at its centre", () => {
  const gaussian = KERNELS.find((kernel) => kernel.id === "gaussian");
  expect(at(gaussian, [2, 0], [0, 0]) + at(gaussian, [0, 2], [0, 0])).toBeCloseTo(-4 * SHAPE ** 2, 13);
});
