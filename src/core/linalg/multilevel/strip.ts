import { gatherPoints } from "../../base/points.ts";
import type { Address } from "../../wasm/workspace.ts";
import { type Factorisation, SingularMatrixError } from "../factorisation.ts";
import { analyseSparse, factorSparse } from "../sparse-lu.ts";
import type { Arena } from "./arena.ts";

interface Placed {
  size: number;
  matrix: Address;
  /** Three coordinates each. */
  points: Float64Array;
}

function visitRow(
  { words, singles }: Arena,
  matrix: Address,
  row: number,
  visit: (column: number, value: number) => void,
): void {
  const start = (matrix >>> 2) + row;
  for (let at = words[start] >>> 2, end = words[start + 1] >>> 2; at < end; at += 1 + ((at + 1) & 4))
    if (singles[at + 4] !== 0) visit(words[at] >>> 2, singles[at + 4]);
}

/** Sparse LU of some rows and the same columns. Throws `SingularMatrixError` at -1. */
export function factorPart(
  arena: Arena,
  { size: whole, matrix, points }: Placed,
  rows: Int32Array,
  dimension: number,
): Factorisation {
  const size = rows.length;
  if (size === 0) return { size, nonZeros: 0, solve: (rightSide) => rightSide };
  const places = new Int32Array(whole).fill(-1);
  let capacity = 0;
  rows.forEach((row, place) => {
    places[row] = place;
    capacity += arena.entriesOf(matrix + 4 * row, 1);
  });
  const [offsets, columns, values] = [new Int32Array(size + 1), new Int32Array(capacity), new Float64Array(capacity)];
  let entry = 0;
  const keep = (column: number, value: number): void => {
    if (!Number.isFinite(value)) throw new SingularMatrixError(-1);
    if (places[column] < 0) return;
    columns[entry] = places[column];
    values[entry++] = value;
  };
  for (let place = 0; place < size; place++) {
    visitRow(arena, matrix, rows[place], keep);
    offsets[place + 1] = entry;
  }
  const part = { size, offsets, columns, values };
  const coordinates = gatherPoints(points, 3, rows).filter((_, i) => i % 3 < dimension);
  try {
    return factorSparse(part, analyseSparse(part, { dimension, coordinates }), undefined, "double");
  } catch (error) {
    throw error instanceof SingularMatrixError ? new SingularMatrixError(-1) : error;
  }
}

/** The conditions and all that their stencils hold, solved exactly. One-sided rows are where ILU can be unstable. */
export class WallStrip {
  private readonly arena: Arena;
  private readonly matrix: Address;
  private readonly rows: Int32Array;
  private readonly rowsAt: Address;
  private readonly defectAt: Address;
  private readonly factors: Factorisation;

  constructor(arena: Arena, grid: Placed, walls: readonly number[], dimension: number) {
    const members = new Set(walls);
    for (const row of walls) visitRow(arena, grid.matrix, row, (column) => members.add(column));
    this.arena = arena;
    this.matrix = grid.matrix;
    this.rows = Int32Array.from(members).sort();
    this.rowsAt = arena.copyOf(this.rows);
    this.defectAt = arena.allocate(8 * this.rows.length);
    this.factors = factorPart(arena, grid, this.rows, dimension);
  }

  get nonZeros(): number {
    return this.factors.nonZeros;
  }

  /** Keeps its share of a right side, which the smoother overwrites. */
  keep(side: Address): void {
    const { rows, arena } = this;
    const defect = arena.workspace.reals(this.defectAt, rows.length);
    for (let i = 0; i < rows.length; i++) defect[i] = arena.singles[(side >>> 2) + rows[i]];
  }

  correct(solution: Address): void {
    const { rows, arena } = this;
    arena.kernels.subtractRows(this.defectAt, this.matrix, this.rowsAt, rows.length, solution);
    const changes = this.factors.solve(arena.workspace.reals(this.defectAt, rows.length));
    for (let i = 0; i < rows.length; i++) arena.singles[(solution >>> 2) + rows[i]] += changes[i];
  }
}
