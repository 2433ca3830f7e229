import { describe, expect, it } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { bicgstab, gmres } from "../../../../src/core/linalg/krylov-cycles.ts";
import { krylovSystem } from "../../../../src/core/linalg/krylov-system.ts";
import { iterateLinear, runSteps, runStepsAside } from "../../../../src/core/linalg/linear-iteration.ts";
import { rowScaling } from "../../../../src/core/linalg/row-scaling.ts";
import { applyRows, diffusionRows, distance, fromRows, lattice, randomVector } from "./matrices.ts";

const rows = diffusionRows(lattice([9, 8], 1.5), 0.1, createRandom(1));
const wanted = randomVector(rows.length, createRandom(2));
const rightSide = applyRows(rows, wanted);

describe.each([
  ["BiCGSTAB", "right", bicgstab],
  ["BiCGSTAB", "left", bicgstab],
  ["GMRES", "right", gmres(15)],
  ["GMRES", "left", gmres(15)],
])("%s from the %s", (_, side, method) => {
  const stepsOf = (given, data, options) =>
    iterateLinear(krylovSystem(fromRows(given)), data, { method, side, tolerance: 1e-12, limit: 500, ...options });
  const solve = (given, data, options, apply = rowScaling(fromRows(given)).apply) =>
    runSteps(stepsOf(given, data, options), apply);

  it("finds the solution, whatever the units and signs of the rows", () => {
    const scaled = rows.map((row, i) => row.map(([column, value]) => [column, value * (-1e4) ** (i % 5)]));
    const { solution, convergence } = solve(scaled, applyRows(scaled, wanted));
    expect(convergence.outcome).toBe("converged");
    expect(distance(solution, wanted)).toBeLessThan(1e-9);
    expect(convergence.monitored).toHaveLength(convergence.steps + 1);
  });

  it("needs as many steps as there are distinct eigenvalues", () => {
    const blocks = Array.from({ length: 30 }, (_, i) => [
      [i, 2 + (i % 3)],
      [i % 3 === 2 ? i - 2 : i + 1, 1],
    ]);
    expect(solve(blocks, wanted.subarray(0, 30)).convergence).toMatchObject({ outcome: "converged", steps: 3 });
  });

  it("takes no step for no data, and stops at round-off short of an impossible tolerance", () => {
    expect(solve(rows, new Float64Array(rows.length)).convergence).toMatchObject({ outcome: "converged", steps: 0 });
    const { convergence, residual } = solve(rows, rightSide, { tolerance: 1e-19 });
    expect(convergence.outcome).toBe("converged");
    expect(residual).toBeLessThan(1e-14);
  });

  it("is not fooled by a preconditioner that hides part of the residual", () => {
    const blind = (residual) => residual.map((value, i) => (i < 10 ? 0 : value));
    const { convergence } = solve(rows, rightSide, {}, blind);
    expect(convergence.outcome).not.toBe("converged");
  });

  it("does not accept a huge solution of a singular system, or one that is not finite", () => {
    const singular = diffusionRows(lattice([6, 6], 1), 0, createRandom(3));
    expect(solve(singular, new Float64Array(36).fill(1)).convergence.outcome).not.toBe("converged");
    const broken = (residual) => residual.map(() => Number.NaN);
    expect(solve(rows, rightSide, {}, broken).convergence.outcome).not.toBe("converged");
  });

  it("gives the same bits with a preconditioner that answers later", async () => {
    const { apply } = rowScaling(fromRows(rows));
    const later = await runStepsAside(stepsOf(rows, rightSide), async (vector) => apply(vector));
    expect(later.solution).toEqual(solve(rows, rightSide).solution);
  });
});
