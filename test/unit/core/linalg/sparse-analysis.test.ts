import { describe, expect, it } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { analyseSparse, factorSparse } from "../../../../src/core/linalg/sparse-lu.ts";
import { diffusionRows, fromRows, lattice, type Row, randomVector } from "./matrices.ts";

describe("nested dissection", () => {
  const grid = lattice([80, 48], 1.5);
  const rows = diffusionRows(grid, 1, createRandom(1));
  const matrix = fromRows(rows);

  it("first cuts a grid along its shortest line", () => {
    const { frontStarts } = analyseSparse(matrix, grid);
    expect(matrix.size - frontStarts[frontStarts.length - 2]).toBe(48);
  });

  it("orders every unknown once, and the rows that hold only a diagonal first", () => {
    const { order, positions, singletons } = analyseSparse(fromRows(rows.with(99, [[99, 1]]).with(7, [[7, 1]])), grid);
    expect([...order].map((unknown) => positions[unknown])).toEqual([...order.keys()]);
    expect([...order.subarray(0, singletons)]).toEqual([7, 99]);
  });

  it("stays within George's bound on the fill, even when the coordinates are missing or useless", () => {
    // 31/4 n log2(k) entries in each factor of a k x k grid.
    const bound = 2 * (31 / 4) * matrix.size * Math.log2(Math.sqrt(matrix.size));
    expect(factorSparse(matrix, analyseSparse(matrix, grid)).nonZeros).toBeLessThan(bound);
    expect(factorSparse(matrix, analyseSparse(matrix)).nonZeros).toBeLessThan(bound);
    const useless = { dimension: 2, coordinates: randomVector(2 * matrix.size, createRandom(2)) };
    expect(factorSparse(matrix, analyseSparse(matrix, useless)).nonZeros).toBeLessThan(bound);
  });

  it("does not depend on the unit of length", () => {
    const scaled = { dimension: 2, coordinates: grid.coordinates.map((value) => value * 2 ** -600) };
    expect(analyseSparse(matrix, scaled).order).toEqual(analyseSparse(matrix, grid).order);
  });

  it("refuses a pattern or coordinates that do not fit", () => {
    const stray: Row[] = [[[0, 1]], [[2, 1]]];
    expect(() => analyseSparse(fromRows(stray))).toThrow("Column 2 lies outside");
    expect(() => analyseSparse(matrix, { dimension: 3, coordinates: grid.coordinates })).toThrow("coordinates");
    expect(() => factorSparse(fromRows(rows.with(0, [[0, 1]])), analyseSparse(matrix))).toThrow("another pattern");
  });
});
