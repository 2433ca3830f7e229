import { expect, it, vi } from "vitest";
import { range } from "../../../../src/core/base/arrays.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { CloudStages } from "../../../../src/core/run/cloud-stages.ts";
import { revivableHelper } from "../../../../src/core/run/helper-worker.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { selectStencils } from "../../../../src/core/stencils/select.ts";
import { computeWeights, computeWeightsOn } from "../../../../src/core/weights/compute.ts";
import { LocalProblem } from "../../../../src/core/weights/local-problem.ts";
import { solvePivoted } from "../../../../src/core/weights/pivoted.ts";
import { monomialsUpTo } from "../../../../src/core/weights/polynomials.ts";
import { someSites, weightStarts } from "../../../../src/core/weights/request.ts";
import { splineWeights } from "../../../../src/core/weights/spline-weights.ts";

const SQUARE = { type: "rectangle", min: [0, 0], max: [1, 1] };

/** Two random operators of second order at every node. */
function requestFor({ periodic, ...shape }, nodeOptions, method) {
  const setup = readSetup({
    version: 1,
    domain: { shapes: [shape], periodic },
    nodes: nodeOptions,
    method,
    analysis: { type: "nodes" },
  });
  const stages = new CloudStages();
  const domain = stages.domain(setup, new Map());
  const nodes = stages.nodes(setup, new Map(), domain);
  const { dimension, coordinates, count } = nodes;
  const derivatives = monomialsUpTo(2, dimension);
  const coefficients = new Float64Array(2 * count * derivatives.length).map(createRandom(1));
  return {
    ...{ method: setup.method, dimension, coordinates, periods: domain.outline.periods },
    stencils: selectStencils(stages.ruleContext(domain, nodes), setup.method),
    functionals: { stencils: range(0, count), perSite: 2, derivatives, coefficients },
  };
}

function quickly(request, power) {
  const starts = weightStarts(request);
  const values = new Float64Array(starts.at(-1));
  const monomials = monomialsUpTo(request.method.degree, request.dimension);
  return { starts, values, declined: splineWeights(request, { power, monomials, starts, values }) };
}

it.each([
  ["on a line", { type: "interval", min: 0, max: 1 }, 30, 3, {}],
  ["in the plane", SQUARE, 300, 3, {}],
  ["for r^7", SQUARE, 100, 7, { degree: 5 }],
  ["on stencils of many sizes", SQUARE, 300, 5, { rule: "radius", degree: 2 }],
  ["in a periodic cell", { ...SQUARE, periodic: ["x"] }, 200, 3, {}],
  ["in space", { type: "ball", center: [0, 0, 0], radius: 1 }, 120, 3, { degree: 3 }],
])("agrees with a pivoted solve %s", (_, shape, count, power, method) => {
  const request = requestFor(shape, { count }, { kernel: `phs${power}`, ...method });
  const { starts, values, declined } = quickly(request, power);
  expect(declined).toEqual([]);
  const problem = new LocalProblem(request);
  for (let site = 0; site + 1 < starts.length; site += 3) {
    const own = values.subarray(starts[site], starts[site + 1]);
    const pivoted = new Float64Array(own.length);
    solvePivoted(problem, site, pivoted);
    const gap = Math.max(...own.map((value, i) => Math.abs(value - pivoted[i])));
    expect(gap).toBeLessThan(1e-8 * Math.max(...pivoted.map(Math.abs)));
  }
});

it("declines the stencils of a grid that cannot tell the polynomials apart, and no others", () => {
  const request = requestFor(SQUARE, { type: "grid", count: 150 }, { stencil: 22 });
  const troubled = [...computeWeights(request).states.entries()].filter(([, state]) => state > 0);
  expect(troubled.length).toBeGreaterThan(0);
  expect(quickly(request, 3).declined).toEqual(troubled.map(([site]) => site));
});

it("gives a site the same bits alone, among all, and on any number of workers", async () => {
  const request = requestFor(SQUARE, { count: 8500 }, { stencil: 42 });
  const { values } = computeWeights(request);
  const starts = weightStarts(request);
  expect(computeWeights(someSites(request, Int32Array.of(77))).values).toEqual(values.slice(starts[77], starts[78]));
  const start = () => ({ api: async (sent) => computeWeights(sent), terminate: () => undefined });
  const transfer = vi.fn((value, buffers) => structuredClone(value, { transfer: buffers }));
  for (const length of [2, 3]) {
    const workers = Array.from({ length }, () => revivableHelper(start, { transfer }));
    const shared = await computeWeightsOn(workers, request);
    expect(Buffer.from(shared.values.buffer).equals(Buffer.from(values.buffer))).toBe(true);
  }
  expect(transfer).toHaveBeenCalledTimes(1 + 2);
});
