import { range } from "../../base/arrays.ts";
import type { Address } from "../../wasm/workspace.ts";
import type { Factorisation } from "../factorisation.ts";
import { type Arena, QUAD } from "./arena.ts";
import type { Condensed, Layout } from "./condense.ts";
import { factorPart, WallStrip } from "./strip.ts";

/** A matrix in the arena, with what coarsening must know of its unknowns. */
interface Grid {
  size: number;
  matrix: Address;
  followers: number;
  leaders: Int32Array;
  fields: Int32Array;
  /** Three coordinates each, in any dimension. */
  points: Float64Array;
}

/** Any level but the coarsest. */
interface Level {
  size: number;
  matrix: Address;
  interpolation: Address;
  restriction: Address;
  coarseSize: number;
  lower: Address;
  upper: Address;
  inversePivots: Address;
  /** The vectors of the next level. */
  coarseSide: Address;
  coarseSolution: Address;
}

export interface Tuning {
  /** The share of the unknowns at which coarsening ends. Coarse levels cannot carry waves or strong convection. */
  coarsest: number;
  /** Whether the rows along walls with derivative conditions are also solved exactly. */
  withStrip: boolean;
  /** The share of the diagonal that is added to ILU's pivots. It steadies the smoother, and weakens it. */
  shift: number;
}

type Transfers = Pick<Level, "interpolation" | "restriction">;

/** The level that is solved by LU may always have so many unknowns per field, by dimension. */
const COARSEST = [4000, 800, 500];
/** A level that keeps more than this share is not worth its cost. */
const LEAST_GAIN = 0.7;

function finestGrid(matrix: Address, { order, followers, leaders }: Condensed, layout: Layout): Grid {
  const { dimension, coordinates, fieldCount } = layout;
  const size = order.length;
  const [fields, points] = [new Int32Array(size), new Float64Array(3 * size)];
  for (let position = 0; position < size; position++) {
    const node = Math.floor(order[position] / fieldCount);
    fields[position] = order[position] - node * fieldCount;
    for (let axis = 0; axis < dimension; axis++) points[3 * position + axis] = coordinates[node * dimension + axis];
  }
  return { size, matrix, followers, leaders, fields, points };
}

function keepCoarse(fine: Grid, numbers: Int32Array, size: number): Omit<Grid, "matrix"> {
  const [fields, points] = [new Int32Array(size), new Float64Array(3 * size)];
  for (let row = 0; row < fine.size; row++) {
    const number = numbers[row];
    if (number < 0) continue;
    fields[number] = fine.fields[row];
    for (let axis = 0; axis < 3; axis++) points[3 * number + axis] = fine.points[3 * row + axis];
  }
  return { size, followers: 0, leaders: range(0, size), fields, points };
}

/** One quad a row, so that rows can be written in any order. */
function openInterpolation(arena: Arena, size: number): Address {
  const matrix = arena.open(size);
  const first = arena.allocate(QUAD * size);
  const { words } = arena;
  for (let row = 0; row <= size; row++) words[matrix / 4 + row] = first + QUAD * row;
  return matrix;
}

/** The next grid, whose matrix is Galerkin's R A P with R the transpose of the leaders' rows of P. */
function coarsen(arena: Arena, fine: Grid, layout: Layout, unit: number): [Transfers, Grid] | undefined {
  const { graphRow, chooseCoarse, roughRow, interpolationRow, fitSlopes, transpose, productRow } = arena.kernels;
  const { size, matrix, followers } = fine;
  const interpolation = openInterpolation(arena, size);
  const kept = arena.top;
  const [leaders, fields] = [arena.copyOf(fine.leaders), arena.copyOf(fine.fields)];
  const graph = arena.build(size, size, (target, row) => graphRow(target, row, matrix, leaders, fields));
  const numbers = arena.copyOf(new Int32Array(size).fill(-1));
  const count = chooseCoarse(graph, followers, size, numbers);
  if (count > LEAST_GAIN * size) return undefined;
  const coarse = keepCoarse(fine, arena.workspace.integers(numbers, size), count);
  const rough = arena.build(size, count, (target, row) => roughRow(target, row, graph, numbers));
  const [points, coarsePoints] = [arena.copyOf(fine.points), arena.copyOf(coarse.points)];
  const periods = arena.copyOf(Float64Array.from([0, 1, 2], (axis) => layout.periods[axis] ?? 0));
  for (let row = followers; row < size; row++) interpolationRow(interpolation, row, graph, rough, numbers);
  for (let row = 0; row < followers; row++) interpolationRow(interpolation, row, graph, interpolation, numbers);
  for (let row = 0; row < size; row++) fitSlopes(interpolation, row, points, coarsePoints, periods, unit);

  arena.top = kept;
  const cursors = arena.vector(count);
  const restriction = arena.open(count);
  arena.reserve(arena.top + QUAD * (size + count));
  transpose(restriction, interpolation, followers, size, count, cursors);
  const free = arena.words[restriction / 4 + count];
  arena.top = free;
  const half = arena.build(size, count, (target, row) => productRow(target, row, matrix, interpolation));
  const whole = arena.build(count, count, (target, row) => productRow(target, row, restriction, half));
  return [
    { interpolation, restriction },
    { ...coarse, matrix: arena.sink(whole, count, free) },
  ];
}

function addSmoother(
  arena: Arena,
  { size, matrix, followers }: Grid,
  transfers: Transfers,
  coarseSize: number,
  shift: number,
): Level {
  const { lowerRow, upperRow, factorRow } = arena.kernels;
  const lower = arena.build(size, size, (target, row) => lowerRow(target, row, matrix));
  const upper = arena.build(size, size, (target, row) => upperRow(target, row, matrix));
  const inversePivots = arena.vector(size);
  // A follower's row is a condition, which the smoother must meet in full.
  for (let row = 0; row < size; row++) factorRow(row, matrix, lower, upper, inversePivots, row < followers ? 0 : shift);
  const [coarseSide, coarseSolution] = [arena.vector(coarseSize), arena.vector(coarseSize)];
  return { size, matrix, ...transfers, coarseSize, lower, upper, inversePivots, coarseSide, coarseSolution };
}

/** Algebraic multigrid in single precision, with ILU(0) as the smoother. */
export class Hierarchy {
  /** The unknowns of each level, the finest first. */
  readonly sizes: number[];
  readonly nonZeros: number;
  private readonly arena: Arena;
  private readonly levels: Level[];
  private readonly coarsest: Factorisation;
  private readonly strip?: WallStrip;

  /** `matrix` is the condensed one. Throws `SingularMatrixError`, at -1, if the coarsest level is singular. */
  constructor(
    arena: Arena,
    matrix: Address,
    condensed: Condensed,
    layout: Layout,
    { coarsest, withStrip, shift }: Tuning,
  ) {
    const { dimension, spacing, fieldCount } = layout;
    const grids = [finestGrid(matrix, condensed, layout)];
    const [{ size }] = grids;
    arena.kernels.setScratch(arena.vector(size), arena.allocate(32 * size + 64));
    const unit = 1 / spacing[0];
    const limit = Math.max(fieldCount * COARSEST[dimension - 1], coarsest * size);
    const transfers: Transfers[] = [];
    let last = grids[0];
    while (last.size > limit) {
      const step = coarsen(arena, last, layout, unit);
      if (!step) break;
      transfers.push(step[0]);
      last = step[1];
      grids.push(last);
    }
    this.arena = arena;
    this.sizes = grids.map((grid) => grid.size);
    this.levels = transfers.map((pair, depth) => addSmoother(arena, grids[depth], pair, grids[depth + 1].size, shift));
    this.coarsest = factorPart(arena, last, range(0, last.size), dimension);
    if (withStrip && transfers.length > 0) this.strip = new WallStrip(arena, grids[0], condensed.walls, dimension);
    this.nonZeros = this.levels.reduce(
      (sum, level) =>
        [level.matrix, level.lower, level.upper, level.interpolation].reduce(
          (all, part) => all + arena.entriesOf(part, level.size),
          sum + arena.entriesOf(level.restriction, level.coarseSize),
        ),
      this.coarsest.nonZeros + (this.strip?.nonZeros ?? 0),
    );
  }

  /** A V-cycle that smooths once, on the way up. It overwrites both vectors. */
  cycle(side: Address, solution: Address, depth = 0): void {
    const { kernels, singles } = this.arena;
    const level = this.levels[depth];
    if (!level) {
      const rightSide = new Float64Array(singles.subarray(side / 4, side / 4 + this.coarsest.size));
      singles.set(this.coarsest.solve(rightSide), solution / 4);
      return;
    }
    const { size, coarseSide, coarseSolution } = level;
    const strip = depth === 0 ? this.strip : undefined;
    strip?.keep(side);
    kernels.multiply(coarseSide, level.restriction, level.coarseSize, side);
    this.cycle(coarseSide, coarseSolution, depth + 1);
    kernels.multiply(solution, level.interpolation, size, coarseSolution);
    kernels.sweepForward(side, level.matrix, level.lower, size, solution);
    kernels.sweepBackward(side, level.upper, level.inversePivots, size, solution);
    strip?.correct(solution);
  }
}
