import { expect, it } from "vitest";
import { evaluate, expand, linearise, parseExpression } from "../../../../src/core/formula/index.ts";

const VOCABULARY = { dimension: 1, coordinates: true, normals: false, parameters: [], fields: ["u"], definitions: [] };
const read = (text) => expand(parseExpression(text, VOCABULARY), { dimension: 1, definitions: new Map() });
const JET = [0.7, -1.3, 2.1];
const evaluated = (formula, jet = JET) =>
  evaluate(formula, {
    count: 1,
    dimension: 1,
    coordinates: Float64Array.of(0.4),
    parameters: new Map(),
    field: (_, [order]) => Float64Array.of(jet[order]),
  })[0];
const slopesOf = (text, kind) => {
  const { terms } = linearise(read(text), kind);
  return [0, 1, 2].map((order) =>
    terms
      .filter(({ derivative }) => derivative[0] === order)
      .reduce((sum, term) => sum + evaluated(term.coefficient), 0),
  );
};
const FORMULAS = ["dx((1 + u^2)*u_x) + x*exp(u)", "u_xx/sqrt(1 + u_x^2) - u^u", "if(u > 0, u*u_x, 0) + max(u, u_xx)^3"];

it.each(FORMULAS)("the tangent of %s matches difference quotients", (text) => {
  slopesOf(text, "tangent").forEach((slope, order) => {
    const moved = (step) => evaluated(read(text), JET.with(order, JET[order] + step));
    expect(slope).toBeCloseTo((moved(1e-6) - moved(-1e-6)) / 2e-6, 6);
  });
});

it.each(FORMULAS.flatMap((text) => ["tangent", "factor", "source"].map((kind) => [kind, text])))(
  "the %s form of %s equals it at the iterate",
  (kind, text) => {
    const sum = slopesOf(text, kind).reduce((total, slope, order) => total + slope * JET[order], 0);
    expect(sum + evaluated(linearise(read(text), kind).constant)).toBeCloseTo(evaluated(read(text)), 12);
  },
);

it.each([
  ["factor", "u_xx + u*u_x + u^3 + sin(u)", [0.7 ** 2, 0.7, 1]],
  ["source", "u*u_xx + u*u_x + u^3 + 2*u", [2, 0, 0.7]],
  ["source", "exp(u)", [Math.exp(0.7), 0, 0]],
])("Picard's %s rule keeps the right part of %s", (kind, text, slopes) => {
  expect(slopesOf(text, kind)).toEqual(slopes.map((slope) => expect.closeTo(slope, 12)));
});
