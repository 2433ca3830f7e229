import { expect, test } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import type { Setup } from "../../../../src/core/setup/setup.ts";
import {
  applyConditionTemplate,
  applyEquationTemplate,
  CONDITION_TEMPLATES,
  EQUATION_TEMPLATES,
} from "../../../../src/ui/problem/templates.ts";
import { smallDisc } from "../sheet.ts";

/** Degree 4 reproduces this cubic, whatever the operator. */
function manufactured(): Setup {
  const setup = smallDisc({ parameters: {} });
  return { ...setup, problem: { ...setup.problem, exact: { u: "x^3 - x*y + 1" }, manufacture: true } };
}

const pairs = EQUATION_TEMPLATES.flatMap((equation) =>
  // Without a reaction term, a flux alone leaves the level free.
  CONDITION_TEMPLATES.filter(({ id }) => id !== "neumann" || equation.id === "reaction-diffusion").map((condition) => ({
    equation,
    condition,
  })),
);

test.each(pairs)(
  "$equation.label with $condition.label brings the parameters that it needs",
  async ({ equation, condition }) => {
    const setup = manufactured();
    applyEquationTemplate(setup, equation, 0);
    applyConditionTemplate(setup, condition, "*");
    expect((await new Session().report(setup)).error?.u.max).toBeLessThan(1e-8);
  },
);

test("a template leaves a parameter of the same name as it is", () => {
  const setup = smallDisc({ parameters: { alpha: 7 } });
  for (const template of CONDITION_TEMPLATES) applyConditionTemplate(setup, template, "*");
  expect(setup.parameters).toEqual({ alpha: 7 });
});
