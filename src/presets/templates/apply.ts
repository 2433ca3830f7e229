import { conditionKindAt } from "../../core/setup/conditions.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { applyChanges } from "../../core/setup/variants.ts";
import { parametersOf, physicsFor, wordsIn } from "./names.ts";
import type { Physics, ProblemTemplate, WallTemplate } from "./template.ts";
import { wallLike, wallTemplatesOf } from "./walls.ts";

export { wallTemplatesOf, withWall } from "./walls.ts";

/** Whether the problem's own conditions still say what they did: the same one field, and no name with a new meaning. */
function keepsConditions(setup: Setup, physics: Physics): boolean {
  const { problem, analysis } = setup;
  const isPlain = physics.walls[0].id === "dirichlet" && physics.fields.length === 1 && !physics.analysis;
  const definitions = Object.keys({ ...problem.let, ...physics.let });
  const names = [...wordsIn(problem.boundary), ...Object.keys(parametersOf(setup, problem.boundary))];
  return (
    isPlain &&
    String(problem.fields) === String(physics.fields) &&
    analysis.type === "steady" &&
    Object.values(problem.boundary).every((texts) => texts.length === 1) &&
    !names.some((name) => definitions.includes(name))
  );
}

function wallsFor(setup: Setup, { walls, frees }: Physics): Record<string, string[]> {
  const { boundary } = setup.problem;
  const keys = Object.keys(boundary);
  const held = keys.filter((key) => !frees || conditionKindAt(setup, key) === "dirichlet");
  const before = walls[0].conditions.length > 1 ? wallTemplatesOf(setup) : [];
  // From one solid, plate or flow to another, a wall stays of its kind.
  const kindAt = (key: string): string | undefined =>
    before[0]?.id === walls[0].id ? wallLike(before, boundary[key] ?? [])?.id : undefined;
  const wallAt = (key: string): WallTemplate =>
    walls.find(({ id }) => id === kindAt(key)) ?? walls[held.length === 0 || held.includes(key) ? 0 : 1];
  return Object.fromEntries((keys.length > 0 ? keys : ["*"]).map((key) => [key, wallAt(key).conditions]));
}

/** The setup with another problem on the same domain. Walls that were held stay held, and the others become free. */
export function withTemplate(setup: Setup, template: ProblemTemplate): Setup {
  const physics = physicsFor(setup, template);
  const { fields, equations, walls } = physics;
  const keeps = keepsConditions(setup, physics);
  const boundary = keeps ? setup.problem.boundary : wallsFor(setup, physics);
  // Any formula solves a manufactured problem, so it outlives the equation.
  const { exact, manufacture } =
    keeps && setup.problem.manufacture ? setup.problem : { exact: undefined, manufacture: false };
  const used = walls.filter(({ conditions }) => Object.values(boundary).includes(conditions));
  const kept = parametersOf(setup, [setup.domain, setup.nodes, keeps && boundary, exact]);
  const { quantity, arrows, streamlines, deform, deformScale, mode, wave, ...view } = setup.view;
  const changed: Setup = {
    ...setup,
    description: undefined,
    parameters: Object.assign({}, kept, physics.parameters, ...used.map((wall) => wall.parameters), kept),
    iteration: undefined,
    problem: { fields, equations, boundary, let: physics.let, exact, manufacture },
    analysis: physics.analysis ?? { type: "steady" },
    integrals: physics.integrals,
    study: setup.study?.sweep.startsWith("parameters.") || setup.study?.subject ? undefined : setup.study,
    // Contours make way for streamlines, and come back when those go.
    view: { ...view, contours: view.contours || streamlines !== undefined, ...physics.view },
  };
  const fitted = template.fit?.(changed) ?? changed;
  const parameters = parametersOf(fitted, [fitted.domain, fitted.nodes, fitted.problem, fitted.integrals]);
  return applyChanges({ ...fitted, parameters }, physics.needs ?? {}).setup;
}
