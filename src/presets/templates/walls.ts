import { InputError } from "../../core/base/diagnostic.ts";
import { orderOf } from "../../core/base/points.ts";
import { fieldTerms } from "../../core/formula/index.ts";
import { dimensionOf, regionNames } from "../../core/geometry/shapes.ts";
import { Memo } from "../../core/run/memo.ts";
import { residualOf } from "../../core/setup/conditions.ts";
import { vocabularyOf } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { conditionCount } from "../../core/system/condition-count.ts";
import { typedFlowWalls } from "./flow.ts";
import { TEMPLATES } from "./index.ts";
import { physicsFor, withNames, wordsIn } from "./names.ts";
import { fourthOrderWalls } from "./plates.ts";
import { plainWalls } from "./scalar.ts";
import type { Physics, WallTemplate } from "./template.ts";

/** The physics that the problem is most like, of those whose walls it has the names for. */
function likestPhysics(setup: Setup, count: number | undefined): Physics | undefined {
  const { problem, domain, parameters, analysis } = setup;
  const dimension = dimensionOf(domain);
  const names = new Set(Object.keys({ ...problem.let, ...parameters }));
  const likeness = ({ equations }: Physics): number =>
    equations.filter((text) => problem.equations.includes(text)).length;
  return TEMPLATES.filter(({ dimensions }) => dimensions.includes(dimension))
    .map((template) => physicsFor(setup, template))
    .flatMap((given) => {
      const { fields, walls } = given;
      const size = walls[0].conditions.length;
      if (fields.length !== problem.fields.length || size !== (count ?? size)) return [];
      if ((given.analysis?.type === undefined) !== (analysis.type === "steady") && size === 1) return [];
      const own = Object.keys({ ...given.let, ...given.parameters });
      const needed = wordsIn(walls.map(({ conditions }) => conditions)).filter((word) => own.includes(word));
      if (!needed.every((name) => names.has(name))) return [];
      const physics = withNames(given, dimension, new Map(fields.map((field, i) => [field, problem.fields[i]])));
      // A field's name alone says nothing, but with the names of its stresses or moments it does.
      const isNamedAlike = size > 1 && needed.length > 0 && String(fields) === String(problem.fields);
      return isNamedAlike || likeness(physics) > 0 ? [physics] : [];
    })
    .sort((a, b) => likeness(b) - likeness(a))[0];
}

/** The fields whose second derivatives occur in the equations. In a flow they are the velocity. */
function diffusingFields(setup: Setup): string[] {
  try {
    const terms = setup.problem.equations.flatMap((text) => fieldTerms(residualOf(setup, text, "equation")));
    return setup.problem.fields.filter((name) =>
      terms.some(({ field, derivative }) => field === name && orderOf(derivative) > 1),
    );
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function findWalls(setup: Setup): WallTemplate[] {
  const { problem, domain } = setup;
  const { fields } = problem;
  const dimension = dimensionOf(domain);
  const count = conditionCount(problem, vocabularyOf(setup, "equation").parameters, dimension);
  const physics = likestPhysics(setup, count);
  if (physics) return physics.walls;
  if (fields.length === 1 && count === 2) return fourthOrderWalls(fields[0]);
  const diffusing = count === fields.length - 1 ? diffusingFields(setup) : fields;
  if (diffusing.length !== fields.length - 1 || diffusing.length < dimension) return plainWalls(fields);
  if (dimension === 1 || diffusing.length > dimension) return plainWalls(diffusing);
  return typedFlowWalls(dimension, [...diffusing, ...fields.filter((field) => !diffusing.includes(field))]);
}

const offered = new Memo<WallTemplate[]>();

/** The walls of the template that the problem is most like, or else the classical conditions. */
export function wallTemplatesOf(setup: Setup): WallTemplate[] {
  const { problem, domain, nodes, parameters, analysis } = setup;
  // Every wall's menu and label asks, at every move of a slider or a shape.
  const key = JSON.stringify([
    [problem.fields, problem.equations, problem.let, analysis.type, Object.keys(parameters)],
    [dimensionOf(domain), regionNames(domain), wordsIn([domain, nodes])],
  ]);
  return offered.get([key], () => findWalls(setup));
}

/** The wall on offer that has these conditions, in any order. */
export function wallLike(walls: readonly WallTemplate[], conditions: readonly string[]): WallTemplate | undefined {
  const whole = (texts: readonly string[]): string => String(texts.map((text) => text.replace(/\s/g, "")).sort());
  const left = (texts: readonly string[]): string => whole(texts.map((text) => text.split("=")[0]));
  return (
    walls.find((wall) => whole(wall.conditions) === whole(conditions)) ??
    walls.find((wall) => wall.takesAnyData && left(wall.conditions) === left(conditions))
  );
}

export function withWall(setup: Setup, key: string, { conditions, parameters = {} }: WallTemplate): Setup {
  const taken = { ...setup.parameters, ...setup.problem.let };
  const missing = Object.entries(parameters).filter(([name]) => !Object.hasOwn(taken, name));
  return {
    ...setup,
    parameters: { ...setup.parameters, ...Object.fromEntries(missing) },
    problem: { ...setup.problem, boundary: { ...setup.problem.boundary, [key]: conditions } },
  };
}
