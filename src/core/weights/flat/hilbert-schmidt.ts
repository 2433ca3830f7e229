import { formatNumber } from "../../base/diagnostic.ts";
import { type MultiIndex, squaredDistance } from "../../base/points.ts";
import { ColumnSelection } from "../../linalg/column-selection.ts";
import { largestMagnitude } from "../../linalg/dense-matrix.ts";
import { monomialCount, monomialsUpTo } from "../polynomials.ts";
import { denseExpansion } from "./direct.ts";
import { type Expansion, type Functional, type KernelSystem, UNRELIABLE_ROUND_OFF, valueAt } from "./kernel-system.ts";

/** An eigenfunction that is new by less than this is taken to depend on the earlier ones, as on a grid. */
const DEPENDENT = 1e-12;
const TRUNCATION = 1e-16;
const MOST_TERMS = 8000;
const HIGHEST_DEGREE = 160;

/** The Gaussian's eigenfunctions along one axis, exp(-decay x^2) H_n(stretch x), with eigenvalues ratio^n. */
interface Eigenfunctions {
  decay: number;
  stretch: number;
  ratio: number;
}

/** Fasshauer and McCourt, SIAM J. Sci. Comput. 34 (2012). The free scale grows with the degree, to keep them apart. */
function eigenfunctions(shape: number, degree: number, detuning: number): Eigenfunctions {
  const scale = detuning * Math.max(1.5, 0.8 * Math.sqrt(degree), 1.5 * shape);
  const root = Math.sqrt(1 + ((2 * shape) / scale) ** 2);
  const decay = (2 * shape ** 2) / (root + 1);
  return { decay, stretch: scale * Math.sqrt(root), ratio: shape ** 2 / (scale ** 2 + decay + shape ** 2) };
}

/** One derivative of the eigenfunctions 0 to `degree`, by the recurrence of the normalised Hermite polynomials. */
function alongAxis({ decay, stretch }: Eigenfunctions, x: number, order: number, degree: number): Float64Array {
  let own = new Float64Array(degree + 1);
  let lower = new Float64Array(degree + 1);
  own[0] = Math.exp(-decay * x * x);
  for (let n = 1; n <= degree; n++)
    own[n] = Math.sqrt(2 / n) * stretch * x * own[n - 1] - (n > 1 ? Math.sqrt((n - 1) / n) * own[n - 2] : 0);
  for (let k = 0; k < order; k++) {
    for (let n = 0; n <= degree; n++)
      lower[n] = -2 * decay * (x * own[n] + k * lower[n]) + (n > 0 ? stretch * Math.sqrt(2 * n) * own[n - 1] : 0);
    [own, lower] = [lower, own];
  }
  return own;
}

const LISTS = new Map<number, MultiIndex[]>();

function indicesUpTo(degree: number, dimension: number): MultiIndex[] {
  const key = 4 * degree + dimension;
  if (!LISTS.has(key)) LISTS.set(key, monomialsUpTo(degree, dimension));
  return LISTS.get(key) as MultiIndex[];
}

/**
 * The Hilbert-Schmidt SVD. Each basis function is one eigenfunction plus a correction from the later ones, in which the
 * eigenvalues occur only as ratios below one. The leading ones are chosen degree by degree with pivoting, which copes
 * with grids (Larsson, Lehto, Heryudono and Fornberg, 2013). Undefined where the series would be too long.
 */
function expand(system: KernelSystem, detuning: number): Expansion | undefined {
  const { columns, dimension, fieldCount } = system;
  const regions = [...new Set(columns.flatMap((functional) => functional.map((share) => share.region)))];
  const copies = regions.length * fieldCount;
  let least = 0;
  while (copies * monomialCount(least, dimension) < columns.length) least++;
  const functions = eigenfunctions(system.shape, least, detuning);
  const { ratio } = functions;
  const extra = ratio === 0 ? 0 : Math.ceil(Math.log(TRUNCATION) / Math.log(ratio));

  /** A functional applied to every eigenfunction up to `degree`: [eigenfunction][region][field]. */
  const sample = (functional: Functional, degree: number): Float64Array => {
    const indices = indicesUpTo(degree, dimension);
    const values = new Float64Array(indices.length * copies);
    for (const { point, region, terms } of functional) {
      for (const { field, derivative, coefficient } of regions.includes(region) ? terms : []) {
        const axes = point.map((x, axis) => alongAxis(functions, x, derivative[axis], degree));
        for (let i = 0, at = regions.indexOf(region) * fieldCount + field; i < indices.length; i++, at += copies) {
          let value = coefficient;
          for (let axis = 0; axis < dimension; axis++) value *= axes[axis][indices[i][axis]];
          values[at] += value;
        }
      }
    }
    return values;
  };

  const selection = new ColumnSelection();
  const leading: { term: number; degree: number }[] = [];
  const corrections: { term: number; shares: Float64Array }[] = [];
  let table: Float64Array[] = [];
  let degree = -1;
  while (selection.rank < columns.length || degree < (leading.at(-1)?.degree ?? 0) + extra) {
    degree++;
    const [start, end] = [degree - 1, degree].map((top) => copies * monomialCount(top, dimension));
    if (end > MOST_TERMS || degree > HIGHEST_DEGREE) return undefined;
    if ((table[0]?.length ?? 0) < end)
      table = columns.map((column) => sample(column, Math.max(least, degree) + Math.min(extra, 24) + 1));
    const group = Array.from({ length: end - start }, (_, i) => {
      const column = new Float64Array(table.length);
      for (let row = 0; row < table.length; row++) column[row] = table[row][start + i];
      return column;
    });
    const taken = selection.rank < columns.length ? selection.offer(group, DEPENDENT) : [];
    for (const place of taken) leading.push({ term: start + place, degree });
    const weights = leading.map((own) => ratio ** (degree - own.degree));
    group.forEach((column, place) => {
      if (taken.includes(place)) return;
      const shares = selection.leastSquares(column);
      for (let i = 0; i < shares.length; i++) shares[i] *= weights[i];
      corrections.push({ term: start + place, shares });
    });
  }
  const rowOf = (target: Functional): Float64Array => {
    const values = sample(target, degree);
    const row = Float64Array.from(leading, ({ term }) => values[term]);
    for (const { term, shares } of corrections) {
      const value = values[term];
      for (let i = 0; i < shares.length; i++) row[i] += shares[i] * value;
    }
    return row;
  };
  return denseExpansion("Dense LU, Hilbert-Schmidt basis", system.rows.map(rowOf), system.rows.length, rowOf);
}

/** Values halfway from each row's point to the nearest other. */
function halfways({ rows, dimension, fieldCount }: KernelSystem): Functional[] {
  return rows.map(([{ point, region }], row) => {
    const apart = (other: readonly number[]): number =>
      squaredDistance(point, 0, other, 0, dimension) || Number.POSITIVE_INFINITY;
    const nearest = rows.reduce((best, [other]) => (apart(other.point) < apart(best) ? other.point : best), point);
    return valueAt(
      point.map((x, axis) => (x + nearest[axis]) / 2),
      row % fieldCount,
      region,
    );
  });
}

/** Another free scale gives another basis of the same functions, so the two results differ by their round-off. */
export function hilbertSchmidtExpansion(system: KernelSystem): Expansion | undefined {
  const own = expand(system, 1);
  if (!own) return undefined;
  return {
    ...own,
    weights: (targets) => {
      // The coefficients are of the data's size, so unlike the direct basis it does lose what the condition number says.
      const isSound = own.condition() * Number.EPSILON < UNRELIABLE_ROUND_OFF;
      return {
        ...own.weights(targets),
        trouble: isSound ? undefined : "The Hilbert-Schmidt basis is ill-conditioned too",
      };
    },
    audit: (data) => {
      const targets = halfways(system);
      const [first, second] = [own, expand(system, 1.1)].map((basis) => basis?.values(data, targets).values);
      const gap =
        first && second
          ? largestMagnitude(first.map((value, i) => value - second[i])) / (largestMagnitude(first) || 1)
          : Number.NaN;
      const roundOff = gap < 0.5 ? 2 * gap : 1;
      const trouble = `The Hilbert-Schmidt basis has an error of its own of about ${formatNumber(roundOff)} on these nodes`;
      return { roundOff, trouble: roundOff < UNRELIABLE_ROUND_OFF ? undefined : trouble };
    },
  };
}
