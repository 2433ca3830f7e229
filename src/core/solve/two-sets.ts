import { range } from "../base/arrays.ts";
import { countOf, type Diagnostic, InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { stencilsAmong, thinInterior } from "../stencils/coarse-set.ts";
import { type Stencils, stencilAt } from "../stencils/stencils.ts";
import type { Model } from "../system/model.ts";
import { coefficientsAt, RowRole, type Rows, sharesOf } from "../system/rows.ts";
import { computeWeights } from "../weights/compute.ts";
import { separateDerivatives, weightStarts } from "../weights/request.ts";
import { reviewStencils } from "../weights/review.ts";
import { defaultStencilSize } from "../weights/settings.ts";
import { type LocalSupport, weightRequest } from "./local-discretisation.ts";

// Incompressible flow on two node sets, after Westermann, Davydov and Turek (2026), section 3.3. The pressure lives on
// some of the interior nodes, where div u = 0 holds. Elsewhere its unknown is only an interpolated copy that no other
// row reads, which keeps one unknown for each field at each node.

export interface PressureNodes {
  field: number;
  /** Per node, ghosts included: 1 where the pressure lives. */
  chosen: Uint8Array;
  /** Per wall and interior node, among the chosen ones. */
  stencils: Stencils;
  warnings: Diagnostic[];
  /** The weights at any node for the value (0) or for the derivative along axis `order` - 1. */
  weightsAt(node: number, order: number): Float64Array;
}

export function checkTwoSets({ nonlinear }: Model, analysis: string): void {
  if (!nonlinear && analysis === "steady") return;
  throw new InputError(
    `The pressure on fewer nodes is for steady linear flows, such as Stokes flow, and this is ${nonlinear ? "nonlinear" : "an eigenproblem"}.`,
    { path: ["method", "pressure"], hint: "Let the pressure have its own equation." },
  );
}

/** The pressure's polynomials are one degree below the velocity's, as its derivatives are one order below. */
export function pressureNodes(support: LocalSupport, field: number): PressureNodes {
  const { domain, nodes, method } = support;
  const { dimension, count, ghostOwners, coordinates } = nodes;
  const degree = Math.max(1, (method.degree ?? 2) - 1);
  const stencil = defaultStencilSize(degree, dimension);
  const chosen = thinInterior(nodes, support.stencils);
  const held = chosen.reduce((sum, isChosen) => sum + isChosen, 0);
  if (held < stencil) {
    throw new InputError(
      `The pressure would live on only ${countOf(held, "node")}, and its stencils need ${stencil}.`,
      {
        path: ["method", "pressure"],
        hint: "Use more nodes or a lower degree.",
      },
    );
  }
  const stencils = stencilsAmong(domain, nodes, chosen, stencil, method.sight === "off");
  const derivatives = Array.from({ length: dimension + 1 }, (_, order) =>
    Array.from({ length: dimension }, (_, axis) => Number(axis === order - 1)),
  );
  const hosts = range(0, totalCount(nodes)).map((node) => (node < count ? node : ghostOwners[node - count]));
  const own = {
    ...support,
    stencils,
    steadied: undefined,
    method: { type: "rbf-fd", kernel: "phs3", degree, stencil },
  };
  const request = weightRequest(own, separateDerivatives(derivatives, hosts, coordinates));
  const weights = computeWeights(request);
  const starts = weightStarts(request);
  return {
    field,
    chosen,
    stencils,
    warnings: reviewStencils(request, weights),
    weightsAt(node: number, order: number): Float64Array {
      const size = (starts[node + 1] - starts[node]) / derivatives.length;
      return weights.values.subarray(starts[node] + order * size, starts[node] + (order + 1) * size);
    },
  };
}

/** Gives the pressure's row, wherever it does not live, to its interpolation. That only passes its level on, like a join. */
export function onPressureNodes(rows: Rows, { field, chosen }: PressureNodes): Rows {
  const { fieldCount, derivatives } = rows;
  const [roles, coefficients, rightSide] = [rows.roles.slice(), rows.coefficients.slice(), rows.rightSide.slice()];
  const isCopy = (row: number): boolean => row % fieldCount === field && !chosen[Math.floor(row / fieldCount)];
  for (let share = 0; share < rows.centres.length; share++) {
    const row = share < rightSide.length ? share : rows.extraOwners[share - rightSide.length];
    if (!isCopy(row)) continue;
    const start = coefficientsAt(rows, share, 0);
    coefficients.fill(0, start, start + fieldCount * derivatives.length);
    coefficients[coefficientsAt(rows, share, field)] = Number(share === row);
    roles[share] = RowRole.join;
    rightSide[row] = 0;
  }
  return { ...rows, roles, coefficients, rightSide };
}

/** A momentum row at a node, and its coefficient of second derivatives over that of the pressure's gradient. */
function momentumAt(rows: Rows, node: number, pressure: number): { field: number; viscosity: number } {
  const { fieldCount, derivatives, coefficients } = rows;
  const largest = (row: number, field: number, order: number): number =>
    Math.max(
      ...derivatives.map((derivative, i) =>
        orderOf(derivative) === order ? Math.abs(coefficients[coefficientsAt(rows, row, field) + i]) : 0,
      ),
    );
  for (let field = 0; field < fieldCount; field++) {
    const row = node * fieldCount + field;
    const viscosity = largest(row, field, 2) / largest(row, pressure, 1);
    if (viscosity > 0 && Number.isFinite(viscosity)) return { field, viscosity };
  }
  return { field: pressure, viscosity: 1 };
}

/** What a pin adds to a row of continuity, so that its pressure weighs as much as its divergence. */
export function pressurePin(rows: Rows, { field }: PressureNodes): (row: number) => number | undefined {
  return (row) =>
    row % rows.fieldCount === field ? 1 / momentumAt(rows, rows.centres[row], field).viscosity : undefined;
}

/** No row of the pressure's tells its size, which is the velocity's times the viscosity over the spacing. */
export function withPressureScale(
  scales: readonly number[],
  rows: Rows,
  nodes: NodeSet,
  { field, chosen }: PressureNodes,
): number[] {
  const node = chosen.indexOf(1);
  const momentum = momentumAt(rows, node, field);
  const size = (scales[momentum.field] * momentum.viscosity) / nodes.spacing[node];
  return scales.with(field, 4 ** Math.round(Math.log2(size) / 2));
}

/** The pressure's entries in one row, by node. */
export function pressureEntries(
  rows: Rows,
  row: number,
  shares: readonly number[],
  { field, chosen, stencils, weightsAt }: PressureNodes,
): Map<number, number> {
  const entries = new Map<number, number>();
  const add = (node: number, value: number): unknown => entries.set(node, (entries.get(node) ?? 0) + value);
  const spread = (site: number, host: number, order: number, factor: number): void => {
    const weights = weightsAt(site, order);
    for (const [i, member] of stencilAt(stencils, host).entries()) add(member, factor * weights[i]);
  };
  const node = Math.floor(row / rows.fieldCount);
  if (row < rows.rightSide.length && row % rows.fieldCount === field && !chosen[node]) {
    add(node, 1);
    spread(node, rows.centres[row], 0, -1);
    return entries;
  }
  for (const share of shares) {
    const centre = rows.centres[share];
    rows.derivatives.forEach((derivative, i) => {
      const coefficient = rows.coefficients[coefficientsAt(rows, share, field) + i];
      if (coefficient === 0) return;
      if (orderOf(derivative) === 0 && chosen[centre]) add(centre, coefficient);
      else spread(centre, centre, derivative.indexOf(1) + 1, coefficient);
    });
  }
  return entries;
}

/** `matrix` with its pressure columns taken from the pressure's own stencils. */
export function withPressureColumns(matrix: SparseMatrix, rows: Rows, pressure: PressureNodes): SparseMatrix {
  const { fieldCount, extraOwners } = rows;
  const joined = new Set(extraOwners);
  const offsets = new Int32Array(matrix.size + 1);
  const columns: number[] = [];
  const values: number[] = [];
  for (let row = 0; row < matrix.size; row++) {
    for (let entry = matrix.offsets[row]; entry < matrix.offsets[row + 1]; entry++) {
      if (matrix.columns[entry] % fieldCount === pressure.field || matrix.values[entry] === 0) continue;
      columns.push(matrix.columns[entry]);
      values.push(matrix.values[entry]);
    }
    for (const [node, value] of pressureEntries(rows, row, joined.has(row) ? sharesOf(rows, row) : [row], pressure)) {
      columns.push(node * fieldCount + pressure.field);
      values.push(value);
    }
    offsets[row + 1] = columns.length;
  }
  return { size: matrix.size, offsets, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}
