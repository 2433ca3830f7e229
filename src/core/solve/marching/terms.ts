import { InputError } from "../../base/diagnostic.ts";
import { orderOf } from "../../base/points.ts";
import { type Expression, fieldTerms, linearise } from "../../formula/index.ts";
import { type Flow, inertiaOf } from "../../system/flow/rewrite.ts";
import type { Model } from "../../system/model.ts";

/** What a step in time needs of a field's equation. */
export interface MarchedTerms {
  /** The coefficient of its convective term, and so of its derivative in time. */
  inertia: Expression;
  /** Its nonlinear part, which is taken from the last step. */
  explicit: Expression;
  /** That less the convective term. */
  rest: Expression;
  /** Its coefficient of the pressure's gradient, for a component of the velocity. */
  push: Expression;
}

export function cannotMarch(reason: string): InputError {
  return new InputError(`Marching in time ${reason}.`, { path: ["iteration", "type"], hint: "Choose Newton." });
}

/** By field; those of the pressure are not used. */
export function marchedTerms({ fields, equations, conditions }: Model, flow: Flow): MarchedTerms[] {
  const { symbols, velocity, pressure } = flow;
  const { apply } = symbols;
  const holdsField = (formula: Expression): boolean => fieldTerms(formula).length > 0;
  if ([...conditions.values()].flat().some(({ standIn }) => standIn))
    throw cannotMarch("needs linear conditions and a linear continuity equation");
  return fields.map((field, index) => {
    const residual = field === pressure ? symbols.leaf(field) : equations[index].residual;
    const { terms } = linearise(residual, "tangent");
    const inertia = inertiaOf(residual, field, flow);
    const push = symbols.slope(residual, symbols.leaf(pressure, Math.max(0, velocity.indexOf(field))));
    const diffusion = terms.filter(({ derivative }) => orderOf(derivative) === 2).map(({ coefficient }) => coefficient);
    if ([inertia, push, ...diffusion].some(holdsField))
      throw cannotMarch("needs a density and a viscosity that do not depend on the fields");
    const atRest = (formula: Expression): Expression => symbols.replace(formula, () => 0);
    const linear = terms.reduce(
      (sum, { coefficient, ...leaf }) => apply("+", sum, apply("*", atRest(coefficient), { kind: "field", ...leaf })),
      atRest(residual),
    );
    const explicit = symbols.replace(apply("-", residual, linear), ({ derivative }) =>
      orderOf(derivative) > 1 ? 0 : undefined,
    );
    const convection = symbols.sum((axis) => apply("*", symbols.leaf(velocity[axis]), symbols.leaf(field, axis)));
    return { inertia, explicit, rest: apply("-", explicit, apply("*", inertia, convection)), push };
  });
}
