import { type MultiIndex, nearestImage } from "../base/points.ts";
import { type DenseMatrix, multiplyDense } from "../linalg/dense-matrix.ts";
import { FactorSeries } from "../linalg/factor-series.ts";
import { solveChecked } from "../linalg/refine.ts";
import { addCombination, partsOf } from "../linalg/spans.ts";
import type { SparseAnalysis } from "../linalg/sparse-lu.ts";
import { multiply, type SparseMatrix } from "../linalg/sparse-matrix.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { shiftedTerms, wavePower } from "../system/bloch-shift.ts";
import type { Discretisation } from "./discretisation.ts";
import type { InvertedPencil } from "./eigenmodes.ts";
import { factorGlobal } from "./global-discretisation.ts";
import { analyseSystem, atSingularNode, type LocalSupport } from "./local-discretisation.ts";

/** The problem for the wave exp(ik·x) p, with p periodic. Its unknowns are p's. */
export type BlochPencil = (wavevector: readonly number[]) => Pick<InvertedPencil, "solve" | "mass"> & {
  /** From the unknowns of `solve` to those of p. */
  periodicPart(unknowns: Float64Array): Float64Array;
};

export type Reader = Pick<Discretisation, "nodalValues" | "sample">;

/** Multiplies complex entries, `perPoint` at each of some points, by exp(ik·x). */
export function withPhases(
  values: Float64Array,
  points: Float64Array,
  wavevector: readonly number[],
  perPoint: number,
): Float64Array {
  const product = new Float64Array(values.length);
  for (let point = 0, at = 0; at < values.length; point++) {
    const angle = wavevector.reduce((sum, k, axis) => sum + k * points[point * wavevector.length + axis], 0);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0; i < perPoint; i++, at += 2) {
      product[at] = cos * values[at] - sin * values[at + 1];
      product[at + 1] = cos * values[at + 1] + sin * values[at];
    }
  }
  return product;
}

/**
 * Returns the matrix for any wavevector, as a real one on complex vectors, always with one pattern. An entry that reaches
 * across a seam stands for its node's image, whose value differs by a phase. So the weights are the same for every k.
 */
function phased(
  { size, offsets, columns, values }: SparseMatrix,
  { nodes, domain }: LocalSupport,
  centres: Int32Array,
  fieldCount: number,
): (wavevector: readonly number[]) => SparseMatrix {
  const { coordinates, dimension } = nodes;
  const { periods = [] } = domain.outline;
  const pattern = { offsets: new Int32Array(2 * size + 1), columns: [] as number[], values: [] as number[] };
  const wrapped: { at: number; part: number; jump: number[] }[] = [];
  for (let row = 0; row < 2 * size; row++) {
    const part = row % 2;
    for (let entry = offsets[row >> 1]; entry < offsets[(row >> 1) + 1]; entry++) {
      const node = Math.floor(columns[entry] / fieldCount);
      const jump = periods.map((period, axis) => {
        const offset = coordinates[node * dimension + axis] - coordinates[centres[row >> 1] * dimension + axis];
        return nearestImage(offset, period) - offset;
      });
      const at = pattern.values.push(values[entry]) - 1;
      pattern.columns.push(2 * columns[entry] + part);
      if (jump.every((length) => length === 0)) continue;
      wrapped.push({ at, part, jump });
      pattern.values.push(0);
      pattern.columns.push(2 * columns[entry] + 1 - part);
    }
    pattern.offsets[row + 1] = pattern.columns.length;
  }
  const common = { size: 2 * size, offsets: pattern.offsets, columns: Int32Array.from(pattern.columns) };
  return (wavevector) => {
    const entries = Float64Array.from(pattern.values);
    for (const { at, part, jump } of wrapped) {
      const angle = jump.reduce((sum, length, axis) => sum + length * wavevector[axis], 0);
      entries[at + 1] = (part === 0 ? -1 : 1) * entries[at] * Math.sin(angle);
      entries[at] *= Math.cos(angle);
    }
    return { ...common, values: entries };
  };
}

export function localBloch(
  support: LocalSupport,
  { centres, fieldCount }: { centres: Int32Array; fieldCount: number },
  matrices: { shifted: SparseMatrix; mass: SparseMatrix; mixing?: SparseMatrix },
): BlochPencil {
  const { nodes } = support;
  const [shiftedAt, massAt, mixingAt] = [matrices.shifted, matrices.mass, matrices.mixing].map(
    (matrix) => matrix && phased(matrix, support, centres, fieldCount),
  ) as ReturnType<typeof phased>[];
  const series = new FactorSeries();
  let analysis: SparseAnalysis | undefined;
  return (wavevector) => {
    const [matrix, mass] = [shiftedAt(wavevector), massAt(wavevector)];
    const mixing = matrices.mixing && mixingAt(wavevector);
    const factors = atSingularNode(nodes, 2 * fieldCount, () => {
      analysis ??= analyseSystem(matrix, nodes, 2 * fieldCount);
      return series.factor(matrix, analysis, undefined, "double");
    });
    const backwards = wavevector.map((k) => -k);
    return {
      solve: (given, isChecked) => {
        const rightSide = mixing ? multiply(mixing, given) : given;
        return isChecked ? solveChecked(matrix, factors, rightSide).solution : factors.solve(rightSide);
      },
      mass: (unknowns) => multiply(mass, unknowns),
      periodicPart: (unknowns) => withPhases(unknowns, nodes.coordinates, backwards, fieldCount),
    };
  };
}

/** The sum of (ik)^power times each matrix, as a real matrix on complex vectors. */
function atWavevector(
  matrices: DenseMatrix[],
  powers: readonly MultiIndex[],
  wavevector: readonly number[],
): DenseMatrix {
  const { size } = matrices[0];
  const factors = powers.map((power) => wavePower(wavevector, power));
  const [re, im] = (["re", "im"] as const).map((part) =>
    addCombination(
      new Float64Array(size * size),
      matrices.map(({ values }) => values),
      factors.map((factor) => factor[part]),
    ),
  );
  const values = new Float64Array(4 * size * size);
  for (let row = 0, entry = 0; row < size; row++) {
    for (let at = 4 * row * size; at < (4 * row + 2) * size; at += 2, entry++) {
      values[at] = re[entry];
      values[at + 1] = -im[entry];
      values[at + 2 * size] = im[entry];
      values[at + 2 * size + 1] = re[entry];
    }
  }
  return { size: 2 * size, values };
}

/** For a global basis of periodic functions, with every derivative shifted to ∇ + ik. */
export function denseBloch(powers: readonly MultiIndex[], shifted: DenseMatrix[], masses: DenseMatrix[]): BlochPencil {
  return (wavevector) => {
    const [matrix, mass] = [shifted, masses].map((matrices) => atWavevector(matrices, powers, wavevector));
    const factors = factorGlobal(matrix);
    return {
      solve: (rightSide) => factors.solve(rightSide),
      mass: (unknowns) => multiplyDense(mass, unknowns),
      periodicPart: (unknowns) => unknowns,
    };
  };
}

/** Applies a real linear map to a complex vector. */
export function onBothParts(map: (part: Float64Array) => Float64Array, vector: Float64Array): Float64Array {
  const parts = partsOf(vector).map((part) => map(part));
  return new Float64Array(2 * parts[0].length).map((_, i) => parts[i % 2][i >> 1]);
}

/** Reads the real part of exp(ik·x) p from p's complex unknowns. `periodic` reads a real periodic function. */
export function blochReader(
  periodic: Reader,
  nodes: NodeSet,
  fieldCount: number,
  wavevector: readonly number[],
): Reader {
  const { coordinates } = nodes;
  return {
    nodalValues: (unknowns) =>
      partsOf(withPhases(onBothParts(periodic.nodalValues, unknowns), coordinates, wavevector, fieldCount))[0],
    sample: (unknowns, derivatives, sites, hosts) => {
      const terms = derivatives.map(shiftedTerms);
      const needed = [...new Map(terms.flat().map(({ rest }) => [String(rest), rest])).values()];
      const samples = onBothParts((part) => periodic.sample(part, needed, sites, hosts), unknowns);
      const count = samples.length / (2 * needed.length * fieldCount);
      const sums = new Float64Array(2 * count * derivatives.length * fieldCount);
      terms.forEach((own, derivative) => {
        for (const { power, rest, factor } of own) {
          const { re, im } = wavePower(wavevector, power);
          const slot = needed.map(String).indexOf(String(rest));
          for (let i = 0; i < count * fieldCount; i++) {
            const [site, field] = [Math.floor(i / fieldCount), i % fieldCount];
            const from = 2 * ((site * needed.length + slot) * fieldCount + field);
            const to = 2 * ((site * derivatives.length + derivative) * fieldCount + field);
            sums[to] += factor * (re * samples[from] - im * samples[from + 1]);
            sums[to + 1] += factor * (re * samples[from + 1] + im * samples[from]);
          }
        }
      });
      const points = sites === "nodes" ? coordinates : sites;
      return partsOf(withPhases(sums, points, wavevector, derivatives.length * fieldCount))[0];
    },
  };
}
