import { entryOf } from "../base/choice.ts";
import { evaluateConstant } from "../formula/index.ts";
import { type Domain, MAX_NODES } from "../geometry/domain.ts";
import { GENERATORS } from "../nodes/generators.ts";
import { totalCount } from "../nodes/node-set.ts";
import type { Setup } from "../setup/setup.ts";
import type { LocalSupport } from "../solve/local-discretisation.ts";
import { type Job, requireMemory } from "../solve/memory-need.ts";
import type { SolverOptions } from "../solve/solver.ts";
import type { Rows } from "../system/rows.ts";
import type { ParameterValues } from "../system/scope.ts";
import { methodOf } from "../weights/methods.ts";

export function jobOf(
  { method, solver }: Pick<Setup, "method" | "solver">,
  domain: Domain,
  nodes: number,
  fieldCount: number,
): Job {
  const { dimension } = domain.outline;
  const entry = methodOf(method);
  const spacing = (domain.measure / nodes) ** (1 / dimension);
  // The diameter of a disc or a ball, and two or three times the width of a strip or a slab. A periodic cell has no wall.
  const thickness = Math.min(
    (2 * dimension * domain.measure) / domain.boundaryMeasure / spacing,
    2 * nodes ** (1 / dimension),
  );
  const isLent = entry.reach === "local" && entry.lending?.(method) !== undefined;
  return {
    dimension,
    nodes,
    fieldCount,
    stencil: method.stencil ?? 0,
    thickness,
    isLent,
    solver,
    oversampling: method.oversampling,
  };
}

/** With the stencils and the rows as they came out. */
export function localJob({ method, domain, nodes, stencils }: LocalSupport, rows: Rows, solver: SolverOptions): Job {
  const job = jobOf({ method, solver }, domain, totalCount(nodes), rows.fieldCount);
  return { ...job, stencil: stencils.indices.length / nodes.count, extraRows: rows.extraOwners.length };
}

/** Global methods have limits of their own. */
export function requireRoom(setup: Setup, domain: Domain, nodes: number, fieldCount: number): void {
  const { method, analysis } = setup;
  if (analysis.type === "nodes" || domain.surface || methodOf(method).reach !== "local") return;
  requireMemory(jobOf(setup, domain, nodes, fieldCount));
}

/** Refuses before any node is placed, if the setup says how many there will be. What is wrong with a count is left to its stage. */
export function requireRoomForCount(setup: Setup, parameters: ParameterValues, domain: Domain): void {
  const { count, spacing, type } = setup.nodes;
  if (type === "given" || domain.surface) return;
  const { dimension } = domain.outline;
  const density = entryOf(GENERATORS, type).density(dimension, setup.nodes);
  let nodes = typeof spacing === "number" ? (density * domain.measure) / spacing ** dimension : 0;
  try {
    if (count !== undefined) nodes = evaluateConstant(count, parameters);
  } catch {
    return;
  }
  if (nodes >= 1 && nodes <= MAX_NODES) requireRoom(setup, domain, nodes, setup.problem.fields.length);
}
