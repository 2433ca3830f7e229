import { type Diagnostic, formatNumber, formatPoint, InputError } from "../base/diagnostic.ts";
import { type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { factorDense } from "../linalg/dense-lu.ts";
import { lookoutOf, type NodeSet } from "../nodes/node-set.ts";
import { coefficientsAt, RowRole, type Rows } from "../system/rows.ts";
import { accepted, type Discretisation } from "./discretisation.ts";
import type { LinearSolution } from "./solver.ts";

/** A field on a piece of the domain where only its derivatives are prescribed, so that any constant can be added. */
export interface Floating {
  field: number;
  /** The piece's wall and interior nodes. */
  nodes: number[];
  /** The row that got `strength` times the field's value added, to make the matrix regular. */
  pin: number;
  strength: number;
}

/** Data out of balance by more than this share of their size are refused; by less than `NOTICEABLE`, not mentioned. */
const INCOMPATIBLE = 0.1;
const NOTICEABLE = 1e-3;

/** Whether a row ties a field's level down. One that joins two nodes only passes the level on. */
export function anchors(rows: Rows, row: number, field: number): boolean {
  return (
    rows.roles[row] !== RowRole.join &&
    !rows.weak?.has(row) &&
    rows.coefficients[coefficientsAt(rows, row, field)] !== 0
  );
}

/** Finds what floats, and returns the rows with a pin in each. `findPieces` labels each node with its connected piece. */
export function pinFloating(
  rows: Rows,
  domain: Domain,
  nodes: NodeSet,
  findPieces: () => Int32Array,
  ownStrength?: (pin: number) => number | undefined,
): { pinned: Rows; floating: Floating[] } {
  const { fieldCount, centres, derivatives } = rows;
  const floating: Floating[] = [];
  let pieces: Int32Array | undefined;
  for (let field = 0; field < fieldCount; field++) {
    const anchored = new Uint8Array(nodes.count);
    for (let row = 0; row < rows.rightSide.length; row++) if (anchors(rows, row, field)) anchored[centres[row]] = 1;
    // Every piece has a wall.
    if (!anchored.subarray(0, nodes.wallCount).includes(0)) continue;
    pieces ??= findPieces();
    for (let node = 0; node < nodes.count; node++) anchored[pieces[node]] |= anchored[node];
    const members = new Map<number, number[]>();
    for (let node = 0; node < nodes.count; node++) {
      if (!anchored[pieces[node]] && !members.get(pieces[node])?.push(node)) members.set(pieces[node], [node]);
    }
    members.forEach((piece) => {
      // Deep inside, where the discrete quadrature weight that the pin divides by is sure to be far from zero.
      const free = piece.filter(
        (node) => node < nodes.wallCount || rows.roles[node * fieldCount + field] !== RowRole.join,
      );
      const stride = Math.ceil(free.length / 50);
      const depthOf = (node: number): number =>
        domain.distance(lookoutOf(nodes, node), 5 * nodes.spacing[node]) / nodes.spacing[node];
      const node = free
        .filter((_, i) => i % stride === 0)
        .reduce((best, next) => (depthOf(next) > depthOf(best) ? next : best));
      const pin = node * fieldCount + field;
      // The size and the sign of the row's own diagonal entry.
      const strength = derivatives.reduce(
        (sum, derivative, i) =>
          derivative.includes(2)
            ? sum - (2 * rows.coefficients[coefficientsAt(rows, pin, field) + i]) / nodes.spacing[node] ** 2
            : sum,
        0,
      );
      // A row in weak form has that entry as its coefficient of the value.
      const onValue = rows.coefficients[coefficientsAt(rows, pin, field)];
      floating.push({
        field,
        nodes: piece,
        pin,
        strength: ownStrength?.(pin) || onValue || strength || 1 / nodes.spacing[node],
      });
    });
  }
  if (floating.length === 0) return { pinned: rows, floating };
  const pinned = { ...rows, coefficients: rows.coefficients.slice() };
  for (const { pin, field, strength } of floating) pinned.coefficients[coefficientsAt(rows, pin, field)] += strength;
  return { pinned, floating };
}

export interface FloatingProblem {
  discretisation: Discretisation;
  rows: Rows;
  nodes: NodeSet;
  floating: readonly Floating[];
  fields: readonly string[];
  quadrature: Float64Array;
  /** Per field, the exact values at the nodes, whose mean is then taken in place of zero. */
  exact: readonly (Float64Array | undefined)[];
  /** Manufactured data balance by construction. */
  manufactured: boolean;
  /** That of a flow. Its balance is one of inflow and outflow, which the rows do not show. */
  pressure?: string;
}

type FloatingSolution = LinearSolution & { warnings: Diagnostic[] };

/** A right side with `value(row)` in the rows of the floating field on its piece. */
function sideOn({ rows }: FloatingProblem, { field, nodes }: Floating, value: (row: number) => number): Float64Array {
  const members = new Set(nodes);
  return rows.rightSide.map((_, row) =>
    row % rows.fieldCount === field && members.has(rows.centres[row]) ? value(row) : 0,
  );
}

/** The sign of dn(u) in a condition's row. */
function outwardSign({ rows, nodes }: FloatingProblem, row: number, field: number): number {
  const outward = rows.derivatives.reduce((sum, derivative, i) => {
    if (orderOf(derivative) !== 1) return sum;
    const normal = nodes.wall.normals[rows.centres[row] * nodes.dimension + derivative.indexOf(1)];
    return sum + normal * rows.coefficients[coefficientsAt(rows, row, field) + i];
  }, 0);
  return Math.sign(outward);
}

/** Yields each right side that it needs solved, so that the solves may run here or on other threads. */
type Solving<Result> = Generator<Float64Array, Result, LinearSolution>;

/** The source that a field's data would call for if none of them cancelled. */
function* grossSourceOf(
  problem: FloatingProblem,
  piece: Floating,
  sourceOf: (solved: LinearSolution) => number,
): Solving<number> {
  const { rows } = problem;
  const magnitude = (row: number): number => Math.abs(rows.rightSide[row]);
  const inside = sideOn(problem, piece, (row) => (rows.roles[row] !== RowRole.equation ? 0 : magnitude(row)));
  const onWall = sideOn(problem, piece, (row) =>
    rows.roles[row] === RowRole.condition ? magnitude(row) * outwardSign(problem, row, piece.field) : 0,
  );
  return Math.abs(sourceOf(yield inside)) + Math.abs(sourceOf(yield onWall));
}

/** Whether one field's equation has second derivatives of another: a load along x then sets the scale for y too. */
function sharesLoads(rows: Rows, piece: Floating, other: Floating): boolean {
  if (piece === other || piece.nodes[0] !== other.nodes[0]) return piece === other;
  const isLeading = (node: number, derivative: MultiIndex, i: number): boolean =>
    orderOf(derivative) === 2 &&
    rows.coefficients[coefficientsAt(rows, node * rows.fieldCount + piece.field, other.field) + i] !== 0;
  return piece.nodes.some((node) => rows.derivatives.some((derivative, i) => isLeading(node, derivative, i)));
}

/** Refuses data that cannot balance, and says what was done otherwise. `source` is the uniform source taken away. */
function* review(
  problem: FloatingProblem,
  piece: Floating,
  source: number,
  grossSource: Solving<number>,
): Solving<Diagnostic> {
  const { rows, nodes, fields, exact } = problem;
  const name = fields[piece.field];
  const at = pointAt(nodes.coordinates, nodes.dimension, rows.centres[piece.pin]);
  const where = piece.nodes.length < nodes.count ? ` on the piece around ${formatPoint(at)}` : "";
  const mean = exact[piece.field] ? "that of the exact solution" : "zero";
  const note: Diagnostic = {
    message: `No condition fixes the level of ${name}${where}, so its mean is fixed at ${mean}.`,
    at: where ? at : undefined,
    path: ["problem", "boundary"],
  };
  if (problem.manufactured || name === problem.pressure) return note;
  const imbalance = Math.abs(source) / ((yield* grossSource) || Number.POSITIVE_INFINITY);
  const percent = `${Number((100 * imbalance).toPrecision(2))} %`;
  if (imbalance > INCOMPATIBLE) {
    throw new InputError(
      `The source and the boundary flux are incompatible${where}: they are ${percent} out of balance, and with only derivatives of ${name} prescribed there is no solution.`,
      {
        at,
        path: ["problem", "boundary"],
        hint: `Give one part a Dirichlet or Robin condition, or add ${formatNumber(-source)} to the equation's right side. If the data do balance, use finer nodes.`,
      },
    );
  }
  if (imbalance < NOTICEABLE) return note;
  return {
    ...note,
    message: `${note.message} On these nodes the source and the flux are ${percent} out of balance, so ${formatNumber(-source)} was added to the equation's right side.`,
    hint: "If that share does not fall with finer nodes, the data are incompatible.",
  };
}

/**
 * Solves A u + lambda c = b with the mean of u fixed, where c is a uniform source. Bordering A would add a dense row
 * and column. So with the pinned matrix B = A + s e e^T, take u = B^-1 (b - lambda c + mu s e) and demand u_pin = mu.
 */
function* floatingSolves(problem: FloatingProblem): Solving<FloatingSolution> {
  const { discretisation, rows, floating, quadrature, exact } = problem;
  const { fieldCount } = rows;
  const count = floating.length;
  const meanOver = ({ nodes }: Floating, value: (node: number) => number): number =>
    nodes.reduce((sum, node) => sum + quadrature[node] * value(node), 0) /
    (nodes.reduce((sum, node) => sum + quadrature[node], 0) || 1);
  /** The value at each pin, then each mean. */
  const gauge = (unknowns: Float64Array): Float64Array => {
    const values = discretisation.nodalValues(unknowns);
    return Float64Array.from([
      ...floating.map(({ pin, field }) => values[rows.centres[pin] * fieldCount + field]),
      ...floating.map((piece) => meanOver(piece, (node) => values[node * fieldCount + piece.field])),
    ]);
  };
  // The responses to each lambda, then to each mu.
  const sides = [
    ...floating.map((piece) => sideOn(problem, piece, (row) => (rows.roles[row] !== RowRole.equation ? 0 : -1))),
    ...floating.map((piece) => sideOn(problem, piece, (row) => (row === piece.pin ? piece.strength : 0))),
  ];
  const responses: Float64Array[] = [];
  for (const side of sides) responses.push(accepted(yield side).solution);
  const matrix = new Float64Array(4 * count * count);
  responses.forEach((response, column) => {
    gauge(response).forEach((value, row) => {
      matrix[row * 2 * count + column] = value - (column === count + row ? 1 : 0);
    });
  });
  const factors = factorDense(matrix, 2 * count);
  const means = floating.map((piece) => meanOver(piece, (node) => exact[piece.field]?.[node] ?? 0));
  const multipliers = (unknowns: Float64Array, wanted: readonly number[]): Float64Array =>
    factors.solve(gauge(unknowns).map((value, row) => (wanted[row - count] ?? 0) - value));

  const { solution, residual, history } = accepted(yield rows.rightSide);
  const amounts = multipliers(solution, means);
  responses.forEach((response, column) => {
    for (let i = 0; i < solution.length; i++) solution[i] += amounts[column] * response[i];
  });
  function* grossSource(piece: Floating): Solving<number> {
    let sum = 0;
    for (const [index, other] of floating.entries()) {
      const sourceOf = (solved: LinearSolution): number => multipliers(solved.solution, [])[index];
      if (sharesLoads(rows, piece, other)) sum += yield* grossSourceOf(problem, other, sourceOf);
    }
    return sum;
  }
  const warnings: Diagnostic[] = [];
  for (const [index, piece] of floating.entries()) {
    warnings.push(yield* review(problem, piece, amounts[index], grossSource(piece)));
  }
  return { solution, residual, history, warnings };
}

export function solveFloating(problem: FloatingProblem): FloatingSolution {
  const solves = floatingSolves(problem);
  let state = solves.next();
  while (!state.done) state = solves.next(problem.discretisation.solve(state.value));
  return state.value;
}

/** The same, on other threads where the solver can use them. */
export async function solveFloatingAside(problem: FloatingProblem): Promise<FloatingSolution> {
  const { solve, solveAside = solve } = problem.discretisation;
  const solves = floatingSolves(problem);
  let state = solves.next();
  while (!state.done) state = solves.next(await solveAside(state.value));
  return state.value;
}
