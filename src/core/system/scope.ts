import { InputError } from "../base/diagnostic.ts";
import { type EvaluationInputs, type Expression, evaluate } from "../formula/index.ts";
import { type DomainOptions, regionNames } from "../geometry/shapes.ts";

export type ParameterValues = ReadonlyMap<string, number>;

/** The values of the names in a problem's formulas. A region's name is a parameter that is 1 there and 0 elsewhere. */
export class Scope {
  readonly names: string[];
  private readonly domain: DomainOptions;
  private readonly outsideRegions: ParameterValues;

  constructor(parameters: ParameterValues, domain: DomainOptions) {
    const regions = regionNames(domain);
    const clash = regions.find((name) => parameters.has(name));
    if (clash) {
      throw new InputError(`"${clash}" is the name of both a region and a parameter.`, {
        path: ["parameters", clash],
        hint: "Rename one.",
      });
    }
    this.domain = domain;
    this.outsideRegions = new Map([...parameters, ...regions.map((name) => [name, 0] as const)]);
    this.names = [...this.outsideRegions.keys()];
  }

  /** `regions` holds each point's region: a shape's number, or -1. */
  evaluate(formula: Expression, inputs: Omit<EvaluationInputs, "parameters">, regions: Int32Array): Float64Array {
    const values = evaluate(formula, { ...inputs, parameters: this.outsideRegions });
    this.domain.shapes.forEach(({ op, name }, shape) => {
      if (op !== "region" || !name || !regions.includes(shape)) return;
      const inside = evaluate(formula, { ...inputs, parameters: new Map(this.outsideRegions).set(name, 1) });
      for (let i = 0; i < values.length; i++) if (regions[i] === shape) values[i] = inside[i];
    });
    return values;
  }
}
