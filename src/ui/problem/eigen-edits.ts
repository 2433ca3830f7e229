import { InputError } from "../../core/base/diagnostic.ts";
import { orderOf } from "../../core/base/points.ts";
import { isNumber } from "../../core/formula/expression.ts";
import {
  type Expression,
  evaluate,
  expand,
  fieldTerms,
  linearForm,
  namesIn,
  parseDefinitions,
  parseEquation,
} from "../../core/formula/index.ts";
import { regionNames } from "../../core/geometry/shapes.ts";
import { conditionKindAt } from "../../core/setup/conditions.ts";
import { parameterValues, vocabularyOf } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { EIGENVALUE } from "../../core/system/pencil.ts";

type Problem = Setup["problem"];

interface Side {
  text: string;
  formula: Expression;
}

/** Expanded. None while the text cannot be read. */
function sidesOf(setup: Setup, text: string, place: "equation" | "condition"): Side[] {
  try {
    const vocabulary = vocabularyOf({ ...setup, analysis: { type: "eigen" } }, place);
    const definitions = parseDefinitions(setup.problem.let ?? {}, { ...vocabulary, normals: false });
    const { left, right } = parseEquation(text, vocabulary);
    const texts = text.split(/(?<![<>=!])=(?!=)/);
    return [left, right].map((tree, i) => ({
      text: texts[i].trim(),
      formula: expand(tree, { dimension: vocabulary.dimension, definitions }),
    }));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

const hasEigenvalue = ({ formula }: Side): boolean => namesIn(formula).has(EIGENVALUE);
const hasField = ({ formula }: Side): boolean => fieldTerms(formula).length > 0;

function isHomogeneous({ formula }: Side): boolean {
  const form = linearForm(formula);
  return form !== undefined && isNumber(form.constant, 0);
}

/** 1 where a side is like -lap(u) or lap(lap(u)), -1 for their negatives, and 0 if it has no such term in this field. */
function signOf(setup: Setup, { formula }: Side, field: string): number {
  const [top] = (linearForm(formula)?.terms ?? [])
    .filter((term) => term.field === field && [2, 4].includes(term.derivative[0]) && orderOf(term.derivative) % 2 === 0)
    .sort((a, b) => b.derivative[0] - a.derivative[0]);
  if (!top) return 0;
  const { dimension } = vocabularyOf(setup, "equation");
  const parameters = new Map([
    ...parameterValues(setup),
    ...regionNames(setup.domain).map((name) => [name, 0] as const),
  ]);
  const [value] = evaluate(top.coefficient, {
    count: 1,
    dimension,
    coordinates: Float64Array.of(0.5, 0.5, 0.5),
    parameters,
  });
  return value < 0 === (top.derivative[0] === 2) ? 1 : -1;
}

function eigenEquation(setup: Setup, text: string, field: string): string {
  const sides = sidesOf(setup, text, "equation").filter(hasField);
  if (sides.length === 0 || !sides.every(isHomogeneous)) return `-lap(${field}) = ${EIGENVALUE}*${field}`;
  const operator = sides.length === 1 ? sides[0].text : `${sides[0].text} - (${sides[1].text})`;
  const sign = signOf(setup, sides[0], field) || (sides[1] ? -signOf(setup, sides[1], field) : 0);
  return `${operator} = ${sign === 0 ? "0" : `${sign < 0 ? "-" : ""}${EIGENVALUE}*${field}`}`;
}

function withZeroData(setup: Setup, key: string, text: string, field: string): string {
  const sides = sidesOf(setup, text, "condition").filter(hasField);
  if (sides.length === 0 || !sides.every(isHomogeneous))
    return conditionKindAt(setup, key) === "dirichlet" ? `${field} = 0` : `dn(${field}) = 0`;
  return sides.length === 2 ? text : `${sides[0].text} = 0`;
}

function mapConditions(
  { boundary, fields }: Problem,
  change: (key: string, text: string, field: string) => string,
): Problem["boundary"] {
  return Object.fromEntries(
    Object.entries(boundary).map(([key, texts]) => [
      key,
      texts.map((text, i) => change(key, text, fields[i] ?? fields[0])),
    ]),
  );
}

/** The modes of the problem's own operator: its source gives way to lambda times the field, and its data to zero. */
export function asEigenproblem(setup: Setup): Problem {
  const { problem } = setup;
  const statements = [problem.equations, ...Object.values(problem.boundary)].flat();
  // Text that was typed before the switch, and had no meaning then.
  const isWritten =
    !Object.hasOwn(setup.parameters, EIGENVALUE) &&
    statements.some((text) => sidesOf(setup, text, "condition").some(hasEigenvalue));
  const equations = problem.equations.map((text, i) =>
    isWritten ? text : eigenEquation(setup, text, problem.fields[i] ?? problem.fields[0]),
  );
  const boundary = mapConditions(problem, (key, text, field) => withZeroData(setup, key, text, field));
  return { ...problem, equations, boundary, exact: undefined, manufacture: false };
}

/** A unit source takes the place of the side with lambda. Where no wall could carry it off, the field decays too. */
export function asSteadyProblem(setup: Setup): Problem {
  const { problem } = setup;
  const without = (text: string, place: "equation" | "condition", data: string, fallback: string): string => {
    const sides = sidesOf(setup, text, place);
    const kept = sides.filter((side) => !hasEigenvalue(side));
    if (kept.length === sides.length) return text;
    return `${kept.length === 1 && hasField(kept[0]) ? kept[0].text : fallback} = ${data}`;
  };
  const isHeld =
    !setup.domain.periodic && Object.keys(problem.boundary).some((key) => conditionKindAt(setup, key) === "dirichlet");
  const definitions = Object.entries(problem.let ?? {}).filter(
    ([name]) => !sidesOf(setup, `${name} = 0`, "equation").some(hasEigenvalue),
  );
  return {
    ...problem,
    equations: problem.equations.map((text, i) => {
      const field = problem.fields[i] ?? problem.fields[0];
      return without(text, "equation", isHeld ? "1" : `x - ${field}`, `-lap(${field})`);
    }),
    boundary: mapConditions(problem, (_, text, field) => without(text, "condition", `x - ${field}`, `dn(${field})`)),
    let: definitions.length > 0 ? Object.fromEntries(definitions) : undefined,
    exact: undefined,
  };
}
