import { dimensionOf, regionNames } from "../../core/geometry/shapes.ts";
import { conditionKindAt } from "../../core/setup/conditions.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { applyChanges } from "../../core/setup/variants.ts";
import { conditionCount } from "../../core/system/condition-count.ts";
import { TEMPLATES } from "./index.ts";
import { fourthOrderWalls } from "./plates.ts";
import { plainWalls } from "./scalar.ts";
import type { Physics, ProblemTemplate, WallTemplate } from "./template.ts";

function wordsIn(value: unknown): string[] {
  if (typeof value === "string") return value.match(/\p{L}[\p{L}\d_]*/gu) ?? [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(wordsIn) : [];
}

/** The parameters that some part of `users` names, and those that they name in turn. */
function parametersOf({ parameters }: Setup, users: unknown): Setup["parameters"] {
  const names = new Set(wordsIn(users));
  for (const name of names)
    for (const word of wordsIn(Object.hasOwn(parameters, name) && parameters[name])) names.add(word);
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => names.has(name)));
}

/** Whether the problem's own conditions still say what they did: the same one field, and no other analysis. */
function keepsConditions({ problem, analysis }: Setup, physics: Physics): boolean {
  const isPlain = physics.walls[0].id === "dirichlet" && physics.fields.length === 1;
  const definitions = Object.keys(problem.let ?? {});
  return (
    isPlain &&
    String(problem.fields) === String(physics.fields) &&
    analysis.type === (physics.analysis?.type ?? "steady") &&
    Object.values(problem.boundary).every((texts) => texts.length === 1) &&
    !wordsIn(problem.boundary).some((word) => definitions.includes(word))
  );
}

function wallsFor(setup: Setup, { walls, frees }: Physics): Record<string, string[]> {
  const keys = Object.keys(setup.problem.boundary);
  const held = keys.filter((key) => !frees || conditionKindAt(setup, key) === "dirichlet");
  const wallAt = (key: string): WallTemplate => walls[held.length === 0 || held.includes(key) ? 0 : 1];
  return Object.fromEntries((keys.length > 0 ? keys : ["*"]).map((key) => [key, wallAt(key).conditions]));
}

/** The setup with another problem on the same domain. Walls that were held stay held, and the others become free. */
export function withTemplate(setup: Setup, template: ProblemTemplate): Setup {
  const physics = template.physics(dimensionOf(setup.domain));
  const { fields, equations, walls } = physics;
  const keeps = keepsConditions(setup, physics);
  const boundary = keeps ? setup.problem.boundary : wallsFor(setup, physics);
  // Any formula solves a manufactured problem, so it outlives the equation.
  const { exact, manufacture } =
    keeps && setup.problem.manufacture ? setup.problem : { exact: undefined, manufacture: false };
  const used = walls.filter(({ conditions }) => Object.values(boundary).includes(conditions));
  const kept = parametersOf(setup, [setup.domain, setup.nodes, keeps && boundary, exact]);
  const { quantity: _, arrows: _a, streamlines: _s, deform: _d, deformScale: _f, ...view } = setup.view;
  const changed: Setup = {
    ...setup,
    description: undefined,
    parameters: Object.assign({}, kept, physics.parameters, ...used.map((wall) => wall.parameters), kept),
    iteration: undefined,
    problem: { fields, equations, boundary, let: physics.let, exact, manufacture },
    analysis: physics.analysis ?? { type: "steady" },
    integrals: undefined,
    study: setup.study?.sweep.startsWith("parameters.") || setup.study?.subject ? undefined : setup.study,
    view: { ...view, ...physics.view },
  };
  return applyChanges(template.fit?.(changed) ?? changed, physics.needs ?? {}).setup;
}

/** The walls of the template that the problem is most like, or else the classical conditions. */
export function wallTemplatesOf({ problem, domain, parameters, analysis }: Setup): WallTemplate[] {
  const dimension = dimensionOf(domain);
  const names = new Set([...Object.keys(problem.let ?? {}), ...Object.keys(parameters)]);
  const likeness = ({ equations }: Physics): number =>
    equations.filter((text) => problem.equations.includes(text)).length;
  const [best] = TEMPLATES.filter(({ dimensions }) => dimensions.includes(dimension))
    .map((template) => template.physics(dimension))
    .filter((physics) => {
      const own = Object.keys({ ...physics.let, ...physics.parameters });
      const needed = wordsIn(physics.walls.map(({ conditions }) => conditions)).filter((word) => own.includes(word));
      const fits =
        String(physics.fields) === String(problem.fields) && (physics.analysis?.type ?? "steady") === analysis.type;
      return fits && needed.every((name) => names.has(name));
    })
    .sort((a, b) => likeness(b) - likeness(a));
  const isFourthOrder =
    problem.fields.length === 1 &&
    conditionCount(problem, [...Object.keys(parameters), ...regionNames(domain)], dimension) === 2;
  if (isFourthOrder && best?.walls[0].conditions.length !== 2) return fourthOrderWalls(problem.fields[0]);
  return best?.walls ?? plainWalls(problem.fields);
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
