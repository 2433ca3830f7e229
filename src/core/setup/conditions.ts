import { InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { type Expression, expand, fieldTerms, parseDefinitions, parseEquation, subtract } from "../formula/index.ts";
import type { ConditionKind } from "../system/statement.ts";
import { vocabularyOf } from "./scope.ts";
import type { Setup } from "./setup.ts";

/** The left side of an equation or condition less its right, expanded. */
export function residualOf(setup: Setup, text: string, place: "equation" | "condition"): Expression {
  const vocabulary = vocabularyOf(setup, place);
  const definitions = parseDefinitions(setup.problem.let ?? {}, vocabularyOf(setup, "definition"));
  const { left, right } = parseEquation(text, vocabulary);
  return expand(subtract(left, right), { dimension: vocabulary.dimension, definitions });
}

/** Of one condition under a boundary key; undefined while its formula cannot be read. */
export function conditionKindAt(setup: Setup, key: string, index = 0): ConditionKind | undefined {
  try {
    const terms = fieldTerms(residualOf(setup, setup.problem.boundary[key][index] ?? "", "condition"));
    const onValue = terms.filter(({ derivative }) => orderOf(derivative) === 0).length;
    if (terms.length === 0) return undefined;
    return onValue === terms.length ? "dirichlet" : onValue === 0 ? "neumann" : "robin";
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
