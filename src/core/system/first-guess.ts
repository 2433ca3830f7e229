import { range } from "../base/arrays.ts";
import { atPath, InputError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import type { MultiIndex } from "../base/points.ts";
import { type Expression, substituteFields } from "../formula/index.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { NodeSample } from "./evaluate-at.ts";
import { withHidden } from "./hidden-fields.ts";
import type { Iterate } from "./iterate.ts";
import type { Model } from "./model.ts";
import type { Scope } from "./scope.ts";

const ZERO: Expression = { kind: "number", value: 0 };

/** The iterate of some formulas in the coordinates, by field. A field that has none is zero. */
export function guessFrom(
  texts: Readonly<Record<string, string>>,
  { model, nodes, scope }: { model: Model; nodes: NodeSet; scope: Scope },
  derivatives: readonly MultiIndex[],
): Iterate {
  const { fields } = model;
  const samples = new Float64Array(nodes.count * derivatives.length * fields.length);
  const sample = new NodeSample(nodes, range(0, nodes.count), scope);
  const formulas = new Map(fields.map((field) => [field, ZERO as Expression]));
  for (const [field, text] of Object.entries(texts)) {
    const path = ["analysis", "initial", field];
    if (!fields.includes(field)) {
      const hint = `Did you mean "${nearestWord(field, fields)}"?`;
      throw new InputError(`There is a first guess for "${field}", which is not a field.`, { path, hint });
    }
    formulas.set(
      field,
      atPath(path, () => model.readKnown(text)),
    );
  }
  const all = withHidden(formulas, model.hidden);
  fields.forEach((field, index) => {
    derivatives.forEach((derivative, slot) => {
      const formula = substituteFields({ kind: "field", field, derivative }, all);
      sample
        .values(formula, "The first guess or a derivative of it", ["analysis", "initial", field])
        .forEach((value, node) => {
          samples[(node * derivatives.length + slot) * fields.length + index] = value;
        });
    });
  });
  return { derivatives, fields, samples };
}
