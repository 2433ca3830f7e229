import { dot } from "../../base/arrays.ts";
import { ColumnSelection } from "../../linalg/column-selection.ts";

/** Coefficients over which the noise is averaged. */
const WINDOW = 6;
/** Averages within this factor of the lowest belong to the floor, whose median is the noise. */
const FLOOR_SPREAD = 10;
/** A denominator fits if it leaves no more than this many times the noise. */
const NOISE_FACTOR = 6;
/** Against double-double, the bare estimate of the error is typically low by up to this factor. */
const SAFETY = 5;
const HIGHEST_DEGREE = 16;

export interface LaurentFit {
  /** Its dot product with a function's samples is that function's value at z. */
  filter: Float64Array;
  /** An estimate, relative to the values. */
  error: number;
  /** 1, b_1, ..., b_m of z^m + b_1 z^(m - 1) + ... + b_m, whose roots are the poles inside the circle. */
  denominator: number[];
}

const TRANSFORMS = new Map<number, Float64Array[]>();

/** Per k, the filter that gives the coefficient of z^k, which is also that of z^(k - count). */
function transformOf(count: number): Float64Array[] {
  const filterOf = (k: number): Float64Array =>
    new Float64Array(count + 2).map((_, at) => {
      const angle = (2 * Math.PI * (((at >> 1) * k) % count)) / count;
      return ((at < 2 || at >= count ? 1 : 2) / count) * (at % 2 ? Math.sin(angle) : Math.cos(angle));
    });
  if (!TRANSFORMS.has(count))
    TRANSFORMS.set(
      count,
      Array.from({ length: count }, (_, k) => filterOf(k)),
    );
  return TRANSFORMS.get(count) as Float64Array[];
}

function rms(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}

/** The recurrence of order `degree` that all the `series` obey best, with its last `zeros` coefficients held at 0. */
function pade(series: readonly number[][], degree: number, zeros: number): { denominator: number[]; misfit: number } {
  const rows = Math.min(series[0].length - degree, Math.max(12, degree + 4));
  const shifted = (by: number): Float64Array => {
    const column = new Float64Array(rows * series.length);
    for (let at = 0; at < column.length; at++)
      column[at] = series[at % series.length][degree - by + Math.floor(at / series.length)];
    return column;
  };
  const columns = Array.from({ length: degree - zeros + 1 }, (_, by) => shifted(by));
  const selection = new ColumnSelection();
  const taken = selection.offer(columns.slice(1), 1e-16);
  const denominator = [1, ...new Array<number>(degree).fill(0)];
  selection.leastSquares(columns[0]).forEach((share, i) => {
    denominator[taken[i] + 1] = -share;
  });
  const squares = new Float64Array(rows);
  for (let at = 0; at < columns[0].length; at++)
    squares[Math.floor(at / series.length)] +=
      columns.reduce((sum, column, j) => sum + denominator[j] * column[at], 0) ** 2;
  return { denominator, misfit: Math.sqrt(Math.max(...squares) / series.length) / Math.hypot(...denominator) };
}

/** What the coefficients of 1/z, 1/z^2, ... are multiplied by. At a pole on z = 0, they give the constant term. */
function poleWeights(denominator: readonly number[], z: number): number[] {
  const degree = denominator.length - 1;
  const last = denominator.findLastIndex((value) => value !== 0);
  const reciprocal: number[] = [];
  for (let k = 0; k <= degree - last; k++) {
    const known = reciprocal.reduce((sum, value, i) => sum + value * (denominator[last - k + i] ?? 0), 0);
    reciprocal.push(((k === 0 ? 1 : 0) - known) / denominator[last]);
  }
  const below = denominator.reduce((sum, value) => sum * z + value, 0);
  const ofNumerator = denominator
    .slice(1)
    .map((_, i) => (z === 0 ? (reciprocal[i + 1 - last] ?? 0) : z ** (degree - 1 - i) / below));
  return ofNumerator.map((_, k) => ofNumerator.reduce((sum, value, i) => sum + value * (denominator[i - k] ?? 0), 0));
}

/**
 * Continues functions from the unit circle to a real z inside it (Fornberg and Wright, 2004). They are real on the real
 * axis and share their poles. Each has complex `samples` at exp(2 pi i j / count), for j from 0 to count / 2.
 */
export function fitLaurent(samples: readonly Float64Array[], z: number): LaurentFit {
  const count = samples[0].length - 2;
  const transform = transformOf(count);
  const spectra = samples.map((own) => transform.map((filter) => dot(filter, own)));
  // The Taylor part falls with k, and the poles' part with count - k. The floor of the valley between them is noise.
  const levels = transform.map((_, k) => rms(spectra.map((spectrum) => spectrum[k])));
  const windows = levels
    .slice(count / 4, 1 - WINDOW)
    .map((_, i) => rms(levels.slice(count / 4 + i, count / 4 + i + WINDOW)));
  const lowest = Math.min(...windows);
  const valley = count / 4 + Math.max(0, windows.indexOf(lowest));
  const floor = windows.filter((level) => level <= FLOOR_SPREAD * lowest).sort((a, b) => a - b);
  const noise = Math.max(floor[floor.length >> 1], (Number.EPSILON / 8) * Math.hypot(...levels));
  const series = spectra.map((spectrum) => spectrum.slice(valley).reverse());

  const fits = ({ misfit }: { misfit: number }): boolean => !(misfit > NOISE_FACTOR * noise);
  let [degree, zeros] = [0, 0];
  let best = pade(series, 0, 0);
  while (!fits(best) && degree < Math.min(HIGHEST_DEGREE, count - valley - 3)) best = pade(series, ++degree, 0);
  while (zeros < degree) {
    const pinned = pade(series, degree, zeros + 1);
    if (!fits(pinned)) break;
    [best, zeros] = [pinned, zeros + 1];
  }

  const weightsOf = (denominator: number[]): number[] => {
    const ofPoles = poleWeights(denominator, z);
    return levels.map((_, k) => (k < valley ? z ** k : (ofPoles[count - 1 - k] ?? 0)));
  };
  const valuesOf = (weights: number[]): number[] =>
    spectra.map((spectrum) => spectrum.reduce((sum, value, k) => sum + value * weights[k], 0));
  const weights = weightsOf(best.denominator);
  const values = valuesOf(weights);
  // How far the result moves when the valley's own noise is added to the series.
  const shaken = series.map((own) => own.map((value, i) => value + own[own.length - 1 - (i % WINDOW)]));
  const others = valuesOf(weightsOf(pade(shaken, degree, zeros).denominator));
  const error =
    Math.max(noise, best.misfit) * Math.hypot(...weights) + rms(values.map((value, i) => value - others[i]));
  const filter = new Float64Array(count + 2);
  weights.forEach((weight, k) => {
    for (let at = 0; at < filter.length; at++) filter[at] += weight * transform[k][at];
  });
  const relative = error === 0 ? 0 : (SAFETY * error) / rms(values);
  return { filter, denominator: best.denominator, error: Number.isNaN(relative) ? Number.POSITIVE_INFINITY : relative };
}

/** The roots of a monic polynomial, highest power first, by the Durand-Kerner iteration. */
export function rootsOf(polynomial: readonly number[]): [number, number][] {
  type Complex = [number, number];
  const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
  const reduced = polynomial.slice(0, polynomial.findLastIndex((value) => value !== 0) + 1);
  const roots = reduced.slice(1).map((_, i): Complex => [0.7 * Math.cos(2.4 * i + 0.4), 0.7 * Math.sin(2.4 * i + 0.4)]);
  for (let sweep = 0; sweep < 200; sweep++) {
    roots.forEach((root, i) => {
      let value: Complex = [0, 0];
      for (const coefficient of reduced) {
        value = times(value, root);
        value[0] += coefficient;
      }
      const [re, im] = roots.reduce<Complex>(
        (product, other, j) => (i === j ? product : times(product, [root[0] - other[0], root[1] - other[1]])),
        [1, 0],
      );
      const step = times(value, [re / (re * re + im * im), -im / (re * re + im * im)]);
      roots[i] = [root[0] - step[0], root[1] - step[1]];
    });
  }
  return [...roots, ...polynomial.slice(reduced.length).map((): Complex => [0, 0])];
}
