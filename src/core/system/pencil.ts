import { formatPoint, InputError, type SetupPath } from "../base/diagnostic.ts";
import { orderOf, pointAt } from "../base/points.ts";
import { Algebra } from "../formula/algebra.ts";
import { type Expression, linearForm, namesIn } from "../formula/index.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import { buildRows, RowRole, type Rows } from "./rows.ts";
import type { Scope } from "./scope.ts";
import type { WallConditions } from "./wall-conditions.ts";

/** In an eigenproblem it is a parameter like any other, up to the point where rows are compared at two of its values. */
export const EIGENVALUE = "lambda";

/** A power of two so large that whatever stands beside lambda in a coefficient is lost in its rounding. */
export const FAR = 2 ** 200;

/** Rows that are linear in lambda: those at zero, less lambda times the mass. */
export interface Pencil {
  nodes: NodeSet;
  rows: Rows;
  mass: Rows;
}

interface Problem {
  model: Model;
  nodes: NodeSet;
  walls: WallConditions;
  /** At lambda = 0. */
  rows: Rows;
}

function isLinearInEigenvalue(coefficient: Expression): boolean {
  const algebra = new Algebra();
  const unknown = algebra.leaf({ kind: "field", field: EIGENVALUE, derivative: [] });
  const isEigenvalue = (leaf: Expression): boolean => leaf.kind === "parameter" && leaf.name === EIGENVALUE;
  return linearForm(algebra.adopt(coefficient, (leaf) => (isEigenvalue(leaf) ? unknown : undefined))) !== undefined;
}

function noEigenvalue(fault: string, { fields: [field] }: Model): InputError {
  return new InputError(`${fault}, so there is no eigenvalue to find.`, {
    path: ["problem", "equations", 0],
    hint: `Write it as in -lap(${field}) = lambda*${field}, or set the analysis to "steady".`,
  });
}

/** Refuses formulas that are not linear in the fields and in lambda. */
export function checkEigenproblem(model: Model): void {
  if (model.manufactured) {
    throw new InputError("An eigenproblem has no sources, so none can be manufactured.", {
      path: ["problem", "manufacture"],
      hint: "Turn manufacturing off. An exact mode alone still gives true errors.",
    });
  }
  const statements = [model.equations, ...model.conditions.values()].flat();
  for (const { standIn, terms, path } of statements) {
    if (standIn) {
      throw new InputError("This is nonlinear in the unknown, and an eigenproblem must be linear.", {
        path,
        hint: 'Linearise it about a known state; or make lambda a parameter, and set the analysis to "steady".',
      });
    }
    if (terms.every(({ coefficient }) => isLinearInEigenvalue(coefficient))) continue;
    throw new InputError("This is not linear in the eigenvalue lambda.", {
      path,
      hint: "Write lambda for lambda^2, and read its root from the results. If both occur, add a field v = lambda*u and write lambda*v.",
    });
  }
  if (!statements.some(({ residual }) => namesIn(residual).has(EIGENVALUE)))
    throw noEigenvalue("No equation or condition holds lambda", model);
}

/** Whether lambda multiplies a derivative. Rows in weak form would then not be linear in it. */
export function scalesDerivatives({ equations, conditions }: Model): boolean {
  const terms = [equations, ...conditions.values()].flat().flatMap((statement) => statement.terms);
  return terms.some(({ derivative, coefficient }) => orderOf(derivative) > 0 && namesIn(coefficient).has(EIGENVALUE));
}

function placeOf({ model, nodes, walls, rows }: Problem, row: number): { path: SetupPath; at: number[] } {
  const [node, field] = [rows.centres[row], row % rows.fieldCount];
  const condition = rows.roles[row] === RowRole.equation ? undefined : walls.held[node][field][0];
  const { path } = condition?.statement ?? model.equations[field];
  return { path, at: pointAt(nodes.coordinates, nodes.dimension, node) };
}

function refuseData(problem: Problem, { rightSide, roles }: Rows): void {
  const row = rightSide.findIndex((value) => value !== 0);
  if (row < 0) return;
  const { path, at } = placeOf(problem, row);
  const [field] = problem.model.fields;
  const [fault, hint] =
    roles[row] === RowRole.equation
      ? ["a source", `Take out every term that has no unknown, as in -lap(${field}) = lambda*${field}.`]
      : ["non-zero boundary data", `Set the data to zero, as in ${field} = 0 or dn(${field}) = 0.`];
  throw new InputError(`This has ${fault} at ${formatPoint(at)}, and an eigenproblem has none.`, { path, at, hint });
}

/** Going through whole rows takes in every statement, whatever has been rewritten or joined on the way. */
export function pencilOf(problem: Problem, scopeAt: (eigenvalue: number) => Scope): Pencil {
  const { model, nodes, walls, rows } = problem;
  refuseData(problem, rows);
  const far = buildRows(model, nodes, walls, scopeAt(FAR));
  refuseData(problem, far);
  const { coefficients } = far;
  for (let i = 0; i < coefficients.length; i++) coefficients[i] = (rows.coefficients[i] - coefficients[i]) / FAR;
  if (!coefficients.some((value) => value !== 0))
    throw noEigenvalue("lambda has a factor of zero at every node", model);
  // A row that is scaled by its own coefficients, as at a corner, is not linear in a lambda that stands among those.
  const stride = rows.fieldCount * rows.derivatives.length;
  const lost = coefficients.findIndex((value) => value !== 0 && Math.abs(value) < FAR ** -0.75);
  if (lost >= 0) {
    const { path, at } = placeOf(problem, Math.floor(lost / stride));
    throw new InputError(`At ${formatPoint(at)} two conditions meet, and lambda multiplies the leading term of one.`, {
      path,
      at,
      hint: "Put lambda on a lower derivative, as in dn(u) = lambda*u, or round the corner.",
    });
  }
  return { nodes, rows, mass: far };
}

export function rowsAt({ rows, mass }: Pencil, eigenvalue: number): Rows {
  const coefficients = rows.coefficients.slice();
  for (let i = 0; i < coefficients.length; i++) coefficients[i] -= eigenvalue * mass.coefficients[i];
  return { ...rows, coefficients };
}

/** The same rows with only the value and the derivatives that they use. */
export function trimmed(rows: Rows): Rows {
  const width = rows.derivatives.length;
  const isUsed = new Uint8Array(width).fill(1, 0, 1);
  for (let i = 0; i < rows.coefficients.length; i++) if (rows.coefficients[i] !== 0) isUsed[i % width] = 1;
  const derivatives = rows.derivatives.filter((_, i) => isUsed[i]);
  const coefficients = new Float64Array((rows.coefficients.length / width) * derivatives.length);
  for (let i = 0, at = 0; i < rows.coefficients.length; i++)
    if (isUsed[i % width]) coefficients[at++] = rows.coefficients[i];
  return { ...rows, derivatives, coefficients };
}

/** Per row and field: how large the terms are for a field of size one that varies over `length`. */
export function termSizes({ derivatives, coefficients }: Rows, length: number): Float64Array {
  const factors = derivatives.map((derivative) => length ** -orderOf(derivative));
  const sizes = new Float64Array(coefficients.length / factors.length);
  for (let i = 0, at = 0; i < sizes.length; i++)
    for (let k = 0; k < factors.length; k++) sizes[i] += Math.abs(coefficients[at++]) * factors[k];
  return sizes;
}
