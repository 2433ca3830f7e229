import { countOf, InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { type Expression, fieldTerms } from "../formula/index.ts";
import type { Relation } from "./statement.ts";

export const HIGHEST_ORDER = 4;
/** Beyond this many fields, each takes the equation of its own number. */
const MOST_MATCHED = 12;

/** The highest derivative that a formula takes of some fields; -1 if it holds none of them. */
export function orderIn(residual: Expression, ...fields: readonly string[]): number {
  const own = fieldTerms(residual).filter(({ field }) => fields.includes(field));
  return Math.max(-1, ...own.map(({ derivative }) => orderOf(derivative)));
}

/** For each field an equation of its own, such that the orders, [field][equation], add up to the most. */
function bestMatch(orders: readonly number[][]): number[] {
  if (orders.length > MOST_MATCHED) return [...orders.keys()];
  const known = new Map<number, { total: number; rest: number[] }>();
  const from = (field: number, taken: number): { total: number; rest: number[] } => {
    if (field === orders.length) return { total: 0, rest: [] };
    const options = (): { total: number; rest: number[] }[] =>
      orders[field].flatMap((order, equation) => {
        if (taken & (1 << equation)) return [];
        const { total, rest } = from(field + 1, taken | (1 << equation));
        const worth = order < 0 ? -100 : order + (equation === field ? 0.01 : 0);
        return [{ total: total + worth, rest: [equation, ...rest] }];
      });
    const best = known.get(taken) ?? options().reduce((a, b) => (b.total > a.total ? b : a));
    known.set(taken, best);
    return best;
  };
  return from(0, 0).rest;
}

export interface HighField {
  field: string;
  /** 3 or 4. */
  order: number;
  /** The number of the equation that gives it that order. */
  equation: number;
}

/** The fields of third or fourth order. A high derivative that only feeds another field's equation does not count. */
export function highFields(fields: readonly string[], equations: readonly Relation[]): HighField[] {
  const orders = fields.map((field) => equations.map(({ residual }) => orderIn(residual, field)));
  if (orders.flat().every((order) => order <= 2)) return [];
  return bestMatch(orders)
    .map((equation, index) => ({ field: fields[index], equation, order: orders[index][equation] }))
    .filter(({ order }) => order > 2);
}

export function checkOrder({ residual, path }: Relation): void {
  const order = Math.max(...fieldTerms(residual).map(({ derivative }) => orderOf(derivative)));
  if (order <= HIGHEST_ORDER) return;
  throw new InputError(`This has a derivative of order ${order}; the highest allowed is ${HIGHEST_ORDER}.`, {
    path,
    hint: "Introduce a second field for the inner derivative, as in v = lap(u).",
  });
}

function howToMend(given: number, needed: number, noun: string): string {
  return given < needed ? `Add ${countOf(needed - given, noun)}` : `Remove ${countOf(given - needed, noun)}`;
}

export function checkEquations(fields: readonly string[], equations: readonly Relation[]): void {
  const [given, needed] = [equations.length, fields.length];
  if (given !== needed) {
    const orElse = given < needed ? "remove a field that is not unknown" : "declare the field that is missing";
    throw new InputError(`The problem has ${countOf(given, "equation")} for ${countOf(needed, "field")}.`, {
      path: ["problem", "equations"],
      hint: `It needs one for each of: ${fields.join(", ")}. ${howToMend(given, needed, "equation")}, or ${orElse}.`,
    });
  }
  // An equation that holds no field at all has a message of its own.
  if (equations.some(({ residual }) => fieldTerms(residual).length === 0)) return;
  const unused = fields.findIndex((field) => equations.every(({ residual }) => orderIn(residual, field) < 0));
  if (unused < 0) return;
  throw new InputError(`The field "${fields[unused]}" appears in no equation, so nothing determines it.`, {
    path: ["problem", "fields", unused],
    hint: "Write an equation in it, or remove the field together with one equation.",
  });
}

/** For a system whose walls have fewer conditions than it has fields, as those of first order rightly do. */
export function refuseFirstOrder(equations: readonly Relation[]): void {
  const orders = equations.flatMap(({ residual }) => fieldTerms(residual).map(({ derivative }) => orderOf(derivative)));
  if (equations.length < 2 || Math.max(...orders) !== 1) return;
  throw new InputError(
    "This system is of first order, and only equations of second order or more are solved with conditions on every wall.",
    {
      path: ["problem", "equations"],
      hint: "Eliminate fields until the order is two, as Darcy's law gives lap(p) = 0, and keep them as definitions; or add a little diffusion.",
    },
  );
}

/** Each field takes one condition on every wall, and one of fourth order takes two. */
export function checkConditions(key: string, given: number, fields: readonly string[], twice: readonly string[]): void {
  const needed = fields.length + twice.length;
  if (given === needed) return;
  const once = fields.filter((field) => !twice.includes(field));
  const shares = [
    ...twice.map((field) => `two for ${field}, whose equation is of fourth order`),
    ...(once.length > 0 ? [`one for ${once.length > 1 ? "each of " : ""}${once.join(", ")}`] : []),
  ];
  const [u] = twice;
  const example = u ? ` A clamped wall has ${u} = 0 and dn(${u}) = 0.` : "";
  throw new InputError(
    `The boundary part "${key}" has ${countOf(given, "condition")} for ${countOf(fields.length, "field")}, but needs ${needed}: ${shares.join(", and ")}.`,
    { path: ["problem", "boundary", key], hint: `${howToMend(given, needed, "condition")}.${example}` },
  );
}
