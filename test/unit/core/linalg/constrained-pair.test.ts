import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Dimension, MultiIndex } from "../../../../src/core/base/points.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { type ConstrainedPair, createConstrainedPair } from "../../../../src/core/linalg/constrained-pair.ts";
import { distance, largest, randomVector, referenceSolve } from "./matrices.ts";

function monomialsOf(dimension: number, degree: number): MultiIndex[] {
  const total = (exponents: number[]): number => exponents.reduce((sum, exponent) => sum + exponent, 0);
  return Array.from({ length: (degree + 1) ** dimension }, (_, code) =>
    Array.from({ length: dimension }, (_, axis) => Math.floor(code / (degree + 1) ** axis) % (degree + 1)),
  )
    .filter((exponents) => total(exponents) <= degree)
    .sort((a, b) => total(a) - total(b));
}

const readLane = (values: Float64Array, lane: number): number[] => [...values].filter((_, at) => at % 2 === lane);

function writeLane(values: Float64Array, lane: number, source: ArrayLike<number>): void {
  for (let i = 0; i < source.length; i++) values[2 * i + lane] = source[i];
}

/** Random data in both lanes, on Kronecker points with a little jitter, which never come close to each other. */
function randomPair(
  dimension: Dimension,
  size: number,
  monomials: MultiIndex[],
  rightSides: number,
  seed: number,
): ConstrainedPair {
  const random = createRandom(seed);
  const pair = createConstrainedPair({ dimension, size, monomials, rightSides });
  const steps = [[0.618034], [0.754878, 0.56984], [0.819173, 0.671044, 0.5497]][dimension - 1];
  for (let at = 0; at < pair.points.length; at++) {
    const node = Math.floor(at / (2 * dimension));
    pair.points[at] = 2 * ((node * steps[(at >> 1) % dimension]) % 1) - 1 + (0.2 * random()) / size;
  }
  pair.kernelSide.set(randomVector(pair.kernelSide.length, random));
  pair.polynomialSide.set(randomVector(pair.polynomialSide.length, random));
  return pair;
}

function expectPivotedResult(
  dimension: Dimension,
  degree: number,
  extra: number,
  rightSides: number,
  seed: number,
): void {
  const monomials = monomialsOf(dimension, degree);
  const size = 2 * monomials.length + extra;
  const pair = randomPair(dimension, size, monomials, rightSides, seed);
  // -r is conditionally definite of order 1, and r^3 of order 2. With no polynomial, exp(-r) is definite.
  const power = degree === 0 ? 1 : 3;
  const kernel = (r: number): number => (degree < 0 ? Math.exp(-r) : r ** power);
  if (degree < 0) {
    pair.fillSquaredDistances();
    pair.kernel.set(pair.kernel.map((square) => kernel(Math.sqrt(square))));
  } else pair.fillOddPower(power);
  expect(pair.solve(degree === 0 ? -1 : 1)).toBe(0);

  for (const lane of [0, 1]) {
    const part = (values: Float64Array, index: number, length: number): number[] =>
      readLane(values, lane).slice(index * length, (index + 1) * length);
    const points = Array.from({ length: size }, (_, node) => part(pair.points, node, dimension));
    const basis = points.map((point) =>
      monomials.map((exponents) => point.reduce((product, x, axis) => product * x ** exponents[axis], 1)),
    );
    const matrix = [
      ...points.map((a, i) => [
        ...points.map((b) => kernel(Math.hypot(...a.map((x, axis) => x - b[axis])))),
        ...basis[i],
      ]),
      ...monomials.map((_, k) => [...basis.map((row) => row[k]), ...monomials.map(() => 0)]),
    ];
    for (let side = 0; side < rightSides; side++) {
      const data = [...part(pair.kernelSide, side, size), ...part(pair.polynomialSide, side, monomials.length)];
      const expected = referenceSolve(matrix, data).slice(0, size);
      expect(distance(part(pair.weights, side, size), expected)).toBeLessThan(1e-8 * largest(expected));
    }
  }
}

describe("constrained pair", () => {
  it("agrees with pivoted elimination of the whole system", () => {
    const shape = [
      fc.constantFrom<Dimension>(1, 2, 3),
      fc.integer({ min: -1, max: 4 }),
      fc.integer({ min: 1, max: 12 }),
      fc.integer({ min: 1, max: 5 }),
    ] as const;
    fc.assert(fc.property(...shape, fc.nat(), expectPivotedResult), { numRuns: 100 });
  });

  it("agrees with it for 300 nodes", () => expectPivotedResult(3, 6, 132, 1, 1));

  it("gives the classical fourth-order differences when the constraints leave no freedom", () => {
    const pair = createConstrainedPair({ dimension: 1, size: 5, monomials: monomialsOf(1, 4), rightSides: 1 });
    for (const lane of [0, 1]) writeLane(pair.points, lane, [-2, -1, 0, 1, 2]);
    writeLane(pair.polynomialSide, 0, [0, 1, 0, 0, 0]);
    writeLane(pair.polynomialSide, 1, [0, 0, 2, 0, 0]);
    pair.fillOddPower(3);
    expect(pair.solve(1)).toBe(0);
    const twelfths = pair.weights.map((weight) => 12 * weight);
    expect(distance(readLane(twelfths, 0), [1, -8, 0, 8, -1])).toBeLessThan(1e-13);
    expect(distance(readLane(twelfths, 1), [-1, 16, -30, 16, -1])).toBeLessThan(1e-13);
  });

  it("gives the least-squares slope for a diagonal K whose centre entry is zero", () => {
    const offsets = [0, -0.5, 0.3, 1];
    const trust = [Infinity, 4, 9, 1];
    const pair = createConstrainedPair({ dimension: 1, size: 4, monomials: monomialsOf(1, 1), rightSides: 1 });
    writeLane(pair.points, 0, offsets);
    writeLane(pair.polynomialSide, 0, [0, 1]);
    for (let i = 0; i < 4; i++) pair.kernel[2 * ((i * (i + 1)) / 2 + i)] = 1 / trust[i];
    expect(pair.solve(1) & 1).toBe(0);
    // W x / (sum of W x^2) at the neighbours, and minus their sum at the centre.
    expect(
      distance(
        readLane(pair.weights, 0),
        [-1.7, -2, 2.7, 1].map((value) => value / 2.81),
      ),
    ).toBeLessThan(1e-14);
  });

  it.each<[string, (point: number[], node: number) => number[]]>([
    ["nodes on a line", ([x]) => [x, 0.3 * x]],
    ["nodes on an axis but for round-off", ([x, y]) => [x, 1e-17 * y]],
    ["nodes on a circle", (_, node) => [Math.cos(node), Math.sin(node)]],
    ["a repeated node", (point, node) => (node === 3 || node === 9 ? [0.1, 0.2] : point)],
    ["a coordinate that is not a number", (point, node) => (node === 3 ? [NaN, 0] : point)],
  ])("flags %s, and leaves the other lane's bits unchanged", (_, spoil) => {
    for (const lane of [0, 1]) {
      const pair = randomPair(2, 14, monomialsOf(2, 2), 2, 1);
      pair.fillOddPower(3);
      expect(pair.solve(1)).toBe(0);
      const before = readLane(pair.weights, 1 - lane);
      const points = readLane(pair.points, lane);
      writeLane(
        pair.points,
        lane,
        Array.from({ length: 14 }, (_, node) => spoil(points.slice(2 * node, 2 * node + 2), node)).flat(),
      );
      pair.fillOddPower(3);
      expect(pair.solve(1)).toBe(1 << lane);
      expect(readLane(pair.weights, 1 - lane)).toEqual(before);
    }
  });

  it("flags the wrong sign, a flat kernel, and fewer nodes than monomials", () => {
    const pair = randomPair(2, 20, monomialsOf(2, 1), 1, 1);
    pair.fillOddPower(3);
    expect(pair.solve(-1)).toBe(3);
    pair.fillSquaredDistances();
    pair.kernel.set(pair.kernel.map((square) => Math.exp(-1e-4 * square)));
    expect(pair.solve(1)).toBe(3);
    expect(randomPair(2, 5, monomialsOf(2, 2), 1, 1).solve(1)).toBe(3);
  });

  it("stays usable while many later pairs are made", () => {
    const pair = randomPair(2, 14, monomialsOf(2, 2), 1, 1);
    const solve = (): number[] => {
      pair.fillOddPower(3);
      pair.solve(1);
      return [...pair.weights];
    };
    const before = solve();
    for (let seed = 0; seed < 10; seed++) randomPair(2, 300, monomialsOf(2, 3), 1, seed).fillOddPower(5);
    expect(solve()).toEqual(before);
  });
});
