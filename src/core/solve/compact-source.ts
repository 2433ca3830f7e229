import { range } from "../base/arrays.ts";
import { InputError } from "../base/diagnostic.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { NodeSample } from "../system/evaluate-at.ts";
import type { Model } from "../system/model.ts";
import { RowRole, type Rows } from "../system/rows.ts";
import type { Scope } from "../system/scope.ts";
import { compactShell, laplacianFactor } from "../weights/compact-formula.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import { separateDerivatives } from "../weights/request.ts";
import { type LocalSupport, weightRequest } from "./local-discretisation.ts";

export function compactRefusal(): InputError {
  return new InputError("The compact formula serves only the steady equation a*lap(u) = f, in one field.", {
    path: ["method", "formula"],
    hint: "Choose the formula along the lines, or Hermite RBF-FD, which is compact for any equation.",
  });
}

/**
 * Adds h²/12 times the Laplacian of f/a to the source, which cancels the leading error of the compact Laplacian. That
 * takes f on the wall too. A node whose neighbours are not all there keeps its source, and the order 2.
 */
export function withCompactSource(support: LocalSupport, rows: Rows, model: Model, scope: Scope): Rows {
  const { nodes, stencils } = support;
  const [equation] = model.equations;
  if (model.nonlinear || rows.fieldCount > 1) throw compactRefusal();
  const all = range(0, nodes.count);
  const { coefficients, rightSide: sources } = new NodeSample(nodes, all, scope).statement(equation, "equation");
  const derivatives = equation.terms.map((term) => term.derivative);
  const factors = Float64Array.from(all, (node) => {
    const factor = laplacianFactor(
      derivatives,
      coefficients.map((values) => values[node]),
    );
    if (!factor) throw compactRefusal();
    return factor;
  });
  const problem = new LocalProblem(weightRequest(support, separateDerivatives([], all)));
  const rightSide = rows.rightSide.map((source, row) => {
    const centre = rows.centres[row];
    const members = stencilAt(stencils, centre);
    const shell = rows.roles[row] === RowRole.equation && compactShell(problem.load(centre));
    const faces = shell ? shell.faces.map((place) => members[place]) : [];
    if (faces.some((node) => node >= nodes.count || nodes.regions[node] !== nodes.regions[centre])) return source;
    return faces.reduce((sum, node) => sum + ((sources[node] * factors[centre]) / factors[node] - source) / 12, source);
  });
  return { ...rows, rightSide };
}
