import { atPath, formatPoint, InputError } from "../base/diagnostic.ts";
import { type Dimension, orderOf } from "../base/points.ts";
import {
  compilePointwise,
  type Expression,
  expand,
  linearForm,
  type PointFunction,
  parseExpression,
  substituteFields,
  type Vocabulary,
} from "../formula/index.ts";
import type { PointOperator } from "./classical.ts";

const HIGHEST_ORDER = 4;
const FIELD = "u";

export type LabFormula = "operator" | "test";

export function labVocabulary(formula: LabFormula, dimension: number, parameters: Iterable<string>): Vocabulary {
  return {
    dimension: dimension as Dimension,
    coordinates: true,
    normals: false,
    parameters: [...parameters].filter((name) => name !== FIELD),
    fields: formula === "operator" ? [FIELD] : [],
    definitions: [],
  };
}

/** The lab's formulas, read at the stencil's centre. */
export class LabFormulas {
  readonly operator: PointOperator;
  readonly order: number;
  private readonly tree: Expression;
  private readonly centre: number[];
  private readonly parameters: ReadonlyMap<string, number>;

  constructor(operator: string, centre: number[], parameters: ReadonlyMap<string, number>) {
    this.centre = centre;
    this.parameters = parameters;
    this.tree = this.read("operator", operator);
    const refusal = (message: string, hint: string): InputError =>
      new InputError(message, { hint, path: ["lab", "operator"] });
    const example = "Write a sum of derivatives of u, such as lap(u) + x*dx(u).";
    const form = linearForm(this.tree);
    if (!form) throw refusal("The operator is not linear in u, so it has no weights.", example);
    const terms = form.terms
      .map(({ derivative, coefficient }) => ({ derivative, value: this.atCentre(coefficient) }))
      .filter(({ value }) => value !== 0);
    if (!terms.every(({ value }) => Number.isFinite(value)))
      throw refusal(`A coefficient has no finite value at ${formatPoint(centre)}.`, "Move the centre, or change it.");
    if (terms.length === 0) throw refusal("The operator has no term in u at the centre.", example);
    if (this.atCentre(form.constant) !== 0)
      throw refusal("The operator has a term without u.", "Leave the source out.");
    this.order = Math.max(...terms.map(({ derivative }) => orderOf(derivative)));
    if (this.order > HIGHEST_ORDER)
      throw refusal(`The operator is of order ${this.order}.`, `Use order ${HIGHEST_ORDER} or less.`);
    this.operator = {
      derivatives: terms.map(({ derivative }) => derivative),
      coefficients: Float64Array.from(terms, ({ value }) => value),
    };
  }

  /** A test function, and the operator applied to it exactly. */
  test(text: string): { at: PointFunction; exact: number } {
    const tree = this.read("test", text);
    return {
      at: compilePointwise(tree, this.parameters),
      exact: this.atCentre(substituteFields(this.tree, new Map([[FIELD, tree]]))),
    };
  }

  private atCentre(tree: Expression): number {
    return compilePointwise(tree, this.parameters)(this.centre);
  }

  private read(formula: LabFormula, text: string): Expression {
    const vocabulary = labVocabulary(formula, this.centre.length, this.parameters.keys());
    const context = { dimension: vocabulary.dimension, definitions: new Map() };
    return atPath(["lab", formula], () => expand(parseExpression(text, vocabulary), context));
  }
}
