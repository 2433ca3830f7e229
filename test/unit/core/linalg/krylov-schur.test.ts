import { expect, it } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { multiplyDense } from "../../../../src/core/linalg/dense-matrix.ts";
import { allEigenvalues } from "../../../../src/core/linalg/eigenvalues.ts";
import { DominantEigenpairs, residualOf } from "../../../../src/core/linalg/krylov-schur.ts";
import { lengthOf, modulus, strongestDirections, turned } from "../../../../src/core/linalg/spans.ts";

const find = (size, isComplex, apply, count) => new DominantEigenpairs({ size, isComplex, apply }).find(count);

it("agrees with a dense decomposition on a random matrix, whose crowded rim needs restarts", () => {
  const [random, size] = [createRandom(3), 90];
  const matrix = { size, values: new Float64Array(size * size).map(() => random() - 0.5) };
  const apply = (vector) => multiplyDense(matrix, vector);
  const expected = allEigenvalues(size, apply).sort((a, b) => modulus(b) - modulus(a));
  const pairs = find(size, false, apply, 7);
  expect(pairs).toHaveLength(7);
  pairs.forEach((pair, i) => {
    expect(pair.value.re).toBeCloseTo(expected[i].re, 8);
    expect(Math.abs(pair.value.im)).toBeCloseTo(Math.abs(expected[i].im), 8);
    expect(residualOf(pair, apply(pair.vector))).toBeLessThan(1e-8);
  });
});

it("finds every copy of a repeated eigenvalue of a diagonal operator, with independent vectors", () => {
  const diagonal = Array.from({ length: 300 }, (_, i) => (i < 4 ? 1 : i < 12 ? 0.9 : 10 / i));
  const pairs = find(300, false, (vector) => vector.map((value, i) => value * diagonal[i]), 13);
  expect(pairs.map(({ value }) => Number(value.re.toFixed(9)))).toEqual(
    diagonal.slice(0, 13).map((v) => Number(v.toFixed(9))),
  );
  const directions = strongestDirections(
    pairs.map(({ vector }) => vector),
    13,
  );
  // Twelve orthonormal vectors fill the first twelve coordinates only if they span both eigenspaces.
  expect(directions.reduce((sum, vector) => sum + lengthOf(vector.subarray(0, 12)) ** 2, 0)).toBeCloseTo(12, 8);
});

it("gives true eigenvectors of a complex triangular operator", () => {
  const entry = (i) => ({ re: Math.cos(i) / (1 + i), im: Math.sin(i) / (1 + i) });
  const apply = (vector) =>
    vector.map((_, at) => {
      const i = at >> 1;
      return turned(vector.subarray(2 * i, 2 * i + 2), entry(i))[at % 2] + (0.3 * (vector[at + 2] ?? 0)) / (1 + i);
    });
  const pairs = find(80, true, apply, 5);
  expect(pairs).toHaveLength(5);
  pairs.forEach(({ value, vector }, i) => {
    expect(Math.hypot(value.re - entry(i).re, value.im - entry(i).im)).toBeLessThan(1e-8);
    const expected = turned(vector, value);
    expect(lengthOf(apply(vector).map((image, at) => image - expected[at]))).toBeLessThan(1e-8);
  });
});

it("stops at the rank of a singular operator", () => {
  const pairs = find(50, false, (vector) => vector.map((value, i) => (i < 2 ? (i + 1) * value : 0)), 6);
  expect(pairs.map(({ value }) => Number(value.re.toFixed(10)))).toEqual([2, 1]);
});
