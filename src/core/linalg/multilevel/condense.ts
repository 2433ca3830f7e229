import { factorDense } from "../dense-lu.ts";
import { SingularMatrixError } from "../factorisation.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";

/** Where a system's unknowns stand. Unknown node * fieldCount + field is that field's value at that node. */
export interface Layout {
  dimension: number;
  /** Per node, interleaved. */
  coordinates: Float64Array;
  /** Per node. */
  spacing: Float64Array;
  fieldCount: number;
  /** The nodes from this one on are ghosts. */
  firstGhost: number;
  /** Nodes that stand for one place: a wall node with its ghost, its twins across an interface and its periodic copies. */
  sites: readonly (readonly number[])[];
  /** Per row: zero for the equation, and anything else for a condition. */
  conditions: Uint8Array;
  /** Per axis, the length after which the domain repeats, or 0. */
  periods: readonly number[];
}

/**
 * The system as the cycle sees it. Prescribed values are left out. At each site one unknown per field leads, and its
 * row is the equation with the site's other unknowns, the followers, eliminated. Leaders' rows are weighted by their
 * share of the domain, which makes the matrix nearly that of a weak form, where the transpose is a good restriction.
 */
export interface Condensed {
  /** [position]: its unknown. The followers come first, without which the smoother is unstable. */
  order: Int32Array;
  /** [unknown]: its position, or -1 if it is prescribed. */
  positions: Int32Array;
  followers: number;
  /** [position]: the position of its leader, or -1 if that is prescribed. */
  leaders: Int32Array;
  /** Row p is the combination of the system's rows that stands at position p. */
  mixture: SparseMatrix;
  /** The positions of the followers and of every other condition. */
  walls: number[];
  /** Of the system. */
  diagonal: Float64Array;
}

/** A wall node's share of its cell. */
const HALF_CELL = 0.5;

function entryOf({ offsets, columns, values }: SparseMatrix, row: number, column: number): number {
  for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) if (columns[entry] === column) return values[entry];
  return 0;
}

/** Some rows, by their weights. */
type Mixes = Map<number, { rows: number[]; weights: ArrayLike<number> }>;

/** Mixes the rows of a site, and leaves in `pivots` what elimination leaves of its leaders' diagonal. */
function mixSite(
  matrix: SparseMatrix,
  leading: number[],
  following: number[],
  pivots: Float64Array,
  mixes: Mixes,
): void {
  /** Returns the weights on `rows` that give wanted entries in the same columns. */
  const combiner = (rows: number[]): ((wanted: number[]) => Float64Array) => {
    const block = rows.map((row) => rows.map((column) => entryOf(matrix, row, column)));
    const sizes = block.map((entries) => Math.max(...entries.map(Math.abs)) || 1);
    try {
      const values = Float64Array.from(block.flatMap((entries, i) => entries.map((value) => value / sizes[i])));
      const { solveTransposed } = factorDense(values, rows.length);
      return (wanted) => solveTransposed(Float64Array.from(wanted)).map((weight, i) => weight / sizes[i]);
    } catch (error) {
      throw error instanceof SingularMatrixError ? new SingularMatrixError(rows[error.index]) : error;
    }
  };
  const all = [...leading, ...following];
  const [amongAll, amongFollowers] = [combiner(all), combiner(following)];
  for (const row of following) mixes.set(row, { rows: all, weights: amongAll(all.map((other) => +(other === row))) });
  for (const row of leading) {
    const weights = amongFollowers(following.map((column) => -entryOf(matrix, row, column)));
    mixes.set(row, { rows: [row, ...following], weights: [1, ...weights] });
    pivots[row] += following.reduce((sum, other, i) => sum + weights[i] * entryOf(matrix, other, row), 0);
  }
}

/** In place of a leader. */
const PRESCRIBED = -2;

/** Fills `diagonal`, and makes every unknown that is not prescribed its own leader. */
function findLeaders(matrix: SparseMatrix, diagonal: Float64Array): Int32Array {
  const { size, offsets } = matrix;
  const leaders = new Int32Array(size);
  for (let row = 0; row < size; row++) {
    diagonal[row] = entryOf(matrix, row, row);
    leaders[row] = offsets[row + 1] === offsets[row] + 1 && diagonal[row] !== 0 ? PRESCRIBED : row;
  }
  return leaders;
}

/** Per leader: the factor that gives its row a positive diagonal and the weight of its cell, near one in every field. */
function weighRows(
  matrix: SparseMatrix,
  layout: Layout,
  leaders: Int32Array,
  pivots: Float64Array,
  weights: Float64Array,
): void {
  const { size, offsets, columns } = matrix;
  const { fieldCount, spacing, dimension, conditions } = layout;
  const largest = new Float64Array(fieldCount);
  const bare: number[] = [];
  for (let row = 0; row < size; row++) {
    if (leaders[row] !== row) continue;
    if (pivots[row] === 0) throw new SingularMatrixError(row);
    if (conditions[row] !== 0) bare.push(row);
    else {
      const step = spacing[Math.floor(row / fieldCount)];
      weights[row] *= Math.sign(pivots[row]) * step * (dimension > 1 ? step : 1) * (dimension > 2 ? step : 1);
      largest[row % fieldCount] = Math.max(largest[row % fieldCount], weights[row] * pivots[row]);
    }
  }
  for (let row = 0; row < size; row++) weights[row] /= largest[row % fieldCount];
  // A condition with no ghost has units of its own, and takes its size from an equation nearby.
  for (const row of bare) {
    const isModel = (other: number): boolean =>
      leaders[other] === other && conditions[other] === 0 && other % fieldCount === row % fieldCount;
    const model = columns.subarray(offsets[row], offsets[row + 1]).find(isModel);
    // Its diagonal may be next to nothing, so half its norm stands for that.
    const norm = matrix.values
      .subarray(offsets[row], offsets[row + 1])
      .reduce((sum, value) => sum + Math.abs(value), 0);
    const wanted = model === undefined ? 1 : HALF_CELL * weights[model] * pivots[model];
    weights[row] = (Math.sign(pivots[row]) * wanted) / (norm / 2);
  }
}

/** Throws `SingularMatrixError` where a row has no hold on its own unknown, which a regular matrix may lack too. */
export function condense(matrix: SparseMatrix, layout: Layout): Condensed {
  const { fieldCount, firstGhost, conditions } = layout;
  const diagonal = new Float64Array(matrix.size);
  const leaderOf = findLeaders(matrix, diagonal);
  const pivots = diagonal.slice();
  const weights = new Float64Array(matrix.size).fill(1);
  const mixes: Mixes = new Map();
  const followers: number[] = [];
  for (const site of layout.sites) {
    const [leading, following]: number[][] = [[], []];
    for (let field = 0; field < fieldCount; field++) {
      const free = site.map((node) => node * fieldCount + field).filter((row) => leaderOf[row] !== PRESCRIBED);
      const real = free.filter((row) => row < firstGhost * fieldCount);
      const leader = real.find((row) => conditions[row] === 0) ?? real[0] ?? -1;
      for (const row of free) {
        leaderOf[row] = leader;
        (row === leader ? leading : following).push(row);
      }
    }
    if (following.length === 0) continue;
    mixSite(matrix, leading, following, pivots, mixes);
    followers.push(...following);
    if (site.some((node) => node >= firstGhost)) for (const row of leading) weights[row] = HALF_CELL;
  }
  weighRows(matrix, layout, leaderOf, pivots, weights);
  for (const row of followers) weights[row] = 1;
  const arranged = arrange(leaderOf, followers, weights, mixes);
  const walls: number[] = [];
  for (let position = 0; position < arranged.order.length; position++)
    if (position < followers.length || conditions[arranged.order[position]] !== 0) walls.push(position);
  return { ...arranged, walls, diagonal };
}

function arrange(
  leaderOf: Int32Array,
  followers: number[],
  weights: Float64Array,
  mixes: Mixes,
): Omit<Condensed, "walls" | "diagonal"> {
  const all = new Int32Array(leaderOf.length);
  all.set(followers);
  let size = followers.length;
  for (let row = 0; row < leaderOf.length; row++) if (leaderOf[row] === row) all[size++] = row;
  const order = all.subarray(0, size);
  const positions = new Int32Array(leaderOf.length).fill(-1);
  for (let position = 0; position < size; position++) positions[order[position]] = position;
  const entries = [...mixes.values()].reduce((sum, { rows }) => sum + rows.length - 1, size);
  const [offsets, columns, values] = [new Int32Array(size + 1), new Int32Array(entries), new Float64Array(entries)];
  const leaders = new Int32Array(size);
  // Wall nodes come first, so most rows need no look-up.
  const lastMixed = [...mixes.keys()].reduce((last, row) => (leaderOf[row] === row ? Math.max(last, row) : last), -1);
  for (let position = 0, entry = 0; position < size; position++) {
    const row = order[position];
    const mix = row <= lastMixed || position < followers.length ? mixes.get(row) : undefined;
    leaders[position] = leaderOf[row] < 0 ? -1 : positions[leaderOf[row]];
    for (let i = 0; i < (mix ? mix.rows.length : 1); i++, entry++) {
      columns[entry] = mix ? mix.rows[i] : row;
      values[entry] = weights[row] * (mix ? mix.weights[i] : 1);
    }
    offsets[position + 1] = entry;
  }
  return { order, positions, followers: followers.length, leaders, mixture: { size, offsets, columns, values } };
}
