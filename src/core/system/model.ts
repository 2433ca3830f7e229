import { atPath, countOf, InputError, type SetupPath } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { type Dimension, type MultiIndex, orderOf } from "../base/points.ts";
import {
  checkName,
  differentiatesJump,
  type ExpansionContext,
  type Expression,
  expand,
  fieldTerms,
  linearForm,
  parseDefinitions,
  parseEquation,
  parseExpression,
  substituteFields,
  subtract,
  type Vocabulary,
} from "../formula/index.ts";
import type { ProblemOptions } from "./options.ts";

export interface Term {
  field: number;
  derivative: MultiIndex;
  coefficient: Expression;
  /** This derivative of the exact solution, where the data are manufactured. */
  exact?: Expression;
}

/** An equation or a condition: the sum of its terms, plus `constant`, is zero. */
export interface Statement {
  path: SetupPath;
  terms: Term[];
  constant: Expression;
  order: number;
}

/** The problem's text, understood. Parameters stay symbolic, so a slider does not change it. */
export interface Model {
  fields: readonly string[];
  /** Expanded. */
  definitions: Map<string, Expression>;
  equations: Statement[];
  /** By boundary key; condition i belongs to field i. */
  conditions: Map<string, Statement[]>;
  /** Expanded, by field. */
  exact: Map<string, Expression>;
  manufactured: boolean;
}

export type ProblemPlace = "equation" | "condition" | "definition" | "exact";

const HIGHEST_ORDER = 2;

export function problemVocabulary(
  problem: ProblemOptions,
  parameters: readonly string[],
  dimension: Dimension,
  place: ProblemPlace,
): Vocabulary {
  const definitions = Object.keys(problem.let ?? {});
  const fields = place === "exact" ? [] : problem.fields;
  return { dimension, coordinates: true, normals: place === "condition", parameters, fields, definitions };
}

function checkFields(fields: readonly string[], parameters: readonly string[]): void {
  fields.forEach((field, index) => {
    const path = ["problem", "fields", index];
    atPath(path, () => checkName(field, "field"));
    const rival = parameters.includes(field) ? "a parameter" : fields.indexOf(field) < index && "another field";
    if (rival) throw new InputError(`"${field}" is already the name of ${rival}.`, { path, hint: "Rename one." });
  });
}

function exactSolutions(problem: ProblemOptions, vocabulary: Vocabulary, context: ExpansionContext): Model["exact"] {
  const exact = new Map<string, Expression>();
  for (const [field, text] of Object.entries(problem.exact ?? {})) {
    const path = ["problem", "exact", field];
    if (!problem.fields.includes(field)) {
      const hint = `Did you mean "${nearestWord(field, problem.fields)}"?`;
      throw new InputError(`There is an exact solution for "${field}", which is not a field.`, { path, hint });
    }
    const solution = atPath(path, () => expand(parseExpression(text, vocabulary), context));
    if (fieldTerms(solution).length > 0) {
      throw new InputError("An exact solution cannot use a definition that holds an unknown field.", { path });
    }
    exact.set(field, solution);
  }
  const missing = problem.fields.find((field) => !exact.has(field));
  if (problem.manufacture && missing) {
    throw new InputError(`Manufacturing the data needs an exact solution for "${missing}".`, {
      path: ["problem", "exact", missing],
      hint: "Give one, such as sin(2x) cos(3y), or turn manufacturing off.",
    });
  }
  return exact;
}

function linearStatement(residual: Expression, path: SetupPath, fields: readonly string[]): Statement {
  const form = linearForm(residual);
  if (!form) {
    throw new InputError("This is nonlinear in the unknown; only linear problems can be solved.", {
      hint: "Coefficients may depend on the coordinates and the parameters, but not on a field.",
    });
  }
  if (form.terms.length === 0) {
    throw new InputError(`This says nothing about the unknown ${fields.join(" or ")}.`, {
      hint: `Write it in terms of ${fields[0]}, as in ${fields[0]} = 0.`,
    });
  }
  const order = Math.max(...form.terms.map((term) => orderOf(term.derivative)));
  if (order > HIGHEST_ORDER) {
    throw new InputError(`This has a derivative of order ${order}; the highest allowed is ${HIGHEST_ORDER}.`, {
      hint: "Introduce a second field for the inner derivative, as in v = lap(u).",
    });
  }
  const terms = form.terms.map(({ field, derivative, coefficient }) => ({
    field: fields.indexOf(field),
    derivative,
    coefficient,
  }));
  return { path, terms, constant: form.constant, order };
}

export function buildModel(problem: ProblemOptions, parameters: readonly string[], dimension: Dimension): Model {
  const { fields } = problem;
  checkFields(fields, parameters);
  const vocabulary = (place: ProblemPlace): Vocabulary => problemVocabulary(problem, parameters, dimension, place);
  const context = { dimension, definitions: parseDefinitions(problem.let ?? {}, vocabulary("definition")) };
  const definitions = new Map(
    [...context.definitions].map(([name, tree]) => [
      name,
      atPath(["problem", "let", name], () => expand(tree, context)),
    ]),
  );
  const exact = exactSolutions(problem, vocabulary("exact"), context);

  const statement = (text: string, path: SetupPath, place: ProblemPlace): Statement => {
    const { left, right } = parseEquation(text, vocabulary(place));
    const residual = subtract(left, right);
    if (!problem.manufacture && differentiatesJump(residual, context)) {
      throw new InputError("This differentiates a coefficient that jumps, which would lose the flux across the jump.", {
        hint: "Mark one side as a region and write if(NAME, 9, 1), which joins the flux; or smooth the jump with tanh.",
      });
    }
    const linear = linearStatement(expand(residual, context), path, fields);
    for (const term of problem.manufacture ? linear.terms : []) {
      term.exact = substituteFields({ kind: "field", field: fields[term.field], derivative: term.derivative }, exact);
    }
    return linear;
  };
  const statements = (texts: readonly string[], path: SetupPath, place: ProblemPlace, owner: string): Statement[] => {
    if (texts.length !== fields.length) {
      const counts = `${countOf(texts.length, place)} for ${countOf(fields.length, "field")}`;
      throw new InputError(`${owner} has ${counts}.`, { path, hint: `Give one for each of: ${fields.join(", ")}.` });
    }
    return texts.map((text, i) => atPath([...path, i], () => statement(text, [...path, i], place)));
  };
  const equations = statements(problem.equations, ["problem", "equations"], "equation", "The problem");
  const conditions = new Map(
    Object.entries(problem.boundary).map(([key, texts]) => [
      key,
      statements(texts, ["problem", "boundary", key], "condition", `The boundary part "${key}"`),
    ]),
  );
  return { fields, definitions, equations, conditions, exact, manufactured: problem.manufacture };
}

export type ConditionKind = "dirichlet" | "neumann" | "robin";

export function conditionKind({ order, terms }: Statement): ConditionKind {
  if (order === 0) return "dirichlet";
  return terms.some((term) => orderOf(term.derivative) === 0) ? "robin" : "neumann";
}
