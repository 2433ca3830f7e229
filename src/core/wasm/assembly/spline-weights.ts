// Weights for the kernel r^k, k odd, from gathering the nodes to the result, one stencil in each SIMD lane.
// Elimination on the polynomials picks m pivot nodes and writes every other row as a combination B of theirs. A
// functional is one more row. The weights at the other nodes then solve the definite system
// K22 - B M^T - M B^T, where M = K21 - B T and K11 = T + T^T. That is half the work of reflections.
import { Integers, Pairs, Reals } from "./arrays";
import { eliminateBelow, largestRows, subtractTile, swapRows } from "./lane-columns";
import { addProduct, dot, subtractProduct } from "./lanes";

/** Smaller pivots are left to the solver that can tell a hard stencil from a singular one. */
const LEAST_POLYNOMIAL_PIVOT: f64 = 1e-6;
const LEAST_KERNEL_PIVOT: f64 = 1e-11;

/** Sizes and addresses, in the order in which weights/spline-weights.ts writes them. */
@unmanaged
class Layout {
  dimension: i32;
  power: i32;
  monomials: i32;
  functionals: i32;
  derivatives: i32;
  /** Of the columns of `table`, `triangle` and `reduced`. */
  tableStride: i32;
  triangleStride: i32;
  reducedStride: i32;
  /** Per monomial: an earlier one, the axis that multiplies it, and its place among `terms` or -1. */
  recipes: Integers;
  /** Per derivative: its place among `terms`. */
  slots: Integers;
  periods: Reals;
  coordinates: Reals;
  /** Per site of the batch: where its weights start in the whole result. */
  starts: Integers;
  members: Integers;
  /** Per site; or address 0, where each site is its stencil's first node. */
  origins: Reals;
  coefficients: Reals;
  weights: Reals;
  /** Per site: 1 if it is left to the caller. */
  declined: Integers;
  /** Per stencil size: 1 + the site that waits for a partner, or 0. */
  waiting: Integers;
  /** Columns: the monomials, which become B; a spare; x, y, z; each row's place in its stencil. */
  table: Pairs;
  /** T^T */
  triangle: Pairs;
  /** The rows of K below the pivot nodes, which become M and the Cholesky factor. */
  reduced: Pairs;
  /** [functional][c; bx, by, bz; Cxx, Cxy, Cxz, Cyy, Cyz, Czz] */
  terms: Pairs;
  solution: Pairs;

  @inline
  column(index: i32): Pairs {
    return this.table.from(index * this.tableStride);
  }

  @inline
  axis(index: i32): Pairs {
    return this.column(this.monomials + 1 + index);
  }

  @inline
  startOf(site: i32): i32 {
    return this.starts[site] - this.starts[0];
  }
}

/** Shifts both stencils to their sites and scales them into the unit ball. Returns the factor. */
function gather(layout: Layout, first: i32, second: i32, size: i32): v128 {
  const dimension = layout.dimension;
  const a = layout.members.from(layout.startOf(first) / layout.functionals);
  const b = layout.members.from(layout.startOf(second) / layout.functionals);
  for (let axis = 0; axis < dimension; axis++) {
    const along = layout.coordinates.from(axis);
    const offsets = layout.axis(axis);
    const origin = layout.origins.address(0)
      ? f64x2(layout.origins[first * dimension + axis], layout.origins[second * dimension + axis])
      : f64x2(along[a[0] * dimension], along[b[0] * dimension]);
    for (let i = 0; i < size; i++) {
      offsets[i] = f64x2.sub(f64x2(along[a[i] * dimension], along[b[i] * dimension]), origin);
    }
    const period = f64x2.splat(layout.periods[axis]);
    for (let i = 0; i < size && layout.periods[axis] > 0; i++) {
      const turns = f64x2.floor(f64x2.add(f64x2.div(offsets[i], period), f64x2.splat(0.5)));
      offsets[i] = subtractProduct(offsets[i], period, turns);
    }
  }
  const x = layout.axis(0);
  const y = layout.axis(1);
  const z = layout.axis(2);
  const places = layout.axis(3);
  let farthest = f64x2.splat(0);
  for (let i = 0; i < size; i++) {
    farthest = f64x2.pmax(farthest, addProduct(addProduct(f64x2.mul(x[i], x[i]), y[i], y[i]), z[i], z[i]));
    places[i] = i32x4.splat(i);
  }
  const scale = f64x2.div(f64x2.splat(1), f64x2.sqrt(farthest));
  for (let i = 0; i < size; i++) {
    x[i] = f64x2.mul(x[i], scale);
    if (dimension > 1) y[i] = f64x2.mul(y[i], scale);
    if (dimension > 2) z[i] = f64x2.mul(z[i], scale);
  }
  return scale;
}

function loadTerms(layout: Layout, first: i32, second: i32, scale: v128): void {
  const count = layout.functionals * layout.derivatives;
  for (let functional = 0, at = 0; functional < layout.functionals; functional++) {
    for (let i = 0; i < layout.derivatives; i++, at++) {
      const slot = layout.slots[i];
      let value = f64x2(layout.coefficients[first * count + at], layout.coefficients[second * count + at]);
      if (slot > 0) value = f64x2.mul(value, slot > 3 ? f64x2.mul(scale, scale) : scale);
      layout.terms[10 * functional + slot] = value;
    }
  }
}

/** The monomials at the nodes, and below them what the functionals make of each. */
function fillMonomials(layout: Layout, size: i32): void {
  for (let i = 0; i < size; i++) layout.table[i] = f64x2.splat(1);
  for (let k = 0; k < layout.monomials; k++) {
    const column = layout.column(k);
    const earlier = layout.column(layout.recipes[3 * k]);
    const along = layout.axis(layout.recipes[3 * k + 1]);
    if (k > 0) for (let i = 0; i < size; i++) column[i] = f64x2.mul(earlier[i], along[i]);
    const slot = layout.recipes[3 * k + 2];
    const factorial = f64x2.splat(slot === 4 || slot === 7 || slot === 9 ? 2 : 1);
    for (let functional = 0; functional < layout.functionals; functional++) {
      column[size + functional] =
        slot < 0 ? f64x2.splat(0) : f64x2.mul(factorial, layout.terms[10 * functional + slot]);
    }
  }
}

/** Gauss-Jordan elimination, in which each lane picks its own pivots. Returns a mask of the lanes that found all. */
function findCardinals(layout: Layout, size: i32): v128 {
  const stride = layout.tableStride;
  let sound = i64x2.splat(-1);
  for (let k = 0; k < layout.monomials; k++) {
    const column = layout.column(k);
    if (k > 0) swapRows(layout.table, layout.monomials + 5, stride, k, largestRows(column, k, size));
    sound = v128.and(sound, f64x2.gt(f64x2.abs(column[k]), f64x2.splat(LEAST_POLYNOMIAL_PIVOT)));
    eliminateBelow(layout.table, stride, k, size + layout.functionals);
  }
  return sound;
}

/** r^power from r^2, with the sign that makes the kernel conditionally positive definite. */
function signedPower(square: v128, power: i32): v128 {
  if (power === 3) return f64x2.mul(f64x2.sqrt(square), square);
  let value = f64x2.neg(f64x2.sqrt(square));
  for (let reached = 1; reached < power; reached += 2) value = f64x2.mul(value, f64x2.neg(square));
  return value;
}

/** The kernel between node `node` and those from `start` to `end` - 1, written to `target` by their numbers. */
function fillKernelColumn(layout: Layout, node: i32, start: i32, end: i32, target: Pairs): void {
  const x = layout.axis(0);
  const y = layout.axis(1);
  const z = layout.axis(2);
  const ownX = x[node];
  const ownY = y[node];
  const ownZ = z[node];
  const power = layout.power;
  const isSolid = layout.dimension > 2;
  for (let i = start; i < end; i++) {
    const dx = f64x2.sub(x[i], ownX);
    const dy = f64x2.sub(y[i], ownY);
    let square = addProduct(f64x2.mul(dx, dx), dy, dy);
    if (isSolid) square = addProduct(square, f64x2.sub(z[i], ownZ), f64x2.sub(z[i], ownZ));
    target[i] = signedPower(square, power);
  }
}

/** The functionals' rows of K: with F(s) = s^(k/2), c F - 2 F' b.x + 2 F' tr(C) + 4 F'' x.C x. */
function fillFunctionals(layout: Layout, size: i32): void {
  const power = f64x2.splat(layout.power as f64);
  const lessTwo = f64x2.splat((layout.power - 2) as f64);
  for (let node = 0; node < size; node++) {
    const x = layout.axis(0)[node];
    const y = layout.axis(1)[node];
    const z = layout.axis(2)[node];
    const square = addProduct(addProduct(f64x2.mul(x, x), y, y), z, z);
    const inverse = v128.and(f64x2.div(f64x2.splat(1), square), f64x2.gt(square, f64x2.splat(0)));
    const value = signedPower(square, layout.power);
    const slope = f64x2.mul(f64x2.mul(value, inverse), power);
    const target = layout.reduced.from(node * layout.reducedStride + size - layout.monomials);
    for (let functional = 0; functional < layout.functionals; functional++) {
      const t = layout.terms.from(10 * functional);
      const trace = f64x2.add(f64x2.add(t[4], t[7]), t[9]);
      const linear = subtractProduct(subtractProduct(subtractProduct(trace, t[1], x), t[2], y), t[3], z);
      let quadratic = f64x2.mul(x, addProduct(addProduct(f64x2.mul(t[4], x), t[5], y), t[6], z));
      quadratic = addProduct(quadratic, y, addProduct(f64x2.mul(t[7], y), t[8], z));
      quadratic = addProduct(quadratic, z, f64x2.mul(t[9], z));
      const factor = addProduct(linear, lessTwo, f64x2.mul(quadratic, inverse));
      target[functional] = addProduct(f64x2.mul(t[0], value), slope, factor);
    }
  }
}

function fillKernel(layout: Layout, size: i32): void {
  const pivots = layout.monomials;
  for (let node = 0; node < size; node++) {
    const below = layout.reduced.from(node * layout.reducedStride - pivots);
    const own = node < pivots ? layout.triangle.from(node * layout.triangleStride) : below;
    own[node] = f64x2.splat(0);
    if (node < pivots) fillKernelColumn(layout, node, 0, node, own);
    fillKernelColumn(layout, node, max(pivots, node + 1), size, below);
  }
}

/** Finishes two columns of the Cholesky factor, or the last. The diagonal keeps its inverse. Returns the least pivot. */
function factorColumns(first: Pairs, second: Pairs, row: i32, free: i32, rows: i32): v128 {
  const pivot = first[row];
  const inverse = f64x2.div(f64x2.splat(1), f64x2.sqrt(pivot));
  const link = f64x2.mul(first[row + 1], inverse);
  const next = row + 1 < free ? subtractProduct(second[row + 1], link, link) : pivot;
  const nextInverse = f64x2.div(f64x2.splat(1), f64x2.sqrt(next));
  first.writeTwo(row, inverse, link);
  second[row + 1] = nextInverse;
  for (let i = row + 2; i < rows; i++) {
    const entry = f64x2.mul(first[i], inverse);
    first[i] = entry;
    second[i] = f64x2.mul(subtractProduct(second[i], entry, link), nextInverse);
  }
  return f64x2.min(pivot, next);
}

/** Forms the reduced system and factorises it, which solves forwards in the functionals' rows. */
function factorReduced(layout: Layout, size: i32): v128 {
  const pivots = layout.monomials;
  const free = size - pivots;
  const rows = free + layout.functionals;
  const wide = layout.tableStride;
  const stride = layout.reducedStride;
  const cardinals = layout.table.from(pivots);
  const mixed = layout.reduced;
  for (let j = 0; j + 1 < pivots; j += 2) {
    const across = layout.triangleStride;
    const left = cardinals.from((j + 1) * wide);
    const right = layout.triangle.from((j + 1) * across + j);
    subtractTile(mixed.from(j * stride), stride, rows, left, wide, right, across, pivots - j - 1);
  }
  const factor = mixed.from(pivots * stride);
  let least = f64x2.splat(1);
  for (let j = 0; j < free; j += 2) {
    const column = factor.from(j * stride);
    const target = column.from(j);
    subtractTile(target, stride, rows - j, cardinals.from(j), wide, mixed.from(j), stride, pivots);
    subtractTile(target, stride, rows - j, mixed.from(j), stride, cardinals.from(j), wide, pivots);
    if (j > 0) subtractTile(target, stride, rows - j, factor.from(j), stride, factor.from(j), stride, j);
    least = f64x2.min(least, factorColumns(column, column.from(stride), j, free, rows));
  }
  return f64x2.gt(least, f64x2.splat(LEAST_KERNEL_PIVOT * ((1 << min(layout.power - 1, 30)) as f64)));
}

function writeWeights(layout: Layout, first: i32, second: i32, size: i32, functional: i32): void {
  const pivots = layout.monomials;
  const free = size - pivots;
  const stride = layout.reducedStride;
  const factor = layout.reduced.from(pivots * stride);
  const solution = layout.solution;
  const rest = solution.from(pivots);
  for (let j = 0; j < free; j++) rest[j] = factor[j * stride + free + functional];
  for (let i = free - 1; i >= 0; i--) {
    const value = f64x2.mul(rest[i], factor[i * stride + i]);
    rest[i] = value;
    for (let j = 0; j < i; j++) rest[j] = subtractProduct(rest[j], value, factor[j * stride + i]);
  }
  for (let k = 0; k < pivots; k++) {
    const column = layout.column(k);
    solution[k] = f64x2.sub(column[size + functional], dot(column.from(pivots), rest, free));
  }
  const places = changetype<Integers>(layout.axis(3));
  const a = layout.weights.from(layout.startOf(first) + functional * size);
  const b = layout.weights.from(layout.startOf(second) + functional * size);
  for (let i = 0; i < size; i++) {
    a[places[4 * i]] = f64x2.extract_lane(solution[i], 0);
    b[places[4 * i + 2]] = f64x2.extract_lane(solution[i], 1);
  }
}

/** Exported so that it stays a function of its own, which an engine can optimise while the batch's loop runs. */
export function solvePair(layout: Layout, first: i32, second: i32, size: i32): void {
  loadTerms(layout, first, second, gather(layout, first, second, size));
  fillMonomials(layout, size);
  const hasRank = findCardinals(layout, size);
  fillKernel(layout, size);
  fillFunctionals(layout, size);
  const sound = i64x2.bitmask(v128.and(hasRank, factorReduced(layout, size)));
  for (let functional = 0; functional < layout.functionals; functional++) {
    writeWeights(layout, first, second, size, functional);
  }
  layout.declined[first] = ~sound & 1;
  layout.declined[second] = (~sound >> 1) & 1;
}

/** Returns how many of the batch's sites were declined. */
export function solveBatch(layout: Layout, count: i32): i32 {
  for (let turn = 0; turn < 2 * count; turn++) {
    const site = turn % count;
    const size = (layout.starts[site + 1] - layout.starts[site]) / layout.functionals;
    const partner = layout.waiting[size] - 1;
    // On the second round, a site that still waits is its own partner.
    if (size < layout.monomials) layout.declined[site] = 1;
    else if (partner >= 0) {
      solvePair(layout, partner, turn < count ? site : partner, size);
      layout.waiting[size] = 0;
    } else if (turn < count) layout.waiting[size] = site + 1;
  }
  let declined = 0;
  for (let site = 0; site < count; site++) declined += layout.declined[site];
  return declined;
}
