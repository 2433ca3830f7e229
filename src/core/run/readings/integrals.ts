import { dot } from "../../base/arrays.ts";
import { atPath, type Diagnostic, formatPoint, InputError, type SetupPath } from "../../base/diagnostic.ts";
import { nearestWord } from "../../base/nearest-word.ts";
import { pointAt } from "../../base/points.ts";
import type { Expression } from "../../formula/index.ts";
import { firstOfName, regionNames } from "../../geometry/shapes.ts";
import { evaluateAt } from "../measures.ts";
import { Memo } from "../memo.ts";
import type { SolvedRun } from "../run.ts";
import { reviewWallIntegral } from "./corners.ts";
import { readFormula } from "./formulas.ts";
import { integralPlaces, placesWith } from "./places.ts";
import { type Rule, surveyOf } from "./survey.ts";

/** A global method has no degree that bounds its order, and few nodes. */
const GLOBAL_DEGREE = 10;

/** Gauss points a side, enough to stay an order or more above the method. */
function orderFor({ support, setup, nodes }: SolvedRun): number {
  const degree = "basis" in support ? GLOBAL_DEGREE : Math.max(4, setup.method.degree ?? 0);
  return nodes.dimension === 3 ? Math.min(4, Math.ceil((degree + 2) / 2)) : Math.ceil((degree + 3) / 2);
}

function partsIn({ domain }: SolvedRun, over: string): Set<number> {
  const { parts } = domain.outline;
  return new Set([...parts.keys()].filter((part) => placesWith(parts[part]).includes(over)));
}

function ruleOver(run: SolvedRun, over: string | undefined): Rule {
  const { shapes } = run.setup.domain;
  const { parts } = run.domain.outline;
  const [survey, order] = [surveyOf(run), orderFor(run)];
  if (over === undefined) return survey.rule(order, "", (quadrature, cells) => quadrature.inside(cells()));
  const region = shapes.findIndex(({ op, name }) => op === "region" && name === over);
  if (region >= 0) {
    return survey.rule(order, `region ${region}`, (quadrature, cells) =>
      quadrature.inside(cells()).filter((sample) => sample.region === region),
    );
  }
  const chosen = partsIn(run, over);
  if (chosen.size === 0 && over !== "*") {
    const known = integralPlaces(run.setup.domain, parts);
    throw new InputError(`There is no region or boundary part "${over}" to integrate over.`, {
      hint: `Did you mean "${nearestWord(over, known)}"? The choices are: ${known.join(", ")}.`,
    });
  }
  const isOwnSide = ({ part, region }: { part: number; region: number }): boolean =>
    parts[part].role !== "interface" || region === firstOfName(shapes, parts[part].shape);
  return survey.rule(order, `parts ${[...chosen]}`, (quadrature) => quadrature.walls(chosen).filter(isOwnSide));
}

export interface IntegralReadings {
  /** Not a number for one that has a fault, or a formula that is not finite. */
  integrals?: Record<string, number>;
  /** Integrals that have no meaning. */
  faults: InputError[];
  warnings: Diagnostic[];
}

const NORMAL_HINT = "Integrate over a boundary part, or over * for the whole boundary.";

function integrate(run: SolvedRun): IntegralReadings {
  const entries = Object.entries(run.setup.integrals ?? {});
  const faults: InputError[] = [];
  const warnings: Diagnostic[] = [];
  if (entries.length === 0) return { faults, warnings };
  const values = new Map(entries.map(([name]) => [name, Number.NaN]));
  // Integrals over one place share the reading of the fields.
  const byRule = new Map<Rule, { name: string; formula: Expression; path: SetupPath }[]>();
  for (const [name, { of, over }] of entries) {
    const path = ["integrals", name, "of"];
    const isInside = over === undefined || regionNames(run.setup.domain).includes(over);
    try {
      const formula = atPath(path, () => readFormula(run, of, isInside ? NORMAL_HINT : undefined));
      const rule = atPath(["integrals", name, "over"], () => ruleOver(run, over));
      if (!isInside) warnings.push(...reviewWallIntegral(run, name, formula, partsIn(run, over)));
      byRule.set(rule, [...(byRule.get(rule) ?? []), { name, formula, path }]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(new InputError(`In the integral "${name}": ${error.message}`, withoutMessage(error.diagnostic)));
    }
  }
  for (const [rule, own] of byRule) {
    const formulas = own.map(({ formula }) => formula);
    evaluateAt(run, formulas, rule.points, rule).forEach((integrand, index) => {
      const { name, path } = own[index];
      const bad = integrand.findIndex((value) => !Number.isFinite(value));
      if (bad < 0) {
        values.set(name, dot(integrand, rule.weights));
        return;
      }
      const at = pointAt(rule.points, run.nodes.dimension, bad);
      const message = `The integral "${name}" has no value, since its formula is not finite at ${formatPoint(at)}.`;
      warnings.push({ message, at, path, hint: "Look for a division by zero, or the root of a negative number." });
    });
  }
  return { integrals: Object.fromEntries(values), faults, warnings };
}

/** By solution, so that dragging a probe or a cut does not integrate again. */
const readings = new WeakMap<Float64Array, Memo<IntegralReadings>>();

export function readIntegrals(run: SolvedRun): IntegralReadings {
  const memo = readings.get(run.unknowns) ?? new Memo();
  readings.set(run.unknowns, memo);
  return memo.get([JSON.stringify(run.setup.integrals)], () => integrate(run));
}

function withoutMessage({ message: _message, ...details }: Diagnostic): Omit<Diagnostic, "message"> {
  return details;
}
