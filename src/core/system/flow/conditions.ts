import { countOf, type Diagnostic, InputError } from "../../base/diagnostic.ts";
import { orderOf } from "../../base/points.ts";
import { type Expression, fieldTerms, linearForm, subtract, vanishes } from "../../formula/index.ts";
import { orderIn } from "../field-orders.ts";
import type { Relation } from "../statement.ts";
import type { FlowForms } from "./pressure-equation.ts";
import type { FlowRoles } from "./recognise.ts";
import type { Symbols } from "./symbols.ts";

/** A derivative condition beside one on the value opens the wall if it is this nearly one on the normal velocity. */
const NEARLY_NORMAL = 0.9;
const ROUND_OFF = 1e-10;

export interface FlowText extends FlowRoles, FlowForms {
  /** The fields besides velocity and pressure. */
  others: string[];
  symbols: Symbols;
}

/** One wall's conditions, understood. */
export interface FlowWall {
  /** One per axis. */
  onFlow: Relation[];
  /** One per other field. */
  onOthers: Relation[];
  notes: Diagnostic[];
  /** The pressure was worked into the conditions on derivatives. */
  isOpened: boolean;
  /** No condition held the pressure, so it was taken as zero wherever they leave the normal velocity free. */
  assumesPressure: boolean;
}

/** One relation for each field: where a field leads exactly one, that one. The rest keep their order. */
export function matched(relations: readonly Relation[], fields: readonly string[]): Relation[] {
  const free = new Set(relations);
  const own = fields.map((field) => {
    const rivals = fields.filter((other) => other !== field);
    const found = [...free].find(({ residual }) => orderIn(residual, field) > orderIn(residual, ...rivals));
    if (found) free.delete(found);
    return found;
  });
  const rest = [...free];
  return own.map((found) => found ?? (rest.shift() as Relation));
}

function isContinuity({ residual }: Relation, { divergence, velocity, symbols }: FlowText): boolean {
  if (orderIn(residual, ...velocity) !== 1) return false;
  const scaled = symbols.apply("/", residual, symbols.slope(residual, symbols.leaf(velocity[0], 0)));
  return vanishes(subtract(scaled, divergence), velocity.length);
}

/** The other fields take the conditions that are most theirs: dn(T) + u T = 1 before dn(u) = dx(T). */
function split(given: readonly Relation[], { others, velocity, pressure }: FlowText): [Relation[], Relation[]] {
  const claim = ({ residual }: Relation): number => {
    const onFlow = orderIn(residual, ...velocity, pressure);
    return onFlow < 0 ? 3 : orderIn(residual, ...others) - onFlow;
  };
  const claims = given.filter(({ residual }) => orderIn(residual, ...others) >= 0).sort((a, b) => claim(b) - claim(a));
  const onOthers = given.filter((one) => claim(one) === 3 || claims.slice(0, others.length).includes(one));
  return [given.filter((one) => !onOthers.includes(one)), onOthers];
}

function isOnSlopes({ residual }: Relation, { velocity }: FlowText): boolean {
  return fieldTerms(residual).every(({ field, derivative }) => velocity.includes(field) && orderOf(derivative) === 1);
}

/** By component: its coefficient of the derivative along the normal. */
function normalWeights(residual: Expression, { velocity, symbols }: FlowText): Expression[] {
  return velocity.map((field) =>
    symbols.sum((axis) => symbols.apply("*", symbols.slope(residual, symbols.leaf(field, axis)), symbols.normal(axis))),
  );
}

/** In a shear written through the stresses the pressure cancels. Its round-off must not pass for a level. */
function withoutStrayPressure(condition: Relation, text: FlowText): Relation {
  const { symbols, pressure, viscosity } = text;
  const { apply } = symbols;
  const { residual } = condition;
  if (orderIn(residual, pressure) !== 0 || !linearForm(residual) || fieldTerms(viscosity).length > 0) return condition;
  const slope = symbols.slope(residual, symbols.leaf(pressure));
  const noise = apply("*", ROUND_OFF, apply("hypot", ...normalWeights(residual, text)));
  const kept = apply("if", apply("<", apply("abs", apply("*", slope, viscosity)), noise), 0, slope);
  const rest = symbols.replace(residual, ({ field }) => (field === pressure ? 0 : undefined));
  return { ...condition, residual: apply("+", rest, apply("*", kept, symbols.leaf(pressure))) };
}

/**
 * Continuity already fixes the normal derivative of the normal velocity, so a condition on it says nothing new. With
 * the pressure's `excess` taken off, dn(u) = 0 becomes the open wall mu dn(u) = excess nx. A shear is left as it is.
 */
function opened(conditions: readonly Relation[], excess: Expression, text: FlowText): Relation[] {
  const { symbols, viscosity } = text;
  const { apply } = symbols;
  const isFree = conditions.every((condition) => isOnSlopes(condition, text));
  return conditions.map((condition) => {
    if (!isOnSlopes(condition, text)) return condition;
    const { residual } = condition;
    const weights = normalWeights(residual, text);
    const normal = symbols.sum((axis) => apply("*", weights[axis], symbols.normal(axis)));
    const least = apply("*", NEARLY_NORMAL, apply("hypot", ...weights));
    const share = isFree ? normal : apply("if", apply(">", apply("abs", normal), least), normal, 0);
    return { ...condition, residual: apply("-", residual, apply("*", apply("/", share, viscosity), excess)) };
  });
}

/** Reduces a wall's conditions on velocity and pressure to the one per axis that a flow can meet. */
export function readWall(key: string, given: readonly Relation[], text: FlowText): FlowWall {
  const { velocity, pressure, others, symbols } = text;
  const path = ["problem", "boundary", key];
  const [written, onOthers] = split(
    given.filter((one) => !isContinuity(one, text)),
    text,
  );
  const onPressure = written.find(({ residual }) => fieldTerms(residual).every(({ field }) => field === pressure));
  const extra = written.length > velocity.length ? onPressure : undefined;
  const onFlow = written.filter((one) => one !== extra).map((one) => withoutStrayPressure(one, text));
  if (onFlow.length !== velocity.length || onOthers.length !== others.length) {
    const [count, wanted, subject] =
      onOthers.length === others.length
        ? [written.length, velocity.length, "the flow"]
        : [onOthers.length, others.length, others.join(" and ")];
    throw new InputError(
      `The boundary part "${key}" has ${countOf(count, "condition")} on ${subject}, and needs ${wanted}.`,
      {
        path,
        hint: `Give one for each of: ${[...velocity, ...others].join(", ")}. The pressure ${pressure} takes none of its own, but at an opening it may stand in for the normal velocity.`,
      },
    );
  }
  const wall = (conditions: Relation[], rest: Partial<FlowWall> = {}): FlowWall => ({
    onFlow: matched(conditions, velocity),
    onOthers: matched(onOthers, others),
    notes: [],
    isOpened: false,
    assumesPressure: false,
    ...rest,
  });
  const level = symbols.leaf(pressure);
  const hasSlopes = onFlow.some((one) => isOnSlopes(one, text));
  if (extra && orderIn(extra.residual, pressure) === 0) {
    if (hasSlopes)
      return wall(opened(onFlow, symbols.apply("/", extra.residual, symbols.slope(extra.residual, level)), text), {
        isOpened: true,
      });
    throw new InputError(
      `The boundary part "${key}" prescribes both the velocity and the pressure, and a flow can meet only one.`,
      {
        path: extra.path,
        hint: `Remove the condition on ${pressure}, or the one on the velocity across the wall.`,
      },
    );
  }
  if (!extra && onPressure && orderIn(onPressure.residual, pressure) > 0) {
    throw new InputError(`A derivative of the pressure cannot stand in for a condition on the velocity.`, {
      path: onPressure.path,
      hint: `Give the velocity across "${key}", or the value of ${pressure} there.`,
    });
  }
  const message = `On "${key}" the momentum equations already fix the derivative of ${pressure}, so the condition on it is left out.`;
  const notes = extra ? [{ message, path: extra.path, hint: "Remove it." }] : [];
  if (!hasSlopes || onFlow.some(({ residual }) => orderIn(residual, pressure) >= 0)) return wall(onFlow, { notes });
  return wall(opened(onFlow, level, text), { notes, isOpened: true, assumesPressure: true });
}
