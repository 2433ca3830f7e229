import { InputError } from "../base/diagnostic.ts";
import type { Dimension, MultiIndex } from "../base/points.ts";
import { AXES, CURVATURE, type Expression, type FieldLeaf, type NameLeaf, NORMALS } from "./expression.ts";
import { compile, type Instruction } from "./program.ts";

export interface EvaluationInputs {
  count: number;
  dimension: Dimension;
  /** Interleaved: x0, y0, x1, y1, ... */
  coordinates: Float64Array;
  /** Interleaved like the coordinates. */
  normals?: Float64Array;
  /** Variables that cannot be typed, such as a wall's curvature: one value per point, where they are known. */
  variable?: (name: string) => Float64Array | undefined;
  parameters: ReadonlyMap<string, number>;
  time?: number;
  /** One value per point. */
  field?: (name: string, derivative: MultiIndex, timeOrder: number) => Float64Array;
}

/** Points per pass: enough to hide the cost of dispatch, few enough for the registers to stay in cache. */
const CHUNK = 256;

/** Point i has the value values[offset + i * stride]. */
interface Column {
  values: ArrayLike<number>;
  offset: number;
  stride: number;
}

function columnOf(leaf: NameLeaf | FieldLeaf, inputs: EvaluationInputs): Column {
  if (leaf.kind === "field") {
    if (!inputs.field) throw new RangeError(`The field "${leaf.field}" has no values.`);
    return { values: inputs.field(leaf.field, leaf.derivative, leaf.timeOrder ?? 0), offset: 0, stride: 1 };
  }
  if (leaf.name === "t" && inputs.time !== undefined) return { values: [inputs.time], offset: 0, stride: 0 };
  const given = inputs.variable?.(leaf.name);
  if (given) return { values: given, offset: 0, stride: 1 };
  if (leaf.name === CURVATURE) {
    throw new InputError("The wall's curvature is known to boundary conditions only.", {
      hint: "Write ds(u) as nx*dy(u) - ny*dx(u), with no normal inside it.",
    });
  }
  const isNormal = NORMALS.includes(leaf.name);
  const values = isNormal ? inputs.normals : inputs.coordinates;
  const offset = (isNormal ? NORMALS : AXES).slice(0, inputs.dimension).indexOf(leaf.name);
  if (!values || offset < 0) throw new RangeError(`The variable "${leaf.name}" has no values.`);
  return { values, offset, stride: inputs.dimension };
}

/** The common operations have loops of their own, because a call through `value` cannot be inlined. */
function execute(instruction: Instruction, registers: readonly Float64Array[], length: number): void {
  const target = registers[instruction.target];
  const a = registers[instruction.first];
  const b = registers[instruction.second];
  switch (instruction.operation) {
    case "+":
      for (let i = 0; i < length; i++) target[i] = a[i] + b[i];
      return;
    case "-":
      for (let i = 0; i < length; i++) target[i] = a[i] - b[i];
      return;
    case "*":
      for (let i = 0; i < length; i++) target[i] = a[i] * b[i];
      return;
    case "/":
      for (let i = 0; i < length; i++) target[i] = a[i] / b[i];
      return;
    case "negate":
      for (let i = 0; i < length; i++) target[i] = -a[i];
      return;
    case "sqrt":
      for (let i = 0; i < length; i++) target[i] = Math.sqrt(a[i]);
      return;
    case "sin":
      for (let i = 0; i < length; i++) target[i] = Math.sin(a[i]);
      return;
    case "cos":
      for (let i = 0; i < length; i++) target[i] = Math.cos(a[i]);
      return;
    case "exp":
      for (let i = 0; i < length; i++) target[i] = Math.exp(a[i]);
      return;
    default: {
      const { value } = instruction;
      const c = registers[instruction.third];
      for (let i = 0; i < length; i++) target[i] = value(a[i], b[i], c[i]);
    }
  }
}

/** The value at each point. Values that are not finite are returned, for the caller to report with their place. */
export function evaluate(expanded: Expression, inputs: EvaluationInputs): Float64Array {
  const program = compile(expanded, inputs.parameters);
  const chunk = Math.min(CHUNK, inputs.count);
  const memory = new Float64Array(program.registerCount * chunk);
  const registers = Array.from({ length: program.registerCount }, (_, index) =>
    memory.subarray(index * chunk, (index + 1) * chunk),
  );
  for (const { register, value } of program.constants) registers[register].fill(value);
  const loads = program.inputs.map(({ register, leaf }) => ({
    target: registers[register],
    ...columnOf(leaf, inputs),
  }));

  const result = new Float64Array(inputs.count);
  for (let start = 0; start < inputs.count; start += chunk) {
    const length = Math.min(chunk, inputs.count - start);
    for (const { target, values, offset, stride } of loads) {
      for (let i = 0; i < length; i++) target[i] = values[offset + (start + i) * stride];
    }
    for (const instruction of program.instructions) execute(instruction, registers, length);
    result.set(registers[program.result].subarray(0, length), start);
  }
  return result;
}

/**
 * For a formula in the coordinates that is asked for one point at a time, such as the spacing. The value of
 * `fields[i]` is read from entry 3 + i of the point.
 */
export function compilePointwise(
  expanded: Expression,
  parameters: ReadonlyMap<string, number>,
  fields: readonly string[] = [],
): (point: ArrayLike<number>) => number {
  const { registerCount, constants, inputs, instructions, result } = compile(expanded, parameters);
  const registers = new Float64Array(registerCount);
  for (const { register, value } of constants) registers[register] = value;
  const loads = inputs.map(({ register, leaf }) => {
    const axis = leaf.kind === "field" ? [...AXES, ...fields].indexOf(leaf.field) : AXES.indexOf(leaf.name);
    if (axis < 0) throw new RangeError("A pointwise formula may depend on the coordinates only.");
    return { register, axis };
  });
  return (point) => {
    for (const { register, axis } of loads) registers[register] = point[axis];
    for (const { value, target, first, second, third } of instructions) {
      registers[target] = value(registers[first], registers[second], registers[third]);
    }
    return registers[result];
  };
}
