import { atPath, InputError, type SetupPath } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import type { Dimension } from "../base/points.ts";
import {
  checkName,
  differentiatesJump,
  type Expression,
  expand,
  fieldTerms,
  type Linearisation,
  parseDefinitions,
  parseEquation,
  parseExpression,
  subtract,
  usesNormal,
  type Vocabulary,
} from "../formula/index.ts";
import { checkConditions, checkEquations, checkOrder, refuseFirstOrder } from "./field-orders.ts";
import { type Flow, withPressureEquation } from "./flow/rewrite.ts";
import type { HiddenField } from "./hidden-fields.ts";
import { lowerOrder } from "./lower-order.ts";
import type { ProblemOptions } from "./options.ts";
import { type Relation, type Statement, type StatementContext, statementOf } from "./statement.ts";

/** The problem's text as formulas, which can still be rewritten into a system that suits collocation. */
export interface Relations {
  fields: readonly string[];
  equations: Relation[];
  /** By boundary key. */
  conditions: Map<string, Relation[]>;
  /** Expanded, by field. */
  exact: Map<string, Expression>;
  flow?: Flow;
}

/** The problem's text, understood. Parameters stay symbolic, so a slider does not change it. */
export interface Model extends StatementContext {
  /** The last of `fields`, which the user does not see. */
  hidden: HiddenField[];
  /** Whether equations of fourth order take their derivatives directly, away from the wall. */
  direct: boolean;
  /** Expanded. */
  definitions: Map<string, Expression>;
  equations: Statement[];
  /** By boundary key, as listed; those of a fourth-order field stand in its place and in its Laplacian's. */
  conditions: Map<string, Statement[]>;
  nonlinear: boolean;
  /** Present if the text describes an incompressible flow. */
  flow?: Flow;
  /** Expands a formula that must hold no unknown. */
  readKnown(text: string): Expression;
}

/** The user's own fields. They come first, so they keep their numbers. */
export function shownFields({ fields, hidden }: Model): string[] {
  return fields.slice(0, fields.length - hidden.length);
}

export type ProblemPlace = "equation" | "condition" | "definition" | "exact";

export function problemVocabulary(
  problem: ProblemOptions,
  parameters: readonly string[],
  dimension: Dimension,
  place: ProblemPlace,
): Vocabulary {
  const definitions = Object.keys(problem.let ?? {});
  const fields = place === "exact" ? [] : problem.fields;
  const normals = place === "condition" || place === "definition";
  return { dimension, coordinates: true, normals, parameters, fields, definitions };
}

function checkFields(fields: readonly string[], parameters: readonly string[]): void {
  fields.forEach((field, index) => {
    const path = ["problem", "fields", index];
    atPath(path, () => checkName(field, "field"));
    const rival = parameters.includes(field) ? "a parameter" : fields.indexOf(field) < index && "another field";
    if (rival) throw new InputError(`"${field}" is already the name of ${rival}.`, { path, hint: "Rename one." });
  });
}

function exactSolutions(
  { exact: texts = {}, fields, manufacture }: ProblemOptions,
  read: Model["readKnown"],
): Model["exact"] {
  const exact = new Map<string, Expression>();
  for (const [field, text] of Object.entries(texts)) {
    const path = ["problem", "exact", field];
    if (!fields.includes(field)) {
      const hint = `Did you mean "${nearestWord(field, fields)}"?`;
      throw new InputError(`There is an exact solution for "${field}", which is not a field.`, { path, hint });
    }
    exact.set(
      field,
      atPath(path, () => read(text)),
    );
  }
  const missing = fields.find((field) => !exact.has(field));
  if (manufacture && missing) {
    throw new InputError(`Manufacturing the data needs an exact solution for "${missing}".`, {
      path: ["problem", "exact", missing],
      hint: "Give one, such as sin(2x) cos(3y), or turn manufacturing off.",
    });
  }
  return exact;
}

/** A definition may use the normal, and then serves on the boundary only. */
function requireInner(expanded: Expression): Expression {
  if (!usesNormal(expanded)) return expanded;
  throw new InputError("This uses a definition that holds the normal, which exists on the boundary only.", {
    hint: "Keep that definition for conditions and for integrals over the boundary.",
  });
}

/** The problem as it is written. */
export function readProblem(
  problem: ProblemOptions,
  parameters: readonly string[],
  dimension: Dimension,
): Pick<Model, "definitions" | "readKnown"> & { relations: Relations } {
  checkFields(problem.fields, parameters);
  const vocabulary = (place: ProblemPlace): Vocabulary => problemVocabulary(problem, parameters, dimension, place);
  const expansion = { dimension, definitions: parseDefinitions(problem.let ?? {}, vocabulary("definition")) };
  const definitions = new Map(
    [...expansion.definitions].map(([name, tree]) => [
      name,
      atPath(["problem", "let", name], () => expand(tree, expansion)),
    ]),
  );
  const readKnown = (text: string): Expression => {
    const formula = expand(parseExpression(text, vocabulary("exact")), expansion);
    if (fieldTerms(formula).length === 0) return requireInner(formula);
    throw new InputError("This cannot use a definition that holds an unknown field.");
  };
  const relation = (text: string, path: SetupPath, place: ProblemPlace): Relation => {
    const { left, right } = parseEquation(text, vocabulary(place));
    const residual = subtract(left, right);
    const inner = place === "equation" ? requireInner(expand(residual, expansion)) : undefined;
    if (!problem.manufacture && differentiatesJump(residual, expansion)) {
      throw new InputError("This differentiates a coefficient that jumps, which would lose the flux across the jump.", {
        hint: "Mark one side as a region and write if(NAME, 9, 1), which joins the flux; or smooth the jump with tanh.",
      });
    }
    const own = inner ?? expand(residual, expansion);
    const expanded = { path, residual: own, typed: { tree: residual, context: expansion, expanded: own } };
    checkOrder(expanded);
    return expanded;
  };
  const relationsOf = (texts: readonly string[], path: SetupPath, place: ProblemPlace): Relation[] =>
    texts.map((text, i) => atPath([...path, i], () => relation(text, [...path, i], place)));

  const exact = exactSolutions(problem, readKnown);
  const written = relationsOf(problem.equations, ["problem", "equations"], "equation");
  checkEquations(problem.fields, written);
  const relations: Relations = {
    fields: problem.fields,
    exact,
    equations: written,
    conditions: new Map(
      Object.entries(problem.boundary).map(([key, texts]) => [
        key,
        relationsOf(texts, ["problem", "boundary", key], "condition"),
      ]),
    ),
  };
  return { relations, definitions, readKnown };
}

export function buildModel(
  problem: ProblemOptions,
  parameters: readonly string[],
  dimension: Dimension,
  linearisation: Linearisation = "tangent",
  direct = false,
  onSubset = false,
): Model {
  const { readKnown, ...written } = readProblem(problem, parameters, dimension);
  const { definitions, hidden, ...relations } = lowerOrder(
    withPressureEquation(written.relations, dimension, onSubset),
    written.definitions,
    dimension,
    direct,
  );

  const { fields, flow } = relations;
  const context = { dimension, fields, exact: relations.exact, manufactured: problem.manufacture, linearisation };
  const statementsOf = (given: readonly Relation[], place: "equation" | "condition"): Statement[] =>
    given.map((one, field) => atPath(one.path, () => statementOf(one, field, place, context)));
  const equations = statementsOf(relations.equations, "equation");
  const conditions = new Map(
    [...relations.conditions].map(([key, given]) => {
      if (given.length < fields.length) refuseFirstOrder(relations.equations);
      checkConditions(key, given.length, fields, []);
      return [key, statementsOf(given, "condition")];
    }),
  );
  const nonlinear = [equations, ...conditions.values()].flat().some(({ standIn }) => standIn);
  return { ...context, hidden, direct, definitions, equations, conditions, nonlinear, flow, readKnown };
}
