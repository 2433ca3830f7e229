import type { MultiIndex } from "../base/points.ts";

export const AXES = ["x", "y", "z"];
export const NORMALS = ["nx", "ny", "nz"];
/** The variable for a 2-D wall's curvature, 1/R on a disc. It comes of `ds`, and cannot be typed. */
export const CURVATURE = "curvature";

export interface NumberLeaf {
  readonly kind: "number";
  readonly value: number;
}

/** The constants are `pi` and `e`; the variables are the coordinates, the normal's components and `t`. */
export interface NameLeaf {
  readonly kind: "constant" | "variable" | "parameter" | "definition";
  readonly name: string;
}

/** An unknown field or one of its derivatives. */
export interface FieldTerm {
  readonly field: string;
  readonly derivative: MultiIndex;
  /** Absent means no derivative in time. */
  readonly timeOrder?: number;
}

export interface FieldLeaf extends FieldTerm {
  readonly kind: "field";
}

/** An operation of operations.ts, applied to its operands. */
export interface Application {
  readonly kind: "apply";
  readonly operation: string;
  readonly operands: readonly Expression[];
}

/** A differential operator, before `expand` has applied it. */
export interface Derivative {
  readonly kind: "derivative";
  /** `lap`, or the directions of differentiation: `x`, `xxy`, `t`, `n`. */
  readonly operator: string;
  readonly operand: Expression;
}

/** Expanded expressions share their common parts, so walk them with a set of visited nodes, as `nodesOf` does. */
export type Expression = NumberLeaf | NameLeaf | FieldLeaf | Application | Derivative;

export interface Equation {
  readonly left: Expression;
  readonly right: Expression;
}

export function application(operation: string, ...operands: Expression[]): Application {
  return { kind: "apply", operation, operands };
}

export function isNumber(tree: Expression, value: number): boolean {
  return tree.kind === "number" && tree.value === value;
}

export function childrenOf(tree: Expression): readonly Expression[] {
  if (tree.kind === "apply") return tree.operands;
  return tree.kind === "derivative" ? [tree.operand] : [];
}

export function subtract(minuend: Expression, subtrahend: Expression): Expression {
  return isNumber(subtrahend, 0) ? minuend : application("-", minuend, subtrahend);
}

/** Every distinct node, each after its children. */
export function nodesOf(tree: Expression): Expression[] {
  const visited = new Set<Expression>();
  const visit = (node: Expression): void => {
    if (visited.has(node)) return;
    for (const child of childrenOf(node)) visit(child);
    visited.add(node);
  };
  visit(tree);
  return [...visited];
}

/** The variables, parameters, fields and definitions that occur. */
export function namesIn(tree: Expression | Equation): Set<string> {
  const names = new Set<string>();
  for (const node of "kind" in tree ? nodesOf(tree) : [...nodesOf(tree.left), ...nodesOf(tree.right)]) {
    if (node.kind === "field") names.add(node.field);
    else if ("name" in node && node.kind !== "constant") names.add(node.name);
  }
  return names;
}

/** Whether an expanded expression has a value on the boundary only. */
export function usesNormal(expanded: Expression): boolean {
  return nodesOf(expanded).some((node) => node.kind === "variable" && NORMALS.includes(node.name));
}

export function termKey({ field, derivative, timeOrder = 0 }: FieldTerm): string {
  return `${field} ${derivative.join(" ")} ${timeOrder}`;
}

export function termOf({ field, derivative, timeOrder }: FieldTerm): FieldTerm {
  return timeOrder ? { field, derivative, timeOrder } : { field, derivative };
}

/** The distinct field leaves of an expanded expression. */
export function fieldTerms(expanded: Expression): FieldTerm[] {
  const leaves = nodesOf(expanded).filter((node) => node.kind === "field");
  return [...new Map(leaves.map((leaf) => [termKey(leaf), termOf(leaf)])).values()];
}

/** The derivative [2, 1] runs along "xxy". */
export function directionsOf({ derivative, timeOrder = 0 }: Omit<FieldTerm, "field">): string {
  return derivative.map((order, axis) => AXES[axis].repeat(order)).join("") + "t".repeat(timeOrder);
}
