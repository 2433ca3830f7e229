import fc from "fast-check";
import { expect, it } from "vitest";
import { range } from "../../../../src/core/base/arrays.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { completeSection } from "../../../../src/core/setup/read.ts";
import { computeWeights } from "../../../../src/core/weights/compute.ts";
import { LocalProblem } from "../../../../src/core/weights/local-problem.ts";
import { METHODS } from "../../../../src/core/weights/methods.ts";
import { solvePivoted } from "../../../../src/core/weights/pivoted.ts";
import { factorial, monomialAt, monomialsUpTo } from "../../../../src/core/weights/polynomials.ts";
import { separateDerivatives } from "../../../../src/core/weights/request.ts";

function requestFor(method, dimension, coordinates, derivatives) {
  const size = coordinates.length / dimension;
  return {
    method: completeSection(METHODS, { ...method, stencil: size }, dimension),
    dimension,
    coordinates: Float64Array.from(coordinates),
    stencils: { offsets: Int32Array.of(0, size), indices: range(0, size) },
    functionals: separateDerivatives(derivatives, Int32Array.of(0)),
  };
}

const methods = fc.constantFrom(
  {},
  { kernel: "phs5" },
  { kernel: "phs4" },
  { kernel: "gaussian", shape: 3 },
  { type: "gfdm" },
  { type: "gfdm", weight: "quartic" },
);

/** The origin, then points one to a slab of x, so that none nearly coincide. */
function scatteredStencil(dimension, size, seed) {
  const random = createRandom(seed);
  const slab = (i) => ((i % 2 ? 1 : -1) * (Math.ceil(i / 2) + 0.5 * random())) / (size / 2);
  return Array.from({ length: size * dimension }, (_, at) =>
    at < dimension ? 0 : at % dimension ? 2 * random() - 1 : slab(at / dimension),
  );
}

it("is exact on the polynomials it claims, in 1 to 3 dimensions, and agrees with the pivoted path", () => {
  fc.assert(
    fc.property(
      methods,
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 2, max: 4 }),
      fc.nat(),
      (method, dimension, degree, seed) => {
        const monomials = monomialsUpTo(degree, dimension);
        const size = 2 * monomials.length;
        const derivatives = monomialsUpTo(2, dimension);
        const request = requestFor(
          { ...method, degree },
          dimension,
          scatteredStencil(dimension, size, seed),
          derivatives,
        );
        const { values } = computeWeights(request);
        derivatives.forEach((derivative, row) => {
          for (const monomial of monomials) {
            const applied = range(0, size).reduce(
              (sum, i) => sum + values[row * size + i] * monomialAt(monomial, request.coordinates, i),
              0,
            );
            const exact =
              String(monomial) === String(derivative) ? derivative.reduce((all, k) => all * factorial(k), 1) : 0;
            expect(applied).toBeCloseTo(exact, 8);
          }
        });
        const pivoted = new Float64Array(values.length);
        solvePivoted(new LocalProblem(request), 0, pivoted);
        const largest = Math.max(...values.map(Math.abs));
        expect(Math.max(...values.map((value, i) => Math.abs(value - pivoted[i])))).toBeLessThan(1e-7 * largest);
      },
    ),
  );
});

it("scales with the stencil and ignores where it stands", () => {
  fc.assert(
    fc.property(methods, fc.integer({ min: -9, max: 9 }), fc.nat(), (method, exponent, seed) => {
      const scale = 10 ** exponent;
      const points = scatteredStencil(2, 30, seed);
      const [plain, moved] = [points, points.map((value) => scale * (value + 50))].map(
        (coordinates) => computeWeights(requestFor(method, 2, coordinates, [[1, 1]])).values,
      );
      for (let i = 0; i < 30; i++) expect(moved[i] * scale * scale).toBeCloseTo(plain[i], 6);
    }),
  );
});

it.each([{}, { type: "gfdm" }])("gives the classical five-point formula on a line: %j", (method) => {
  const { values } = computeWeights(requestFor(method, 1, [0, -1, 1, -2, 2], [[2]]));
  expect([...values]).toEqual([-5 / 2, 4 / 3, 4 / 3, -1 / 12, -1 / 12].map((weight) => expect.closeTo(weight, 11)));
});

it("gives GFDM the weights of its weighted least-squares fit", () => {
  // The slope through the centre that fits the others: sum(W x u) / sum(W x^2), with W = x^-6.
  const points = [0, 1, -2, 3];
  const { values } = computeWeights(requestFor({ type: "gfdm", degree: 1 }, 1, points, [[1]]));
  const moment = 1 + 2 ** -4 + 3 ** -4;
  expect([...values.slice(1)]).toEqual(points.slice(1).map((x) => expect.closeTo(x ** -5 / moment, 12)));
});

it("takes an absolute shape parameter in the units of the nodes", () => {
  // Two nodes: solve [1 g; g 1] w = [0; 2 eps^2 h g] with g = exp(-eps^2 h^2).
  const [shape, h] = [3, 0.2];
  const g = Math.exp(-((shape * h) ** 2));
  const { values } = computeWeights(
    requestFor({ kernel: "gaussian", degree: -1, shape, scaling: "absolute" }, 1, [0, h], [[1]]),
  );
  expect(values[1]).toBeCloseTo((2 * shape * shape * h * g) / (1 - g * g), 12);
});

it("gives a derivative the same weights whether or not a higher one is asked for too", () => {
  const points = scatteredStencil(3, 40, 1);
  const low = monomialsUpTo(2, 3);
  const method = { kernel: "multiquadric", shape: 2, degree: 2 };
  const alone = computeWeights(requestFor(method, 3, points, low)).values;
  const together = computeWeights(requestFor(method, 3, points, [...low, [1, 1, 1]])).values;
  expect([...together.subarray(0, alone.length)]).toEqual([...alone].map((weight) => expect.closeTo(weight, 9)));
});
