import { InputError } from "../base/diagnostic.ts";
import { expand, parseDefinitions, usesNormal } from "../formula/index.ts";
import { vocabularyOf } from "./scope.ts";
import type { Setup } from "./setup.ts";

/** The fields, then the definitions that have a value inside the domain. While one cannot be read, all are listed. */
export function quantityNames(setup: Setup): string[] {
  const { fields, let: texts = {} } = setup.problem;
  try {
    const vocabulary = vocabularyOf(setup, "definition");
    const context = { dimension: vocabulary.dimension, definitions: parseDefinitions(texts, vocabulary) };
    const inner = [...context.definitions].filter(([, tree]) => !usesNormal(expand(tree, context)));
    return [...fields, ...inner.map(([name]) => name)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [...fields, ...Object.keys(texts)];
  }
}
