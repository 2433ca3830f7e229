import { expect, it } from "vitest";
import { asEigenproblem, asSteadyProblem } from "../../../../src/ui/problem/eigen-edits.ts";
import { SQUARE, setupOf } from "../../setups.ts";

it.each([
  ["-2*lap(u) = sin(x)", "u = x", "-2*lap(u) = lambda*u", "u = 0"],
  ["0 = lap(u)", "dn(u) + 3*u = 1", "lap(u) = -lambda*u", "dn(u) + 3*u = 0"],
  ["lap(u) = if(x <= 0.5, 1, 2)*u", "dn(u) = -u", "lap(u) - (if(x <= 0.5, 1, 2)*u) = -lambda*u", "dn(u) = -u"],
  ["-lap(u) = exp(u)", "dn(u) = 1 - u^4", "-lap(u) = lambda*u", "dn(u) = 0"],
  ["lap(u) + lambda*x*u = 0", "u = 0", "lap(u) + lambda*x*u = 0", "u = 0"],
])("turns %s with %s into an eigenproblem", (equation, condition, ...expected) => {
  const { equations, boundary } = asEigenproblem(setupOf([SQUARE], equation, { "*": condition }));
  expect([...equations, ...boundary["*"]]).toEqual(expected);
});

it("takes lambda out again", () => {
  const rest = { analysis: { type: "eigen" }, problem: { let: { k: "sqrt(lambda)", c: "2" } } };
  const problem = asSteadyProblem(setupOf([SQUARE], "-c*lap(u) = lambda*u", { "*": "u = 0" }, rest));
  expect([problem.equations, problem.let]).toEqual([["-c*lap(u) = 1"], { c: "2" }]);
});
