import type { Dimension } from "../../core/base/points.ts";
import { renamed, vocabularyIn } from "../../core/formula/index.ts";
import { dimensionOf, regionNames } from "../../core/geometry/shapes.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { EIGENVALUE } from "../../core/system/pencil.ts";
import type { Physics, ProblemTemplate } from "./template.ts";

export function wordsIn(value: unknown): string[] {
  if (typeof value === "string") return value.match(/\p{L}[\p{L}\d_]*/gu) ?? [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(wordsIn) : [];
}

/** The parameters that some part of `users` names, and those that they name in turn. */
export function parametersOf({ parameters }: Setup, users: unknown): Setup["parameters"] {
  const names = new Set(wordsIn(users));
  for (const name of names)
    for (const word of wordsIn(Object.hasOwn(parameters, name) && parameters[name])) names.add(word);
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => names.has(name)));
}

function parameterNames({ parameters, walls }: Physics): string[] {
  return Object.keys(Object.assign({}, parameters, ...walls.map((wall) => wall.parameters)));
}

/** `names` maps some of its fields, definitions and parameters to new names. */
export function withNames(physics: Physics, dimension: Dimension, names: ReadonlyMap<string, string>): Physics {
  if ([...names].every(([old, name]) => old === name)) return physics;
  const { fields, view, integrals } = physics;
  const vocabulary = {
    ...vocabularyIn([], [...parameterNames(physics), EIGENVALUE]),
    dimension,
    coordinates: true,
    normals: true,
    fields,
    definitions: Object.keys(physics.let ?? {}),
  };
  const rename = (text: string): string => renamed(text, vocabulary, names);
  const rekey = <Value>(record?: Record<string, Value>, change = (value: Value): Value => value): typeof record =>
    record && Object.fromEntries(Object.entries(record).map(([key, value]) => [names.get(key) ?? key, change(value)]));
  return {
    ...physics,
    fields: fields.map(rename),
    equations: physics.equations.map(rename),
    let: rekey(physics.let, rename),
    parameters: rekey(physics.parameters),
    walls: physics.walls.map((wall) => ({
      ...wall,
      conditions: wall.conditions.map(rename),
      parameters: rekey(wall.parameters),
    })),
    integrals: rekey(integrals, (integral) => ({ ...integral, of: rename(integral.of) })),
    view: view && {
      ...view,
      quantity: view.quantity && rename(view.quantity),
      arrows: view.arrows?.map(rename),
      streamlines: view.streamlines?.map(rename),
      deform: view.deform?.map(rename),
    },
  };
}

/** A template's physics under names that the domain has left free: a width w is no deflection, nor a diameter D a stiffness. */
export function physicsFor(setup: Setup, template: ProblemTemplate): Physics {
  const dimension = dimensionOf(setup.domain);
  const physics = template.physics(dimension);
  const taken = [...Object.keys(parametersOf(setup, [setup.domain, setup.nodes])), ...regionNames(setup.domain)];
  const own = [...physics.fields, ...Object.keys(physics.let ?? {}), ...parameterNames(physics)];
  const freeName = (name: string, suffix = 1): string =>
    taken.includes(name + suffix) ? freeName(name, suffix + 1) : name + suffix;
  const names = new Map(own.filter((name) => taken.includes(name)).map((name) => [name, freeName(name)]));
  return withNames(physics, dimension, names);
}
