import { InputError } from "../../base/diagnostic.ts";
import { orderOf } from "../../base/points.ts";
import { type Expression, expand, fieldTerms, parseExpression, usesNormal } from "../../formula/index.ts";
import { vocabularyOf } from "../../setup/scope.ts";
import { Lowering } from "../../system/hidden-fields.ts";
import type { Model } from "../../system/model.ts";
import { canDifferentiate } from "../measures.ts";
import type { SolvedRun } from "../run.ts";

/** High derivatives are read from the hidden fields that were solved for, as in a definition, where those suffice. */
function lowered(formula: Expression, { hidden, fields, dimension }: Model): Expression {
  return [...new Set(hidden.map(({ owner }) => owner))].reduce((given, owner) => {
    const lower = new Lowering(owner, dimension).inside(given);
    return fieldTerms(lower).every(({ field }) => fields.includes(field)) ? lower : given;
  }, formula);
}

/** A formula of the fields, expanded. `normalHint` is the cure where it needs a normal and has none. */
export function readFormula(run: SolvedRun, text: string, normalHint?: string): Expression {
  const vocabulary = vocabularyOf(run.setup, "definition");
  const { dimension } = vocabulary;
  const written = expand(parseExpression(text, vocabulary), { dimension, definitions: run.model.definitions });
  const formula = lowered(written, run.model);
  if (normalHint && usesNormal(formula))
    throw new InputError("This uses the normal, which exists on the boundary only.", { hint: normalHint });
  const order = Math.max(0, ...fieldTerms(formula).map(({ derivative }) => orderOf(derivative)));
  if (canDifferentiate(run, order)) return formula;
  throw new InputError(
    `This needs derivatives of order ${order}, which the method does not give with these settings.`,
    {
      hint: "Raise the degree, or take a smoother kernel.",
    },
  );
}
