import type { Choice } from "../base/choice.ts";
import type { QrAlgorithm } from "../linalg/textbook-qr.ts";
import type { Lab } from "../setup/lab.ts";

export const QR_ALGORITHMS: readonly (Choice & { id: QrAlgorithm })[] = [
  {
    id: "classical",
    label: "Classical Gram-Schmidt",
    advice: "Step j measures the untouched column j against all earlier q, subtracts those parts and scales the rest.",
  },
  {
    id: "modified",
    label: "Modified Gram-Schmidt",
    advice: "Step j scales column j, and at once takes its direction out of every later column.",
  },
  {
    id: "householder",
    label: "Householder",
    advice:
      "Step j reflects the rows from j down, which clears column j below the diagonal. R's diagonal may be negative.",
  },
];

export const QR_MATRICES: readonly (Choice & { id: Lab["matrix"]; ofStencil?: boolean })[] = [
  {
    id: "small",
    label: "Worked example, 3 × 3",
    advice: "Small enough to follow by hand. All three agree, up to signs.",
  },
  {
    id: "column",
    label: "One reflection, 3 × 1",
    advice: "Householder's first step turns (2, 1, 2) onto the first axis.",
  },
  {
    id: "graded",
    label: "Graded, 80 × 80",
    advice:
      "Random, with singular values 1/2, 1/4, 1/8 and so on. R's diagonal follows them down until round-off stops it.",
  },
  {
    id: "lauchli",
    label: "Läuchli, 4 × 3",
    advice:
      "Three columns that differ by 10⁻⁸, whose square is lost beside 1. Classical Gram-Schmidt leaves two q at 60°.",
  },
  {
    id: "vandermonde",
    label: "Polynomial fit, 100 × 15",
    advice: "The monomials up to t¹⁴ at 100 points of [0, 1], fitted to a multiple of exp(sin 4t).",
  },
  {
    id: "stencil",
    label: "Stencil: local matrix",
    advice: "The matrix that gives the weights of the stencil lab's nodes.",
    ofStencil: true,
  },
  {
    id: "kernel",
    label: "Stencil: kernel block",
    advice:
      "With a smooth kernel, lower the shape parameter: the singular values fall in steps, one for each polynomial degree.",
    ofStencil: true,
  },
  {
    id: "polynomial",
    label: "Stencil: polynomial block",
    advice: "A diagonal entry at round-off marks a monomial that the nodes cannot tell from the earlier ones.",
    ofStencil: true,
  },
];
