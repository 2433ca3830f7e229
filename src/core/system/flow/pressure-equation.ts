import { InputError } from "../../base/diagnostic.ts";
import { orderOf } from "../../base/points.ts";
import { application, type Expression, linearise, subtract, vanishes } from "../../formula/index.ts";
import { SPACING } from "../evaluate-at.ts";
import type { FlowRoles } from "./recognise.ts";
import type { Symbols } from "./symbols.ts";

/**
 * The weight of the divergence in the pressure's equation, in viscosities over spacings squared. At 1 a corner where the
 * velocity jumps leaks several per cent of the flow; at 100 the pressure grows rough.
 */
const DAMPING = 40;

/** A flow's equations at a standard scale, however they were written. */
export interface FlowForms {
  /** By axis: the momentum equation over its coefficient of the pressure's gradient. */
  balance: Expression[];
  /** The continuity equation over its coefficient of the divergence. */
  divergence: Expression;
  /** Minus the coefficient of the Laplacian in `balance`. */
  viscosity: Expression;
}

export function standardForms({ velocity, pressure, momentum, continuity }: FlowRoles, symbols: Symbols): FlowForms {
  const over = (formula: Expression, field: string, axis: number): Expression =>
    symbols.apply("/", formula, symbols.slope(formula, symbols.leaf(field, axis)));
  const balance = momentum.map(({ residual }, axis) => over(residual, pressure, axis));
  return {
    balance,
    divergence: over(continuity.residual, velocity[0], 0),
    viscosity: symbols.apply("negate", symbols.slope(balance[0], symbols.leaf(velocity[0], 1, 1))),
  };
}

/**
 * Collocated as it stands, continuity leaves the pressure free to oscillate from node to node. In its place stands the
 * divergence of the momentum equations, less a multiple of the velocity's divergence (Henshaw, J. Comput. Phys. 113,
 * 1994). That divergence then obeys a Helmholtz equation with no source, so it vanishes if it does so on the wall.
 */
export function pressureEquation(roles: FlowRoles, forms: FlowForms, symbols: Symbols): Expression {
  const { balance, divergence, viscosity } = forms;
  const { apply } = symbols;
  const dimension = symbols.axes.length;
  const whole = symbols.sum((axis) => symbols.differentiate(balance[axis], symbols.index(axis)));
  // Each of u_x, v_y and w_z gives up an equal share of the divergence, so every multiple of that cancels.
  const reduced = symbols.replace(whole, (leaf) => {
    const axis = roles.velocity.indexOf(leaf.field);
    if (axis < 0 || leaf.derivative[axis] === 0) return undefined;
    const rest = leaf.derivative.with(axis, leaf.derivative[axis] - 1);
    return apply("-", leaf, apply("/", symbols.differentiate(divergence, rest), dimension));
  });
  const third = linearise(reduced, "tangent").terms.filter(({ derivative }) => orderOf(derivative) > 2);
  // Thirds leave round-off, which shows as such only beside the viscosity.
  const cancels = (coefficient: Expression): boolean =>
    vanishes(subtract(application("+", coefficient, viscosity), viscosity), dimension);
  if (!third.every(({ coefficient }) => cancels(coefficient))) {
    throw new InputError(
      "This is an incompressible flow, but its viscous terms do not drop out of the pressure's equation.",
      {
        path: roles.momentum[0].path,
        hint: "Check the signs, and that every component has the same viscosity. It may vary with the place and with other fields, but not with the direction or the rate of strain.",
      },
    );
  }
  const damping = apply("/", apply("*", DAMPING, viscosity), apply("^", { kind: "variable", name: SPACING }, 2));
  return apply(
    "-",
    symbols.replace(reduced, ({ derivative }) => (orderOf(derivative) > 2 ? 0 : undefined)),
    apply("*", damping, divergence),
  );
}
