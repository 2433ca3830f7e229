import { describe, expect, it } from "vitest";
import { range } from "../../../../src/core/base/arrays.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { hierarchicalLu } from "../../../../src/core/linalg/hierarchical/hierarchical-lu.ts";
import { incompleteLu } from "../../../../src/core/linalg/incomplete-lu.ts";
import { applyRows, diffusionRows, distance, fromRows, lattice, randomVector, referenceSolve } from "./matrices.ts";

/** How far the preconditioner is from undoing the matrix. */
function missOf(rows, { apply }) {
  const wanted = randomVector(rows.length, createRandom(2));
  return distance(apply(applyRows(rows, wanted)), wanted);
}

/** Two uncoupled fields whose equations have changed places, so that the whole diagonal is zero. */
function crossed(rows) {
  return rows.flatMap((row) => [1, 0].map((field) => row.map(([column, value]) => [2 * column + field, value])));
}

describe("incomplete LU", () => {
  const rows = diffusionRows(lattice([6, 5], 1.5), 0.1, createRandom(1));
  const labels = range(0, rows.length);

  it("without fill, has factors whose product is the matrix on its pattern, and not beside it", () => {
    const { apply, nonZeros } = incompleteLu(fromRows(rows), labels);
    const unit = (i) => rows.map((_, j) => Number(i === j));
    const inverseColumns = rows.map((_, i) => [...apply(Float64Array.from(unit(i)))]);
    rows.forEach((row, i) => {
      const product = referenceSolve(inverseColumns, unit(i));
      for (const [column, value] of row) expect(product[column]).toBeCloseTo(value, 10);
    });
    expect(nonZeros).toBe(rows.flat().length);
    expect(missOf(rows, { apply })).toBeGreaterThan(1e-3);
  });

  it("grows exact as less is dropped, and keeps to its fill", () => {
    const build = (drop, fill = 100) => incompleteLu(fromRows(rows), labels, { drop, fill });
    expect(missOf(rows, build(1e-3))).toBeLessThan(missOf(rows, build(0.03)) / 3);
    expect(missOf(rows, build(0))).toBeLessThan(1e-12);
    // Each triangle has half of the allowance, rounded up, beside the diagonal.
    const allowed = rows.reduce((sum, row) => sum + 1 + 2 * Math.ceil(row.length / 4), 0);
    expect(build(0, 0.5).nonZeros).toBeLessThanOrEqual(allowed);
  });

  it("pivots within a group", () => {
    const system = crossed(rows);
    const nodes = range(0, system.length).map((unknown) => unknown >> 1);
    expect(missOf(system, incompleteLu(fromRows(system), nodes, { drop: 0, fill: 100 }))).toBeLessThan(1e-12);
  });
});

describe("hierarchical LU", () => {
  // Its first separator is long enough to be sampled.
  const grid = lattice([12, 11, 11], 1.5);
  const rows = diffusionRows(grid, 0.05, createRandom(1)).map((row, i) => (i % 50 === 0 ? [[i, 3]] : row));
  const build = (truncation) => hierarchicalLu(fromRows(rows), grid, range(0, rows.length), { truncation, leaf: 20 });

  it("trades accuracy for memory, from exact to block diagonal", () => {
    const [exact, fine, coarse, diagonal] = [1e-14, 1e-4, 0.1, 1].map(build);
    expect(missOf(rows, exact)).toBeLessThan(1e-11);
    expect(missOf(rows, fine)).toBeLessThan(1e-3);
    expect(fine.nonZeros).toBeLessThan(exact.nonZeros);
    expect(coarse.nonZeros).toBeLessThan(fine.nonZeros);
    expect(diagonal.mosaic().tiles.filter(({ row, column, rank }) => row !== column && rank !== 0)).toEqual([]);
  });

  it("has a mosaic that covers the free unknowns once, and accounts for every number", () => {
    const { size, tiles, stored } = build(0.01).mosaic();
    expect(size).toBe(rows.filter((row) => row.length > 1).length);
    const cover = new Uint8Array(size * size);
    let [area, numbers] = [0, 0];
    for (const { row, column, height, width, rank } of tiles) {
      for (let i = row; i < row + height; i++) cover.fill(1, i * size + column, i * size + column + width);
      area += height * width;
      numbers += rank === undefined ? height * width : rank * (height + width);
    }
    expect([cover.includes(0), area, numbers]).toEqual([false, size * size, stored]);
  });

  it("keeps a group in one leaf, and copes with a matrix that gives every value outright", () => {
    const line = lattice([40], 2);
    const system = crossed(diffusionRows(line, 0.1, createRandom(1)));
    const nodes = range(0, 80).map((unknown) => unknown >> 1);
    const geometry = { dimension: 1, coordinates: Float64Array.from(nodes) };
    for (const given of [system, system.map((_, i) => [[i, 1 + i]])]) {
      const factors = hierarchicalLu(fromRows(given), geometry, nodes, { truncation: 1e-14, leaf: 5 });
      expect(missOf(given, factors)).toBeLessThan(1e-11);
    }
  });
});
