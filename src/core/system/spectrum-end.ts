import { orderOf } from "../base/points.ts";
import { type Pencil, termSizes } from "./pencil.ts";
import { coefficientsAt, RowRole, type Rows } from "./rows.ts";

/** What the coefficients say of the eigenvalues, before any is known. */
export interface SpectrumEnd {
  /** Whether they run up or down from `end` without bound; 0 if that is not known, and then `end` is 0. */
  direction: number;
  /** No eigenvalue should lie much beyond it. */
  end: number;
  /** The size of the steps between the first few, within a factor of ten or so. */
  scale: number;
}

const SAMPLED_NODES = 25;

/** per(K) over the slope of per(K + t M) in t. A permanent has the units of the determinant, and nothing cancels in it. */
function balanceOf(stiffness: Float64Array, mass: Float64Array, size: number): number {
  // By the set of columns that the rows so far have taken.
  let sums = new Map([[0, [1, 0]]]);
  for (let row = 0; row < size; row++) {
    const longer = new Map<number, number[]>();
    for (const [taken, [value, slope]] of sums) {
      for (let column = 0; column < size; column++) {
        const [k, m] = [stiffness[row * size + column], mass[row * size + column]];
        if (taken & (1 << column) || k + m === 0) continue;
        const [sum, slopeSum] = longer.get(taken | (1 << column)) ?? [0, 0];
        longer.set(taken | (1 << column), [sum + value * k, slopeSum + slope * k + value * m]);
      }
    }
    sums = longer;
  }
  const [[value, slope] = [0, 0]] = sums.values();
  return value / slope;
}

/** A term that stands beside lambda only moves the spectrum, and is left out. */
function scaleOf({ rows, mass, nodes }: Pencil, extent: number): number {
  const { fieldCount } = rows;
  const block = fieldCount * fieldCount;
  const stride = block * rows.derivatives.length;
  const owners = new Set<number>();
  for (let i = 0; i < (rows.rightSide.length / fieldCount) * stride; i++)
    if (mass.coefficients[i] !== 0) owners.add(Math.floor(i / stride));
  const inner = [...owners].filter((node) => node >= nodes.wallCount && node < nodes.count);
  const candidates = inner.length > 0 ? inner : [...owners];
  const step = Math.ceil(candidates.length / SAMPLED_NODES);
  const balances = candidates
    .filter((_, i) => i % step === 0)
    .map((node) => {
      const [own, weights] = [rows, mass].map(({ coefficients }) =>
        coefficients.slice(node * stride, (node + 1) * stride),
      );
      const apart = own.map((value, i) => (i % rows.derivatives.length === 0 && weights[i] !== 0 ? 0 : value));
      const [stiffness, inertia] = [apart, weights].map((coefficients) => termSizes({ ...rows, coefficients }, extent));
      return balanceOf(stiffness, inertia, fieldCount);
    })
    .filter((balance) => balance > 0 && Number.isFinite(balance));
  return Float64Array.from(balances).sort()[balances.length >> 1] ?? extent ** -2;
}

/** In a row's own field, or another: the a of -a lap(u) in an equation, or of a dn(u) in a condition. */
function leadingOf({ rows, nodes }: Pencil): (of: Rows, row: number, field?: number) => number {
  const { derivatives, fieldCount, roles, centres } = rows;
  const { dimension, wall } = nodes;
  const traces = derivatives.map((derivative) => (orderOf(derivative) === 2 && derivative.includes(2) ? -1 : 0));
  const axes = derivatives.map((derivative) => (orderOf(derivative) === 1 ? derivative.indexOf(1) : -1));
  return (of, row, field = row % fieldCount) => {
    const start = coefficientsAt(rows, row, field);
    let sum = 0;
    for (let i = 1; i < derivatives.length; i++) {
      if (roles[row] === RowRole.equation) sum += (traces[i] * of.coefficients[start + i]) / dimension;
      else if (axes[i] >= 0) sum += wall.normals[centres[row] * dimension + axes[i]] * of.coefficients[start + i];
    }
    return sum;
  };
}

/**
 * For -a lap(u) + c u = lambda m u the eigenvalues run the way of a / m, from no further back than the extreme of c / m.
 * A wall with dn(u) = b u and b > 0 binds modes about b² a / m beyond that, and more in a corner.
 */
export function spectrumEnd(pencil: Pencil, extent: number): SpectrumEnd {
  const { rows, mass } = pencil;
  const { fieldCount, roles } = rows;
  const leading = leadingOf(pencil);
  const scale = scaleOf(pencil, extent);
  const fields = [...new Array(fieldCount).keys()];
  let [direction, least, binding, diffusivity] = [0, Number.POSITIVE_INFINITY, 0, 0];
  for (let row = 0; row < rows.rightSide.length; row++) {
    const own = coefficientsAt(rows, row, row % fieldCount);
    const [a, c, m] = [leading(rows, row), rows.coefficients[own], mass.coefficients[own]];
    if (m === 0) {
      if (roles[row] === RowRole.condition && fieldCount === 1 && a !== 0) binding = Math.max(binding, -c / a);
      continue;
    }
    const sign = Math.sign(a * m);
    // Another field's Laplacian may stand for a fourth derivative, which outweighs the row's own second.
    const isOutweighed = fields.some((field) => field !== row % fieldCount && leading(rows, row, field) !== 0);
    if (sign === 0 || sign === -direction || isOutweighed || leading(mass, row) !== 0)
      return { direction: 0, end: 0, scale };
    direction = sign;
    least = Math.min(least, (sign * c) / m);
    if (roles[row] === RowRole.equation) diffusivity = Math.max(diffusivity, Math.abs(a / m));
  }
  if (direction === 0) return { direction, end: 0, scale };
  // Terms that couple the fields can undo what each adds to its own.
  const start = fieldCount === 1 ? least : Math.min(0, least);
  return { direction, end: direction * (start - 4 * binding ** 2 * diffusivity), scale };
}
