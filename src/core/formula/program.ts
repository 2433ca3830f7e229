import { Algebra } from "./algebra.ts";
import { childrenOf, type Expression, type FieldLeaf, type NameLeaf, nodesOf } from "./expression.ts";
import { LARGEST_MULTIPLIED_POWER, type Operation, operationOf } from "./operations.ts";

/** Operands and target are register numbers. An operation ignores the operands beyond its own. */
export interface Instruction {
  operation: string;
  value: Operation["value"];
  target: number;
  first: number;
  second: number;
  third: number;
}

/** An expression as straight-line code, in which each distinct part is computed once. */
export interface Program {
  registerCount: number;
  constants: { register: number; value: number }[];
  /** The variables and field terms, to be loaded before each pass. */
  inputs: { register: number; leaf: NameLeaf | FieldLeaf }[];
  instructions: Instruction[];
  result: number;
}

function withValues(expanded: Expression, parameters: ReadonlyMap<string, number>): Expression {
  const algebra = new Algebra();
  return algebra.adopt(expanded, (node) => {
    if (node.kind === "constant") return algebra.number(node.name === "pi" ? Math.PI : Math.E);
    if (node.kind !== "parameter" && node.kind !== "definition") return undefined;
    const value = parameters.get(node.name);
    if (value === undefined) throw new RangeError(`The ${node.kind} "${node.name}" has no value.`);
    return algebra.number(value);
  });
}

function withPowersMultiplied(tree: Expression): Expression {
  const algebra = new Algebra();
  const power = (base: Expression, exponent: number): Expression => {
    if (exponent < 0) return algebra.verbatim("/", [algebra.number(1), power(base, -exponent)]);
    if (exponent === 1) return base;
    if (exponent % 2 === 1) return algebra.verbatim("*", [power(base, exponent - 1), base]);
    const half = power(base, exponent / 2);
    return algebra.verbatim("*", [half, half]);
  };
  const copies = new Map<Expression, Expression>();
  for (const node of nodesOf(tree)) {
    if (node.kind !== "apply") {
      copies.set(node, algebra.adopt(node));
      continue;
    }
    const operands = node.operands.map((operand) => copies.get(operand) ?? operand);
    const exponent = node.operation === "^" && operands[1].kind === "number" ? operands[1].value : Number.NaN;
    const isWhole = Number.isInteger(exponent) && Math.abs(exponent) <= LARGEST_MULTIPLIED_POWER;
    copies.set(node, isWhole ? power(operands[0], exponent) : algebra.verbatim(node.operation, operands));
  }
  return copies.get(tree) ?? tree;
}

/** Parameters are folded in first, so a term whose factor is 0 drops out, and x^n with n = 2 is a product. */
export function compile(expanded: Expression, parameters: ReadonlyMap<string, number>): Program {
  const nodes = nodesOf(withPowersMultiplied(withValues(expanded, parameters)));
  const lastUser = new Map(nodes.flatMap((node) => childrenOf(node).map((child) => [child, node] as const)));
  const program: Program = { registerCount: 0, constants: [], inputs: [], instructions: [], result: 0 };
  const registers = new Map<Expression, number>();
  const free: number[] = [];
  for (const node of nodes) {
    const register = (node.kind === "apply" ? free.pop() : undefined) ?? program.registerCount++;
    registers.set(node, register);
    program.result = register;
    if (node.kind === "number") program.constants.push({ register, value: node.value });
    else if (node.kind === "field" || node.kind === "variable") program.inputs.push({ register, leaf: node });
    if (node.kind !== "apply") continue;
    const [first, second = first, third = first] = node.operands.map((operand) => registers.get(operand) ?? 0);
    const { operation } = node;
    program.instructions.push({
      operation,
      value: operationOf(operation).value,
      target: register,
      first,
      second,
      third,
    });
    for (const operand of new Set(node.operands)) {
      if (operand.kind === "apply" && lastUser.get(operand) === node) free.push(registers.get(operand) ?? 0);
    }
  }
  return program;
}
