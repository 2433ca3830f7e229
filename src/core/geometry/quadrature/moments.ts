import { dot } from "../../base/arrays.ts";
import { type Bounds, boundsOf, extentOf } from "../../base/points.ts";
import { legendre, type Sample, type WallSample } from "./rule.ts";

/** What is left of a point's polynomials below this size is round-off, or the points lie on one surface. */
const DEPENDENT = 1e-7;
/** No one polynomial may change the weights by more than this share, in the root mean square. */
const MOST_CHANGE = 0.1;

function boundsAround(samples: readonly Sample[]): Bounds {
  return boundsOf(
    samples.flatMap(({ point }) => point),
    3,
  );
}

/** Per axis, Legendre's polynomials over the box. */
function factorsAt(point: readonly number[], bounds: Bounds, degree: number): number[][] {
  const least = 1e-6 * extentOf(bounds) || 1;
  return bounds.min.map((low, axis) => {
    const high = bounds.max[axis];
    return legendre((2 * point[axis] - low - high) / Math.max(least, high - low), degree);
  });
}

/** All products of one factor per axis, up to a total degree, from the lowest degree up. */
function products([first, second, third]: number[][], degree: number): Float64Array {
  const values = new Float64Array(((degree + 1) * (degree + 2) * (degree + 3)) / 6);
  for (let total = 0, at = 0; total <= degree; total++) {
    for (let i = 0; i <= total; i++) {
      for (let j = 0; i + j <= total; j++) values[at++] = first[i] * second[j] * third[total - i - j];
    }
  }
  return values;
}

function addTo(sum: Float64Array, values: Float64Array, factor: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * values[i];
}

/**
 * Some of the samples of a small piece of space, weighted to give the same for every polynomial up to `degree`.
 * Gram-Schmidt with pivoting picks them, which spreads them like Fekete points and keeps the weights tame.
 */
export function thinned<Own extends Sample>(samples: readonly Own[], degree: number): readonly Own[] {
  if (samples.length <= ((degree + 1) * (degree + 2)) / 2) return samples;
  const bounds = boundsAround(samples);
  const rests = samples.map(({ point }) => products(factorsAt(point, bounds, degree), degree));
  const chosen: number[] = [];
  /** [direction][sample]: the part of each sample's polynomials along each orthonormal direction. */
  const parts: Float64Array[] = [];
  while (chosen.length < rests[0].length) {
    const sizes = rests.map((rest) => dot(rest, rest));
    const pivot = sizes.reduce((best, size, index) => (size > sizes[best] ? index : best), 0);
    if (sizes[pivot] < DEPENDENT ** 2) break;
    const direction = rests[pivot].map((value) => value / Math.sqrt(sizes[pivot]));
    const along = new Float64Array(rests.length);
    rests.forEach((rest, index) => {
      along[index] = dot(rest, direction);
      addTo(rest, direction, -along[index]);
    });
    chosen.push(pivot);
    parts.push(along);
  }
  const given = Float64Array.from(samples, ({ weight }) => weight);
  const weights = new Float64Array(samples.length);
  for (let k = chosen.length - 1; k >= 0; k--)
    weights[chosen[k]] = (dot(parts[k], given) - dot(parts[k], weights)) / parts[k][chosen[k]];
  return chosen.map((index) => ({ ...samples[index], weight: weights[index] }));
}

/**
 * Solves with the lower triangle of a Gram matrix by Cholesky's method, passing over each polynomial that the samples
 * cannot tell from lower ones, as across a thin plate. Those that are kept stay exact.
 */
function solveGraded(gram: Float64Array, defect: Float64Array): Float64Array {
  const size = defect.length;
  const kept: { index: number; row: Float64Array; part: number }[] = [];
  for (let index = 0; index < size; index++) {
    const row = new Float64Array(size);
    let rest = defect[index];
    kept.forEach((earlier, k) => {
      row[k] = (gram[index * size + earlier.index] - dot(row, earlier.row)) / earlier.row[k];
      rest -= row[k] * earlier.part;
    });
    const pivot = gram[index * size + index] - dot(row, row);
    if (!(pivot > DEPENDENT * gram[0]) || (index > 0 && rest * rest > MOST_CHANGE ** 2 * pivot * gram[0])) continue;
    row[kept.length] = Math.sqrt(pivot);
    kept.push({ index, row, part: rest / Math.sqrt(pivot) });
  }
  const parts = Float64Array.from(kept, ({ part }) => part);
  const solution = new Float64Array(size);
  for (let k = kept.length - 1; k >= 0; k--) {
    const { index, row } = kept[k];
    solution[index] = parts[k] / row[k];
    addTo(parts, row, -solution[index]);
  }
  return solution;
}

/**
 * The samples of a body, with the least change of their weights that makes them exact for polynomials up to `degree`.
 * The divergence theorem gives those polynomials' integrals from the body's whole `surface`.
 */
export function balanced(samples: readonly Sample[], surface: readonly WallSample[], degree: number): Sample[] {
  const bounds = boundsAround(surface);
  const rows = samples.map(({ point }) => products(factorsAt(point, bounds, degree), degree));
  const size = rows[0].length;
  const defect = new Float64Array(size);
  for (const { point, normal, weight } of surface) {
    const [along, ...across] = factorsAt(point, bounds, degree + 1);
    const antiderivatives = along.slice(1).map((next, n) => (next - (along[n - 1] ?? 0)) / (2 * n + 1));
    addTo(
      defect,
      products([antiderivatives, ...across], degree),
      (weight * normal[0] * (bounds.max[0] - bounds.min[0])) / 2,
    );
  }
  const gram = new Float64Array(size * size);
  samples.forEach(({ weight }, index) => {
    const row = rows[index];
    addTo(defect, row, -weight);
    for (let i = 0; i < size; i++) {
      const factor = Math.abs(weight) * row[i];
      for (let j = 0; j <= i; j++) gram[i * size + j] += factor * row[j];
    }
  });
  const change = solveGraded(gram, defect);
  return samples.map((sample, index) => ({
    ...sample,
    weight: sample.weight + Math.abs(sample.weight) * dot(rows[index], change),
  }));
}
