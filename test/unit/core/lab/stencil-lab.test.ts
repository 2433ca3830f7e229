import { describe, expect, it } from "vitest";
import { cardinalFunction } from "../../../../src/core/lab/cardinal.ts";
import { LabFormulas } from "../../../../src/core/lab/formulas.ts";
import { LAYOUTS } from "../../../../src/core/lab/layouts.ts";
import { loneStencil } from "../../../../src/core/lab/lone-stencil.ts";
import { examineStencil } from "../../../../src/core/lab/stencil-lab.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { completeSection } from "../../../../src/core/setup/read.ts";
import { METHODS } from "../../../../src/core/weights/methods.ts";
import { clickedPoints } from "../../../../src/ui/labs/clicked-points.ts";
import { DISC, setupOf } from "../../setups.ts";

const layout = (id) => LAYOUTS.find((entry) => entry.id === id).points;
const methodWith = (given) => completeSection(METHODS, given, 2);
const examine = (points, operator, method = {}, rest = {}) =>
  examineStencil({ points, operator, method: methodWith(method), parameters: { k: 3 }, chosen: 0, ...rest });
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

describe("textbook formulas", () => {
  it.each([
    ["cross", "lap(u)", [-4, 1, 1, 1, 1], 3, 2],
    ["cross", "k*dx(u) + u", [1, 1.5, -1.5, 0, 0], 2, 2],
    ["hexagon", "lap(u)", [-4, ...new Array(6).fill(2 / 3)], 3, 2],
    ["line", "dxx(u)", [-5 / 2, 4 / 3, 4 / 3, -1 / 12, -1 / 12], 5, 4],
    ["line", "dxxxx(u)", [6, -4, -4, 1, 1], 5, 2],
    ["diamond", "lap(lap(u))", [20, -8, -8, -8, -8, 2, 2, 2, 2, 1, 1, 1, 1], 5, 2],
  ])("%s, %s", (id, operator, weights, degree, order) => {
    const answer = examine(layout(id), operator, { kernel: "phs5" });
    expect([...answer.classical.weights]).toEqual(closeTo(weights));
    expect([...answer.weights]).toEqual(closeTo(weights));
    expect(answer.exactDegree).toBe(degree);
    expect(answer.truncation.value.method.order).toBeCloseTo(order, 1);
    expect(answer.truncation.value.classical.order).toBeCloseTo(order, 1);
  });

  it("has none on scattered nodes, where degree 4 gives order 3", () => {
    const { classical, truncation } = examine(layout("scattered"), "lap(u)");
    expect(classical).toBeUndefined();
    expect(truncation.value.method.order).toBeCloseTo(3, 0);
  });

  it("gives the error of the five-point formula on x⁴, and none on a cubic", () => {
    const curveOf = (test) => examine(layout("cross"), "lap(u)", {}, { test }).truncation.value.method;
    expect(curveOf("x^4").errors[0]).toBeCloseTo(2, 10);
    expect(curveOf("1 + x^3 - x*y")).toMatchObject({ isExact: true, order: undefined });
  });
});

it.each([[{}], [{ kernel: "gaussian", shape: 2, degree: 1 }], [{ type: "gfdm", degree: 2 }]])(
  "the Laplacian of a cardinal function is its node's weight: %o",
  (method) => {
    const points = [...layout("scattered")].sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
    const { weights } = examine(points, "lap(u)", method);
    const { operator } = new LabFormulas("lap(u)", points[0], new Map());
    const at = cardinalFunction(loneStencil(points, methodWith(method)), operator, weights, 1);
    const h = 1e-4;
    expect((at([h, 0]) + at([-h, 0]) + at([0, h]) + at([0, -h]) - 4 * at([0, 0])) / h ** 2).toBeCloseTo(weights[1], 3);
    if (!method.type) expect(points.map(at)).toEqual(closeTo(points.map((_, node) => Number(node === 1))));
  },
);

it("gives a clicked stencil the weights that the workbench used", async () => {
  const setup = setupOf([DISC], "(1 + x)*lap(u) = 1", { "*": "u = 0" }, { nodes: { count: 200 } });
  const { value } = await new Session().inspect(setup, [0.3, 0.2]);
  const { weights } = examine(clickedPoints(value), "(1 + x)*lap(u)");
  expect([...weights]).toEqual([...value.rows[0].weights[0].values].map((weight) => expect.closeTo(weight, 7)));
});

it.each([
  [layout("cross"), "u*dx(u)", {}, /not linear/],
  [layout("cross"), "lap(u) + 1", {}, /without u/],
  [layout("cross"), "x*lap(u)", {}, /no term in u/],
  [layout("cross"), "u/x", {}, /no finite value/],
  [layout("cross"), "dx(lap(lap(u)))", {}, /order 5/],
  [layout("cross"), "dxy(u)", {}, /cannot determine/],
  [layout("diamond"), "lap(lap(u))", {}, /too rough/],
  [layout("cross"), "lap(u)", { type: "kansa" }, /one stencil alone/],
  [[[0], [1], [1]], "dx(u)", {}, /Nodes 1 and 2/],
  [[[0], [1, 0]], "dx(u)", {}, /number of coordinates/],
  [[[0, 0]], "dx(u)", {}, /cannot determine/],
])("refusal %#: %j, %s", (points, operator, method, reason) => {
  expect(() => examine(points, operator, method)).toThrow(reason);
});

it("keeps the weights when the test function fails", () => {
  const { weights, truncation } = examine(layout("cross"), "lap(u)", {}, { test: "log(x + 1)" });
  expect(weights[0]).toBeCloseTo(-4, 10);
  expect(truncation.failure.message).toMatch(/no finite value at \(-1, 0\)/);
});

it("takes a clicked row's operator, and then has that row's weights", async () => {
  const setup = setupOf([DISC], "-2 lap(u) + 3 dxy(u) - dy(u) + 5 u = 1", { "*": "u = 0" });
  const { value } = await new Session().inspect(setup, [0.2, 0.1]);
  const [{ operator, weights }] = value.rows;
  expect(operator).toBe("-2*lap(u) + 5*u - dy(u) + 3*dxy(u)");
  expect([...examine(clickedPoints(value), operator).weights]).toEqual(
    [...weights[0].values].map((weight) => expect.closeTo(weight, 0)),
  );
});
