import { evaluateConstant } from "../core/formula/index.ts";
import { compareQr, type FitRoute, type QrScore, qrStage } from "../core/lab/qr-lab.ts";
import { type MatrixSource, qrSubject } from "../core/lab/qr-matrices.ts";
import type { QrAlgorithm } from "../core/linalg/textbook-qr.ts";
import { DEFAULT_LAB } from "../core/setup/lab.ts";
import type { Setup } from "../core/setup/setup.ts";
import type { Figure } from "./figures.ts";
import { diagonalChart } from "./qr-chart.ts";

/** A number from the factorisation of a setup's `lab.matrix`. Rows and columns count from 1. */
export type QrMeasure = { type: "qr" } & (
  | { of: "loss"; algorithm: QrAlgorithm }
  /** The median of |r_jj| from this column on. */
  | { of: "floor"; algorithm: QrAlgorithm; column: number }
  | { of: "product"; algorithm: QrAlgorithm; columns: number[] }
  /** The largest difference from a matrix of formulas. Q and R are first given a positive diagonal. */
  | { of: "q" | "r" | "work"; algorithm: QrAlgorithm; against: (number | string)[][] }
  /** The last coefficient of the least-squares fit, or its distance from 1. */
  | { of: "coefficient" | "miss"; route: FitRoute }
);

function sourceOf({ lab = DEFAULT_LAB, method }: Setup): MatrixSource {
  return { ...lab, method };
}

export function measureQr(measure: QrMeasure, setup: Setup): number {
  const source = sourceOf(setup);
  if ("route" in measure) {
    const coefficient = compareQr(source).fits?.[measure.route] ?? Number.NaN;
    return measure.of === "miss" ? Math.abs(coefficient - 1) : coefficient;
  }
  if (measure.of === "loss")
    return (compareQr(source).scores.find(({ algorithm }) => algorithm === measure.algorithm) as QrScore).loss;
  const stage = qrStage(qrSubject(source).matrix, measure.algorithm);
  const { columns } = stage.r;
  const diagonal = Array.from({ length: columns }, (_, j) => stage.r.values[j * columns + j]);
  if (measure.of === "floor") {
    const sorted = Float64Array.from(diagonal.slice(measure.column - 1), Math.abs).sort();
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }
  if (measure.of === "product") return stage.defect.values[(measure.columns[0] - 1) * columns + measure.columns[1] - 1];
  const misses = Array.from(stage[measure.of].values, (value, at) => {
    const [row, column] = [Math.floor(at / columns), at % columns];
    const sign = measure.of === "work" ? 1 : Math.sign(diagonal[measure.of === "q" ? column : row]);
    return Math.abs(sign * value - evaluateConstant(measure.against[row][column], new Map()));
  });
  return Math.max(...misses);
}

export function qrFigure(title: string, setup: Setup): Figure {
  return { title, ...diagonalChart(compareQr(sourceOf(setup))) };
}
