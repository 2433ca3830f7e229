import { expect, test } from "vitest";
import { range } from "../../../../src/core/base/arrays.ts";
import { createConstrainedPair, SMOOTH_FORMS } from "../../../../src/core/linalg/constrained-pair.ts";
import { CloudStages } from "../../../../src/core/run/cloud-stages.ts";
import { localConditions, sampledCondition } from "../../../../src/core/run/conditioning.ts";
import { Pipeline } from "../../../../src/core/run/pipeline.ts";
import { weightRequest } from "../../../../src/core/solve/local-discretisation.ts";
import { computeWeights } from "../../../../src/core/weights/compute.ts";
import { LocalProblem } from "../../../../src/core/weights/local-problem.ts";
import { solvePivoted } from "../../../../src/core/weights/pivoted.ts";
import { StencilState, separateDerivatives } from "../../../../src/core/weights/request.ts";
import { DISC, setupOf } from "../../setups.ts";

const CLOSED_FORMS = {
  gaussian: (s) => Math.exp(-s),
  multiquadric: (s) => Math.sqrt(1 + s),
  "inverse-multiquadric": (s) => 1 / Math.sqrt(1 + s),
  "inverse-quadratic": (s) => 1 / (1 + s),
};

async function supportOf(method) {
  const setup = setupOf([DISC], "lap(u) = 1", { "*": "u = 0" }, { nodes: { count: 150 }, method });
  return (await new Pipeline(new CloudStages(), []).run(setup)).support;
}

test.each(SMOOTH_FORMS)("the SIMD %s is its closed form to two roundings, with a shape for each lane", (form) => {
  const pair = createConstrainedPair({ dimension: 1, size: 60, monomials: [], rightSides: 1 });
  pair.points.set(pair.points.map((_, index) => Math.sin(index)));
  pair.fillSquaredDistances();
  const squares = pair.kernel.slice();
  for (const shapes of [
    [0, 1e-4],
    [0.3, 1],
    [2.5, 8],
  ]) {
    pair.fillSmooth(form, shapes[0], shapes[1]);
    const errors = squares.map((square, at) =>
      Math.abs(pair.kernel[at] / CLOSED_FORMS[form](shapes[at % 2] ** 2 * square) - 1),
    );
    expect(Math.max(...errors)).toBeLessThanOrEqual(2 * Number.EPSILON);
  }
});

test.each([
  { kernel: "gaussian", shape: 0.02 },
  { kernel: "gaussian", shape: 0.05, degree: -1, stencil: 19 },
  { kernel: "multiquadric", shape: 0.01, degree: 2 },
])("flat stencils of %j are marked as the pivoted path marks them, and solve their systems", async (method) => {
  const support = await supportOf(method);
  const sites = range(0, support.nodes.count);
  const request = weightRequest(support, separateDerivatives([[2, 0]], sites));
  const { values, states } = computeWeights(request);
  const problem = new LocalProblem(request);
  const size = support.method.stencil;
  for (const site of sites) {
    expect([states[site], solvePivoted(problem, site, new Float64Array(size))]).toEqual([
      StencilState.illConditioned,
      StencilState.illConditioned,
    ]);
    // The weights themselves are noise, but must still differentiate a kernel and x^2.
    const stencil = problem.load(site);
    const weights = values.subarray(site * size, (site + 1) * size);
    const scale = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    const side = new Float64Array(2 * size);
    problem.scheme.fillKernelSide(stencil, side, 0);
    const { values: kernel } = problem.saddleMatrix([]);
    const miss =
      problem.monomials.length === 0
        ? weights.reduce((sum, weight, node) => sum + weight * kernel[node], -side[0])
        : weights.reduce((sum, weight, node) => sum + weight * stencil.points[2 * node] ** 2, -2 / stencil.radius ** 2);
    expect(Math.abs(miss)).toBeLessThan(1e-14 * scale);
  }
});

test.each([5, 1, 0.4])(
  "the suspects at shape %d hold the worst condition number, or one within a fifth",
  async (shape) => {
    const support = await supportOf({ kernel: "gaussian", shape });
    const { count, wallCount } = support.nodes;
    const worst = Math.max(...localConditions(support, range(wallCount, count)));
    expect(sampledCondition(support, new Uint8Array(wallCount)) / worst).toBeGreaterThan(0.8);
  },
);
