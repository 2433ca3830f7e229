import { expect, it } from "vitest";
import { withFields } from "../../../../src/core/setup/fields.ts";
import { DISC, setupOf } from "../../setups.ts";

const base = setupOf(
  [DISC],
  "-lap(u) + ku + 2u_x = mu",
  { "*": "dn(u) + u = 0" },
  { parameters: { k: 1, mu: 2 }, problem: { let: { q: "u²" }, exact: { u: "x" } } },
);

it("renames a field wherever it is read as that field", () => {
  expect(withFields(base, ["heat"]).problem).toMatchObject({
    equations: ["-lap(heat) + k heat + 2heat_x = mu"],
    boundary: { "*": ["dn(heat) + heat = 0"] },
    let: { q: "heat²" },
    exact: { heat: "x" },
  });
});

it("gives a new field its equation and conditions, and takes them away with it", () => {
  const coupled = withFields(base, ["v", "u"]);
  expect(coupled.problem.equations).toEqual(["-lap(v) = 0", base.problem.equations[0]]);
  expect(coupled.problem.boundary).toEqual({ "*": ["v = 0", "dn(u) + u = 0"] });
  expect(withFields(coupled, ["u"]).problem).toEqual(base.problem);
});

it.each([[[]], [["u", "u"]], [["k"]], [["x"]]])("refuses the fields %j", (fields) => {
  expect(() => withFields(base, fields)).toThrow(/unknown|taken|coordinate/);
});

it("stops drawing a field that is gone", () => {
  const coupled = withFields(base, ["u", "c"]);
  const view = { ...coupled.view, quantity: "c_x + u", arrows: ["u_x", "u_y"] };
  expect(withFields({ ...coupled, view }, ["T"]).view).toMatchObject({ quantity: undefined, arrows: ["T_x", "T_y"] });
});
