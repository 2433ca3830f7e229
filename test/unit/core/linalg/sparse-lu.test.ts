import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NumericalError } from "../../../../src/core/base/diagnostic.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { SingularMatrixError } from "../../../../src/core/linalg/factorisation.ts";
import { solveChecked } from "../../../../src/core/linalg/refine.ts";
import { analyseSparse, factorSparse, type SparseGeometry } from "../../../../src/core/linalg/sparse-lu.ts";
import {
  applyRows,
  backwardError,
  diffusionRows,
  distance,
  fromRows,
  largest,
  lattice,
  type Row,
  randomVector,
  shuffled,
} from "./matrices.ts";

describe.each(["double", "mixed"] as const)("sparse LU in %s precision", (precision) => {
  function factor(rows: Row[], geometry?: SparseGeometry) {
    const matrix = fromRows(rows);
    return factorSparse(matrix, analyseSparse(matrix, geometry), undefined, precision);
  }

  /** The error in a known solution, without any refinement by the caller. */
  function forwardError(rows: Row[], geometry?: SparseGeometry): number {
    const exact = randomVector(rows.length, createRandom(7));
    return distance(factor(rows, geometry).solve(applyRows(rows, exact)), exact);
  }

  function expectBackwardStable(rows: Row[], geometry?: SparseGeometry): void {
    const side = applyRows(rows, randomVector(rows.length, createRandom(7)));
    const { solution } = solveChecked(fromRows(rows), factor(rows, geometry), side);
    expect(backwardError(rows, solution, side)).toBeLessThan(1e-14);
  }

  it("solves the five-point Poisson problem exactly for a cubic, and keeps its boundary values", () => {
    const grid = lattice([41, 33], 1);
    const cubic = (x: number, y: number): number => (x * x * x + x * y * y) / 1000;
    const exact = grid.neighbours.map((_, i) => cubic(i % 41, Math.floor(i / 41)));
    const rows = grid.neighbours.map(
      (others, i): Row => (others.length < 4 ? [[i, 1]] : [[i, -4], ...others.map((j): Row[0] => [j, 1])]),
    );
    const side = Float64Array.from(rows, (row, i) => (row.length === 1 ? exact[i] : (8 * (i % 41)) / 1000));
    const factors = factor(rows, grid);
    const solution = factors.solve(side);
    expect(distance(solution, exact)).toBeLessThan(1e-11);
    expect([...solution.subarray(0, 41)]).toEqual(exact.slice(0, 41));
    expect(factors.precision).toBe(precision);
  });

  it.each([
    [[700], 3],
    [[45, 40], 3],
    [[11, 10, 12], 1.8],
  ])("recovers a known solution on a %j lattice, with and without coordinates", (counts, reach) => {
    const grid = lattice(counts, reach);
    const rows = diffusionRows(grid, 0.1, createRandom(1));
    expect(forwardError(rows, grid)).toBeLessThan(1e-12);
    expect(forwardError(rows)).toBeLessThan(1e-12);
  });

  it("solves random patterns with no diagonal and unrelated coordinates", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(4), fc.nat(3), fc.nat(), (size, extra, dimension, seed) => {
        const random = createRandom(seed);
        // A permutation that dominates its rows keeps the matrix well conditioned.
        const rows = shuffled([...Array(size).keys()], random).map((strong): Row => {
          const weak = Array.from({ length: extra }, (): Row[0] => [Math.floor(random() * size), 2 * random() - 1]);
          return [...new Map([...weak, [strong, extra + 1]])];
        });
        const geometry = dimension > 0 ? { dimension, coordinates: randomVector(size * dimension, random) } : undefined;
        expect(forwardError(rows, geometry)).toBeLessThan(1e-11);
      }),
      { numRuns: 150 },
    );
  });

  it.each([0, 1e-13, 1e-3])("pivots around a diagonal of size %d", (diagonal) => {
    const grid = lattice([30, 30], 2);
    const random = createRandom(2);
    const rows = grid.neighbours.map(
      (others, i): Row => [[i, diagonal], ...others.map((j): Row[0] => [j, 2 * random() - 1])],
    );
    expectBackwardStable(rows, grid);
  });

  it("delays whole fronts whose pivots all lie in far columns", () => {
    const grid = lattice([24, 24], 1);
    const rows = diffusionRows(grid, 1, createRandom(3)).map(
      (row, i): Row => [...row.map(([j, value]): Row[0] => [j, 1e-9 * value]), [(i + 288) % 576, 1]],
    );
    expect(forwardError(rows, grid)).toBeLessThan(1e-13);
    // With the equations in reverse, fronts are structurally singular, and outgrow the memory that was planned.
    const reversed = diffusionRows(grid, 1, createRandom(3)).reverse();
    expect(forwardError(reversed, grid)).toBeLessThan(1e-12);
    const shifted = Array.from({ length: 2000 }, (_, i): Row => [[(i + 1) % 2000, 2]]);
    expect(forwardError(shifted)).toBe(0);
  });

  it("is indifferent to the scale of each row", () => {
    const grid = lattice([30, 30], 2);
    const random = createRandom(4);
    const rows = diffusionRows(grid, 0.1, random).map((row): Row => {
      const scale = 10 ** (200 * random() - 100);
      return row.map(([column, value]) => [column, scale * value]);
    });
    expect(forwardError(rows, grid)).toBeLessThan(1e-12);
  });

  it("solves two fields at each point, in units far apart, each to its own accuracy", () => {
    const grid = lattice([20, 20], 1.5);
    const random = createRandom(5);
    const units = [1, 1e10];
    const rows = diffusionRows(grid, 1, random).flatMap((row, i) =>
      [0, 1].map(
        (field): Row => [
          ...row.map(([j, value]): Row[0] => [2 * j + field, value / units[field]]),
          [2 * i + 1 - field, 0.5 / units[1 - field]],
        ],
      ),
    );
    const coordinates = Float64Array.from({ length: 1600 }, (_, at) => grid.coordinates[2 * (at >> 2) + (at & 1)]);
    const exact = randomVector(800, random).map((value, i) => value * units[i % 2]);
    const solution = factor(rows, { dimension: 2, coordinates }).solve(applyRows(rows, exact));
    expect(largest(solution.map((value, i) => (value - exact[i]) / units[i % 2]))).toBeLessThan(1e-12);
  });

  it("solves separate pieces that lie on top of each other, and points that all coincide", () => {
    const grid = lattice([25, 25], 1.5);
    const piece = diffusionRows(grid, 0.1, createRandom(6));
    const rows = [...piece, ...piece.map((row): Row => row.map(([column, value]) => [column + 625, value]))];
    const stacked = Float64Array.from([...grid.coordinates, ...grid.coordinates]);
    expect(forwardError(rows, { dimension: 2, coordinates: stacked })).toBeLessThan(1e-12);
    expect(forwardError(rows, { dimension: 2, coordinates: new Float64Array(2500) })).toBeLessThan(1e-12);
    expect(forwardError(rows)).toBeLessThan(1e-12);
  });

  it.each([1e-12, 1, 1e12])("fixes the mean of a pure Neumann problem of scale %d with little more fill", (scale) => {
    const grid = lattice([40, 40], 2);
    const rows = diffusionRows(grid, 0, createRandom(8)).map(
      (row): Row => [...row.map(([j, value]): Row[0] => [j, scale * value]), [1600, 1]],
    );
    rows.push(grid.neighbours.map((_, j) => [j, 1]));
    const exact = randomVector(1601, createRandom(9));
    exact[1600] *= scale;
    const factors = factor(rows, { dimension: 2, coordinates: Float64Array.from([...grid.coordinates, NaN, NaN]) });
    expect(distance(factors.solve(applyRows(rows, exact)).subarray(0, 1600), exact)).toBeLessThan(1e-11);
    expect(factors.nonZeros).toBeLessThan(1.05 * factor(diffusionRows(grid, 1, createRandom(8)), grid).nonZeros);
  });

  it("refuses a matrix that is singular but for round-off", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 40 }), fc.nat(), (width, seed) => {
        const grid = lattice([width, width], 2);
        expect(() => factor(diffusionRows(grid, 0, createRandom(seed)), grid)).toThrow(SingularMatrixError);
      }),
      { numRuns: 20 },
    );
  });

  it("names the unknown of an empty row, an empty column or a zero singleton", () => {
    const grid = lattice([12, 12], 1);
    const rows = diffusionRows(grid, 1, createRandom(10));
    const emptyColumn = rows.map((row) => row.filter(([column]) => column !== 50));
    for (const broken of [rows.with(50, []), rows.with(50, [[50, 0]]), emptyColumn]) {
      expect(() => factor(broken, grid)).toThrow(expect.objectContaining({ name: "SingularMatrixError", index: 50 }));
    }
    expect(() => factor(rows.with(50, rows[51]), grid)).toThrow(SingularMatrixError);
    expect(() => factor(rows.with(50, [[50, NaN]]), grid)).toThrow(NumericalError);
  });

  it("solves an empty and a diagonal matrix", () => {
    expect(factor([]).solve(new Float64Array(0))).toHaveLength(0);
    expect([...factor([[[0, 2]], [[1, -4]]]).solve(Float64Array.of(1, 1))]).toEqual([0.5, -0.25]);
  });

  it("reuses an analysis for new values, while the earlier factors stay valid", () => {
    const grid = lattice([30, 30], 2);
    const systems = [11, 12].map((seed) => diffusionRows(grid, 0.1, createRandom(seed)));
    const analysis = analyseSparse(fromRows(systems[0]), grid);
    const factors = systems.map((rows) => factorSparse(fromRows(rows), analysis, undefined, precision));
    const exact = randomVector(900, createRandom(13));
    systems.forEach((rows, index) => {
      expect(distance(factors[index].solve(applyRows(rows, exact)), exact)).toBeLessThan(1e-12);
    });
  });

  it("reports progress that rises to one", () => {
    const grid = lattice([30, 30], 2);
    const matrix = fromRows(diffusionRows(grid, 1, createRandom(14)));
    const fractions: number[] = [];
    factorSparse(matrix, analyseSparse(matrix, grid), (fraction) => fractions.push(fraction), precision);
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });
});

describe("mixed precision", () => {
  it("gives way to double when a pivot is lost in single", () => {
    const grid = lattice([20, 20], 1);
    const rows = diffusionRows(grid, 1e-9, createRandom(1));
    const matrix = fromRows(rows);
    const factors = factorSparse(matrix, analyseSparse(matrix, grid), undefined, "mixed");
    const side = new Float64Array(400).fill(1e-9);
    expect(factors.precision).toBe("double");
    expect(distance(factors.solve(side), new Float64Array(400).fill(1))).toBeLessThan(1e-5);
  });

  it("gives way to double when refinement stalls", () => {
    // L U with pivots of one. U has -1.5 above its diagonal, which hides a condition number of about 1.5^60.
    const size = 60;
    const random = createRandom(1);
    const lower = Array.from({ length: size }, (_, i) =>
      Array.from({ length: size }, (_, j) => (j < i ? 0.05 * random() : Number(j === i))),
    );
    const rows = lower.map((row): Row => row.map((value, j) => [j, value - 1.5 * (row[j - 1] ?? 0)]));
    const matrix = fromRows(rows);
    const factors = factorSparse(matrix, analyseSparse(matrix), undefined, "mixed");
    expect(factors.precision).toBe("mixed");
    const side = randomVector(size, random);
    expect(backwardError(rows, factors.solve(side), side)).toBeLessThan(1e-14);
    expect(factors.precision).toBe("double");
  });
});
