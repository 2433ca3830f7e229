import { countOf, InputError } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import { application, differentiatesJump, type Expression, expand } from "../formula/index.ts";
import { ON_WALL } from "./evaluate-at.ts";
import { checkConditions, type HighField, highFields, orderIn } from "./field-orders.ts";
import { type HiddenField, Lowering, withHidden } from "./hidden-fields.ts";
import type { Relations } from "./model.ts";
import type { Relation } from "./statement.ts";
import { FieldLeaves, minus } from "./terms.ts";

export interface Lowered extends Relations {
  /** They follow the user's own in `fields`. */
  hidden: HiddenField[];
  /** The user's `let`s, with their high derivatives in terms of hidden fields. */
  definitions: Map<string, Expression>;
}

/**
 * An equation of third order on a line holds everywhere if its slope does, and it holds itself at one end. So it
 * becomes one of fourth order, and is the second condition of the end that has only one.
 */
function raiseThirdOrder(relations: Relations, high: readonly HighField[], dimension: Dimension): Relations {
  const odd = high.filter(({ order }) => order === 3);
  if (odd.length === 0) return relations;
  const { field, equation: index } = odd[0];
  const { path, residual } = relations.equations[index];
  if (dimension > 1) {
    throw new InputError(
      `The equation of ${field} is of third order, so it is not elliptic and no conditions suit it.`,
      {
        path,
        hint: `Add a term of fourth order, such as lap(lap(${field})). Third order alone is solved in 1-D only.`,
      },
    );
  }
  const slope: Expression = { kind: "derivative", operator: "x", operand: residual };
  const context = { dimension, definitions: new Map() };
  if (odd.length > 1 || differentiatesJump(slope, context)) {
    const fault = odd.length > 1 ? "Only one field can be" : "The data cannot jump in an equation";
    const hint =
      odd.length > 1 ? `Introduce a field for the slope, as in v = dx(${field}).` : "Smooth the jump with tanh.";
    throw new InputError(`${fault} of third order.`, { path, hint });
  }
  const most = relations.fields.length + high.length;
  const conditions = [...relations.conditions].map(([key, given]): [string, Relation[]] => {
    if (given.length === most) return [key, given];
    if (given.length === most - 1) return [key, [...given, { path, residual, isRaised: true }]];
    throw new InputError(
      `The boundary part "${key}" has ${countOf(given.length, "condition")}, but needs ${most - 1} or ${most}: the equation of ${field} is of third order.`,
      { path: ["problem", "boundary", key], hint: `Give ${field} two conditions at one end, and one at the other.` },
    );
  });
  const equations = relations.equations.with(index, { path, residual: expand(slope, context), isRaised: true });
  return { ...relations, equations, conditions: new Map(conditions) };
}

/**
 * The two conditions of a fourth-order field, the lower first: those in which it outweighs the other fields most. A
 * second derivative of it weighs as much as a first one of a second-order field, since each is a stress.
 */
function pairOf(field: string, given: readonly Relation[], weights: ReadonlyMap<string, number>): Relation[] {
  const lead = ({ residual }: Relation): number => {
    const weightOf = (name: string): number => {
      const order = orderIn(residual, name);
      return order < 0 ? -9 : order - (weights.get(name) as number);
    };
    const rivals = [...weights.keys()].filter((name) => name !== field).map(weightOf);
    const rival = Math.max(-9, ...rivals);
    return rival === -9 ? 9 : weightOf(field) - rival;
  };
  return given
    .filter(({ residual }) => orderIn(residual, field) >= 0)
    .sort((a, b) => lead(b) - lead(a))
    .slice(0, 2)
    .sort((a, b) => orderIn(a.residual, field) - orderIn(b.residual, field));
}

function checkPair(key: string, field: string, pair: readonly Relation[]): void {
  if (pair.length < 2) {
    throw new InputError(
      `The boundary part "${key}" has ${countOf(pair.length, "condition")} on ${field}, which needs two: its equation is of fourth order.`,
      { path: ["problem", "boundary", key], hint: `A clamped wall has ${field} = 0 and dn(${field}) = 0.` },
    );
  }
  const [low, high] = pair.map(({ residual }) => orderIn(residual, field));
  if (low < high && high <= 3) return;
  const fault =
    high > 3
      ? "A condition cannot be of fourth order"
      : `Both conditions on ${field} at "${key}" are of order ${low}, and they must differ`;
  throw new InputError(`${fault}.`, {
    path: pair[1].path,
    hint: `Prescribe two of: the value ${field}, the slope dn(${field}), a moment such as lap(${field}), and a shear force such as dn(lap(${field})).`,
  });
}

/**
 * Turns equations of third and fourth order into a system of second order, by hidden fields. The lower condition of a
 * field stays in its own place, and the higher one takes the place of its Laplacian. With `direct`, the
 * equations stay as they are written, except on the wall.
 */
export function lowerOrder(
  written: Relations,
  definitions: Map<string, Expression>,
  dimension: Dimension,
  direct: boolean,
): Lowered {
  const high = highFields(written.fields, written.equations);
  if (high.length === 0) return { ...written, definitions, hidden: [] };
  const relations = raiseThirdOrder(written, high, dimension);
  const { fields } = relations;
  const twice = high.map(({ field }) => field);
  const lowerings = twice.map((field) => new Lowering(field, dimension));
  const inside = (formula: Expression): Expression => lowerings.reduce((all, one) => one.inside(all), formula);
  const equations = relations.equations.map((equation, index) => ({
    ...equation,
    residual: direct
      ? application("if", { kind: "variable", name: ON_WALL }, inside(equation.residual), equation.residual)
      : inside(equation.residual),
    written: equation.residual,
    standsFor: lowerings[high.findIndex((one) => one.equation === index)]?.hidden[0].name,
  }));
  const lowered = new Map([...definitions].map(([name, formula]) => [name, inside(formula)]));

  const weights = new Map(fields.map((field) => [field, twice.includes(field) ? 2 : 1]));
  const walls = [...relations.conditions].map(([key, given]) => {
    checkConditions(key, given.length, fields, twice);
    let rest = [...given];
    const pairs = twice.map((field) => {
      const pair = pairOf(field, rest, weights);
      checkPair(key, field, pair);
      rest = rest.filter((one) => !pair.includes(one));
      return pair;
    });
    const onWall = (relation: Relation): Relation => ({
      ...relation,
      written: relation.residual,
      residual: lowerings.reduce((all, one, i) => one.onWall(all, pairs[i][0].residual), relation.residual),
    });
    const own = fields.map((field) => pairs[twice.indexOf(field)]?.[0] ?? (rest.shift() as Relation));
    return { key, given: [...own, ...pairs.map(([, second]) => second)].map(onWall) };
  });

  const components = lowerings.flatMap(({ hidden }) => hidden.slice(1));
  const hidden = [...lowerings.map((one) => one.hidden[0]), ...components];
  const pathOf = (owner: string): Relation["path"] => equations[high[twice.indexOf(owner)].equation].path;
  const meanings = hidden.map(({ name, owner, formula }) => ({
    path: pathOf(owner),
    residual: minus(formula, new FieldLeaves(name, dimension).at()),
  }));
  // A component takes its meaning on the wall only, and inside an identity: lap(u_xx) = (lap u)_xx. The other way round,
  // a free edge converges at first order.
  const identities = components.map(({ name, owner, axes = [] }) => ({
    path: pathOf(owner),
    residual: minus(
      new FieldLeaves(name, dimension).laplacian(),
      new FieldLeaves(hidden[twice.indexOf(owner)].name, dimension).at(...axes),
    ),
  }));
  const count = twice.length;
  return {
    fields: [...fields, ...hidden.map(({ name }) => name)],
    equations: [...equations, ...meanings.slice(0, count), ...identities],
    conditions: new Map(walls.map(({ key, given }) => [key, [...given, ...meanings.slice(count)]])),
    exact: withHidden(relations.exact, hidden),
    definitions: lowered,
    hidden,
  };
}
