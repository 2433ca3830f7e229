import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { range } from "../../../../src/core/base/arrays.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { completeSection } from "../../../../src/core/setup/read.ts";
import { LentRows } from "../../../../src/core/system/lent-rows.ts";
import { computeWeights } from "../../../../src/core/weights/compute.ts";
import { METHODS, methodOf } from "../../../../src/core/weights/methods.ts";
import { monomialAt, monomialsUpTo } from "../../../../src/core/weights/polynomials.ts";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The `size` lattice points nearest to the origin, that one first, each moved by up to `jitter` steps. */
function stencilOf(dimension, size, jitter, random) {
  let points = [[]];
  for (let axis = 0; axis < dimension; axis++) {
    const reach = dimension === 1 ? 9 : 4;
    points = points.flatMap((point) => [...range(-reach, reach + 1)].map((step) => [...point, step]));
  }
  return points
    .sort((a, b) => dot(a, a) - dot(b, b))
    .slice(0, size)
    .map((point, i) => point.map((value) => value + (i > 0 ? jitter * (2 * random() - 1) : 0)));
}

/** The coefficients of b.grad + grad.C.grad, for the derivatives up to second order. */
function coefficientsOf({ b, C }, derivatives) {
  return derivatives.map((derivative) => {
    const [i, j] = derivative.flatMap((order, axis) => new Array(order).fill(axis));
    if (i === undefined) return 0;
    return j === undefined ? b[i] : (i === j ? 1 : 2) * C[i][j];
  });
}

/** The method's formula at the first point, as sum(onValues u) + sum(onEquations L u) = 0, scaled to a first entry of 1. */
function formulaOf(method, points, operator) {
  const [count, dimension] = [points.length, points[0].length];
  const derivatives = monomialsUpTo(2, dimension);
  const coefficients = coefficientsOf(operator, derivatives);
  const coordinates = Float64Array.from(points.flat());
  const stencils = { offsets: Int32Array.of(0, count), indices: range(0, count) };
  const formula = new Array(2 * count).fill(0);
  const lending = methodOf(method).lending?.(method);
  if (lending) {
    const rows = {
      fieldCount: 1,
      derivatives,
      centres: range(0, count),
      roles: new Uint8Array(count),
      extraOwners: new Int32Array(0),
      coefficients: Float64Array.from(points.flatMap(() => coefficients)),
      rightSide: new Float64Array(count),
    };
    const nodes = { dimension, coordinates, count };
    const { sources, weights } = new LentRows({ method, lending, nodes, stencils, rows }).at(0).rows.get(0);
    sources.forEach((source, i) => {
      formula[source] += weights[i];
    });
  } else {
    const functionals = {
      stencils: Int32Array.of(0),
      perSite: 1,
      derivatives,
      coefficients: Float64Array.from(coefficients),
    };
    formula.splice(0, count, ...computeWeights({ method, dimension, coordinates, stencils, functionals }).values);
    formula[count] = -1;
  }
  const scaled = formula.map((weight) => weight / formula[0]);
  return { onValues: scaled.slice(0, count), onEquations: scaled.slice(count) };
}

function caseOf(type, dimension, degree, seed) {
  const random = createRandom(seed);
  // The default multiquadric is so flat that round-off would hide what is tested here.
  const method = completeSection(METHODS, { type, degree, shape: 3 }, dimension);
  const onGrid = type === "finite-difference";
  const axes = [...range(0, dimension)];
  const mixed = 0.4 * random() - 0.2;
  const operator = {
    b: axes.map(() => random() - 0.5),
    C: axes.map((i) => axes.map((j) => (i === j ? 1 + i / 2 : mixed))),
  };
  return { method, operator, onGrid, points: stencilOf(dimension, method.stencil, onGrid ? 0 : 0.3, random) };
}

const dimensions = fc.integer({ min: 1, max: 3 });
const degrees = fc.integer({ min: 2, max: 4 });
const RUNS = { numRuns: 25 };

describe.each(METHODS.filter(({ reach }) => reach === "local").map(({ id }) => id))("%s", (type) => {
  it("is exact on the polynomials of its degree", () => {
    const property = fc.property(dimensions, degrees, fc.nat(), (dimension, degree, seed) => {
      const { method, operator, points } = caseOf(type, dimension, degree, seed);
      const { onValues, onEquations } = formulaOf(method, points, operator);
      const derivatives = monomialsUpTo(2, dimension);
      const coefficients = coefficientsOf(operator, derivatives);
      for (const monomial of monomialsUpTo(degree, dimension)) {
        const values = points.map((point) => monomialAt(monomial, point, 0));
        const applied = points.map((point) =>
          dot(
            coefficients,
            derivatives.map((derivative) => monomialAt(monomial, point, 0, derivative)),
          ),
        );
        expect(dot(onValues, values) + dot(onEquations, applied)).toBeCloseTo(0, 8);
      }
    });
    fc.assert(property, RUNS);
  });

  it("is unchanged when the stencil and the operator are shifted, rotated and scaled together", () => {
    const turns = fc.integer({ min: 0, max: 359 });
    const exponents = fc.integer({ min: -6, max: 6 });
    const property = fc.property(
      dimensions,
      degrees,
      fc.nat(),
      turns,
      exponents,
      (dimension, degree, seed, turn, exponent) => {
        const { method, operator, points, onGrid } = caseOf(type, dimension, degree, seed);
        // Classical formulas follow the axes, so they claim quarter turns only. A line can only be reversed.
        const angle = onGrid ? (turn * Math.PI) / 2 : (turn * Math.PI) / 180;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        const rotation = [
          [[-1]],
          [
            [c, -s],
            [s, c],
          ],
          [
            [c, 0, -s],
            [s, 0, c],
            [0, -1, 0],
          ],
        ][dimension - 1];
        const map = rotation.map((row) => row.map((entry) => entry * 10 ** exponent));
        const moved = formulaOf(
          method,
          points.map((point) => map.map((row, axis) => dot(row, point) + (40 + axis) * 10 ** exponent)),
          {
            b: map.map((row) => dot(row, operator.b)),
            C: map.map((left) =>
              map.map((right) =>
                dot(
                  left,
                  operator.C.map((row) => dot(row, right)),
                ),
              ),
            ),
          },
        );
        const plain = formulaOf(method, points, operator);
        for (const part of ["onValues", "onEquations"]) {
          expect(moved[part]).toEqual(plain[part].map((weight) => expect.closeTo(weight, 6)));
        }
      },
    );
    fc.assert(property, RUNS);
  });
});

const LAPLACIAN = (dimension) => {
  const axes = [...range(0, dimension)];
  return { b: axes.map(() => 0), C: axes.map((i) => axes.map((j) => Number(i === j))) };
};

it("gives Numerov's formula from a Hermite stencil of three nodes", () => {
  const method = completeSection(METHODS, { type: "hermite", degree: 4, stencil: 3, equations: 2 }, 1);
  const { onValues, onEquations } = formulaOf(method, [[0], [-1], [1]], LAPLACIAN(1));
  expect([...onValues, ...onEquations]).toEqual(
    [1, -1 / 2, -1 / 2, 10 / 24, 1 / 24, 1 / 24].map((weight) => expect.closeTo(weight, 11)),
  );
});

it("gives the five-point Laplacian from classical differences", () => {
  const method = completeSection(METHODS, { type: "finite-difference" }, 2);
  const { onValues, onEquations } = formulaOf(
    method,
    stencilOf(2, 15, 0, () => 0),
    LAPLACIAN(2),
  );
  expect(onValues).toEqual(onValues.map((_, i) => expect.closeTo(i === 0 ? 1 : i < 5 ? -1 / 4 : 0, 13)));
  expect(onEquations[0]).toBeCloseTo(1 / 4, 13);
});
