import { expect, it } from "vitest";
import { LAYOUTS } from "../../../../src/core/lab/layouts.ts";
import { compareQr, qrStage } from "../../../../src/core/lab/qr-lab.ts";
import { matrixOf } from "../../../../src/core/linalg/textbook-qr.ts";
import { completeSection } from "../../../../src/core/setup/read.ts";
import { METHODS } from "../../../../src/core/weights/methods.ts";

function compare(id, matrix, method = {}) {
  const { points } = LAYOUTS.find((layout) => layout.id === id);
  return compareQr({ points, matrix, method: completeSection(METHODS, method, 2) });
}

it.each([
  ["stencil", 45, 45],
  ["kernel", 30, 30],
  ["polynomial", 30, 15],
])("factorises a stencil's %s matrix, with the volume that its singular values give", (part, rows, columns) => {
  const { matrix, scores, singularValues } = compare("scattered", part);
  const logVolume = (values) => values.reduce((sum, value) => sum + Math.log(value), 0);
  expect(matrix).toMatchObject({ rows, columns });
  for (const { residual } of scores) expect(residual).toBeLessThan(1e-14);
  for (const { diagonal } of scores.slice(1)) expect(logVolume(diagonal)).toBeCloseTo(logVolume(singularValues), 8);
});

it.each(["classical", "modified", "householder"])("%s survives a zero pivot and a zero column", (algorithm) => {
  const { q, r } = qrStage(
    matrixOf(3, 2, (i, j) => (j === 0 ? [0, 3, 4][i] : 0)),
    algorithm,
  );
  expect([...r.values].map(Math.abs)).toEqual([expect.closeTo(5, 14), 0, 0, 0]);
  expect(q.values.every(Number.isFinite)).toBe(true);
});

it("after one step, only the modified form has changed the later columns", () => {
  const matrix = matrixOf(
    2,
    2,
    (i, j) =>
      [
        [2, 5],
        [0, 7],
      ][i][j],
  );
  expect([...qrStage(matrix, "classical", 1).work.values]).toEqual([1, 5, 0, 7]);
  expect([...qrStage(matrix, "modified", 1).work.values]).toEqual([1, 0, 0, 7]);
});

it("says which block a method lacks", () => {
  expect(() => compare("cross", "kernel", { type: "gfdm" })).toThrow(/no kernel/);
  expect(() => compare("cross", "polynomial", { degree: -1 })).toThrow(/no polynomials/);
});
