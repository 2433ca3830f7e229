import { expect, test } from "vitest";
import { FactorSeries } from "../../../../src/core/linalg/factor-series.ts";
import { analyseSparse } from "../../../../src/core/linalg/sparse-lu.ts";

test("factors still solve their own matrix after their memory has gone to the next", () => {
  const pattern = { size: 2, offsets: Int32Array.of(0, 2, 4), columns: Int32Array.of(0, 1, 0, 1) };
  const matrices = [1, 2, 4].map((scale) => ({
    ...pattern,
    values: Float64Array.of(3, 1, 1, 3).map((a) => a * scale),
  }));
  const analysis = analyseSparse(matrices[0]);
  const series = new FactorSeries();
  const factors = matrices.map((matrix) => series.factor(matrix, analysis));
  for (const index of [0, 2, 1, 0, 2])
    expect(factors[index].solve(Float64Array.of(4, 4))[1]).toBeCloseTo(2 ** -index, 14);
});
