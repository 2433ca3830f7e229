import { expose } from "comlink";
import { compareQr, type QrComparison, type QrStage, qrStage } from "../src/core/lab/qr-lab.ts";
import type { MatrixSource } from "../src/core/lab/qr-matrices.ts";
import { attempt, examineStencil, type StencilAnswer, type StencilQuestion } from "../src/core/lab/stencil-lab.ts";
import { Memo } from "../src/core/run/memo.ts";
import type { Outcome } from "../src/core/run/results.ts";
import type { Lab } from "../src/core/setup/lab.ts";

export interface QrQuestion extends Pick<Lab, "algorithm" | "step"> {
  source: MatrixSource;
}

export interface QrAnswer extends QrComparison {
  stage: QrStage;
}

export interface LabsApi {
  stencil(question: StencilQuestion): Promise<Outcome<StencilAnswer>>;
  qr(question: QrQuestion): Promise<Outcome<QrAnswer>>;
}

const comparisons = new Memo<QrComparison>();

const endpoint: LabsApi = {
  stencil: async (question) => attempt(() => examineStencil(question)),
  qr: async ({ source, algorithm, step }) =>
    attempt(() => {
      const comparison = comparisons.get([JSON.stringify(source)], () => compareQr(source));
      return { ...comparison, stage: qrStage(comparison.matrix, algorithm, step) };
    }),
};

expose(endpoint);
