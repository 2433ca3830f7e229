import { expect, it } from "vitest";
import { conditionCount } from "../../../../src/core/system/condition-count.ts";
import { buildModel } from "../../../../src/core/system/model.ts";

const problemOf = (fields, equations, wall) => ({
  fields: [...fields],
  equations,
  boundary: wall ? { rim: wall } : {},
  manufacture: false,
});

it.each([
  ["u", ["-lap(u) = 1"], 1],
  ["u", ["lap(lap(u)) = 1"], 2],
  ["uv", ["lap(v) = u", "lap(lap(u)) = v"], 3],
  ["uv", ["lap(u) = 1", "lap(v) = u_xxx"], 2],
  ["uv", ["lap(lap(u)) = u_xx*v_yy", "lap(lap(v)) = u_xy^2"], 4],
  ["u", ["lap(lap(u) = 1"], undefined],
])("counts the conditions of %s in %j", (fields, equations, count) => {
  expect(conditionCount(problemOf(fields, equations), [], 2)).toBe(count);
});

it.each([
  ["u", ["lap(lap(u)) = 1"], ["u = 0"], '"rim" has 1 condition for 1 field, but needs 2: two for u'],
  ["u", ["lap(u) = 1"], ["u = 0", "u_n = 0"], '"rim" has 2 conditions for 1 field, but needs 1'],
  [
    "uv",
    ["lap(lap(u)) = v", "lap(v) = 1"],
    ["u = 0", "v = 0", "v_n = 0"],
    '"rim" has 1 condition on u, which needs two',
  ],
  ["u", ["lap(lap(u)) = 1"], ["u_x = 0", "u_y = 0"], "are of order 1, and they must differ"],
  ["uv", ["lap(u) = 1"], undefined, "1 equation for 2 fields"],
  ["uv", ["lap(u) = 1", "u_x = 0"], undefined, '"v" appears in no equation'],
  ["u", ["u_xxx + u_yy = 1"], undefined, "of third order, so it is not elliptic"],
  ["u", ["lap(lap(lap(u))) = 1"], undefined, "order 6; the highest allowed is 4"],
  ["u", ["ds(u) + lap(u) = 1"], undefined, "the derivative along a 2-D wall"],
])("refuses %s in %j with %j", (fields, equations, wall, words) => {
  expect(() => buildModel(problemOf(fields, equations, wall), [], 2)).toThrow(words);
});

it.each([
  ["dxx(exp(x*y)*(u_xx + k*u_yy)) + 2dxy(exp(x*y)*(1 - k)*u_xy) + dyy(exp(x*y)*(u_yy + k*u_xx)) = 1", ["lap(u)"]],
  ["lap(lap(u)) = u_y*dx(lap(u)) - u_x*dy(lap(u))", ["lap(u)"]],
  ["lap(lap(u)) + 1e-9*u_xxxx = 1", ["lap(u)", "dxx(u)"]],
  ["if(x > 50, 2, 1)*u_xxxx + 2u_xxyy + u_yyyy = 1", ["lap(u)", "dxx(u)"]],
])("adds no more hidden fields than %s needs", (equation, names) => {
  expect(buildModel(problemOf("u", [equation]), ["k"], 2).hidden.map(({ name }) => name)).toEqual(names);
});
